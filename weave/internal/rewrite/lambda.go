package rewrite

import (
	"slices"

	"signalj/weave/internal/asm"
	"signalj/weave/internal/flow"
	"signalj/weave/internal/format"
	"signalj/weave/internal/infer"

	cf "signalj/classfile"
)

// passNodesToLambda makes a lambda that captures signal locals get their nodes, and returns the
// new invokedynamic.
func (r *rewriter) passNodesToLambda(e *edits, lambda *infer.Lambda, at int) *asm.Builder {
	m := e.method
	site := m.Ref(at)
	arguments := flow.Parameters(site.Descriptor)
	for _, c := range lambda.Captures {
		arguments[c.Load-at+len(arguments)] = objectDescriptor
		e.replace(flow.Single(c.Load), r.assemble().Load(objectType, m.handles[c.Local]))
	}
	b, bootstrap := r.assemble(), m.Bootstrap(at)
	bootstrap.Arguments = slices.Clone(bootstrap.Arguments)
	bootstrap.Arguments[1] = b.Handle(r.file.Pool.At(m.LambdaTarget(at)).Handle, r.copyLambda(lambda.Body).selfWithNodes())
	return b.Add(r.dynamicCall(bootstrap, site.Name, format.MethodDescriptor(flow.Result(site.Descriptor), arguments...)))
}

// copyLambda returns the copy of a lambda's body for one of its capturing scopes. It keeps the old
// descriptor until its locals are rewritten.
func (r *rewriter) copyLambda(body *infer.Scope) *method {
	if r.byScope[body] == nil {
		r.add(r.newMethod(body), r.nextName(format.LambdaPrefix)).Attributes = nil
	}
	return r.byScope[body]
}

// eachParameter visits a copied lambda's declared parameters with their slots, and the signal local of each, if any.
func (m *method) eachParameter(visit func(descriptor string, slot int, v *infer.Local)) {
	m.scope.EachParameter(func(_ int, descriptor string, slot int) { visit(descriptor, slot, m.scope.CapturedIn(slot)) })
}

// selfWithNodes names a lambda's copy as it will be, with a node for each captured signal.
func (m *method) selfWithNodes() cf.Ref {
	var parameters []string
	m.eachParameter(func(descriptor string, _ int, v *infer.Local) {
		if v != nil {
			descriptor = objectDescriptor
		}
		parameters = append(parameters, descriptor)
	})
	ref := m.Self()
	ref.Descriptor = format.MethodDescriptor(flow.Result(ref.Descriptor), parameters...)
	return ref
}

// enterLambda gives a lambda's copy its new descriptor. It returns the code that moves the
// arguments to the slots where the body expects them, which is none for any other method.
func (r *rewriter) enterLambda(m *method) *asm.Builder {
	loads, stores := r.assemble(), r.assemble()
	if len(m.scope.Captured) == 0 {
		return loads
	}
	shift := 0 // A node is narrower than a long or double.
	m.eachParameter(func(descriptor string, slot int, v *infer.Local) {
		t, store := cf.TypeOf(descriptor), r.assemble()
		if v == nil {
			loads.Load(t, slot-shift)
		} else {
			loads.Load(objectType, slot-shift)
			store.Store(objectType, m.handles[v]).Zero(t)
			shift += t.Size() - 1
		}
		stores.Insns = append(store.Store(t, slot).Insns, stores.Insns...)
	})
	m.Member.Descriptor = r.file.Pool.AddUTF8(m.selfWithNodes().Descriptor)
	return loads.Add(stores.Insns...)
}
