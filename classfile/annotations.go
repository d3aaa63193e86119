package classfile

// Visibility selects the annotations that reflection sees, or those that it does not.
type Visibility string

// The two visibilities, spelled as in attribute names.
const (
	Visible   Visibility = "RuntimeVisible"
	Invisible Visibility = "RuntimeInvisible"
)

// maxAnnotationDepth bounds the decoder's recursion. Real annotations nest a few levels.
const maxAnnotationDepth = 256

// Annotation is an annotation (JVMS 4.7.16).
type Annotation struct {
	Type     Index // a field descriptor
	Elements []Element
}

// Element is a named value in an annotation.
type Element struct {
	Name  Index
	Value ElementValue
}

// ElementValue is a constant, an enum constant, a class, an annotation or an array of them.
type ElementValue struct {
	Tag      byte
	Constant Index // also a class's descriptor, or an enum constant's name
	EnumType Index
	Nested   *Annotation
	Array    []ElementValue
}

// TargetKind tells what a type annotation is on (JVMS 4.7.20).
type TargetKind uint8

// The kinds of target that bound a group with one layout, or that declare a variable.
const (
	TargetClassTypeParameter  TargetKind = 0x00
	TargetMethodTypeParameter TargetKind = 0x01
	TargetSupertype           TargetKind = 0x10
	TargetClassBound          TargetKind = 0x11
	TargetMethodBound         TargetKind = 0x12
	TargetField               TargetKind = 0x13
	TargetReturn              TargetKind = 0x14
	TargetReceiver            TargetKind = 0x15
	TargetParameter           TargetKind = 0x16
	TargetThrows              TargetKind = 0x17
	TargetLocal               TargetKind = 0x40
	TargetResource            TargetKind = 0x41
	TargetCatch               TargetKind = 0x42
	TargetInstanceof          TargetKind = 0x43
	TargetCast                TargetKind = 0x47
	targetLast                TargetKind = 0x4B
)

// OnInstruction reports whether the target is an expression, found at [TypeAnnotation.At].
func (k TargetKind) OnInstruction() bool { return k >= TargetInstanceof && k <= targetLast }

// operandSize is the width of the target's operand that is no code position, or -1 if the kind is unknown.
func (k TargetKind) operandSize() int {
	switch k {
	case TargetClassTypeParameter, TargetMethodTypeParameter, TargetParameter:
		return 1
	case TargetSupertype, TargetClassBound, TargetMethodBound, TargetThrows, TargetCatch:
		return 2
	case TargetField, TargetReturn, TargetReceiver, TargetLocal, TargetResource:
		return 0
	}
	switch {
	case !k.OnInstruction():
		return -1
	case k >= TargetCast:
		return 1
	}
	return 0
}

// PathStep is one step from a type to the annotated part of it.
type PathStep struct{ Kind, Argument uint8 }

// The kinds of [PathStep].
const (
	StepArrayElement = iota
	StepNestedType
	StepWildcardBound
	StepTypeArgument
)

// TypeAnnotation is an annotation on a use of a type.
type TypeAnnotation struct {
	Target TargetKind
	// Operand is the target's index, if it has one: of a parameter, supertype, handler or type argument.
	Operand int
	At      int     // the instruction of an annotated expression
	Scopes  []Scope // where an annotated variable has a value
	Path    []PathStep
	Annotation
}

// DecodeAnnotations returns the declaration annotations among the attributes.
func (c *Class) DecodeAnnotations(attributes []Attribute, v Visibility) ([]Annotation, error) {
	return decodeTable(c, attributes, string(v)+"Annotations", 4, func(r *reader) Annotation { return c.readAnnotation(r, 0) })
}

// EncodeAnnotations replaces the declaration annotations among the attributes.
func (c *Class) EncodeAnnotations(attributes *[]Attribute, v Visibility, annotations []Annotation) error {
	w := &writer{}
	writeTable(w, "annotations", annotations, w.annotation)
	if w.err == nil {
		c.Set(attributes, string(v)+"Annotations", w.data)
	}
	return w.err
}

// DecodeTypeAnnotations returns the type annotations of a class, field or method.
// Those inside a method body are part of its [Code].
func (c *Class) DecodeTypeAnnotations(attributes []Attribute, v Visibility) ([]TypeAnnotation, error) {
	return decodeTable(c, attributes, string(v)+"TypeAnnotations", 6, func(r *reader) TypeAnnotation { return c.readTypeAnnotation(r, nil) })
}

// EncodeTypeAnnotations replaces the type annotations of a class, field or method.
func (c *Class) EncodeTypeAnnotations(attributes *[]Attribute, v Visibility, annotations []TypeAnnotation) error {
	w := &writer{}
	writeTable(w, "type annotations", annotations, func(a TypeAnnotation) { w.typeAnnotation(a, nil) })
	if w.err == nil {
		c.Set(attributes, string(v)+"TypeAnnotations", w.data)
	}
	return w.err
}

func (c *Class) readAnnotation(r *reader, depth int) Annotation {
	return Annotation{
		Type: c.Pool.readIndex(r, TagUTF8),
		Elements: readTable(r, 5, func() Element {
			return Element{c.Pool.readIndex(r, TagUTF8), c.readElementValue(r, depth)}
		}),
	}
}

func (c *Class) readElementValue(r *reader, depth int) ElementValue {
	if depth > maxAnnotationDepth {
		r.fail("annotation values nest more than %d deep", maxAnnotationDepth)
		return ElementValue{}
	}
	v := ElementValue{Tag: byte(r.u1())}
	switch v.Tag {
	case 'B', 'C', 'D', 'F', 'I', 'J', 'S', 'Z', 's', 'c':
		v.Constant = c.Pool.readIndex(r, TagUTF8, TagInteger, TagLong, TagFloat, TagDouble)
	case 'e':
		v.EnumType, v.Constant = c.Pool.readIndex(r, TagUTF8), c.Pool.readIndex(r, TagUTF8)
	case '@':
		nested := c.readAnnotation(r, depth+1)
		v.Nested = &nested
	case '[':
		// Grown by need: nested arrays could each claim the same remaining bytes.
		for n := r.count(3); n > 0 && r.err == nil; n-- {
			v.Array = append(v.Array, c.readElementValue(r, depth+1))
		}
	default:
		r.failAt(r.pos-1, "an annotation value has the unknown tag %d", v.Tag)
	}
	return v
}

func (c *Class) readTypeAnnotation(r *reader, positions positionTable) TypeAnnotation {
	a := TypeAnnotation{Target: TargetKind(r.u1())}
	if a.Target == TargetLocal || a.Target == TargetResource {
		a.Scopes = readTable(r, 6, func() Scope {
			scope := positions.readRange(r)
			scope.Slot = r.u2()
			return scope
		})
	} else if a.Target.OnInstruction() {
		a.At = positions.tolerant(r.u2())
	}
	switch a.Target.operandSize() {
	case -1:
		r.failAt(r.pos-1, "a type annotation has the unknown target %#x", uint8(a.Target))
	case 1:
		a.Operand = r.u1()
	case 2:
		a.Operand = r.u2()
	}
	for range r.u1() {
		a.Path = append(a.Path, PathStep{uint8(r.u1()), uint8(r.u1())})
	}
	a.Annotation = c.readAnnotation(r, 0)
	return a
}

func (w *writer) annotation(a Annotation) {
	w.index(a.Type)
	writeTable(w, "annotation elements", a.Elements, func(e Element) {
		w.index(e.Name)
		w.elementValue(e.Value)
	})
}

func (w *writer) elementValue(v ElementValue) {
	w.u1(int(v.Tag))
	switch {
	case v.Tag == '[':
		writeTable(w, "annotation values", v.Array, w.elementValue)
	case v.Nested != nil:
		w.annotation(*v.Nested)
	case v.Tag == 'e':
		w.index(v.EnumType)
		w.index(v.Constant)
	default:
		w.index(v.Constant)
	}
}

func (w *writer) typeAnnotation(a TypeAnnotation, offsets offsetTable) {
	w.u1(int(a.Target))
	if a.Target == TargetLocal || a.Target == TargetResource {
		writeTable(w, "variable ranges", a.Scopes, func(s Scope) {
			offsets.writeRange(w, s)
			w.u2(s.Slot)
		})
	} else if a.Target.OnInstruction() {
		w.u2(offsets.tolerant(w, a.At))
	}
	switch a.Target.operandSize() {
	case 1:
		w.u1(a.Operand)
	case 2:
		w.u2(a.Operand)
	}
	w.u1(len(a.Path))
	for _, step := range a.Path {
		w.u1(int(step.Kind))
		w.u1(int(step.Argument))
	}
	w.annotation(a.Annotation)
}
