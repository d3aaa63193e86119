package classfile

import "slices"

// codeReader takes the length of a method's code, and gives a reader of just that.
func codeReader(outer *reader) *reader {
	size := int(outer.u4())
	if size <= 0 || size > maxU2 {
		outer.fail("a method has %d bytes of code", uint32(size))
	}
	return &reader{file: outer.file, base: outer.base + outer.pos, data: outer.bytes(size)}
}

func (c *Class) readInsns(outer *reader) ([]Insn, positionTable) {
	r := codeReader(outer)
	positions := positionTable(slices.Repeat([]int32{-1}, len(r.data)+1))
	insns := make([]Insn, 0, len(r.data)/2+1)
	for r.remaining() > 0 {
		positions[r.pos] = int32(len(insns))
		insns = append(insns, c.readInsn(r))
	}
	positions[len(r.data)] = int32(len(insns))
	for offset, at := range positions[:len(r.data)] {
		if at >= 0 && insns[at].Op.HasTarget() {
			insns[at] = insns[at].retargeted(func(target int) int { return positions.strict(r, offset, target, false) })
		}
	}
	if outer.err == nil && r.err != nil {
		outer.err, outer.pos = r.err, len(outer.data)
	}
	return insns, positions
}

// retargeted returns a copy of the instruction with each jump target mapped.
func (in Insn) retargeted(target func(int) int) Insn {
	if in.Op.HasTarget() {
		in.Target = target(in.Target)
		in.Cases = slices.Clone(in.Cases)
		for i := range in.Cases {
			in.Cases[i].Target = target(in.Cases[i].Target)
		}
	}
	return in
}

// readInsn leaves jump targets as byte offsets.
func (c *Class) readInsn(r *reader) Insn {
	start := r.pos
	in := Insn{Op: Opcode(r.u1())}
	switch op := in.Op; {
	case op >= firstShortLoad && op < Iaload:
		in.Op, in.Local = Iload+(op-firstShortLoad)/4, int(op-firstShortLoad)%4
	case op >= firstShortStore && op < Iastore:
		in.Op, in.Local = Istore+(op-firstShortStore)/4, int(op-firstShortStore)%4
	case op.IsLoad(), op.IsStore(), op == Ret:
		in.Local, in.width = r.u1(), explicitWidth
	case op == Iinc:
		in.Local, in.Value = r.u1(), int(int8(r.u1()))
	case op == wide:
		in = readWide(r)
	case op == Bipush:
		in.Value = int(int8(r.u1()))
	case op == Sipush:
		in.Value = int(int16(r.u2()))
	case op == Newarray:
		in.Value = r.u1()
	case op.IsSwitch():
		readSwitch(r, &in, start)
	case op.HasTarget():
		in.Target = start + int(int16(r.u2()))
	case op == gotoW, op == jsrW:
		in.Op, in.Target, in.width = Goto+(op-gotoW), start+int(int32(r.u4())), wideWidth
	case op == Ldc:
		if in.Index = Index(r.u1()); !slices.Contains(loadableTags, c.Pool.tag(in.Index)) {
			r.failAt(start, "constant %d is missing or cannot be loaded", in.Index)
		}
	case op > jsrW:
		r.failAt(start, "unknown opcode %d", op)
	default:
		c.readConstantOperand(r, &in)
	}
	return in
}

func (c *Class) readConstantOperand(r *reader, in *Insn) {
	tags := in.Op.constantTags()
	if tags == nil {
		return
	}
	in.Index = c.Pool.readIndex(r, tags...)
	reserved := 0
	switch in.Op {
	case Multianewarray:
		in.Value = r.u1()
	case Invokeinterface:
		in.Value, reserved = r.u1(), r.u1()
	case Invokedynamic:
		reserved = r.u2()
	}
	if reserved != 0 {
		r.failAt(r.pos-1, "a reserved operand of an invoke instruction is not zero")
	}
}

func readWide(r *reader) Insn {
	in := Insn{Op: Opcode(r.u1()), Local: r.u2(), width: wideWidth}
	if in.Op == Iinc {
		in.Value = int(int16(r.u2()))
	} else if !in.Op.IsLoad() && !in.Op.IsStore() && in.Op != Ret {
		r.failAt(r.pos-3, "opcode %d cannot be wide", in.Op)
	}
	return in
}

// switchPadding is the number of bytes that align the operands of a switch at offset start.
func switchPadding(start int) int { return 3 - start%4 }

func readSwitch(r *reader, in *Insn, start int) {
	s4 := func() int64 { return int64(int32(r.u4())) }
	copy(in.padding[:], r.bytes(switchPadding(start)))
	in.Target = start + int(s4())
	var low, count int64
	if in.Op == Tableswitch {
		low = s4()
		count = s4() - low + 1
	} else {
		count = s4()
	}
	if count < 0 || count == 0 && in.Op == Tableswitch || count*4 > int64(r.remaining()) {
		r.failAt(start, "a switch has %d cases", count)
		return
	}
	in.Cases = make([]Case, count)
	for i := range in.Cases {
		key := low + int64(i)
		if in.Op == Lookupswitch {
			key = s4()
		}
		in.Cases[i] = Case{Key: int32(key), Target: start + int(s4())}
	}
}
