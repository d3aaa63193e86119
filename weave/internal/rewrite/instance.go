package rewrite

import (
	"signalj/weave/internal/asm"
	"signalj/weave/internal/flow"
	"signalj/weave/internal/format"

	cf "signalj/classfile"
)

// An added method that has an object is written as its instance method. A call of a static one would
// wait for the class's initializer, and a debugger would show no "this" there. A static method that takes
// the object first has the same slots, so it is worked on in that form, and changed when it is written.

// withoutReceiver names such a method as it is written.
func withoutReceiver(ref cf.Ref) cf.Ref {
	// A full constant pool leaves a method without its descriptor, and is reported later.
	if parameters := flow.Parameters(ref.Descriptor); len(parameters) > 0 {
		ref.Descriptor = format.MethodDescriptor(flow.Result(ref.Descriptor), parameters[1:]...)
	}
	return ref
}

func (m *method) makeInstanceMethod() {
	m.Access &^= cf.Static
	m.Member.Descriptor = m.File.Pool.AddUTF8(withoutReceiver(m.Self()).Descriptor)
	m.Receiver = false
	m.changed()
}

// addPrivate adds a private method, whose first parameter may be the object that it is to belong to.
func (r *rewriter) addPrivate(ref cf.Ref, ofObject bool, b *asm.Builder) cf.Ref {
	ref = r.addMethod(cf.Private, ref, b).Self()
	r.instanceMethods[ref] = ofObject
	return ref
}

func callPrivate(b *asm.Builder, ref cf.Ref, ofObject bool) *asm.Builder {
	if ofObject {
		return b.Invoke(cf.Invokespecial, withoutReceiver(ref))
	}
	return b.Call(ref)
}

// callOwn calls a private method that has been added.
func (r *rewriter) callOwn(b *asm.Builder, ref cf.Ref) *asm.Builder {
	return callPrivate(b, ref, r.instanceMethods[ref])
}

func (r *rewriter) handleOfOwn(b *asm.Builder, ref cf.Ref) cf.Index {
	if r.instanceMethods[ref] {
		return b.Handle(cf.HandleInvokeSpecial, withoutReceiver(ref))
	}
	return b.Handle(cf.HandleInvokeStatic, ref)
}
