package rewrite

import (
	"signalj/weave/internal/asm"
	"signalj/weave/internal/flow"
	"signalj/weave/internal/format"

	cf "signalj/classfile"
)

// function pushes a function object for an added method of the class. The method's last parameter
// is the function's, and the values for those before it are on the stack.
func (r *rewriter) function(b *asm.Builder, target cf.Ref) *asm.Builder {
	c := format.CarrierOf(flow.Result(target.Descriptor))
	return r.implement(b, cf.Ref{Class: c.Function, Name: c.Apply, Descriptor: format.MethodDescriptor(c.Wide, objectDescriptor)}, target)
}

// implement pushes an object whose one abstract method calls an added method of the class. It captures
// the values for those of the target's leading parameters that the abstract method lacks.
func (r *rewriter) implement(b *asm.Builder, abstract, target cf.Ref) *asm.Builder {
	pool, parameters := r.file.Pool, flow.Parameters(target.Descriptor)
	captured := max(len(parameters)-len(flow.Parameters(abstract.Descriptor)), 0) // A full pool leaves the target none.
	bootstrap := cf.Bootstrap{Method: b.Handle(cf.HandleInvokeStatic, format.LambdaFactory), Arguments: []cf.Index{
		pool.AddNamed(cf.TagMethodType, abstract.Descriptor),
		r.handleOfOwn(b, target),
		pool.AddNamed(cf.TagMethodType, format.MethodDescriptor(flow.Result(abstract.Descriptor), parameters[captured:]...)),
	}}
	return b.Add(r.dynamicCall(bootstrap, abstract.Name, format.MethodDescriptor("L"+abstract.Class+";", parameters[:captured]...)))
}
