package lint

import (
	"maps"
	"slices"

	"signalj/weave/internal/catalog"
	"signalj/weave/internal/flow"
	"signalj/weave/internal/infer"

	cf "signalj/classfile"
)

// frame is a method that a walk has come to, with what is known of its arguments. An object is old
// if it was there before the walk's code began. What that code does to its own objects is harmless.
type frame struct {
	frameKey
	// constructor is the frame that is making this one's receiver, if any.
	constructor *frame
	// start is where the walk's code begins, if it does in this frame.
	start int
}

type frameKey struct {
	*catalog.Method
	// scope is set where signal locals are in sight.
	scope *infer.Scope
	// old has a bit for each slot whose parameter may be old.
	old uint64
}

const allOld = ^uint64(0)

func rootFrame(in *infer.Scope) *frame { return &frame{frameKey: frameKey{in.Method, in, allOld}} }

func oldFrame(m *catalog.Method) *frame { return &frame{frameKey: frameKey{Method: m, old: allOld}} }

func (f *frame) localAt(at int) *infer.Local {
	if f.scope == nil {
		return nil
	}
	return f.scope.LocalAt(at)
}

// passesToLambda holds for the load of a signal local that only captures it.
func (f *frame) passesToLambda(load int) bool {
	at := load
	for at < len(f.Code.Insns)-1 && f.Code.Insns[at].Op.IsLoad() {
		at++
	}
	lambda := f.scope.Lambdas[at]
	return lambda != nil && slices.ContainsFunc(slices.Collect(maps.Values(lambda.Captures)), func(c infer.Capture) bool { return c.Load == load })
}

// maxTrace bounds the fields and calls through which an object is traced.
const maxTrace = 6

// bind returns the frame of a call's target.
func (p *classPass) bind(f *frame, at int, target *catalog.Method, depth int) *frame {
	entered, ref := &frame{frameKey: frameKey{Method: target}}, f.Ref(at)
	target.EachParameter(func(i int, descriptor string, slot int) {
		if len(descriptor) > 1 && p.tracesToOld(f, at, flow.Above(ref, i), depth) {
			entered.old |= 1 << slot
		}
	})
	receiver := flow.Above(ref, -1)
	switch {
	case target.Access.Has(cf.Static) || f.Graph().Height(at) <= receiver:
	case f.constructor != nil && f.Graph().Before[at].Peek(receiver).This && !target.IsInitializer():
		entered.constructor = f.constructor
	case target.IsInitializer():
		entered.constructor = entered
	case p.tracesToOld(f, at, receiver, depth):
		entered.old |= 1
	}
	return entered
}

// lambda takes what it does not capture to be old, as the elements of a stream mostly are, unless it
// is given to a collection that the code has made and filled with objects of its own.
func (w *walk) lambda(f *frame, at int, target *catalog.Method) *frame {
	entered, site := oldFrame(target), f.Ref(at)
	if f.scope != nil && f.scope.Lambdas[at] != nil {
		entered.scope = f.scope.Lambdas[at].Body
	}
	if taker := consumerOf(f.Method, at); w.tellsAges && taker >= 0 && flow.IsVirtual(f.Code.Insns[taker].Op) &&
		(freshSearch{classPass: w.classPass}).madeAlways(f.Method, f.Graph().Origins(taker, flow.Above(f.Ref(taker), -1), nil), maxTrace) != "" {
		entered.old = 0
	}
	slot := 0
	if target.IsInitializer() {
		entered.old, entered.constructor, slot = entered.old&^1, entered, 1
	}
	for i, descriptor := range flow.Parameters(site.Descriptor) {
		if entered.old |= 1 << slot; w.tellsAges && !w.isOld(f, at, flow.Above(site, i)) {
			entered.old &^= 1 << slot
		}
		slot += cf.TypeOf(descriptor).Size()
	}
	return entered
}

// touchesOld holds for an access to a static signal, or to one of an object that may be old.
func (p *classPass) touchesOld(f *frame, at int, use catalog.FieldUse) bool {
	above := 0
	if op := f.Code.Insns[at].Op; op == cf.Putfield {
		above = 1
	} else if op == cf.Invokestatic {
		above = flow.Above(f.Ref(at), 0)
	}
	return use.Signal.IsStatic() || above >= 0 && p.isOld(f, at, above)
}

func (p *classPass) isOld(f *frame, at, above int) bool { return p.tracesToOld(f, at, above, maxTrace) }

func (p *classPass) tracesToOld(f *frame, at, above, depth int) bool {
	isSignal := func(load int) bool { return f.localAt(load) != nil }
	return depth > 0 && slices.ContainsFunc(f.Graph().Origins(at, above, isSignal), func(origin int) bool {
		switch in := f.Code.Insns[origin]; {
		case origin < f.start, in.Op == cf.Getstatic, in.Op == cf.Aload && isSignal(origin):
			return true
		case in.Op == cf.Aload:
			return f.old>>in.Local&1 != 0
		case in.Op == cf.Getfield && f.constructor != nil && f.Graph().Before[origin].Peek(0).This:
			return p.storesOld(f.constructor, f.Ref(origin), depth-1)
		case in.Op == cf.Getfield:
			return p.tracesToOld(f, origin, 0, depth-1)
		case in.Op == cf.Aaload:
			return p.tracesToOld(f, origin, 1, depth-1)
		}
		return f.Code.Insns[origin].Op.IsInvoke() && p.returnsOld(f, origin, depth-1)
	})
}

func (p *classPass) storesOld(constructor *frame, field cf.Ref, depth int) bool {
	for at, in := range constructor.Code.Insns {
		if in.Op == cf.Putfield && constructor.Ref(at) == field && p.tracesToOld(constructor, at, 0, depth) {
			return true
		}
	}
	return false
}

func (p *classPass) returnsOld(f *frame, at, depth int) bool {
	ref := f.Ref(at)
	if isLibraryCall(ref) {
		// What comes out of an old container is old.
		first := flow.Above(ref, -1)
		if f.Code.Insns[at].Op == cf.Invokestatic {
			first--
		}
		return first >= 0 && ref.Name != "clone" && p.tracesToOld(f, at, first, depth) && (freshSearch{classPass: p}).madeAt(f.Method, at, maxTrace) == ""
	}
	target := p.ResolveMethod(f.File.Outline, ref)
	if target == nil || target.Code == nil || depth < 2 {
		return false
	}
	// Half the depth each way keeps the cost of nested calls small.
	callee := p.bind(f, at, target, depth/2+1)
	for end, in := range target.Code.Insns {
		if in.Op == cf.Areturn && p.tracesToOld(callee, end, 0, depth/2+1) {
			return true
		}
	}
	return false
}
