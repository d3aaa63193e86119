package asm

import cf "signalj/classfile"

type box struct{ class, unbox string }

var boxes = map[string]box{
	"Z": {"java/lang/Boolean", "booleanValue"}, "B": {"java/lang/Byte", "byteValue"},
	"C": {"java/lang/Character", "charValue"}, "S": {"java/lang/Short", "shortValue"},
	"I": {"java/lang/Integer", "intValue"}, "J": {"java/lang/Long", "longValue"},
	"F": {"java/lang/Float", "floatValue"}, "D": {"java/lang/Double", "doubleValue"},
}

func (x box) boxing(primitive string) cf.Ref {
	return cf.Ref{Class: x.class, Name: "valueOf", Descriptor: "(" + primitive + ")L" + x.class + ";"}
}

func (x box) unboxing(primitive string) cf.Ref {
	return cf.Ref{Class: x.class, Name: x.unbox, Descriptor: "()" + primitive}
}

// Box turns the value on the stack, which the descriptor describes, into a reference.
func (b *Builder) Box(descriptor string) *Builder {
	if x, ok := boxes[descriptor]; ok {
		b.Call(x.boxing(descriptor))
	}
	return b
}

// Unbox turns the Object on the stack into a value that the descriptor describes.
func (b *Builder) Unbox(descriptor string) *Builder {
	x, ok := boxes[descriptor]
	if !ok {
		return b.Cast(cf.TypeOf(descriptor))
	}
	return b.Class(cf.Checkcast, x.class).Invoke(cf.Invokevirtual, x.unboxing(descriptor))
}

// Boxes returns the primitive descriptor that a method boxes, or "".
func Boxes(method cf.Ref) string { return findPrimitive(method, box.boxing) }

// Unboxes returns the primitive descriptor that a method unboxes, or "".
func Unboxes(method cf.Ref) string { return findPrimitive(method, box.unboxing) }

func findPrimitive(method cf.Ref, conversion func(box, string) cf.Ref) string {
	for primitive, x := range boxes {
		if x.class == method.Class && conversion(x, primitive) == method {
			return primitive
		}
	}
	return ""
}

// IsBox reports whether a class is the box of a primitive type.
func IsBox(class string) bool {
	for _, x := range boxes {
		if x.class == class {
			return true
		}
	}
	return false
}
