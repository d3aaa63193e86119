package flow

import (
	"slices"
	"strings"

	cf "signalj/classfile"
)

// An expression may begin by storing a value in a variable of the compiler's: the subject of a
// pattern or a switch, or the operand stack around a try. The stack is then as empty as between
// two statements, so stack analysis alone takes that store for the statement before. What tells
// such a temporary from a user's variable is that it has no name, is dead afterwards, and is
// used only in one of these roles.

func (g *Graph) includeTemporaries(r Region, base int) Region {
	for {
		inputs := g.Inputs(r)
		i := slices.IndexFunc(inputs, func(slot int) bool { return g.isTemporary(slot, r, base) })
		if i < 0 {
			return r
		}
		wider, ok := r, true
		for ok && g.IsLive(wider.Start, inputs[i], wider) {
			wider, ok = g.widen(wider, base)
		}
		if !ok {
			return r
		}
		r = wider
	}
}

func (g *Graph) isTemporary(slot int, r Region, base int) bool {
	if g.isNamed(slot, r.Start) || g.IsLive(r.End, slot, g.Whole()) {
		return false
	}
	return g.isSpill(slot, r, base) || g.isSubject(slot, r)
}

func (g *Graph) isNamed(slot, at int) bool {
	covers := func(s cf.Scope) bool { return s.Slot == slot && s.Start <= at && at < s.End }
	return slices.ContainsFunc(g.Code.Variables, func(v cf.Variable) bool {
		return covers(v.Scope) && !strings.Contains(g.class.Pool.UTF8(v.Name), "$")
	}) || slices.ContainsFunc(g.Code.InvisibleAnnotations, func(a cf.TypeAnnotation) bool {
		return slices.ContainsFunc(a.Scopes, covers)
	})
}

// isSubject holds if the region opens by testing the slot's type or switching on it.
func (g *Graph) isSubject(slot int, r Region) bool {
	insns := g.Code.Insns[r.Start:r.End]
	if len(insns) > 2 && isSmallConstant(insns[0].Op) && insns[1].Op == cf.Istore {
		insns = insns[2:] // a switch's case number
	}
	loads := slices.IndexFunc(insns, func(in cf.Insn) bool { return !in.Op.IsLoad() })
	if loads < 1 || loads+1 >= len(insns) || !slices.ContainsFunc(insns[:loads], func(in cf.Insn) bool { return in.Local == slot }) {
		return false
	}
	use := insns[loads]
	switch name := g.class.Pool.Ref(use.Index).Name; {
	case use.Op == cf.Instanceof:
		return !g.startsLine(r.Start) && g.followsStore(r.Start, slot) && g.isLoadedAgain(slot, r)
	case use.Op.IsSwitch():
		return g.isCaseNumber(slot, r.Start)
	default:
		return insns[loads+1].Op.IsSwitch() && (name == "hashCode" || use.Op == cf.Invokedynamic) && g.isSetJustBefore(slot, r.Start)
	}
}

func isSmallConstant(op cf.Opcode) bool { return op >= cf.IconstM1 && op <= cf.Iconst5 }

func (g *Graph) startsLine(at int) bool { return at > 0 && g.Code.LineAt(at) > g.Code.LineAt(at-1) }

func (g *Graph) followsStore(at, slot int) bool {
	return at > 0 && g.Code.Insns[at-1].Op.IsStore() && g.Code.Insns[at-1].Local == slot
}

// isSetJustBefore holds if the slot and a switch's case number are set up together before at.
// A user's switch on x.hashCode() has no case number.
func (g *Graph) isSetJustBefore(slot, at int) bool {
	if isSmallConstant(g.Code.Insns[at].Op) {
		return g.followsStore(at, slot)
	}
	return at >= 2 && isSmallConstant(g.Code.Insns[at-2].Op) && (g.followsStore(at, slot) || g.followsStore(at-2, slot))
}

// isLoadedAgain tells a pattern, which goes on to cast its subject, from a plain instanceof.
func (g *Graph) isLoadedAgain(slot int, r Region) bool {
	return slices.ContainsFunc(g.Code.Insns[r.Start+1:r.End], func(in cf.Insn) bool { return reads(&in, slot) })
}

// isCaseNumber holds for the number that the first half of a switch on strings hands the second:
// it is set to -1, and a switch on a hash code follows at once.
func (g *Graph) isCaseNumber(slot, before int) bool {
	insns := g.Code.Insns
	for at := before - 1; at > 0; at-- {
		if !insns[at].Op.IsStore() {
			continue
		}
		if insns[at].Local != slot {
			return false
		}
		if insns[at-1].Op == cf.IconstM1 {
			return at+3 < before && insns[at+3].Op.IsSwitch()
		}
	}
	return false
}

// isSpill holds if the slot was filled from the stack just before the region, and the region,
// which holds a try, only ever puts it back on the stack to leave the switch.
func (g *Graph) isSpill(slot int, r Region, base int) bool {
	// The receiver can be told from a user's variable, so its switch may have begun earlier.
	for slot > 0 && g.Before[r.Start].Locals[slot].This && !g.followsStore(r.Start, slot) {
		wider, ok := g.widen(r, base)
		if !ok {
			return false
		}
		r = wider
	}
	if !g.followsStore(r.Start, slot) || !slices.ContainsFunc(g.Code.Handlers, func(h cf.Handler) bool { return r.Contains(h.Target) }) {
		return false
	}
	// A switch that gives a value reloads it above the spill. One that is a condition has two
	// exits, for true and false. A user's `yield variable` does neither.
	belowValue, exits := true, map[int]bool{}
	for at := r.Start; at < r.End; at++ {
		if !reads(&g.Code.Insns[at], slot) {
			continue
		}
		if g.Height(at) != base {
			return false
		}
		next, reloadsValue := at+1, false
		for ; next < r.End && g.Code.Insns[next].Op.IsLoad() && !g.IsJumpTarget(next); next++ {
			reloadsValue = reloadsValue || g.followsStore(at, g.Code.Insns[next].Local)
		}
		if g.Code.Insns[next].Op == cf.Goto {
			next = g.Code.Insns[next].Target
		} else if !reloadsValue && !g.IsJumpTarget(next) {
			return false
		}
		belowValue, exits[next] = belowValue && reloadsValue, true
	}
	return belowValue || len(exits) > 1
}
