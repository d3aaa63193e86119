package flow

import (
	"slices"

	cf "signalj/classfile"
)

// If all arms of a switch but the last throw, nothing jumps to its end. A switch expression then
// looks like a switch statement that guards the next one.

// openingBranch is [Graph.opening] for a switch, or in Kotlin any branch, whose last arm holds the region.
func (g *Graph) openingBranch(r Region, base int) (Region, verdict) {
	for at := r.Start - 1; at >= 0; at-- {
		op := g.Code.Insns[at].Op
		if op.IsReturn() || IsFieldWrite(op) {
			break // No definition holds one.
		}
		if mayOpen := op.IsSwitch() && g.onlyLastArmCompletes(at) || op == cf.Athrow && IsKotlin(g.class); !mayOpen || g.Before[at] == nil {
			continue
		}
		wider, ok := g.widen(Region{at + 1, r.End}, base)
		if !ok {
			continue // It may lie in a loop or another switch of the arm.
		}
		wider = g.includeTemporaries(wider, base)
		if belongs := g.ownsBranch(r, wider, at); belongs != no {
			return wider, belongs
		}
	}
	return r, no
}

func (g *Graph) onlyLastArmCompletes(selection int) bool {
	insns, last := g.Code.Insns, 0
	insns[selection].Targets(func(target int) { last = max(last, target) })
	holds := last > selection && !insns[last-1].Op.FallsThrough()
	for at := selection + 1; at < last; at++ {
		insns[at].Targets(func(target int) {
			holds = holds && (target < last || g.isDispatch(at) && (target == last || insns[target-1].Op == cf.Athrow))
		})
	}
	return holds
}

// isDispatch holds for a jump that picks an arm, as ecj's after comparing strings, and is no break.
func (g *Graph) isDispatch(jump int) bool {
	insns := g.Code.Insns
	if insns[jump].Op != cf.Goto || insns[jump-1].Op.IsConditional() {
		return true
	}
	probe := jump - ProbeLength
	return IsProbe(insns, probe) && (g.IsJumpTarget(probe) || insns[probe-1].Op.IsConditional())
}

// ownsBranch tells whether the code that wider adds to a region is part of its expression.
func (g *Graph) ownsBranch(r, wider Region, branch int) verdict {
	insns, lineAt := g.Code.Insns, g.Code.LineAt
	variables := slices.DeleteFunc(g.Written(Region{wider.Start, r.Start}), func(slot int) bool { return g.holdsProbes(wider, slot) })
	consumer, hasLines := insns[r.End].Op, len(g.Code.Lines) > 0
	switch {
	case slices.ContainsFunc(variables, func(slot int) bool { return g.outlives(r, slot) }):
		return no
	case IsKotlin(g.class):
		return verdictOf(lineAt(r.End) <= lineAt(wider.Start))
	case g.yields(r):
		return yes
	case g.endsArm(r.End + 1):
		return no
	// A store or a call has the statement's first line, or javac's for the brace that ends the switch.
	case hasLines && (lineAt(r.End) <= lineAt(wider.Start) || !consumer.IsInvoke() && g.startsLine(r.End)):
		return yes
	case hasLines && (consumer.IsInvoke() || IsFromECJ(g.class)):
		return no
	case consumer.IsStore() && len(variables) > 0, g.isExhaustiveOverEnum(branch):
		return yes
	}
	return perhaps
}

// isIdleJump holds for a jump to the next instruction, which javac leaves at the end of a last arm
// that has variables.
func (g *Graph) isIdleJump(at int) bool {
	return at < len(g.Code.Insns) && g.Code.Insns[at].Op == cf.Goto && g.Code.Insns[at].Target == at+1 && len(g.sources[at+1]) == 1
}

// yields holds if such a jump takes a value along.
func (g *Graph) yields(r Region) bool {
	for at := r.Start; at < r.End; at++ {
		if g.isIdleJump(at) && g.Height(at) > g.Height(r.Start) {
			return true
		}
	}
	return false
}

// endsArm holds if such a jump comes right after a statement, which must then be inside the switch.
func (g *Graph) endsArm(at int) bool {
	return g.isIdleJump(at) || at < len(g.Code.Insns) && g.Code.Insns[at].Op == cf.Pop && g.isIdleJump(at+1)
}

// isExhaustiveOverEnum holds if the default is the compiler's. A statement over an enum gets none.
func (g *Graph) isExhaustiveOverEnum(selection int) bool {
	insns, pool := g.Code.Insns, g.class.Pool
	first := insns[insns[selection].Target]
	if selection == 0 || insns[selection-1].Op == cf.Invokedynamic || first.Op != cf.New {
		return false
	}
	thrown := pool.ClassName(first.Index)
	return thrown == "java/lang/MatchException" || thrown == "java/lang/IncompatibleClassChangeError"
}
