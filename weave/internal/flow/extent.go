package flow

import (
	"slices"

	cf "signalj/classfile"
)

// The stack shows where an expression ends, but not always where it begins. One may open with code
// that leaves the stack as empty as a statement does: a store to a variable of its own, or a switch
// whose other arms throw. Names, the order of slots, lines and jumps then tell whose that code is.

// Extent is the code of an expression.
type Extent struct {
	Region
	// Core is the part that the stack and its temporaries show, which decided kinds in version 0.1.0.
	Core Region
	// Doubtful is code before it that may be part of it, and is taken not to be. It is often empty.
	Doubtful Region
}

type verdict uint8

const (
	no verdict = iota
	perhaps
	yes
)

func verdictOf(holds bool) verdict {
	if holds {
		return yes
	}
	return no
}

// Expression returns the code that computes the top n stack entries before the instruction at end,
// together. The conditions are those of [Graph.Operands].
func (g *Graph) Expression(end, n int) (Extent, bool) {
	base := g.Height(end) - n
	if start, known := g.Starts[end]; known {
		return Extent{Region: Region{start, end}}, true
	}
	r, ok := g.widen(Region{end, end}, base)
	if !ok || base < 0 {
		return Extent{}, false
	}
	return g.extend(r, base), true
}

func (g *Graph) extend(r Region, base int) Extent {
	core := g.includeTemporaries(r, base)
	e := Extent{Region: core, Core: core}
	for {
		switch wider, belongs := g.opening(e.Region, base); belongs {
		case yes:
			e.Region = g.includeTemporaries(wider, base)
		case perhaps:
			all := g.extend(wider, g.Height(wider.Start))
			if e.Doubtful = (Region{all.Start, e.Start}); all.Doubtful != (Region{}) {
				e.Doubtful.Start = all.Doubtful.Start
			}
			return e
		default:
			return e
		}
	}
}

// opening returns a region with more code before it, and tells whether that belongs to it.
func (g *Graph) opening(r Region, base int) (Region, verdict) {
	if wider, belongs := g.openingVariable(r, base); belongs != no {
		return wider, belongs
	}
	if first := g.Code.Insns[r.Start]; g.Code.Insns[r.End].Op == cf.Putfield && first.Op == cf.Aload && first.Local == 0 {
		return r, no // The receiver comes first.
	}
	return g.openingBranch(r, base)
}

// openingVariable is [Graph.opening] for the code that sets a variable of the expression.
func (g *Graph) openingVariable(r Region, base int) (Region, verdict) {
	for _, slot := range append(g.Inputs(r), g.endingWithin(r)...) {
		if belongs := g.ownsVariable(r, slot); belongs == no {
			continue
		} else if wider, ok := g.includeStores(r, slot, base); ok {
			return wider, belongs
		} else if wider, ok := g.includeStores(r, slot, 0); ok {
			return wider, perhaps // The stack was spilled below the expression, so it cannot be moved whole.
		}
	}
	return r, no
}

// includeStores widens a region until it holds a store to a slot, and does not need an earlier one.
func (g *Graph) includeStores(r Region, slot, base int) (Region, bool) {
	if !slices.Contains(g.Written(Region{0, r.Start}), slot) {
		return r, false
	}
	wider, ok := g.widen(r, base)
	for ok && (g.IsLive(wider.Start, slot, wider) || !slices.Contains(g.Written(Region{wider.Start, r.Start}), slot)) {
		wider, ok = g.widen(wider, base)
	}
	return wider, ok
}

// endingWithin returns the slots of Kotlin's variables that a region starts with and outlasts, read
// or not. Among them are those that mark inlined code.
func (g *Graph) endingWithin(r Region) []int {
	var slots []int
	for _, v := range g.Code.Variables {
		if v.Start <= r.Start && r.Start < v.End && v.End <= r.End && IsKotlin(g.class) {
			slots = append(slots, v.Slot)
		}
	}
	return slots
}

// ownsVariable tells whether a variable that is set before a region is declared in its expression.
func (g *Graph) ownsVariable(r Region, slot int) verdict {
	if g.outlives(r, slot) || g.holdsProbes(r, slot) {
		return no
	}
	if g.recordsNames() {
		return yes
	}
	insns := g.Code.Insns
	isTested := r.End-r.Start > 1 && reads(&insns[r.Start], slot) && insns[r.Start+1].Op == cf.Instanceof
	if !isTested || !g.followsStore(r.Start, slot) {
		return no
	}
	switch own, ok := g.widen(Region{r.Start - 1, r.Start - 1}, g.Height(r.Start)); {
	case !ok:
		return no
	case len(g.Code.Lines) > 0:
		return verdictOf(g.Code.LineAt(r.End) <= g.Code.LineAt(own.Start) || !g.startsLine(r.Start))
	case insns[r.End].Op.IsStore() && g.branchesToItsAnswer(Region{r.Start + 2, r.End}):
		return yes
	}
	return perhaps
}

// branchesToItsAnswer holds for code that only turns a test into 1 or 0. A pattern has it, and a
// plain instanceof needs none.
func (g *Graph) branchesToItsAnswer(r Region) bool {
	var ops []cf.Opcode
	for at := g.Previous(r.End); at >= r.Start; at = g.Previous(at) {
		ops = append(ops, g.Code.Insns[at].Op)
	}
	return slices.Equal(ops, []cf.Opcode{cf.Iconst0, cf.Goto, cf.Iconst1, cf.Ifeq})
}

// outlives holds for a variable that is still there when a region's value is used. That goes for
// each with a slot below the one that takes the value, which got its slot before its initializer's did.
func (g *Graph) outlives(r Region, slot int) bool {
	consumer := g.Code.Insns[r.End]
	return consumer.Op.IsStore() && slot <= consumer.Local || g.isNamed(slot, r.End) || g.IsLive(r.End, slot, g.Whole())
}

func (g *Graph) holdsProbes(r Region, slot int) bool {
	for at := r.Start; at < r.End; at++ {
		if IsProbe(g.Code.Insns, at) && g.Code.Insns[at].Local == slot && !g.isNamed(slot, at) {
			return true
		}
	}
	return false
}

// IsKotlin holds for a class that the Kotlin compiler made.
func IsKotlin(class *cf.Class) bool {
	annotations, _ := class.DecodeAnnotations(class.Attributes, cf.Visible)
	return slices.ContainsFunc(annotations, func(a cf.Annotation) bool { return class.Pool.UTF8(a.Type) == "Lkotlin/Metadata;" })
}

// IsFromECJ holds for a class that the Eclipse compiler made. Only that starts the pool with the class itself.
func IsFromECJ(class *cf.Class) bool { return class.This == 1 }
