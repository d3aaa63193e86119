package rewrite

import (
	"signalj/weave/internal/asm"
	"signalj/weave/internal/catalog"
	"signalj/weave/internal/flow"
	"signalj/weave/internal/format"

	cf "signalj/classfile"
)

var (
	requireNonNull = cf.Ref{Class: "java/util/Objects", Name: "requireNonNull", Descriptor: format.MethodDescriptor(objectDescriptor, objectDescriptor)}
	ownLookup      = cf.Ref{Class: "java/lang/invoke/MethodHandles", Name: "lookup", Descriptor: format.MethodDescriptor(format.LookupDescriptor)}
)

// bindReference gives a call of ref two functions that call the source's accessors.
func (r *rewriter) bindReference(e *edits, operand flow.Region) {
	use, read, _ := r.ReferencedAt(e.method.Method, operand)
	s := use.Signal
	if s == nil {
		return // Inference has reported it.
	}
	var parameters []string
	isOwn := false
	if !s.IsStatic() {
		receiver := cf.Type{Kind: cf.Object, Class: use.Ref.Class}
		if s.Owner == r.file.Outline {
			receiver, use.Ref.Class = r.ownType(), r.file.Name()
		} else if e.method.Graph().Before[read].Peek(0).Type == r.ownType() {
			receiver = r.ownType() // A protected accessor demands it, as in ref(super.x).
		}
		parameters, isOwn = []string{flow.Descriptor(receiver)}, receiver == r.ownType()
	}
	descriptor, name := format.MethodDescriptor(objectDescriptor, append(parameters, objectDescriptor)...), r.nextName(format.MemberPrefix+"ref$")
	start := func() *asm.Builder {
		if s.IsStatic() {
			return r.assemble()
		}
		return r.assemble().Load(objectType, 0)
	}
	get := r.addPrivate(cf.Ref{Name: name + "$get", Descriptor: descriptor}, isOwn,
		r.callAccessor(start(), use, (*catalog.Field).Getter).Box(s.Ref.Descriptor).Return(objectType))
	set := r.addPrivate(cf.Ref{Name: name + "$set", Descriptor: descriptor}, isOwn,
		r.callAccessor(start().Load(objectType, len(parameters)).Unbox(s.Ref.Descriptor), use, (*catalog.Field).Setter).Zero(objectType).Return(objectType))
	b := r.assemble()
	if s.IsStatic() {
		r.function(b, get)
	} else {
		// receiver -> function, receiver
		r.function(b.Op(cf.Dup).Call(requireNonNull).Op(cf.Pop, cf.Dup), get).Op(cf.Swap)
	}
	e.replace(flow.Region{Start: read, End: operand.End + 1}, r.function(b, set).Call(format.CallRef))
}
