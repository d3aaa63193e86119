package classfile

// Code is a decoded method body. Every position in it is an index into Insns, and len(Insns)
// is the end. Byte offsets exist only in the encoded form.
//
// The JVM does not check debug tables or type annotations, and compilers do leave offsets
// there that are no instruction's. Such a position is negative. It is written back as it was
// read, and an edit drops its entry.
type Code struct {
	MaxStack, MaxLocals int
	Insns               []Insn
	Handlers            []Handler
	Frames              []Frame // in order of position
	Lines               []Line
	Variables           []Variable
	GenericVariables    []Variable // with a generic signature as Descriptor
	VisibleAnnotations  []TypeAnnotation
	// InvisibleAnnotations are the type annotations with class retention.
	InvisibleAnnotations []TypeAnnotation

	layout []tablePart
}

// Insn is an instruction. It uses only the fields that its opcode needs.
type Insn struct {
	Op    Opcode
	Index Index // the constant operand
	width width
	Local int
	// Value is an immediate operand: of bipush, sipush and iinc, newarray's element type,
	// multianewarray's dimensions or invokeinterface's count.
	Value  int
	Target int // of a jump, or a switch's default
	Cases  []Case

	padding [3]byte
}

// width is the narrowest encoding an instruction may get, which keeps a compiler's choice.
type width uint8

const (
	implicitWidth width = iota
	explicitWidth
	wideWidth
)

// Case is an arm of a switch. The keys of a switch ascend, in a tableswitch without gaps.
type Case struct {
	Key    int32
	Target int
}

// Handler is an entry of the exception table. A Catch of zero catches everything.
type Handler struct {
	Start, End, Target int
	Catch              Index
}

// Line says that a source line begins at an instruction.
type Line struct{ At, Number int }

// Scope is a range of instructions in which a slot holds a variable.
type Scope struct{ Start, End, Slot int }

// Variable names a local variable for debuggers.
type Variable struct {
	Scope
	Name, Descriptor Index
}

// tablePart remembers one attribute of a Code attribute, since their order is free and a
// table may be spread over several. An unknown attribute keeps its Data.
type tablePart struct {
	Attribute
	entries int
}

// Targets calls visit for each position that the instruction can jump to.
func (in *Insn) Targets(visit func(target int)) {
	if in.Op.HasTarget() {
		visit(in.Target)
	}
	for _, c := range in.Cases {
		visit(c.Target)
	}
}

// LineAt returns the source line of an instruction, or 0 if it is not recorded.
func (code *Code) LineAt(at int) int {
	nearest := Line{At: -1}
	for _, line := range code.Lines {
		if line.At <= at && line.At >= max(nearest.At, 0) {
			nearest = line
		}
	}
	return nearest.Number
}

// positionTable maps a byte offset to its instruction's position, or to -1.
type positionTable []int32

func (t positionTable) tolerant(offset int) int {
	if offset < len(t) && t[offset] >= 0 {
		return int(t[offset])
	}
	return -1 - offset
}

// strict is for offsets that the JVM follows. The end of the code is allowed as a bound only.
func (t positionTable) strict(r *reader, from, offset int, bound bool) int {
	if offset < 0 || offset >= len(t) || t[offset] < 0 || offset == len(t)-1 && !bound {
		r.failAt(from, "code offset %d is not the start of an instruction", offset)
		return 0
	}
	return int(t[offset])
}

func (t positionTable) read(r *reader, bound bool) int {
	from := r.pos
	return t.strict(r, from, r.u2(), bound)
}

func (t positionTable) readRange(r *reader) Scope {
	start, length := r.u2(), r.u2()
	return Scope{Start: t.tolerant(start), End: t.tolerant(start + length)}
}

// offsetTable maps a position to its byte offset.
type offsetTable []int

func (t offsetTable) strict(w *writer, at int) int {
	if at < 0 || at >= len(t) {
		w.fail("position %d is outside the code", at)
		return 0
	}
	return t[at]
}

func (t offsetTable) tolerant(w *writer, at int) int {
	if at < 0 {
		return -1 - at
	}
	return t.strict(w, at)
}

func (t offsetTable) writeRange(w *writer, s Scope) {
	start := t.tolerant(w, s.Start)
	w.u2(start)
	w.u2(t.tolerant(w, s.End) - start)
}
