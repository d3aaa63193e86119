package weave

import (
	"slices"

	cf "signalj/classfile"
	"signalj/internal/asm"
	"signalj/internal/flow"
)

// definition is the lifted code of a composite, named or not.
type definition struct {
	*lifted
	where place
	// inputs has the same parameters. It starts the operators and returns their nodes, then the
	// handles of the signals that the definition names. It is nil if there are none.
	inputs    *method
	operators int
	// named are the fields that it depends on whatever it reads.
	named []*signal
	// tracked is set if it can read a signal that is not among its inputs.
	tracked bool
	// unbounded is set if it can read composites other than those in reads, or more often.
	unbounded bool
	reads     []*signal
}

func (d *definition) flags() int {
	flags := 0
	if !d.tracked {
		flags |= flagFixed
	}
	if d.operators > 0 {
		flags |= flagOperators
	}
	return flags
}

// define adds lifted code to the class as a definition. The label is its name in messages.
func (r *rewriter) define(l *lifted, name, inputsName, label string) *definition {
	r.add(l.method, name)
	d := &definition{lifted: l, where: l.place(0)}
	if d.where.line == 0 && len(l.code.Lines) > 0 {
		d.where.line = l.code.Lines[0].Number // It starts with a prologue.
	}
	e := &edits{method: l.method}
	inputs, operands := r.liftOperators(d, e)
	var captured map[int]capturedObject
	if d.operators == 0 {
		captured = r.capturedReads(d)
	}
	var ofObjects []*asm.Builder
	var objects []capturedObject
	named := map[any]bool{}
	for at := range l.code.Insns {
		if l.graph().Before[at] == nil {
			continue
		}
		r.checkPurity(d, at, label)
		if slices.ContainsFunc(operands, func(r flow.Region) bool { return r.Contains(at) }) {
			continue
		}
		if object, isCaptured := captured[at]; isCaptured {
			s := r.signalAt(l.method, at)
			if key := [2]any{s, object}; !named[key] {
				named[key], objects = true, append(objects, object)
				ofObjects = append(ofObjects, r.assemble().Add(object.load()...).Call(s.binder(l.ref(at).Class)))
			}
		} else if key, handle := r.survey(d, at); handle != nil && !named[key] {
			named[key], inputs = true, append(inputs, handle)
		}
	}
	e.apply()
	if len(named) > 0 || len(inputs) > 0 {
		ref := cf.Ref{Name: inputsName, Descriptor: methodDescriptor(arrayDescriptor, parametersOf(l.descriptor())...)}
		d.inputs = r.addMethod(cf.Private, ref, r.listInputs(ref, inputs, ofObjects, objects))
	}
	return d
}

// listInputs returns the handles. If a captured object is null, a null takes the place of those of
// all such objects, and tells the runtime to track the definition after all.
func (r *rewriter) listInputs(ref cf.Ref, own, ofObjects []*asm.Builder, objects []capturedObject) *asm.Builder {
	b := r.assemble()
	var ifNull []int
	for _, object := range objects {
		ifNull = append(ifNull, b.Add(object.load()...).Jump(cf.Ifnull))
	}
	b.Array(slices.Concat(own, ofObjects)...).Return(objectType)
	if len(ifNull) > 0 {
		var locals []cf.Type
		for _, parameter := range parametersOf(ref.Descriptor) {
			locals = append(locals, cf.TypeOf(parameter))
		}
		b.Land(locals, ifNull...).Array(append(own, r.assemble().Zero(objectType))...).Return(objectType)
	}
	return b
}

func (r *rewriter) checkPurity(d *definition, at int, label string) {
	const hint = "A definition is evaluated at every read, so it must not change anything. If this is only a starting value, declare it @Signal(SOURCE)."
	if use, ok := r.fieldUseAt(d.method, at); ok && use.writes {
		r.report(impureDefinition, d.where, hint, "the definition of %s assigns the field %s", label, use.field.Name)
	} else if d.calls(at, callAssigned) {
		r.report(impureDefinition, d.where, hint, "the definition of %s assigns a local signal", label)
	}
}

// survey notes what one instruction means for a definition's dependencies. If it names a signal,
// survey returns that signal's identity and the code that gives its handle.
func (r *rewriter) survey(d *definition, at int) (identity any, handle *asm.Builder) {
	in, g := d.code.Insns[at], d.graph()
	use, isField := r.fieldUseAt(d.method, at)
	switch {
	case isField && use.signal != nil && !use.writes:
		s := use.signal
		d.reads = append(d.reads, s)
		if !s.isStatic() && !g.Before[at].Peek(0).This {
			d.tracked = true
			return nil, nil
		}
		handle = r.assemble()
		if d.named = append(d.named, s); !s.isStatic() {
			handle.Load(objectType, 0)
		}
		return s, handle.CallIn(s.binder(use.field.Class), s.inInterface())
	case isField:
	case d.calls(at, callValue) && d.code.Insns[at-1].Op == cf.Aload && d.isParameter(d.code.Insns[at-1].Local):
		d.unbounded = true
		return d.code.Insns[at-1].Local, r.assemble().Add(d.code.Insns[at-1])
	case (in.Op.IsInvoke() || in.Op == cf.Invokedynamic) && !d.isSelfContained(at, g):
		d.tracked, d.unbounded = true, true
	default:
		in.Targets(func(target int) { d.unbounded = d.unbounded || target <= at })
	}
	return nil, nil
}

// isParameter reports whether a slot holds a captured value throughout.
func (l *lifted) isParameter(slot int) bool {
	slots := 0
	for _, c := range l.captures {
		slots += c.Size()
	}
	return slot < slots && !slices.Contains(l.graph().Written(l.graph().Whole()), slot)
}

func (p *program) reportImmovable(where place, what string, cause error) {
	p.report(unsupportedCode, where, "Simplify the expression, or move it into a method of its own and call that.", "%s cannot be woven: %v", what, cause)
}

// function pushes a function object for a static method of the class. The method's last parameter
// is the function's, and the values for those before it are on the stack.
func (r *rewriter) function(b *asm.Builder, target cf.Ref) *asm.Builder {
	pool, c := r.file.Pool, carrierOf(resultOf(target.Descriptor))
	parameters := parametersOf(target.Descriptor)
	last := len(parameters) - 1
	bootstrap := cf.Bootstrap{Method: b.Handle(cf.HandleInvokeStatic, lambdaFactory), Arguments: []cf.Index{
		pool.AddNamed(cf.TagMethodType, methodDescriptor(c.wide, objectDescriptor)),
		b.Handle(cf.HandleInvokeStatic, target),
		pool.AddNamed(cf.TagMethodType, methodDescriptor(c.wide, parameters[last])),
	}}
	return b.Add(r.dynamicCall(bootstrap, c.apply, methodDescriptor("L"+c.function+";", parameters[:last]...)))
}
