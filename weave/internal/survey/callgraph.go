package survey

import (
	"slices"
	"strings"

	"signalj/internal/network"
	"signalj/weave/internal/catalog"
	"signalj/weave/internal/diag"
	"signalj/weave/internal/flow"

	cf "signalj/classfile"
)

// callGraph is the application's calls as far as someone has asked, by class-hierarchy analysis.
type callGraph struct {
	*catalog.Loader
	routines map[*catalog.Method]*routine
	// unexplored holds the routines that are known only as the targets of calls.
	unexplored []*routine
	targets    map[dispatch][]*routine
	// passing holds the calls that pass a function, by the method that they name. It is made on demand.
	passing map[catalog.Member][]position
}

// use is a way to touch a signal.
type use int

const (
	reading use = iota
	writing
)

// routine is what a method, or a part of one, does with signals and which others it may run.
type routine struct {
	method   *catalog.Method
	accesses [2][]access // by use
	calls    []call
	// leadsTo tells, by use, whether it or any that it runs has an access.
	leadsTo [2]bool
	callers []*routine // while leadsTo is being worked out
}

type access struct {
	signal *catalog.Field
	at     int
}

type call struct {
	callee *routine
	at     int
	// untracked is set if what the callee reads is no dependency of the caller.
	untracked bool
}

func (g *callGraph) routineOf(m *catalog.Method) *routine {
	r := g.routines[m]
	if r == nil {
		r = &routine{method: m}
		g.routines[m], g.unexplored = r, append(g.unexplored, r)
	}
	return r
}

// explore follows all that a new routine may run.
func (g *callGraph) explore(root *routine) *routine {
	fresh := []*routine{root}
	for len(g.unexplored) > 0 {
		r := g.unexplored[len(g.unexplored)-1]
		g.unexplored, fresh = g.unexplored[:len(g.unexplored)-1], append(fresh, r)
		m := r.method
		wasDecoded := m.Code != nil
		if m.Decoded().Code != nil {
			g.include(r, flow.Region{End: len(m.Code.Insns)})
		}
		if !wasDecoded {
			m.Forget() // A handler may reach most of an application.
		}
	}
	for _, r := range fresh {
		for _, c := range r.calls {
			c.callee.callers = append(c.callee.callers, r)
		}
	}
	for _, r := range fresh {
		for u := range r.leadsTo {
			if len(r.accesses[u]) > 0 || slices.ContainsFunc(r.calls, func(c call) bool { return c.callee.leadsTo[u] }) {
				r.markLeadsTo(u)
			}
		}
	}
	return root
}

func (r *routine) markLeadsTo(u int) {
	if !r.leadsTo[u] {
		r.leadsTo[u] = true
		for _, caller := range r.callers {
			caller.markLeadsTo(u)
		}
	}
}

// include adds a region of its method to a routine.
func (g *callGraph) include(r *routine, region flow.Region) {
	m := r.method
	for at := region.Start; at < region.End; at++ {
		op := m.Code.Insns[at].Op
		if found, ok := g.FieldUseAt(m, at); ok && found.Signal != nil {
			r.addAccess(found, at)
			continue
		}
		if !op.IsInvoke() && op != cf.Invokedynamic || isHandlerFor(m, at+1) {
			continue
		}
		untracked := suspendsTracking(m, at) || suspendsTracking(m, at+1)
		for _, callee := range g.callees(m, at) {
			r.calls = append(r.calls, call{callee, at, untracked})
		}
	}
}

func (r *routine) addAccess(found catalog.FieldUse, at int) {
	m, s := r.method, found.Signal
	if found.Reads {
		r.accesses[reading] = append(r.accesses[reading], access{s, at})
	}
	// An object that is being made has no handlers yet.
	if found.Writes && !m.File.Outline.InLibrary && !m.Initializes(at, s) {
		r.accesses[writing] = append(r.accesses[writing], access{s, at})
	}
}

// isHandlerFor holds for a call that keeps its last argument for later, and does not run it.
func isHandlerFor(m *catalog.Method, at int) bool {
	return m.APIName(at) == "subscribe" || m.APIName(at) == "onChange"
}

func suspendsTracking(m *catalog.Method, at int) bool {
	return m.APIName(at) == "untracked" || m.APIName(at) == "effect"
}

// finding is an access, with the calls that lead to it.
type finding struct {
	access
	in *trail
}

// trail is a routine, and the call by which a search came to it.
type trail struct {
	*routine
	from *trail
	at   int
}

// find returns the nearest access to each signal that an explored routine can use.
func (r *routine) find(u use) []finding {
	var found []finding
	seen, signals := map[*routine]bool{r: true}, map[*catalog.Field]bool{}
	for open := []*trail{{routine: r}}; len(open) > 0; open = open[1:] {
		for _, a := range open[0].accesses[u] {
			if !signals[a.signal] {
				signals[a.signal], found = true, append(found, finding{a, open[0]})
			}
		}
		for _, c := range open[0].calls {
			if c.callee.leadsTo[u] && !seen[c.callee] && (u == writing || !c.untracked) {
				seen[c.callee], open = true, append(open, &trail{c.callee, open[0], c.at})
			}
		}
	}
	return found
}

// steps tells the calls that lead to a write, and the write. Methods that the compiler made up
// count as part of their callers.
func (f finding) steps() []network.Step {
	step := func(in *trail, at int, what string) network.Step {
		return network.Step{Place: in.method.Decoded().Place(at), What: in.subject() + " " + what}
	}
	steps := []network.Step{step(f.in, f.at, "assigns "+f.signal.Label)}
	for t := f.in; t.from != nil; t = t.from {
		if !t.isMadeUp() && !t.isHandlersBody() {
			called := t.asCalled()
			steps = append(steps, step(called.from, called.at, "calls "+t.subject()))
		}
	}
	slices.Reverse(steps)
	return steps
}

func (t *trail) isMadeUp() bool { return t.method.Access.Has(cf.Synthetic) }

// asCalled goes back over the compiler's bridge methods to the one that the source code calls.
func (t *trail) asCalled() *trail {
	for t.from != nil && t.from.from != nil && t.from.method.Access.Has(cf.Bridge) {
		t = t.from
	}
	return t
}

// isHandlersBody holds for the method by which an object is a handler.
func (t *trail) isHandlersBody() bool {
	t = t.asCalled()
	return t.from != nil && t.from.from == nil && isAnonymous(t.method.File.Name())
}

func (t *trail) subject() string {
	switch {
	case t.from == nil || t.isHandlersBody():
		return "the handler"
	case t.isMadeUp() && t.method.File == t.from.method.File:
		return t.from.subject()
	case t.isMadeUp():
		return "a lambda in " + diag.SimpleName(t.method.File.Name())
	}
	return diag.SimpleName(t.method.File.Name()) + "." + t.method.Name()
}

func isAnonymous(class string) bool {
	outer := strings.TrimRight(class, "0123456789")
	return outer != class && strings.HasSuffix(outer, "$")
}
