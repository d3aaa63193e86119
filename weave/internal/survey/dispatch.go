package survey

import (
	"slices"
	"strings"

	"signalj/weave/internal/catalog"
	"signalj/weave/internal/flow"
	"signalj/weave/internal/format"

	cf "signalj/classfile"
)

// dispatch is a call, as far as its targets depend on it.
type dispatch struct {
	cf.Ref
	virtual bool
	// root tells apart classes of one name.
	root string
}

// callees returns what an instruction may run. Making a lambda or an anonymous object counts as
// running it, since a library that gets it is not followed.
func (g *callGraph) callees(m *catalog.Method, at int) []*routine {
	op, ref := m.Code.Insns[at].Op, m.Ref(at)
	switch name := m.APIName(at); {
	case op == cf.Invokedynamic:
		return g.lambdaTargets(m, at)
	case name == "batch", name == "effect", name == "untracked":
		targets, _ := g.functionTargets(m, at, functionOf[name])
		return targets
	case ref.Name == flow.Constructor && isAnonymous(ref.Class):
		return g.allMethods(g.LookupInput(m.File.Outline, ref.Class))
	case op == cf.Invokeinterface && isFunctional(ref.Class):
		if operands, ok := m.Graph().Operands(at, len(flow.Parameters(ref.Descriptor))+1); ok {
			if targets, known := g.functionTargets(m, operands[0].End, catalog.MemberOf(ref)); known {
				return targets
			}
		}
	}
	return g.dispatchTargets(m.File.Outline, ref, flow.IsVirtual(op))
}

// functionOf holds the method that each of the API's methods calls on its last argument.
var functionOf = map[string]catalog.Member{
	"subscribe": accept, "onChange": accept, "effect": run, "batch": run, "untracked": {Name: "get", Descriptor: "()Ljava/lang/Object;"},
}

var (
	accept = catalog.Member{Name: "accept", Descriptor: "(Ljava/lang/Object;)V"}
	run    = catalog.Member{Name: "run", Descriptor: "()V"}
)

func isFunctional(name string) bool {
	return strings.HasPrefix(name, "java/util/function/") || name == "java/lang/Runnable" || name == "java/util/concurrent/Callable"
}

func (g *callGraph) lambdaTargets(m *catalog.Method, at int) []*routine {
	handle := m.LambdaTarget(at)
	if handle == 0 {
		return nil
	}
	return g.dispatchTargets(m.File.Outline, m.File.Pool.Ref(handle), m.File.IsVirtual(handle))
}

func (g *callGraph) allMethods(c *catalog.Class) []*routine {
	if c == nil {
		return nil
	}
	var all []*routine
	loaded := g.Load(c)
	for _, declared := range loaded.Methods {
		all = append(all, g.routineOf(loaded.MethodOf(declared)))
	}
	return all
}

// dispatchTargets returns the declared target, and if the call is virtual each override among the
// inputs, and each lambda of an interface among them. A call on Object would lead everywhere.
func (g *callGraph) dispatchTargets(from *catalog.Class, ref cf.Ref, virtual bool) []*routine {
	key := dispatch{ref, virtual && ref.Class != format.ObjectType.Class, from.Root}
	if targets, known := g.targets[key]; known {
		return targets
	}
	g.targets[key] = nil // A method reference may lead back here.
	var targets []*routine
	declared := g.implementation(g.followedClass(from, ref.Class), ref)
	if declared != nil {
		targets = append(targets, g.routineOf(declared))
	}
	if key.virtual && (declared == nil || !declared.Access.Has(cf.Private|cf.Final)) {
		targets = append(targets, g.lambdasOf(ref.Class, ref.Name)...)
		for _, c := range g.Descendants(ref.Class) {
			if m := g.implementation(c, ref); m != nil && !slices.Contains(targets, g.routineOf(m)) {
				targets = append(targets, g.routineOf(m))
			}
			targets = append(targets, g.lambdasOf(c.Name, ref.Name)...)
		}
	}
	g.targets[key] = targets
	return targets
}

// followedClass finds an input, or a library's class whose signals a definition may read through it.
func (g *callGraph) followedClass(from *catalog.Class, name string) *catalog.Class {
	if c := g.LookupInput(from, name); c != nil || from.Input.WovenAlone {
		return c
	}
	if c := g.Lookup(from, name); g.MayHaveSignals(c) {
		return c
	}
	return nil
}

func (g *callGraph) implementation(c *catalog.Class, ref cf.Ref) *catalog.Method {
	m := g.FindMethod(c, ref)
	if m == nil || m.File.Outline.InLibrary && !m.File.Outline.HasAnnotation {
		return nil
	}
	return m
}

// lambdasOf returns the targets of the lambdas that implement a method of an interface.
func (g *callGraph) lambdasOf(interfaceName, methodName string) []*routine {
	var targets []*routine
	for _, c := range g.LambdaMakers[interfaceName] {
		g.EachInstruction(c, func(m *catalog.Method, at int) {
			if m.Code.Insns[at].Op == cf.Invokedynamic && m.Ref(at).Name == methodName && flow.Result(m.Ref(at).Descriptor) == "L"+interfaceName+";" {
				targets = append(targets, g.lambdaTargets(m, at)...)
			}
		})
	}
	return targets
}
