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

// callees returns what a call may run.
func (g *callGraph) callees(r *routine, c call) []*routine {
	switch c.way {
	case known, kept:
		return c.callees
	case allMethods:
		if class := g.LookupInput(r.owner, c.named.Class); class != nil {
			return g.digestOf(class).routines
		}
		return nil
	case traced:
		m := g.methodOf(r)
		if name := m.APIName(c.at); name != "" {
			targets, _ := g.functionTargets(m, c.at, functionOf[name])
			return targets
		}
		if operands, ok := m.Graph().Operands(c.at, len(flow.Parameters(c.named.Descriptor))+1); ok {
			if targets, known := g.functionTargets(m, operands[0].End, catalog.MemberOf(*c.named)); known {
				return targets
			}
		}
	}
	return g.dispatchTargets(r.owner, *c.named, c.virtual)
}

// prepare digests at once the classes that some routines' calls will need.
func (g *callGraph) prepare(routines []*routine) {
	var needed []*catalog.Class
	for _, r := range routines {
		for _, c := range r.calls {
			if c.way == known || c.way == kept {
				continue
			}
			key := dispatchOf(r.owner, cf.Ref{Class: c.named.Class}, c.virtual)
			if g.prepared[key] {
				continue
			}
			g.prepared[key], needed = true, append(needed, g.Lineage(g.followedClass(r.owner, key.Class))...)
			for i := 0; key.virtual && i < len(g.descendantsOf(key.Class)); i++ {
				needed = append(needed, g.Lineage(g.descendants[key.Class][i])...)
			}
		}
	}
	g.digestAll(needed)
}

func dispatchOf(from *catalog.Class, ref cf.Ref, virtual bool) dispatch {
	return dispatch{ref, virtual && ref.Class != format.ObjectType.Class, from.Root}
}

func (g *callGraph) descendantsOf(name string) []*catalog.Class {
	all, known := g.descendants[name]
	if !known {
		all = g.Descendants(name)
		g.descendants[name] = all
	}
	return all
}

// functionOf holds the method that each of the API's methods calls on its last argument.
var functionOf = map[string]catalog.Member{
	"subscribe": accept, "onChange": accept, "onEdit": accept, "mirror": accept,
	"effect": run, "scope": run, "onClose": run, "batch": run, "untracked": get, "detached": get,
}

var (
	accept = catalog.Member{Name: "accept", Descriptor: "(Ljava/lang/Object;)V"}
	get    = catalog.Member{Name: "get", Descriptor: "()Ljava/lang/Object;"}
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

// dispatchTargets returns the declared target, and if the call is virtual each override among the
// inputs, and each lambda of an interface among them. A call on Object would lead everywhere.
func (g *callGraph) dispatchTargets(from *catalog.Class, ref cf.Ref, virtual bool) []*routine {
	key := dispatchOf(from, ref, virtual)
	if targets, known := g.targets[key]; known {
		return targets
	}
	g.targets[key] = nil // A method reference may lead back here.
	var targets []*routine
	declared := g.implementation(g.followedClass(from, ref.Class), ref)
	if declared != nil {
		targets = append(targets, declared)
	}
	if key.virtual && (declared == nil || !declared.access.Has(cf.Private|cf.Final)) {
		targets = append(targets, g.lambdasOf(ref.Class, ref.Name)...)
		for _, c := range g.descendantsOf(ref.Class) {
			if m := g.implementation(c, ref); m != nil && !slices.Contains(targets, m) {
				targets = append(targets, m)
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

func (g *callGraph) implementation(c *catalog.Class, ref cf.Ref) *routine {
	r := catalog.Inherited(g.Index, c, func(c *catalog.Class) (*routine, cf.Access) {
		if r := g.digestOf(c).byMember[catalog.MemberOf(ref)]; r != nil {
			return r, r.access
		}
		return nil, 0
	})
	if r == nil || r.owner.InLibrary && !r.owner.HasAnnotation && !r.owner.UsesCollections {
		return nil
	}
	return r
}

// lambdasOf returns the targets of the lambdas that implement a method of an interface.
func (g *callGraph) lambdasOf(interfaceName, methodName string) []*routine {
	var targets []*routine
	for _, c := range g.LambdaMakers[interfaceName] {
		for _, l := range g.digestOf(c).lambdas {
			if l.method == methodName && flow.Result(l.descriptor) == "L"+interfaceName+";" {
				targets = append(targets, g.dispatchTargets(c, *l.target.named, l.target.virtual)...)
			}
		}
	}
	return targets
}
