package flow

import (
	"slices"

	cf "signalj/classfile"
)

// Operands returns, for each of the top n stack entries before the instruction at end, the
// region that computes it. It fails if no such regions follow each other, each entered only at
// its start, left only at its end or by an exception, and keeping off the entries beneath.
func (g *Graph) Operands(end, n int) ([]Region, bool) {
	whole, ok := g.Expression(end, n)
	if !ok {
		return nil, false
	}
	base := g.Height(end) - n
	operands := make([]Region, 0, n)
	start := whole.Start
	for height := base + 1; height < base+n; height++ {
		// The operand is complete once nothing touches it again, and its jumps have arrived.
		next := start + 1
		for at := start; at < end; at++ {
			if g.Before[at] != nil && g.floor[at] < height && g.leaves(at) >= height {
				next = at + 1
			}
		}
		for next < end && (g.Height(next) != height || !g.isClosed(Region{start, next})) {
			next++
		}
		if next == end || !g.keepsOff(Region{next, end}, height) {
			return nil, false
		}
		operands, start = append(operands, Region{start, next}), next
	}
	return append(operands, Region{start, end}), true
}

// Height is the number of stack entries before an instruction, or -1 if it is unreachable.
func (g *Graph) Height(at int) int {
	if at >= len(g.Before) || g.Before[at] == nil {
		return -1
	}
	return len(g.Before[at].Stack)
}

// leaves is the stack height after an instruction that falls through, or -1.
func (g *Graph) leaves(at int) int {
	if !g.Code.Insns[at].Op.FallsThrough() {
		return -1
	}
	return g.Height(at + 1)
}

// widen moves a region's start back to the nearest position where it is a whole again.
func (g *Graph) widen(r Region, base int) (Region, bool) {
	for r.Start--; r.Start >= 0; r.Start-- {
		if !g.keepsOff(Region{r.Start, r.Start + 1}, base) {
			break
		}
		if g.Height(r.Start) == base && g.isClosed(r) {
			return r, true
		}
	}
	return r, false
}

func (g *Graph) keepsOff(r Region, base int) bool {
	for at := r.Start; at < r.End; at++ {
		if g.Before[at] != nil && g.floor[at] < base {
			return false
		}
	}
	return true
}

func (g *Graph) isClosed(r Region) bool {
	closed := true
	// From the end, where an open region usually shows.
	for at := r.End - 1; at >= r.Start && closed; at-- {
		in := &g.Code.Insns[at]
		closed = !in.Op.IsReturn() && !slices.ContainsFunc(g.sources[at+1], func(from int) bool {
			// The next operand may loop back to its own start.
			return !r.Contains(from) && (at+1 < r.End || from < r.Start)
		})
		in.Targets(func(target int) { closed = closed && target >= r.Start && target <= r.End })
	}
	for _, h := range g.Code.Handlers {
		if r.Contains(h.Target) && (h.Start < r.Start || h.End > r.End) {
			return false
		}
	}
	return closed
}

// ConsumerOf returns the instruction that first pops or copies a stack entry, from a position on.
// It is -1 unless there is exactly one.
func (g *Graph) ConsumerOf(from, entry int) int {
	consumer, seen := -1, map[int]bool{}
	for open := []int{from}; len(open) > 0; {
		at := open[len(open)-1]
		if open = open[:len(open)-1]; seen[at] {
			continue
		}
		seen[at] = true
		if g.floor[at] <= entry {
			if consumer >= 0 {
				return -1
			}
			consumer = at
			continue
		}
		in := &g.Code.Insns[at]
		if in.Targets(func(target int) { open = append(open, target) }); in.Op.FallsThrough() {
			open = append(open, at+1)
		}
	}
	return consumer
}

// Producers returns the instruction that leaves the top of the stack on each way to a position.
// It looks through jumps and casts.
func (g *Graph) Producers(at int) []int {
	var producers []int
	seen := map[int]bool{}
	for open := []int{at}; len(open) > 0; open = open[1:] {
		for _, from := range g.arrivals(open[0]) {
			switch op := g.Code.Insns[from].Op; {
			case seen[from] || g.Before[from] == nil:
			case op == cf.Goto || op == cf.Checkcast:
				open = append(open, from)
			default:
				producers = append(producers, from)
			}
			seen[from] = true
		}
	}
	return producers
}
