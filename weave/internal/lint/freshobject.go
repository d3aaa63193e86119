package lint

import (
	"slices"
	"strings"

	"signalj/weave/internal/catalog"
	"signalj/weave/internal/diag"
	"signalj/weave/internal/flow"
	"signalj/weave/internal/format"
	"signalj/weave/internal/infer"

	cf "signalj/classfile"
)

func init() { register(check{code: "fresh-object", class: freshObject}) }

// An inferred composite gives a new object with sources, so what is assigned to those is lost.
func freshObject(p *classPass) {
	for v, a := range p.Definitions() {
		if v.Declared != format.Inferred {
			continue
		}
		if made := freshIn(p, a); made != "" {
			p.warn(a.Place(), about(v.Subject),
				"Declare it @Signal(SOURCE) to keep one, @Signal(CACHED) to make one per update, or @Signal(COMPOSITE) if this is meant.",
				"%s is a composite, so each read makes a new %s, with signals of its own", v.Label, diag.SimpleName(made))
		}
	}
}

// freshIn returns the class of a new object with sources that a value may be or hold, or nothing.
func freshIn(p *classPass, a *infer.Assignment) string {
	for _, origin := range a.Graph().Origins(a.Value.End, 0, func(load int) bool { return a.LocalAt(load) != nil }) {
		if made := madeAt(p, a.Method, origin, maxTrace); made != "" && a.Value.Contains(origin) {
			return made
		}
	}
	return ""
}

// madeAt returns the class of a new object with sources that an instruction's result is or holds, or nothing.
func madeAt(p *classPass, m *catalog.Method, at, depth int) string {
	in, ref := m.Code.Insns[at], m.Ref(at)
	switch {
	case depth == 0:
	case in.Op == cf.New:
		if class := m.File.Pool.ClassName(in.Index); hasSources(p, m, class) {
			return class
		}
		for init := at; init < len(m.Code.Insns); init++ {
			if ref := m.Ref(init); ref.Name == flow.Constructor && slices.Equal(m.Graph().Origins(init, flow.Above(ref, -1), nil), []int{at}) {
				return madeForCall(p, m, init, len(flow.Parameters(ref.Descriptor)), depth)
			}
		}
	case m.LambdaTarget(at) != 0 && runsWhen(m, at) == now:
		return madeBy(p, m, m.File.Pool.Ref(m.LambdaTarget(at)), depth)
	case !in.Op.IsInvoke() || !mayHoldObjects(flow.Result(ref.Descriptor)):
	case !isLibraryCall(ref):
		return madeBy(p, m, ref, depth)
	case strings.HasPrefix(ref.Name, "compute"): // A map keeps what it has made.
	case in.Op == cf.Invokestatic:
		return madeForCall(p, m, at, len(flow.Parameters(ref.Descriptor)), depth)
	default:
		return madeForCall(p, m, at, len(flow.Parameters(ref.Descriptor))+1, depth)
	}
	return ""
}

func mayHoldObjects(descriptor string) bool {
	t := cf.TypeOf(descriptor)
	return t.Kind == cf.Object && !catalog.IsValueClass(t.Class)
}

// madeForCall looks among the operands of a call that wraps them.
func madeForCall(p *classPass, m *catalog.Method, at, operands, depth int) string {
	for above := range operands {
		for _, operand := range elementsOf(m, at, above) {
			if made := madeAlways(p, m, m.Graph().Origins(operand[0], operand[1], nil), depth-1); made != "" {
				return made
			}
		}
	}
	return ""
}

// madeBy looks at what a method returns.
func madeBy(p *classPass, caller *catalog.Method, ref cf.Ref, depth int) string {
	if ref.Name == flow.Constructor && hasSources(p, caller, ref.Class) {
		return ref.Class
	}
	m := p.ResolveMethod(caller.File.Outline, ref)
	if m == nil || m.Code == nil {
		return ""
	}
	var origins []int
	for at, in := range m.Code.Insns {
		if in.Op == cf.Areturn {
			origins = append(origins, m.Graph().Origins(at, 0, nil)...)
		}
	}
	return madeAlways(p, m, origins, depth-1)
}

// madeAlways is not satisfied by one origin among several, since a cache makes an object just once.
func madeAlways(p *classPass, m *catalog.Method, origins []int, depth int) (made string) {
	for _, origin := range origins {
		if m.Code.Insns[origin].Op == cf.AconstNull {
			continue
		}
		if made = madeAt(p, m, origin, depth); made == "" {
			break
		}
	}
	return made
}

func hasSources(p *classPass, from *catalog.Method, class string) bool {
	c := p.Lookup(from.File.Outline, class)
	return p.MayHaveSignals(c) && slices.ContainsFunc(p.Lineage(c), func(c *catalog.Class) bool {
		return slices.ContainsFunc(p.Load(c).Signals, func(s *catalog.Field) bool { return !s.IsStatic() && !p.Signal(s).Kind.IsComposite() })
	})
}
