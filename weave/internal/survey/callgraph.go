package survey

import (
	"slices"

	"signalj/weave/internal/catalog"

	cf "signalj/classfile"
)

// callGraph is the application's calls as far as someone has asked, by class-hierarchy analysis.
// A handler may reach most of an application, so it goes by digests, and loads few classes in full.
type callGraph struct {
	*catalog.Loader
	digests map[*catalog.Class]*digest
	targets map[dispatch][]*routine
	// prepared holds the classes on which a call needs no further digests.
	prepared    map[dispatch]bool
	descendants map[string][]*catalog.Class
	// passing holds the calls that pass a function, by the method that they name. It is made on demand.
	passing map[catalog.Member][]passingCall
}

func newCallGraph(loader *catalog.Loader) callGraph {
	return callGraph{
		Loader: loader, digests: map[*catalog.Class]*digest{}, targets: map[dispatch][]*routine{},
		prepared: map[dispatch]bool{}, descendants: map[string][]*catalog.Class{},
	}
}

// use is a way to touch a signal.
type use int

const (
	reading use = iota
	writing
)

// routine is what a method, or a part of one, does with signals and which others it may run.
type routine struct {
	owner *catalog.Class
	catalog.Member
	access   cf.Access
	accesses [2][]access // by use
	calls    []call
	// isReached is set once its calls have their callees, or are about to get them.
	isReached bool
	// leadsTo tells, by use, whether it or any that it runs has an access.
	leadsTo [2]bool
	callers []*routine // while leadsTo is being worked out
}

type access struct {
	signal catalog.FieldID
	at     int
}

// call is an instruction that may run methods. Making a lambda or an anonymous object counts as
// running it, since a library that gets it is not followed.
type call struct {
	named   *cf.Ref
	callees []*routine
	at      int
	way     way
	virtual bool
	// isLambda is set if it names the method behind a lambda that is made here.
	isLambda bool
	// untracked is set if what the callee reads is no dependency of the caller.
	untracked bool
}

// way is how a call's callees are found.
type way uint8

const (
	known way = iota
	dispatched
	// kept is for a call that only makes a handler, which counts where that runs.
	kept
	allMethods
	traced
)

func newRoutine(m *catalog.Method) *routine {
	return &routine{owner: m.File.Outline, Member: catalog.MemberOf(m.Self()), access: m.Access}
}

func (g *callGraph) methodOf(r *routine) *catalog.Method {
	return g.Load(r.owner).MethodsByName[r.Member].Decoded()
}

func (g *callGraph) fieldOf(id catalog.FieldID) *catalog.Field {
	signals := slices.Concat(g.Load(id.Owner).Signals, g.Load(id.Owner).Collections())
	return signals[slices.IndexFunc(signals, func(s *catalog.Field) bool { return s.Ref.Name == id.Name })]
}

// explore follows all that a new routine may run. It goes in waves, whose classes are read in parallel.
func (g *callGraph) explore(root *routine) *routine {
	fresh := []*routine{root}
	for done := 0; done < len(fresh); {
		wave := fresh[done:]
		done = len(fresh)
		g.prepare(wave)
		for _, r := range wave {
			for i := range r.calls {
				r.calls[i].callees = g.callees(r, r.calls[i])
				for _, callee := range r.calls[i].callees {
					if !callee.isReached {
						callee.isReached, fresh = true, append(fresh, callee)
					}
					if len(callee.callers) == 0 || callee.callers[len(callee.callers)-1] != r {
						callee.callers = append(callee.callers, r)
					}
				}
			}
		}
	}
	for _, r := range fresh {
		for u := range r.leadsTo {
			leads := func(callee *routine) bool { return callee.leadsTo[u] }
			if len(r.accesses[u]) > 0 || !r.leadsTo[u] && slices.ContainsFunc(r.calls, func(c call) bool { return slices.ContainsFunc(c.callees, leads) }) {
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
