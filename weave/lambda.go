package weave

import (
	"fmt"
	"maps"
	"slices"

	cf "signalj/classfile"
	"signalj/internal/asm"
	"signalj/internal/flow"
)

const lambdaPrefix = memberPrefix + "lambda$"

// passNodesToLambda makes a lambda that captures signal locals get their nodes. Its body is copied,
// since a compiler may share it with a lambda that captures plain variables.
// It returns the new invokedynamic, or nil if this one captures none.
func (r *rewriter) passNodesToLambda(e *edits, locals []*local, at int) *asm.Builder {
	m, pool := e.method, r.file.Pool
	handle := m.lambdaTarget(at)
	i := slices.IndexFunc(r.methods, func(body *method) bool {
		return handle != 0 && body.Access.Has(cf.Synthetic) && body.code != nil && body.self() == pool.Ref(handle)
	})
	if i < 0 {
		return nil
	}
	body, site := r.methods[i], m.ref(at)
	arguments := parametersOf(site.Descriptor)
	captured := m.capturedBy(at, body, locals)
	for _, i := range slices.Sorted(maps.Keys(captured)) {
		load := captured[i].load
		arguments[load-at+len(arguments)] = objectDescriptor
		e.replace(single(load), r.assemble().Load(objectType, captured[i].handle))
	}
	if len(captured) == 0 {
		return nil
	}
	bootstrap := m.bootstrap(at)
	if isSerializableLambda(pool, bootstrap) {
		r.report(unsupportedCode, m.place(at), "Copy the value to a plain variable, or make the signal a field.", "a serializable lambda cannot capture a signal local")
	}
	b := r.assemble()
	bootstrap.Arguments = slices.Clone(bootstrap.Arguments)
	bootstrap.Arguments[1] = b.Handle(pool.At(handle).Handle, r.copyLambda(body, captured).selfWithNodes())
	return b.Add(r.dynamicCall(bootstrap, site.Name, methodDescriptor(resultOf(site.Descriptor), arguments...)))
}

// capturedLocal is a signal local, and the load that passes it to a lambda.
type capturedLocal struct {
	*local
	load int
}

// capturedBy returns the signal locals that an invokedynamic passes, by the body's parameter.
func (m *method) capturedBy(at int, body *method, locals []*local) map[int]capturedLocal {
	count := len(parametersOf(m.ref(at).Descriptor))
	if !body.Access.Has(cf.Static) {
		count--
	}
	captured := map[int]capturedLocal{}
	for load := at - 1; load >= max(at-count, 0) && m.code.Insns[load].Op.IsLoad(); load-- {
		if v := localAt(locals, m.code.Insns[load].Local, load); v != nil {
			captured[load-at+count] = capturedLocal{v, load}
		}
	}
	return captured
}

func (v *local) asParameter(body *method, descriptor string, slot int) *local {
	return &local{slot: slot, scopes: []flow.Region{{End: len(body.code.Insns)}}, label: v.label, marking: v.marking, valueType: cf.TypeOf(descriptor)}
}

func isSerializableLambda(pool *cf.Pool, b cf.Bootstrap) bool {
	const flagsArgument, serializable = 3, 1
	return len(b.Arguments) > flagsArgument && pool.At(b.Arguments[flagsArgument]).Bits&serializable != 0
}

// copyLambda returns the copy of a lambda's body in which the given parameters are signal locals.
// It keeps the old descriptor until its locals are rewritten.
func (r *rewriter) copyLambda(body *method, captured map[int]capturedLocal) *method {
	parameters := parametersOf(body.descriptor())
	key := fmt.Sprint(body.self())
	for i := range parameters {
		if v, ok := captured[i]; ok {
			key += fmt.Sprint(" ", i, v.kind)
		}
	}
	if known := r.lambdas[key]; known != nil {
		return known
	}
	// Decoded afresh, since the body may have been rewritten for signal locals of its own.
	copied := newMethod(r.file, body.Member).decoded()
	copied.Attributes, copied.replaces = nil, body
	copied.eachDeclaredParameter(body.descriptor(), func(i int, descriptor string, slot int) {
		if v, ok := captured[i]; ok {
			copied.captured = append(copied.captured, v.asParameter(copied, descriptor, slot))
		}
	})
	r.lambdas[key] = copied
	return r.add(copied, r.nextName(lambdaPrefix))
}

// eachParameter visits a copied lambda's declared parameters with their slots, and the signal local of each, if any.
func (m *method) eachParameter(visit func(descriptor string, slot int, v *local)) {
	m.eachDeclaredParameter(m.replaces.descriptor(), func(_ int, descriptor string, slot int) {
		visit(descriptor, slot, localAt(m.captured, slot, 0))
	})
}

func (m *method) eachDeclaredParameter(methodDescriptor string, visit func(i int, descriptor string, slot int)) {
	slot := 0
	if !m.Access.Has(cf.Static) {
		slot++
	}
	for i, parameter := range parametersOf(methodDescriptor) {
		visit(i, parameter, slot)
		slot += cf.TypeOf(parameter).Size()
	}
}

// selfWithNodes names a lambda's copy as it will be, with a node for each captured signal.
func (m *method) selfWithNodes() cf.Ref {
	var parameters []string
	m.eachParameter(func(descriptor string, _ int, v *local) {
		if v != nil {
			descriptor = objectDescriptor
		}
		parameters = append(parameters, descriptor)
	})
	ref := m.self()
	ref.Descriptor = methodDescriptor(resultOf(ref.Descriptor), parameters...)
	return ref
}

// enterLambda gives a lambda's copy its new descriptor. It returns the code that moves the
// arguments to the slots where the body expects them, which is none for any other method.
func (r *rewriter) enterLambda(m *method) *asm.Builder {
	loads, stores := r.assemble(), r.assemble()
	if m.replaces == nil {
		return loads
	}
	shift := 0 // A node is narrower than a long or double.
	m.eachParameter(func(descriptor string, slot int, v *local) {
		t, store := cf.TypeOf(descriptor), r.assemble()
		if v == nil {
			loads.Load(t, slot-shift)
		} else {
			loads.Load(objectType, slot-shift)
			store.Store(objectType, v.handle).Zero(t)
			shift += t.Size() - 1
		}
		stores.Insns = append(store.Store(t, slot).Insns, stores.Insns...)
	})
	m.Descriptor = r.file.Pool.AddUTF8(m.selfWithNodes().Descriptor)
	return loads.Add(stores.Insns...)
}

// dropReplacedLambdas removes each body that only its copies stand for now.
func (r *rewriter) dropReplacedLambdas() {
	replaced := map[*method]bool{}
	for _, copied := range r.lambdas {
		replaced[copied.replaces] = true
	}
	// Removing a body may leave the lambdas inside it unused.
	for size := 0; len(replaced) > 0 && size != len(r.methods); {
		size = len(r.methods)
		used := map[cf.Ref]bool{}
		for _, m := range r.bodies() {
			for at := range m.code.Insns {
				used[r.file.Pool.Ref(m.lambdaTarget(at))], used[m.ref(at)] = true, true
			}
		}
		r.methods = slices.DeleteFunc(r.methods, func(m *method) bool { return replaced[m] && !used[m.self()] })
	}
}
