package flow

import (
	"slices"

	cf "signalj/classfile"
)

// Origins returns the instructions that may have made the operand with some others above it. It
// looks through copies, casts and variables, so a load stands for a parameter, or for a variable
// at which stop holds. Stop may be nil.
func (g *Graph) Origins(at, above int, stop func(load int) bool) []int {
	s := &originSearch{Graph: g, stop: stop, seen: map[[2]int]bool{}}
	if g.Height(at) > above {
		s.entry(at, g.Height(at)-1-above)
	}
	return s.found
}

type originSearch struct {
	*Graph
	stop func(load int) bool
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
		case in.Op == cf.Swap:
			s.entry(from, 2*s.floor[from]+1-entry)
		case in.Op >= cf.Dup && in.Op <= cf.Dup2X2:
			// The copies go in at the floor, and push the rest up.
			if copies := s.Height(from+1) - s.Height(from); entry < s.floor[from]+copies {
				s.entry(from, s.Height(from)-copies+entry-s.floor[from])
			} else {
				s.entry(from, entry-copies)
			}
		case in.Op == cf.Aload && (s.stop == nil || !s.stop(from)):
			s.variable(from, from)
		default:
			s.found = append(s.found, from)
		}
	})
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
