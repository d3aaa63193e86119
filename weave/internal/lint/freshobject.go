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
	origins := a.Graph().Origins(a.Value.End, 0, func(load int) bool { return a.LocalAt(load) != nil })
	for _, origin := range origins {
		// A cache, such as Kotlin's getOrPut, keeps what it has made.
		if len(origins) > 1 && len(additions(a.Method, origin, func(cf.Ref) int { return 0 })) > 0 {
			continue
		}
		if made := (freshSearch{p, a.Method, a.Value}).madeAt(a.Method, origin, maxTrace); made != "" {
			return made
		}
	}
	return ""
}

// freshSearch looks for what code makes. If it has a method, only that value counts there.
type freshSearch struct {
	*classPass
	method *catalog.Method
	value  flow.Region
}

// madeAt returns the class of a new object with sources that an instruction's result is or holds, or nothing.
func (p freshSearch) madeAt(m *catalog.Method, at, depth int) string {
	in, ref := m.Code.Insns[at], m.Ref(at)
	switch {
	case depth == 0, m == p.method && !p.value.Contains(at):
	case in.Op == cf.New:
		if class := m.File.Pool.ClassName(in.Index); hasSources(p.classPass, m, class) {
			return class
		} else if catalog.IsPlainCollection(class) {
			for _, add := range additions(m, at, func(ref cf.Ref) int { return flow.Above(ref, -1) }) {
				if made := p.madeForCall(m, add, 1, depth); made != "" {
					return made
				}
			}
		}
		for init := at; init < len(m.Code.Insns); init++ {
			if ref := m.Ref(init); ref.Name == flow.Constructor && slices.Equal(m.Graph().Origins(init, flow.Above(ref, -1), nil), []int{at}) {
				return p.madeForCall(m, init, len(flow.Parameters(ref.Descriptor)), depth)
			}
		}
	case m.LambdaTarget(at) != 0 && runsWhen(m, at) == now:
		return p.madeBy(m, m.File.Pool.Ref(m.LambdaTarget(at)), depth)
	case !in.Op.IsInvoke() || !mayHoldObjects(flow.Result(ref.Descriptor)):
	case flow.IsVirtual(in.Op) && returnsThis(p.ResolveMethod(m.File.Outline, ref)):
		return p.madeAlways(m, m.Graph().Origins(at, flow.Above(ref, -1), nil), depth-1)
	case !isLibraryCall(ref):
		return p.madeBy(m, ref, depth)
	case strings.HasPrefix(ref.Name, "compute"): // A map keeps what it has made.
	case hasAnyPrefix(ref.Name, "map", "flatMap") && ref.Name != "mapOf": // Only the function's results go on.
		return p.madeForCall(m, at, 1, depth)
	case in.Op == cf.Invokestatic:
		return p.madeForCall(m, at, len(flow.Parameters(ref.Descriptor)), depth)
	default:
		return p.madeForCall(m, at, len(flow.Parameters(ref.Descriptor))+1, depth)
	}
	return ""
}

// additions returns the calls that add to a collection, and have what an instruction makes as a certain operand.
func additions(m *catalog.Method, made int, above func(cf.Ref) int) []int {
	var calls []int
	for at := made; at < len(m.Code.Insns); at++ {
		if ref := m.Ref(at); flow.IsVirtual(m.Code.Insns[at].Op) && catalog.IsContainer(ref.Class) && hasAnyPrefix(ref.Name, "add", "put") &&
			slices.Contains(m.Graph().Origins(at, above(ref), nil), made) {
			calls = append(calls, at)
		}
	}
	return calls
}

// returned gives the origins of a method's results.
func returned(m *catalog.Method) []int {
	if m == nil || m.Code == nil {
		return nil
	}
	var origins []int
	for at, in := range m.Code.Insns {
		if in.Op == cf.Areturn {
			origins = append(origins, m.Graph().Origins(at, 0, nil)...)
		}
	}
	return origins
}

func returnsThis(m *catalog.Method) bool {
	origins := returned(m)
	return len(origins) > 0 && !slices.ContainsFunc(origins, func(at int) bool { return m.Code.Insns[at].Op != cf.Aload || m.Code.Insns[at].Local != 0 })
}

// onlyLooksAt holds for a parameter that a method only reads fields of, or calls.
func onlyLooksAt(m *catalog.Method, parameter int) bool {
	looks := m != nil && m.Code != nil
	if looks {
		m.EachParameter(func(i int, _ string, slot int) {
			for at, in := range m.Code.Insns {
				if i == parameter && in.Op == cf.Aload && in.Local == slot {
					next := consumerOf(m, at)
					looks = looks && next >= 0 && (m.Code.Insns[next].Op == cf.Getfield ||
						flow.IsVirtual(m.Code.Insns[next].Op) && slices.Contains(m.Graph().Origins(next, flow.Above(m.Ref(next), -1), nil), at))
				}
			}
		})
	}
	return looks
}

func mayHoldObjects(descriptor string) bool {
	t := cf.TypeOf(descriptor)
	return t.Kind == cf.Object && !catalog.IsValueClass(t.Class)
}

// madeForCall looks among the operands of a call that wraps them.
func (p freshSearch) madeForCall(m *catalog.Method, at, operands, depth int) string {
	for above := range operands {
		if onlyLooksAt(p.ResolveMethod(m.File.Outline, m.Ref(at)), operands-1-above) {
			continue
		}
		for _, operand := range elementsOf(m, at, above) {
			if made := p.madeAlways(m, m.Graph().Origins(operand[0], operand[1], nil), depth-1); made != "" {
				return made
			}
		}
	}
	return ""
}

// madeBy looks at what a method returns.
func (p freshSearch) madeBy(caller *catalog.Method, ref cf.Ref, depth int) string {
	if ref.Name == flow.Constructor && hasSources(p.classPass, caller, ref.Class) {
		return ref.Class
	}
	m := p.ResolveMethod(caller.File.Outline, ref)
	return p.madeAlways(m, returned(m), depth-1)
}

// madeAlways is not satisfied by one origin among several, since a cache makes an object just once.
func (p freshSearch) madeAlways(m *catalog.Method, origins []int, depth int) (made string) {
	for _, origin := range origins {
		if m.Code.Insns[origin].Op == cf.AconstNull {
			continue
		}
		if made = p.madeAt(m, origin, depth); made == "" {
			break
		}
	}
	return made
}

func hasSources(p *classPass, from *catalog.Method, class string) bool {
	c := p.Lookup(from.File.Outline, class)
	return format.IsCollection(class) || p.MayHaveSignals(c) && slices.ContainsFunc(p.Lineage(c), func(c *catalog.Class) bool {
		return slices.ContainsFunc(p.Load(c).Collections(), func(s *catalog.Field) bool { return !s.IsStatic() && !s.IsMarked() }) ||
			slices.ContainsFunc(p.Load(c).Signals, func(s *catalog.Field) bool { return !s.IsStatic() && !p.Signal(s).Kind.IsComposite() })
	})
}
