package survey

import (
	"slices"
	"strings"

	"signalj/internal/network"
	"signalj/weave/internal/catalog"
	"signalj/weave/internal/diag"

	cf "signalj/classfile"
)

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
	seen, signals := map[*routine]bool{r: true}, map[catalog.FieldID]bool{}
	for open := []*trail{{routine: r}}; len(open) > 0; open = open[1:] {
		for _, a := range open[0].accesses[u] {
			if !signals[a.signal] {
				signals[a.signal], found = true, append(found, finding{a, open[0]})
			}
		}
		for _, c := range open[0].calls {
			for _, callee := range c.callees {
				if callee.leadsTo[u] && !seen[callee] && (u == writing || !c.untracked) {
					seen[callee], open = true, append(open, &trail{callee, open[0], c.at})
				}
			}
		}
	}
	return found
}

// steps tells the calls that lead to a write, and the write. Methods that the compiler made up
// count as part of their callers.
func (g *callGraph) steps(f finding) []network.Step {
	step := func(in *trail, at int, what string) network.Step {
		return network.Step{Place: g.methodOf(in.routine).Place(at), What: in.subject() + " " + what}
	}
	verb := "assigns "
	if g.methodOf(f.in.routine).MutatedOperand(f.at) >= 0 {
		verb = "edits "
	}
	steps := []network.Step{step(f.in, f.at, verb+g.fieldOf(f.signal).Label)}
	for t := f.in; t.from != nil; t = t.from {
		if !t.isMadeUp() && !t.isHandlersBody() {
			called := t.asCalled()
			steps = append(steps, step(called.from, called.at, "calls "+t.subject()))
		}
	}
	slices.Reverse(steps)
	return steps
}

func (t *trail) isMadeUp() bool { return t.access.Has(cf.Synthetic) }

// asCalled goes back over the compiler's bridge methods to the one that the source code calls.
func (t *trail) asCalled() *trail {
	for t.from != nil && t.from.from != nil && t.from.access.Has(cf.Bridge) {
		t = t.from
	}
	return t
}

// isHandlersBody holds for the method by which an object is a handler.
func (t *trail) isHandlersBody() bool {
	t = t.asCalled()
	return t.from != nil && t.from.from == nil && isAnonymous(t.owner.Name)
}

func (t *trail) subject() string {
	switch {
	case t.from == nil || t.isHandlersBody():
		return "the handler"
	case t.isMadeUp() && t.owner == t.from.owner:
		return t.from.subject()
	case t.isMadeUp():
		return "a lambda in " + diag.SimpleName(t.owner.Name)
	}
	return diag.SimpleName(t.owner.Name) + "." + t.Name
}

func isAnonymous(class string) bool {
	outer := strings.TrimRight(class, "0123456789")
	return outer != class && strings.HasSuffix(outer, "$")
}
