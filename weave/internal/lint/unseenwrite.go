package lint

import (
	"slices"
	"strings"

	"signalj/weave/internal/catalog"
	"signalj/weave/internal/flow"

	cf "signalj/classfile"
)

func init() { register(check{code: "unseen-write", program: unseenWrite}) }

// A field updater or a handle is made for a signal. It would get round the accessors.
func unseenWrite(p *programPass) {
	for _, c := range p.Inputs {
		if !c.FindsFields {
			continue
		}
		loader := p.NewLoader()
		announces := false
		loader.EachInstruction(c, func(m *catalog.Method, at int) { announces = announces || m.APIName(at) == "announce" })
		loader.EachInstruction(c, func(m *catalog.Method, at int) {
			if s := foundSignal(loader, m, at); s != nil && !announces {
				p.warn(m.Place(at), about(s.Subject()), "Call announce(object) after each such write, or assign the field itself, under a lock if need be.",
					"%s is a signal, and a write through what %s returns is no update", s.Label, m.Ref(at).Name)
			}
		})
	}
}

// foundSignal returns the signal that a call looks up by constants, or nil.
func foundSignal(loader *catalog.Loader, m *catalog.Method, at int) *catalog.Field {
	ref := m.Ref(at)
	if !catalog.IsJDK(ref.Class) || !slices.Contains(catalog.FieldFinders, ref.Name) {
		return nil
	}
	class := flow.Above(ref, 0)
	if strings.HasPrefix(ref.Name, "unreflect") {
		origins := m.Graph().Origins(at, 0, nil)
		if len(origins) != 1 || m.Ref(origins[0]).Class != "java/lang/Class" {
			return nil
		}
		at, ref, class = origins[0], m.Ref(origins[0]), 1
	}
	name := constantAt(m, at, flow.Above(ref, slices.Index(flow.Parameters(ref.Descriptor), "Ljava/lang/String;")))
	owner := m.File.Outline
	if named := constantAt(m, at, class); named != "" {
		owner = loader.Lookup(owner, named)
	} else if !isOwnClass(m, at, class) {
		return nil
	}
	if !loader.MayHaveSignals(owner) {
		return nil
	}
	for _, c := range loader.Lineage(owner) {
		for member, s := range loader.Load(c).FieldsByName {
			if member.Name == name {
				return s
			}
		}
	}
	return nil
}

// isOwnClass holds for an operand such as getClass().
func isOwnClass(m *catalog.Method, at, above int) bool {
	return slices.ContainsFunc(m.Graph().Origins(at, above, nil), func(origin int) bool {
		name := m.Ref(origin).Name
		return name == "lookupClass" || name == "getClass" && m.Graph().Height(origin) > 0 && m.Graph().Before[origin].Peek(0).This
	})
}

// constantAt returns the text or class name that an operand is, or nothing.
func constantAt(m *catalog.Method, at, above int) string {
	origins := m.Graph().Origins(at, max(above, 0), nil)
	if len(origins) != 1 || m.Code.Insns[origins[0]].Op != cf.Ldc {
		return ""
	}
	return m.File.Pool.UTF8(m.File.Pool.At(m.Code.Insns[origins[0]].Index).First)
}
