package flow

import (
	"slices"

	cf "signalj/classfile"
)

// Origins returns the instructions that may have made the operand with some others above it. It
// looks through copies, casts and variables, so a load stands for a parameter. It ends at a load or
// a copy for which stop holds. Stop may be nil.
func (g *Graph) Origins(at, above int, stop func(at int) bool) []int {
	s := &originSearch{Graph: g, stop: stop, seen: map[[2]int]bool{}}
	if g.Height(at) > above {
		s.entry(at, g.Height(at)-1-above)
	}
	return s.found
}

type originSearch struct {
	*Graph
	stop func(at int) bool
	// seen holds positions, each with a stack entry or the complement of a slot.
	seen  map[[2]int]bool
	found []int
}

// before visits the instructions from which control comes to a position, other than by an exception.
func (s *originSearch) before(at, what int, visit func(from int)) {
	if s.seen[[2]int{at, what}] {
		return
	}
	s.seen[[2]int{at, what}] = true
	for _, from := range s.arrivals(at) {
		if s.Before[from] != nil {
			visit(from)
		}
	}
}

func (s *originSearch) entry(at, entry int) {
	s.before(at, entry, func(from int) {
		switch in := s.Code.Insns[from]; {
		case s.floor[from] > entry, in.Op == cf.Checkcast:
			s.entry(from, entry)
		case s.stop != nil && s.stop(from):
			s.found = append(s.found, from)
		case in.Op == cf.Swap:
			s.entry(from, 2*s.floor[from]+1-entry)
		case in.Op >= cf.Dup && in.Op <= cf.Dup2X2:
			// The copies go in at the floor, and push the rest up.
			if copies := s.Height(from+1) - s.Height(from); entry < s.floor[from]+copies {
				s.entry(from, s.Height(from)-copies+entry-s.floor[from])
			} else {
				s.entry(from, entry-copies)
			}
		case in.Op == cf.Aload:
			s.load(from)
		default:
			s.found = append(s.found, from)
		}
	})
}

// load spares the search where it can, since most variables are set just once.
func (s *originSearch) load(at int) {
	slot := s.Code.Insns[at].Local
	switch stores, isParameter := s.storesTo(slot), s.Before[0].Locals[slot].Kind != cf.Top; {
	case len(stores) == 0:
		s.found = append(s.found, at)
	case len(stores) == 1 && !isParameter:
		s.entry(stores[0], s.Height(stores[0])-1)
	default:
		s.variable(at, at)
	}
}

func (g *Graph) storesTo(slot int) []int {
	if g.stores == nil {
		g.stores = make([][]int, g.Code.MaxLocals)
		for at, in := range g.Code.Insns {
			if in.Op == cf.Astore && g.Before[at] != nil {
				g.stores[in.Local] = append(g.stores[in.Local], at)
			}
		}
	}
	return g.stores[slot]
}

func (s *originSearch) variable(at, load int) {
	slot := s.Code.Insns[load].Local
	if at == 0 {
		s.found = append(s.found, load)
	}
	s.before(at, ^slot, func(from int) {
		if in := s.Code.Insns[from]; in.Op == cf.Astore && in.Local == slot {
			s.entry(from, s.Height(from)-1)
		} else {
			s.variable(from, load)
		}
	})
	for _, h := range s.Code.Handlers {
		if h.Target == at && h.Start < at {
			s.variable(h.Start, load)
		}
	}
}

func (g *Graph) arrivals(at int) []int {
	if at > 0 && g.Code.Insns[at-1].Op.FallsThrough() {
		return append(slices.Clip(g.sources[at]), at-1)
	}
	return g.sources[at]
}

// Above returns how many operands of a call lie above one of its parameters. The receiver is -1.
func Above(call cf.Ref, parameter int) int { return len(Parameters(call.Descriptor)) - 1 - parameter }
