package classfile

// Opcode is an operation (JVMS 6.5). The encodings that differ only in operand width, such as
// iload_0, wide and goto_w, have no opcode of their own: the encoder picks them as needed.
type Opcode uint8

// Constants and loads of locals.
const (
	Nop Opcode = iota
	AconstNull
	IconstM1
	Iconst0
	Iconst1
	Iconst2
	Iconst3
	Iconst4
	Iconst5
	Lconst0
	Lconst1
	Fconst0
	Fconst1
	Fconst2
	Dconst0
	Dconst1
	Bipush
	Sipush
	Ldc
	LdcW
	Ldc2W
	Iload
	Lload
	Fload
	Dload
	Aload
)

// Loads of array elements, and stores of locals.
const (
	Iaload Opcode = iota + 46
	Laload
	Faload
	Daload
	Aaload
	Baload
	Caload
	Saload
	Istore
	Lstore
	Fstore
	Dstore
	Astore
)

// All other operations.
const (
	Iastore Opcode = iota + 79
	Lastore
	Fastore
	Dastore
	Aastore
	Bastore
	Castore
	Sastore
	Pop
	Pop2
	Dup
	DupX1
	DupX2
	Dup2
	Dup2X1
	Dup2X2
	Swap
	Iadd
	Ladd
	Fadd
	Dadd
	Isub
	Lsub
	Fsub
	Dsub
	Imul
	Lmul
	Fmul
	Dmul
	Idiv
	Ldiv
	Fdiv
	Ddiv
	Irem
	Lrem
	Frem
	Drem
	Ineg
	Lneg
	Fneg
	Dneg
	Ishl
	Lshl
	Ishr
	Lshr
	Iushr
	Lushr
	Iand
	Land
	Ior
	Lor
	Ixor
	Lxor
	Iinc
	I2l
	I2f
	I2d
	L2i
	L2f
	L2d
	F2i
	F2l
	F2d
	D2i
	D2l
	D2f
	I2b
	I2c
	I2s
	Lcmp
	Fcmpl
	Fcmpg
	Dcmpl
	Dcmpg
	Ifeq
	Ifne
	Iflt
	Ifge
	Ifgt
	Ifle
	IfIcmpeq
	IfIcmpne
	IfIcmplt
	IfIcmpge
	IfIcmpgt
	IfIcmple
	IfAcmpeq
	IfAcmpne
	Goto
	Jsr
	Ret
	Tableswitch
	Lookupswitch
	Ireturn
	Lreturn
	Freturn
	Dreturn
	Areturn
	Return
	Getstatic
	Putstatic
	Getfield
	Putfield
	Invokevirtual
	Invokespecial
	Invokestatic
	Invokeinterface
	Invokedynamic
	New
	Newarray
	Anewarray
	Arraylength
	Athrow
	Checkcast
	Instanceof
	Monitorenter
	Monitorexit
	wide
	Multianewarray
	Ifnull
	Ifnonnull
	gotoW
	jsrW
)

const (
	firstShortLoad  Opcode = 26 // iload_0
	firstShortStore Opcode = 59 // istore_0
)

// IsLoad reports whether op pushes a local variable.
func (op Opcode) IsLoad() bool { return op >= Iload && op <= Aload }

// IsStore reports whether op pops into a local variable.
func (op Opcode) IsStore() bool { return op >= Istore && op <= Astore }

// IsFieldAccess reports whether op reads or writes a field.
func (op Opcode) IsFieldAccess() bool { return op >= Getstatic && op <= Putfield }

// IsInvoke reports whether op calls a named method. Invokedynamic does not.
func (op Opcode) IsInvoke() bool { return op >= Invokevirtual && op <= Invokeinterface }

// IsReturn reports whether op leaves the method normally.
func (op Opcode) IsReturn() bool { return op >= Ireturn && op <= Return }

// IsSwitch reports whether op is one of the two switches.
func (op Opcode) IsSwitch() bool { return op == Tableswitch || op == Lookupswitch }

// IsConditional reports whether op either jumps or falls through.
func (op Opcode) IsConditional() bool {
	return op >= Ifeq && op <= IfAcmpne || op == Ifnull || op == Ifnonnull
}

// HasTarget reports whether op uses [Insn.Target].
func (op Opcode) HasTarget() bool {
	return op.IsConditional() || op == Goto || op == Jsr || op.IsSwitch()
}

// FallsThrough reports whether the next instruction can follow op.
func (op Opcode) FallsThrough() bool {
	return op != Goto && op != Ret && op != Athrow && !op.IsSwitch() && !op.IsReturn()
}

var loadableTags = []Tag{TagInteger, TagFloat, TagLong, TagDouble, TagClass, TagString, TagMethodHandle, TagMethodType, TagDynamic}

// constantTags returns the kinds of constant that op's operand may be, or nil if it takes none.
func (op Opcode) constantTags() []Tag {
	switch {
	case op >= Ldc && op <= Ldc2W:
		return loadableTags
	case op.IsFieldAccess():
		return []Tag{TagFieldref}
	case op.IsInvoke():
		return []Tag{TagMethodref, TagInterfaceMethodref}
	case op == Invokedynamic:
		return []Tag{TagInvokeDynamic}
	case op == New, op == Anewarray, op == Checkcast, op == Instanceof, op == Multianewarray:
		return []Tag{TagClass}
	}
	return nil
}
