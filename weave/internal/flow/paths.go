package flow

import (
	"slices"

	cf "signalj/classfile"
)

// Region is the instructions from Start up to End.
type Region struct{ Start, End int }

// Single is the region of one instruction.
func Single(at int) Region { return Region{at, at + 1} }

// Contains reports whether the instruction lies in the region.
func (r Region) Contains(at int) bool { return r.Start <= at && at < r.End }

// Whole is the region of the entire method.
func (g *Graph) Whole() Region { return Region{0, len(g.Code.Insns)} }

// reachable marks what control can reach from an instruction, in or just outside a region,
// without passing an instruction for which stop holds. That one may still throw.
func (g *Graph) reachable(from int, within Region, stop func(at int) bool) []bool {
	seen := make([]bool, len(g.Code.Insns)+1)
	var open []int
	add := func(at int) {
		if !seen[at] {
			if seen[at] = true; within.Contains(at) {
				open = append(open, at)
			}
		}
	}
	for add(from); len(open) > 0; {
		at := open[len(open)-1]
		open = open[:len(open)-1]
		for _, h := range g.Code.Handlers {
			if h.Start <= at && at < h.End {
				add(h.Target)
			}
		}
		if in := &g.Code.Insns[at]; !stop(at) {
			if in.Targets(add); in.Op.FallsThrough() {
				add(at + 1)
			}
		}
	}
	return seen
}

// Reachable marks what control can reach from an instruction without passing one for which stop holds.
func (g *Graph) Reachable(from int, stop func(at int) bool) []bool {
	return g.reachable(from, g.Whole(), stop)
}

// BeforeStore marks the positions that control can reach from an instruction, within a region,
// while the slot still holds the value that it has there.
func (g *Graph) BeforeStore(from, slot int, within Region) []bool {
	return g.reachable(from, within, func(at int) bool {
		in := &g.Code.Insns[at]
		return in.Op.IsStore() && in.Local == slot
	})
}

// IsLive reports whether the slot's value at an instruction can be read within a region.
func (g *Graph) IsLive(from, slot int, within Region) bool {
	for at, reached := range g.BeforeStore(from, slot, within) {
		if reached && within.Contains(at) && reads(&g.Code.Insns[at], slot) {
			return true
		}
	}
	return false
}

func reads(in *cf.Insn, slot int) bool {
	return (in.Op.IsLoad() || in.Op == cf.Iinc) && in.Local == slot
}

func (g *Graph) slotsOf(r Region, match func(cf.Opcode) bool) []int {
	var slots []int
	for _, in := range g.Code.Insns[r.Start:r.End] {
		if (match(in.Op) || in.Op == cf.Iinc) && !slices.Contains(slots, in.Local) {
			slots = append(slots, in.Local)
		}
	}
	return slots
}

// Inputs returns the slots whose values from before a region it reads, in order of first use.
func (g *Graph) Inputs(r Region) []int {
	return slices.DeleteFunc(g.slotsOf(r, cf.Opcode.IsLoad), func(slot int) bool { return !g.IsLive(r.Start, slot, r) })
}

// Written returns the slots that a region changes.
func (g *Graph) Written(r Region) []int { return g.slotsOf(r, cf.Opcode.IsStore) }

// Returns reports whether the method can end normally.
func (g *Graph) Returns() bool { return g.returnsAvoiding(-1) }

// RunsOnce reports whether an instruction is executed exactly once in each run that ends normally.
func (g *Graph) RunsOnce(at int) bool {
	return !g.returnsAvoiding(at) && !g.reachable(at+1, g.Whole(), func(int) bool { return false })[at]
}

func (g *Graph) returnsAvoiding(avoided int) bool {
	seen := g.reachable(0, g.Whole(), func(at int) bool { return at == avoided })
	for at, in := range g.Code.Insns {
		if seen[at] && in.Op.IsReturn() {
			return true
		}
	}
	return false
}

// Precedes reports whether control can go from one instruction to a later one without a loop.
func (g *Graph) Precedes(first, second int) bool {
	return g.reachable(first+1, Region{first + 1, second}, func(int) bool { return false })[second]
}
