package classfile

import (
	"errors"
	"slices"
)

// ErrFarJump means that a conditional jump spans more than 32 KB. Its wide form needs a new
// stack map frame, which only the caller can supply.
var ErrFarJump = errors.New("a conditional jump spans more than 32 KB")

// insns writes the code array with its length. Sizes and offsets depend on each other,
// so it lays the code out until no further jump needs widening.
func (w *writer) insns(insns []Insn) offsetTable {
	shared := true // with the caller, whose jumps must stay as they are
	offsets := make(offsetTable, len(insns)+1)
	body := &writer{data: make([]byte, 0, 3*len(insns))}
	for widened := true; widened; {
		widened = false
		body.data = body.data[:0]
		for i := range insns {
			body.insn(&insns[i], offsets)
			offsets[i+1] = len(body.data)
		}
		for i := range insns {
			in := &insns[i]
			if !in.Op.HasTarget() || in.Op.IsSwitch() || in.width == wideWidth {
				continue
			}
			if distance := offsets.strict(w, in.Target) - offsets[i]; distance != int(int16(distance)) {
				if shared {
					insns, shared = slices.Clone(insns), false
				}
				insns[i].width, widened = wideWidth, true
			}
		}
	}
	body.data = body.data[:0]
	for i := range insns {
		body.insn(&insns[i], offsets)
	}
	if len(body.data) == 0 || len(body.data) > maxU2 {
		w.fail("%d bytes of code are outside the JVM's limit of 1 to %d", len(body.data), maxU2)
	} else if body.err != nil {
		w.fail("%w", body.err)
	}
	w.u4(uint32(len(body.data)))
	w.bytes(body.data)
	return offsets
}

func (w *writer) insn(in *Insn, offsets offsetTable) {
	start, op := len(w.data), in.Op
	distance := func(target int) int { return offsets.strict(w, target) - start }
	switch {
	case op.IsLoad(), op.IsStore(), op == Ret, op == Iinc:
		w.localInsn(in)
	case op.IsSwitch():
		w.switchInsn(in, distance)
	case op.IsConditional() && in.width == wideWidth:
		w.fail("%w", ErrFarJump)
		w.bytes(make([]byte, 3))
	case op.HasTarget() && in.width == wideWidth:
		w.u1(int(gotoW + (op - Goto)))
		w.u4(uint32(distance(in.Target)))
	case op.HasTarget():
		w.u1(int(op))
		w.u2(distance(in.Target))
	case op == Ldc && in.Index > 0xFF:
		w.u1(int(LdcW))
		w.index(in.Index)
	default:
		w.u1(int(op))
		w.operands(in)
	}
}

func (w *writer) operands(in *Insn) {
	if in.Op != Ldc && in.Op.constantTags() != nil {
		w.index(in.Index)
	}
	switch in.Op {
	case Ldc:
		w.u1(int(in.Index))
	case Bipush, Newarray, Multianewarray:
		w.u1(in.Value)
	case Sipush:
		w.u2(in.Value)
	case Invokeinterface:
		w.u2(in.Value << 8)
	case Invokedynamic:
		w.u2(0)
	}
}

func (w *writer) localInsn(in *Insn) {
	operand := w.u1
	switch short := in.width == implicitWidth && in.Local < 4; {
	case short && in.Op.IsLoad():
		w.u1(int(firstShortLoad+(in.Op-Iload)*4) + in.Local)
		return
	case short && in.Op.IsStore():
		w.u1(int(firstShortStore+(in.Op-Istore)*4) + in.Local)
		return
	case in.width == wideWidth || in.Local > 0xFF || in.Value != int(int8(in.Value)):
		w.u1(int(wide))
		operand = w.u2
	}
	w.u1(int(in.Op))
	operand(in.Local)
	if in.Op == Iinc {
		operand(in.Value)
	}
}

func (w *writer) switchInsn(in *Insn, distance func(int) int) {
	padding := in.padding[:switchPadding(len(w.data))]
	w.u1(int(in.Op))
	w.bytes(padding)
	w.u4(uint32(distance(in.Target)))
	switch {
	case in.Op == Lookupswitch:
		w.u4(uint32(len(in.Cases)))
	case len(in.Cases) == 0:
		w.fail("a tableswitch has no cases")
	default:
		w.u4(uint32(in.Cases[0].Key))
		w.u4(uint32(in.Cases[len(in.Cases)-1].Key))
	}
	for _, c := range in.Cases {
		if in.Op == Lookupswitch {
			w.u4(uint32(c.Key))
		}
		w.u4(uint32(distance(c.Target)))
	}
}
