// Package asm writes short runs of JVM instructions.
package asm

import (
	"slices"

	cf "signalj/classfile"
)

// Builder collects instructions for one class. Its methods chain.
type Builder struct {
	cf.Code
	class *cf.Class
}

// New returns an empty builder.
func New(class *cf.Class) *Builder { return &Builder{class: class} }

// Add appends instructions as they are.
func (b *Builder) Add(insns ...cf.Insn) *Builder {
	if b.Insns == nil {
		b.Insns = make([]cf.Insn, 0, 8)
	}
	b.Insns = append(b.Insns, insns...)
	return b
}

// Op appends instructions that have no operand.
func (b *Builder) Op(ops ...cf.Opcode) *Builder {
	for _, op := range ops {
		b.Add(cf.Insn{Op: op})
	}
	return b
}

// Convert appends a conversion between primitive types, where Nop stands for none.
func (b *Builder) Convert(op cf.Opcode) *Builder {
	if op == cf.Nop {
		return b
	}
	return b.Op(op)
}

// variant counts from the int form of a load, store or return to the form for t.
func variant(t cf.Type) cf.Opcode {
	if i := slices.Index([]cf.Kind{cf.Int, cf.Long, cf.Float, cf.Double}, t.Kind); i >= 0 {
		return cf.Opcode(i)
	}
	return cf.Aload - cf.Iload
}

func (b *Builder) local(op cf.Opcode, t cf.Type, slot int) *Builder {
	b.MaxLocals = max(b.MaxLocals, slot+t.Size())
	return b.Add(cf.Insn{Op: op + variant(t), Local: slot})
}

// Load pushes a local variable.
func (b *Builder) Load(t cf.Type, slot int) *Builder { return b.local(cf.Iload, t, slot) }

// Store pops into a local variable.
func (b *Builder) Store(t cf.Type, slot int) *Builder { return b.local(cf.Istore, t, slot) }

// Return returns the value on the stack.
func (b *Builder) Return(t cf.Type) *Builder { return b.Op(cf.Ireturn + variant(t)) }

// Zero pushes a type's default value.
func (b *Builder) Zero(t cf.Type) *Builder {
	return b.Op([]cf.Opcode{cf.Iconst0, cf.Lconst0, cf.Fconst0, cf.Dconst0, cf.AconstNull}[variant(t)])
}

// Int pushes an int.
func (b *Builder) Int(v int) *Builder {
	switch {
	case v >= -1 && v <= 5:
		return b.Op(cf.IconstM1 + cf.Opcode(v+1))
	case v == int(int8(v)):
		return b.Add(cf.Insn{Op: cf.Bipush, Value: v})
	case v == int(int16(v)):
		return b.Add(cf.Insn{Op: cf.Sipush, Value: v})
	}
	return b.Add(cf.Insn{Op: cf.Ldc, Index: b.class.Pool.Add(cf.Constant{Tag: cf.TagInteger, Bits: uint64(uint32(v))})})
}

// String pushes a string.
func (b *Builder) String(s string) *Builder {
	return b.Add(cf.Insn{Op: cf.Ldc, Index: b.class.Pool.AddNamed(cf.TagString, s)})
}

// Class appends an instruction whose operand is a class.
func (b *Builder) Class(op cf.Opcode, name string) *Builder {
	return b.Add(cf.Insn{Op: op, Index: b.class.Pool.AddNamed(cf.TagClass, name)})
}

// Array pushes an Object[] of what each builder pushes. They must not jump.
func (b *Builder) Array(elements ...*Builder) *Builder {
	b.Int(len(elements)).Class(cf.Anewarray, "java/lang/Object")
	for i, element := range elements {
		b.Op(cf.Dup).Int(i).Add(element.Insns...).Op(cf.Aastore)
	}
	return b
}

// Cast narrows an Object to a reference type.
func (b *Builder) Cast(t cf.Type) *Builder {
	if t.Kind != cf.Object || t.Class == "java/lang/Object" {
		return b
	}
	return b.Class(cf.Checkcast, t.Class)
}

// Field appends a field access.
func (b *Builder) Field(op cf.Opcode, field cf.Ref) *Builder {
	return b.Add(cf.Insn{Op: op, Index: b.class.Pool.AddRef(cf.TagFieldref, field)})
}

// Call calls a static method, of the builder's own class or of one that is no interface.
func (b *Builder) Call(method cf.Ref) *Builder { return b.CallIn(method, b.isOwnInterface(method)) }

// CallIn calls a static method of a class or of an interface.
func (b *Builder) CallIn(method cf.Ref, inInterface bool) *Builder {
	return b.Add(cf.Insn{Op: cf.Invokestatic, Index: b.methodRef(method, inInterface)})
}

// Invoke calls an instance method that [Builder.Call] could name, by invokevirtual or invokespecial.
func (b *Builder) Invoke(op cf.Opcode, method cf.Ref) *Builder {
	return b.Add(cf.Insn{Op: op, Index: b.methodRef(method, b.isOwnInterface(method))})
}

func (b *Builder) isOwnInterface(method cf.Ref) bool {
	return method.Class == b.class.Name() && b.class.Access.Has(cf.Interface)
}

func (b *Builder) methodRef(method cf.Ref, inInterface bool) cf.Index {
	if inInterface {
		return b.class.Pool.AddRef(cf.TagInterfaceMethodref, method)
	}
	return b.class.Pool.AddRef(cf.TagMethodref, method)
}

// Handle returns a method handle constant for a method that [Builder.Call] could name.
func (b *Builder) Handle(kind cf.HandleKind, method cf.Ref) cf.Index {
	return b.class.Pool.Add(cf.Constant{Tag: cf.TagMethodHandle, Handle: kind, First: b.methodRef(method, b.isOwnInterface(method))})
}

// Jump appends a forward jump and returns it, for [Builder.Land].
func (b *Builder) Jump(op cf.Opcode) int {
	b.Op(op)
	return len(b.Insns) - 1
}

// Land makes the next instruction the target of the jumps, with an empty stack and these locals.
func (b *Builder) Land(locals []cf.Type, jumps ...int) *Builder {
	return b.LandWith(locals, nil, jumps...)
}

// LandWith is like [Builder.Land] for jumps that leave values on the stack.
func (b *Builder) LandWith(locals, stack []cf.Type, jumps ...int) *Builder {
	for _, jump := range jumps {
		b.Insns[jump].Target = len(b.Insns)
	}
	return b.Frame(locals, stack)
}

// Frame declares the types before the next instruction, if the class's version has frames.
func (b *Builder) Frame(locals, stack []cf.Type) *Builder {
	if b.class.Major >= 50 {
		b.Frames = append(b.Frames, cf.Frame{At: len(b.Insns), Locals: locals, Stack: stack})
	}
	return b
}
