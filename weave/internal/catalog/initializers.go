package catalog

import (
	"slices"

	"signalj/weave/internal/flow"

	cf "signalj/classfile"
)

// WritesUninitializedThis holds for an assignment before super(...). The object cannot be passed
// to an accessor yet, and nobody can be observing it either.
func (m *Method) WritesUninitializedThis(at int) bool {
	if m.Code.Insns[at].Op != cf.Putfield || m.Name() != flow.Constructor {
		return false
	}
	state := m.Graph().Before[at]
	return state != nil && state.Peek(1).Kind == cf.UninitializedThis
}

// Initializers returns the constructors and the static initializer, in file order.
func (c *Contents) Initializers() []*Method {
	var found []*Method
	for _, declared := range c.Methods {
		if m := c.MethodOf(declared); m.IsInitializer() && m.Decoded().Code != nil {
			found = append(found, m)
		}
	}
	return found
}

// Delegates reports whether a constructor calls this(...).
func (m *Method) Delegates() bool {
	for at := range m.Code.Insns {
		if m.Ref(at).Class == m.File.Name() && m.InitializesThis(at) {
			return true
		}
	}
	return false
}

// Initializes holds for a write that is part of making the signal's object or class.
func (m *Method) Initializes(at int, s *Field) bool {
	if s.IsStatic() {
		return m.Name() == flow.StaticInitializer && m.File.Outline == s.Owner
	}
	return m.Name() == flow.Constructor && m.Code.Insns[at].Op == cf.Putfield &&
		(m.Graph().Before[at] == nil || m.Graph().Before[at].Peek(1).This)
}

// InitializesThis holds for a constructor's call of super(...) or this(...).
func (m *Method) InitializesThis(at int) bool {
	ref, state := m.Ref(at), m.Graph().Before[at]
	return m.Code.Insns[at].Op == cf.Invokespecial && ref.Name == flow.Constructor && state != nil && state.Peek(len(flow.Parameters(ref.Descriptor))).This
}

// HiddenParameters maps the slot of the outer instance, and of each variable that a local class
// captures, to the field in which the constructor keeps it.
func (m *Method) HiddenParameters() map[int]cf.Ref {
	hidden, insns := map[int]cf.Ref{}, m.Code.Insns
	written := m.Graph().Written(flow.Region{End: len(insns)})
	for at := 2; at < len(insns); at++ {
		load, ref := insns[at-1], m.Ref(at)
		if insns[at].Op == cf.Putfield && load.Op.IsLoad() && !slices.Contains(written, load.Local) &&
			m.Graph().Before[at] != nil && m.Graph().Before[at].Peek(1).This && m.File.IsCompilersField(ref) {
			hidden[load.Local] = ref
		}
	}
	return hidden
}

// IsCompilersField holds for a field that keeps the outer instance or a captured variable.
func (f *File) IsCompilersField(ref cf.Ref) bool {
	return ref.Class == f.Name() && slices.ContainsFunc(f.Fields, func(field cf.Member) bool {
		return field.Access.Has(cf.Synthetic) && field.Access.Has(cf.Final) && f.Pool.UTF8(field.Name) == ref.Name
	})
}
