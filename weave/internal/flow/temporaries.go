package flow

import (
	"slices"
	"strings"

	cf "signalj/classfile"
)

// An expression may begin by storing a value in a variable of the compiler's: the subject of a
// pattern or a switch, or the operand stack around a try. Such a temporary is dead after the
// expression and has no name. In a class that records no names, it must also show by its use.

func (g *Graph) includeTemporaries(r Region, base int) Region {
	for {
		inputs := g.Inputs(r)
		i := slices.IndexFunc(inputs, func(slot int) bool { return g.isTemporary(slot, r, base) })
		if i < 0 {
			return r
		}
		wider, ok := g.includeStores(r, inputs[i], base)
		if !ok {
			return r
		}
		r = wider
	}
}

func (g *Graph) isTemporary(slot int, r Region, base int) bool {
	if g.isNamed(slot, r.Start) || g.outlives(r, slot) {
		return false
	}
	return g.followsStore(r.Start, slot) && g.recordsNames() || g.isSubject(slot, r) || g.isSpill(slot, r, base)
}

func (g *Graph) recordsNames() bool {
	if len(g.Code.Variables) > 0 || IsKotlin(g.class) {
		return true
	}
	for i := range g.class.Pool.Len() {
		if g.class.Pool.UTF8(cf.Index(i)) == "LocalVariableTable" {
			return slices.ContainsFunc(g.class.Methods, g.hasVariableTable)
		}
	}
	return false
}

func (g *Graph) hasVariableTable(method cf.Member) bool {
	code, err := g.class.DecodeCode(&method)
	return err == nil && code != nil && len(code.Variables) > 0
}

func (g *Graph) isNamed(slot, at int) bool {
	covers := func(s cf.Scope) bool { return s.Slot == slot && s.Start <= at && at < s.End }
	return slices.ContainsFunc(g.Code.Variables, func(v cf.Variable) bool {
		// Some versions of javac list a pattern's temporary, as patt123$temp.
		return covers(v.Scope) && !strings.HasSuffix(g.class.Pool.UTF8(v.Name), "$temp")
	}) || slices.ContainsFunc(g.Code.InvisibleAnnotations, func(a cf.TypeAnnotation) bool {
		return slices.ContainsFunc(a.Scopes, covers)
	})
}

// isSubject holds if the region opens by testing the slot's type or switching on it.
func (g *Graph) isSubject(slot int, r Region) bool {
	insns := g.Code.Insns[r.Start:r.End]
	for IsProbe(insns, 0) {
		insns = insns[ProbeLength:]
	}
	setsCaseNumber := len(insns) > 2 && isSmallConstant(insns[0].Op) && insns[1].Op == cf.Istore
	if setsCaseNumber {
		insns = insns[2:]
	}
	n := slices.IndexFunc(insns, func(in cf.Insn) bool { return !in.Op.IsLoad() && !isSmallConstant(in.Op) })
	if n < 1 || n+1 >= len(insns) || !slices.ContainsFunc(insns[:n], func(in cf.Insn) bool { return reads(&in, slot) }) {
		return false
	}
	switch use := insns[n]; {
	case use.Op == cf.Instanceof:
		// A pattern goes on to cast its subject, which a plain instanceof does not.
		return !g.startsLine(r.Start) && g.followsStore(r.Start, slot) &&
			slices.ContainsFunc(insns[n:], func(in cf.Insn) bool { return reads(&in, slot) })
	case use.Op.IsSwitch():
		return g.isCaseNumber(slot, r.Start)
	case !insns[n+1].Op.IsSwitch():
		return false
	case use.Op == cf.Invokedynamic:
		return g.followsStore(r.Start, slot)
	default:
		return setsCaseNumber && g.followsStore(r.Start, slot) && g.class.Pool.Ref(use.Index).Name == "hashCode"
	}
}

func isSmallConstant(op cf.Opcode) bool { return op >= cf.IconstM1 && op <= cf.Iconst5 }

func (g *Graph) startsLine(at int) bool { return at > 0 && g.Code.LineAt(at) > g.Code.LineAt(at-1) }

func (g *Graph) followsStore(at, slot int) bool {
	return at > 0 && g.Code.Insns[at-1].Op.IsStore() && g.Code.Insns[at-1].Local == slot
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

// isSpill holds if the slot is filled just before a switch that holds a try, and each exit of
// the switch puts it back at the bottom of the stack, for the same instruction to take.
func (g *Graph) isSpill(slot int, r Region, base int) bool {
	insns, isReceiver := g.Code.Insns, g.Before[r.Start].Locals[slot].This
	// If only one arm yields, the region so far is that arm. It is widened within the statement.
	for !g.followsStore(r.Start, slot) {
		wider, ok := g.widen(r, base)
		if !ok || slot == 0 && isReceiver || !isReceiver && !g.isArm(r.Start) {
			return false
		}
		r = wider
	}
	if !slices.ContainsFunc(insns[r.Start:r.End], func(in cf.Insn) bool { return in.Op.IsSwitch() }) ||
		!slices.ContainsFunc(g.Code.Handlers, func(h cf.Handler) bool { return r.Contains(h.Target) }) {
		return false
	}
	reloads, consumer := 0, -1
	for at := r.Start; at < r.End; at++ {
		if !reads(&insns[at], slot) || g.Before[at] == nil {
			continue
		}
		own := g.ConsumerOf(at+1, g.Height(at))
		if g.Height(at) != base || own < 0 || reloads > 0 && own != consumer {
			return false
		}
		reloads, consumer = reloads+1, own
	}
	return reloads > 1 || isReceiver || !g.startsLine(r.Start)
}

// isArm reports whether only a switch leads to the position, perhaps by way of a probe.
func (g *Graph) isArm(at int) bool {
	for !g.IsJumpTarget(at) && IsProbe(g.Code.Insns, at-ProbeLength) {
		at -= ProbeLength
	}
	return at > 0 && g.IsJumpTarget(at) && !g.Code.Insns[at-1].Op.FallsThrough() &&
		!slices.ContainsFunc(g.sources[at], func(from int) bool {
			op := g.Code.Insns[from].Op
			return !op.IsSwitch() && (op != cf.Goto || from >= at || !IsProbe(g.Code.Insns, from-ProbeLength) || !g.isArm(from))
		})
}

// ProbeLength is the number of instructions in a coverage tool's probe.
const ProbeLength = 4

// IsProbe reports whether the instructions from a position on are like array[n] = true.
func IsProbe(insns []cf.Insn, at int) bool {
	return at >= 0 && at+ProbeLength <= len(insns) && insns[at].Op == cf.Aload && insns[at+2].Op == cf.Iconst1 && insns[at+3].Op == cf.Bastore
}

// Previous returns the position of the nearest instruction before one that is no part of a probe, or -1.
func (g *Graph) Previous(at int) int {
	for IsProbe(g.Code.Insns, at-ProbeLength) {
		at -= ProbeLength
	}
	return at - 1
}
