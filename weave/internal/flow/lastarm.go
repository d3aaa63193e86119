package flow

import (
	"math"
	"slices"
	"strings"

	cf "signalj/classfile"
)

// If all arms of a switch but the last throw or fall through, nothing jumps to its end. A switch
// expression then looks like a switch statement that guards the next one.

// openingBranch is [Graph.opening] for a switch, or in Kotlin any branch, whose last arm holds the region.
func (g *Graph) openingBranch(r Region, base int) (Region, verdict) {
	for at := r.Start - 1; at >= 0; at-- {
		op := g.Code.Insns[at].Op
		if op.IsReturn() || IsFieldWrite(op) {
			break // No definition holds one.
		}
		owns := g.judgeOf(r, at)
		if owns == nil || g.Before[at] == nil {
			continue
		}
		wider, ok := g.widen(Region{at + 1, r.End}, base)
		if !ok {
			continue // It may lie in a loop or another switch of the arm.
		}
		wider = g.includeTemporaries(wider, base)
		if slices.ContainsFunc(g.variablesBefore(r, wider), func(slot int) bool { return g.outlives(r, slot) }) {
			continue
		}
		if belongs := owns(r, wider, at); belongs != no {
			return wider, belongs
		}
	}
	return r, no
}

// A judge tells whether the code that wider adds to a region, for an instruction, is part of its expression.
type judge func(r, wider Region, at int) verdict

// judgeOf returns nil for an instruction that cannot open the expression.
func (g *Graph) judgeOf(r Region, at int) judge {
	switch op := g.Code.Insns[at].Op; {
	case op.IsSwitch() && !IsKotlin(g.class) && g.hasNoBreak(at):
		return g.ownsSwitch
	case (op == cf.Athrow || op.IsSwitch() && g.hasNoBreak(at)) && IsKotlin(g.class):
		return g.ownsKotlinBranch
	case op != cf.Pop:
	case IsFromECJ(g.class) && g.class.Major >= firstWithSwitchExpressions && g.Code.LineAt(at) >= g.Code.LineAt(r.End):
		return g.ownsSelector
	case at == g.Previous(r.Start) && IsKotlin(g.class):
		return g.ownsReceiver
	}
	return nil
}

const firstWithSwitchExpressions = 58

func (g *Graph) variablesBefore(r, wider Region) []int {
	return slices.DeleteFunc(g.Written(Region{wider.Start, r.Start}), func(slot int) bool { return g.holdsProbes(wider, slot) })
}

func (g *Graph) lastArm(selection int) int {
	insns, last := g.Code.Insns, 0
	insns[selection].Targets(func(target int) { last = max(last, target) })
	// JaCoCo sends the switch through a probe to each arm that has another way in.
	for at := selection + 1; IsProbe(insns, at) && at+ProbeLength < len(insns) && insns[at+ProbeLength].Op == cf.Goto; at += ProbeLength + 1 {
		last = max(last, insns[at+ProbeLength].Target)
	}
	if selection == 0 || insns[selection-1].Op != cf.Invokevirtual || g.class.Pool.Ref(insns[selection-1].Index).Name != "hashCode" || !IsFromECJ(g.class) {
		return last
	}
	// ecj goes from comparing strings straight to the arms, with no second switch.
	for at, end := selection+1, last; at < end && insns[at].Op != cf.Athrow; at++ {
		if insns[at-1].Op == cf.Invokevirtual && insns[at].Op.IsConditional() {
			last = max(last, insns[at].Target)
		}
	}
	return last
}

func (g *Graph) hasNoBreak(selection int) bool {
	insns, last := g.Code.Insns, g.lastArm(selection)
	holds := last > selection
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

func (g *Graph) ownsSwitch(r, wider Region, selection int) verdict {
	insns, lineAt := g.Code.Insns, g.Code.LineAt
	consumer, hasLines, last := insns[r.End].Op, len(g.Code.Lines) > 0, g.lastArm(selection)
	// The line of a closing brace speaks for one switch only.
	isInnermost := !slices.ContainsFunc(insns[r.Start:r.End], func(in cf.Insn) bool { return in.Op.IsSwitch() })
	switch {
	case g.yields(r):
		return yes
	case g.endsArm(r.End + 1):
		return no
	// A store or a call has the statement's first line, or javac's for the brace that ends the switch.
	case hasLines && lineAt(r.End) <= lineAt(wider.Start):
		if lineAt(r.Start) <= lineAt(r.End) && insns[last-1].Op.FallsThrough() {
			return perhaps // On one line, that is an ordinary statement just as well.
		}
		return yes
	case hasLines && isInnermost && !consumer.IsInvoke() && g.startsLine(r.End):
		return yes
	case hasLines && (consumer.IsInvoke() || IsFromECJ(g.class)):
		return no
	case consumer.IsStore() && g.readsBinding(r, wider, selection), g.isExhaustiveOverEnum(selection) && g.Previous(r.Start) < last:
		return yes
	}
	return perhaps
}

// readsBinding holds if a region reads a variable of a switch on patterns. Such a variable lies above the
// subject's temporaries, whose slots the variables after the switch would take first.
func (g *Graph) readsBinding(r, wider Region, selection int) bool {
	temporaries, since := g.variablesBefore(Region{selection, r.End}, wider), g.Written(Region{g.lastArm(selection), r.Start})
	return len(temporaries) > 0 && g.Code.Insns[g.Previous(selection)].Op == cf.Invokedynamic && !slices.Contains(since, slices.Min(temporaries)) &&
		slices.ContainsFunc(g.Inputs(r), func(slot int) bool { return slot > slices.Max(temporaries) && slices.Contains(since, slot) })
}

// ownsSelector judges a value that is dropped, which is all that ecj leaves of a switch with only a default.
func (g *Graph) ownsSelector(r, wider Region, pop int) verdict {
	lineAt, mayBeStatement := g.Code.LineAt, g.Code.Insns[g.Previous(pop)].Op.IsInvoke()
	switch line := lineAt(r.End); {
	case lineAt(wider.Start) < line:
		return no
	case len(g.Code.Lines) > 0 && (!mayBeStatement || lineAt(g.Previous(r.Start)) > line):
		return yes
	case !mayBeStatement, lineAt(r.Start) > line:
		return perhaps
	}
	return no
}

// ownsReceiver judges a value that Kotlin drops just before an inlined lambda, as in x.let { _ -> y }.
func (g *Graph) ownsReceiver(r, _ Region, pop int) verdict {
	isMarker := func(v cf.Variable) bool {
		return v.Start == r.Start+2 && strings.HasPrefix(g.class.Pool.UTF8(v.Name), "$i$a$")
	}
	if g.Code.LineAt(pop) >= g.Code.LineAt(r.End) && slices.ContainsFunc(g.Code.Variables, isMarker) {
		return perhaps
	}
	return no
}

func (g *Graph) ownsKotlinBranch(r, wider Region, branch int) verdict {
	// Inlined code has lines beyond the end of the file, so go by the call around it, and by the lowest line.
	for {
		call, belongs := g.openingVariable(wider, g.Height(wider.Start))
		if belongs != yes {
			break
		}
		wider = call
	}
	first := math.MaxInt
	for at := wider.Start; at < r.Start; at++ {
		first = min(first, g.Code.LineAt(at))
	}
	switch line := g.Code.LineAt(r.End); {
	case first < line:
		return no
	case g.Code.Insns[r.End].Op.IsInvoke() && g.Code.LineAt(branch) == line:
		return perhaps // A guard and a call on one line look the same.
	}
	return yes
}

// isIdleJump holds for a jump to the next instruction, which javac leaves at the end of a last arm
// that has variables.
func (g *Graph) isIdleJump(at int) bool {
	return at < len(g.Code.Insns) && g.Code.Insns[at].Op == cf.Goto && g.Code.Insns[at].Target == at+1 && len(g.sources[at+1]) == 1
}

// yields holds if such a jump takes a value along, and no switch within the region accounts for it.
func (g *Graph) yields(r Region) bool {
	spare := 0
	for at := r.Start; at < r.End; at++ {
		if g.isIdleJump(at) && g.Height(at) > g.Height(r.Start) {
			spare++
		} else if g.Code.Insns[at].Op.IsSwitch() && g.hasNoBreak(at) {
			spare--
		}
	}
	return spare > 0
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
