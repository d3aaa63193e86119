package classfile

import "slices"

// Kind is the tag of a verification type (JVMS 4.7.4).
type Kind uint8

// The kinds of verification type.
const (
	Top Kind = iota
	Int
	Float
	Double
	Long
	Null
	UninitializedThis
	Object
	Uninitialized
)

// Type is a verification type.
type Type struct {
	Kind  Kind
	Class string // of an Object: an internal name, or an array's descriptor
	New   int    // of an Uninitialized: the position of the instruction that made it
}

// Size is the number of slots that a value of the type takes.
func (t Type) Size() int {
	if t.Kind == Long || t.Kind == Double {
		return 2
	}
	return 1
}

// TypeOf returns the verification type of a field descriptor, and Top for anything else.
func TypeOf(descriptor string) Type {
	if !IsFieldDescriptor(descriptor) {
		return Type{}
	}
	switch descriptor[0] {
	case 'J':
		return Type{Kind: Long}
	case 'F':
		return Type{Kind: Float}
	case 'D':
		return Type{Kind: Double}
	case 'L':
		return Type{Kind: Object, Class: descriptor[1 : len(descriptor)-1]}
	case '[':
		return Type{Kind: Object, Class: descriptor}
	}
	return Type{Kind: Int}
}

// Frame is a stack map frame in full. A long or double is one entry, also in Locals.
// Frames share their slices, so an edit must replace a slice and not change it.
type Frame struct {
	At            int
	Locals, Stack []Type

	// What the compiler chose, kept for as long as it still fits.
	form    int
	classes []Index
}

// EntryLocals returns the types of the local variables with which a method starts.
func (c *Class) EntryLocals(method *Member) (locals []Type, ok bool) {
	parameters, _, ok := SplitMethodDescriptor(c.Pool.UTF8(method.Descriptor))
	switch {
	case method.Access.Has(Static), c.Pool.UTF8(method.Name) == "<clinit>": // Old classes may lack the flag there.
	case c.Pool.UTF8(method.Name) == "<init>" && c.Super != 0:
		locals = append(locals, Type{Kind: UninitializedThis})
	default:
		locals = append(locals, Type{Kind: Object, Class: c.Name()})
	}
	for _, p := range parameters {
		locals = append(locals, TypeOf(p))
	}
	return locals, ok
}

// The first tag of each form of frame.
const (
	formOneItem         = 64
	formReserved        = 128
	formOneItemExtended = 247
	formSameExtended    = 251 // the three below it chop locals, the three above append
	formFull            = 255
)

// maxCopiedTypes bounds the memory for a class's frames. Each frame that appends a local copies
// all the others, so a short table could blow up.
const maxCopiedTypes = 2 << 20

// frameCodec holds the previous frame, against which the next is encoded.
type frameCodec struct {
	pool   *Pool
	locals []Type
	offset int
	copied *int // for the whole class
}

func (fc *frameCodec) read(r *reader, positions positionTable) Frame {
	start := r.pos
	f := Frame{form: r.u1(), Locals: fc.locals}
	readType := func() Type { return fc.readType(r, positions, &f) }
	delta := f.form % formOneItem
	if f.form >= formOneItemExtended {
		delta = r.u2()
	}
	switch grown := f.form - formSameExtended; {
	case f.form < formOneItem:
	case f.form < formReserved, f.form == formOneItemExtended:
		f.Stack = []Type{readType()}
	case f.form < formOneItemExtended:
		r.failAt(start, "a stack map frame has the reserved tag %d", f.form)
	case f.form == formFull:
		f.Locals = readTable(r, 1, readType)
		f.Stack = readTable(r, 1, readType)
	case len(f.Locals)+grown < 0:
		r.failAt(start, "a stack map frame removes more locals than there are")
	case grown <= 0:
		f.Locals = f.Locals[:len(f.Locals)+grown]
	case *fc.copied > maxCopiedTypes:
		r.failAt(start, "the stack map frames expand to more than the limit of %d types", maxCopiedTypes)
	default:
		*fc.copied += len(f.Locals)
		f.Locals = slices.Clip(f.Locals)
		for range grown {
			f.Locals = append(f.Locals, readType())
		}
	}
	fc.locals, fc.offset = f.Locals, fc.offset+delta+1
	f.At = positions.strict(r, start, fc.offset, false)
	return f
}

func (fc *frameCodec) readType(r *reader, positions positionTable, f *Frame) Type {
	t := Type{Kind: Kind(r.u1())}
	switch {
	case t.Kind == Object:
		class := fc.pool.readIndex(r, TagClass)
		t.Class, f.classes = fc.pool.ClassName(class), append(f.classes, class)
	case t.Kind == Uninitialized:
		t.New = positions.read(r, false)
	case t.Kind > Uninitialized:
		r.failAt(r.pos-1, "unknown verification type %d", t.Kind)
	}
	return t
}

func (fc *frameCodec) write(w *writer, f Frame, offsets offsetTable) {
	offset := offsets.strict(w, f.At)
	delta := offset - fc.offset - 1
	if delta < 0 {
		w.fail("stack map frames are out of order at position %d", f.At)
	}
	writeType := func(t Type) { fc.writeType(w, t, offsets, &f) }
	form := fc.chooseForm(f, delta)
	w.u1(form)
	if form >= formOneItemExtended {
		w.u2(delta)
	}
	if form == formFull {
		writeTable(w, "locals", f.Locals, writeType)
		writeTable(w, "stack entries", f.Stack, writeType)
	} else {
		for _, t := range slices.Concat(f.Locals[min(len(fc.locals), len(f.Locals)):], f.Stack) {
			writeType(t)
		}
	}
	fc.locals, fc.offset = f.Locals, offset
}

func (fc *frameCodec) chooseForm(f Frame, delta int) int {
	shared := min(len(fc.locals), len(f.Locals))
	grown := len(f.Locals) - len(fc.locals)
	short := delta < formOneItem && f.form < formReserved
	switch {
	case f.form == formFull, !slices.Equal(fc.locals[:shared], f.Locals[:shared]):
		return formFull
	case grown == 0 && len(f.Stack) <= 1 && short:
		return len(f.Stack)*formOneItem + delta
	case grown == 0 && len(f.Stack) == 1:
		return formOneItemExtended
	case grown >= -3 && grown <= 3 && len(f.Stack) == 0:
		return formSameExtended + grown
	}
	return formFull
}

func (fc *frameCodec) writeType(w *writer, t Type, offsets offsetTable, f *Frame) {
	w.u1(int(t.Kind))
	switch {
	case t.Kind == Uninitialized:
		w.u2(offsets.strict(w, t.New))
	case t.Kind != Object:
	case len(f.classes) > 0 && fc.pool.ClassName(f.classes[0]) == t.Class:
		// A pool may hold a class twice.
		w.index(f.classes[0])
		f.classes = f.classes[1:]
	default:
		w.index(fc.pool.AddNamed(TagClass, t.Class))
	}
}
