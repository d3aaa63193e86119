package weave

import (
	"slices"
	"strings"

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
func (g *callGraph) callees(m *method, at int) []*routine {
	op, ref := m.code.Insns[at].Op, m.ref(at)
	switch name := m.apiName(at); {
	case op == cf.Invokedynamic:
		return g.lambdaTargets(m, at)
	case name == "batch", name == "effect", name == "untracked":
		targets, _ := g.functionTargets(m, at, functionOf[name])
		return targets
	case ref.Name == constructorName && isAnonymous(ref.Class):
		return g.allMethods(g.lookupInput(m.file.class, ref.Class))
	case op == cf.Invokeinterface && isFunctional(ref.Class):
		if operands, ok := m.graph().Operands(at, len(parametersOf(ref.Descriptor))+1); ok {
			if targets, known := g.functionTargets(m, operands[0].End, member{ref.Name, ref.Descriptor}); known {
				return targets
			}
		}
	}
	return g.dispatchTargets(m.file.class, ref, isVirtual(op))
}

// functionOf holds the method that each of the API's methods calls on its last argument.
var functionOf = map[string]member{
	"subscribe": {"accept", "(Ljava/lang/Object;)V"}, "onChange": {"accept", "(Ljava/lang/Object;)V"},
	"effect": {"run", "()V"}, "batch": {"run", "()V"}, "untracked": {"get", "()Ljava/lang/Object;"},
}

func isFunctional(name string) bool {
	return strings.HasPrefix(name, "java/util/function/") || name == "java/lang/Runnable" || name == "java/util/concurrent/Callable"
}

func (g *callGraph) lambdaTargets(m *method, at int) []*routine {
	handle := m.lambdaTarget(at)
	if handle == 0 {
		return nil
	}
	return g.dispatchTargets(m.file.class, m.file.Pool.Ref(handle), m.file.isVirtual(handle))
}

func (g *callGraph) allMethods(c *class) []*routine {
	if c == nil {
		return nil
	}
	var all []*routine
	loaded := g.load(c)
	for _, declared := range loaded.Methods {
		all = append(all, g.routineOf(loaded.method(declared)))
	}
	return all
}

// dispatchTargets returns the declared target, and if the call is virtual each override among the
// inputs, and each lambda of an interface among them. A call on Object would lead everywhere.
func (g *callGraph) dispatchTargets(from *class, ref cf.Ref, virtual bool) []*routine {
	key := dispatch{ref, virtual && ref.Class != objectType.Class, from.root}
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
		for _, c := range g.descendants(ref.Class) {
			if m := g.implementation(c, ref); m != nil && !slices.Contains(targets, g.routineOf(m)) {
				targets = append(targets, g.routineOf(m))
			}
			targets = append(targets, g.lambdasOf(c.name, ref.Name)...)
		}
	}
	g.targets[key] = targets
	return targets
}

// followedClass finds an input, or a library's class whose signals a definition may read through it.
func (g *callGraph) followedClass(from *class, name string) *class {
	if c := g.lookupInput(from, name); c != nil || from.input.WovenAlone {
		return c
	}
	if c := g.lookup(from, name); g.mayHaveSignals(c) {
		return c
	}
	return nil
}

func (g *callGraph) implementation(c *class, ref cf.Ref) *method {
	m := g.findMethod(c, ref)
	if m == nil || m.file.class.inLibrary && !m.file.class.hasAnnotation {
		return nil
	}
	return m
}

func (g *callGraph) descendants(name string) []*class {
	var all []*class
	seen := map[*class]bool{}
	for open := slices.Clone(g.subtypes[name]); len(open) > 0; open = open[1:] {
		if c := open[0]; !seen[c] {
			seen[c], all, open = true, append(all, c), append(open, g.subtypes[c.name]...)
		}
	}
	return all
}

// lambdasOf returns the targets of the lambdas that implement a method of an interface.
func (g *callGraph) lambdasOf(interfaceName, methodName string) []*routine {
	var targets []*routine
	for _, c := range g.lambdaMakers[interfaceName] {
		g.eachInstruction(c, func(m *method, at int) {
			if m.code.Insns[at].Op == cf.Invokedynamic && m.ref(at).Name == methodName && resultOf(m.ref(at).Descriptor) == "L"+interfaceName+";" {
				targets = append(targets, g.lambdaTargets(m, at)...)
			}
		})
	}
	return targets
}

func (p *program) eachInstruction(c *class, visit func(m *method, at int)) {
	loaded := p.load(c)
	for _, declared := range loaded.Methods {
		if m := loaded.method(declared).decoded(); m.code != nil {
			for at := range m.code.Insns {
				visit(m, at)
			}
		}
	}
}
