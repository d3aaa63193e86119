package rewrite

import (
	"slices"

	"signalj/weave/internal/asm"
	"signalj/weave/internal/catalog"
	"signalj/weave/internal/diag"
	"signalj/weave/internal/flow"
	"signalj/weave/internal/format"
	"signalj/weave/internal/infer"

	cf "signalj/classfile"
)

// definition is the lifted code of a composite, named or not.
type definition struct {
	*lifted
	where diag.Place
	// inputs has the same parameters. It starts the operators and returns their nodes, then the
	// handles of the signals that the definition names. It is nil if there are none.
	inputs    *method
	operators int
	// tracked is set if it can read a signal that is not among its inputs.
	tracked bool
	// unbounded is set if it can read composites other than those in reads, or more often.
	unbounded bool
	reads     []*infer.Signal
	// brief is set if its own instructions never block.
	brief bool
}

func (d *definition) flags() int {
	flags := 0
	if !d.tracked {
		flags |= format.FlagFixed
	}
	if d.operators > 0 {
		flags |= format.FlagOperators
	}
	return flags
}

// define adds lifted code to the class as a definition. The label is its name in messages.
func (r *rewriter) define(l *lifted, name, inputsName, label string) *definition {
	r.add(l.method, name)
	r.instanceMethods[l.Self()] = l.Receiver
	d := &definition{lifted: l, where: l.Place(0)}
	d.named = map[*catalog.Field]bool{}
	if d.where.Line == 0 && len(l.Code.Lines) > 0 {
		d.where.Line = l.Code.Lines[0].Number // It starts with a prologue.
	}
	e := &edits{method: l.method}
	inputs, operands := r.liftOperators(d, e)
	var captured map[int]capturedObject
	if d.operators == 0 {
		captured = r.capturedReads(d)
	}
	var ofObjects []*asm.Builder
	var objects []capturedObject
	listed := map[any]bool{}
	for at := range l.Code.Insns {
		if l.Graph().Before[at] == nil {
			continue
		}
		r.checkPurity(d, at, label)
		if slices.ContainsFunc(operands, func(r flow.Region) bool { return r.Contains(at) }) {
			continue
		}
		if object, isCaptured := captured[at]; isCaptured {
			use, _ := r.FieldUseAt(l.Method, at)
			if key := [2]any{use.Signal, object}; !listed[key] {
				listed[key], objects = true, append(objects, object)
				ofObjects = append(ofObjects, r.callAccessor(r.assemble().Add(object.load()...), use, (*catalog.Field).Binder))
			}
		} else if key, handle := r.survey(d, at); handle != nil && !listed[key] {
			listed[key], inputs = true, append(inputs, handle)
		}
	}
	e.apply()
	d.brief = r.isBrief(d)
	if len(listed) > 0 || len(inputs) > 0 {
		ref := cf.Ref{Name: inputsName, Descriptor: format.MethodDescriptor(format.ArrayDescriptor, flow.Parameters(l.Descriptor())...)}
		d.inputs = r.addMethod(cf.Private, ref, r.listInputs(ref, inputs, ofObjects, objects))
		r.instanceMethods[d.inputs.Self()] = l.Receiver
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
		for _, parameter := range flow.Parameters(ref.Descriptor) {
			locals = append(locals, cf.TypeOf(parameter))
		}
		b.Land(locals, ifNull...).Array(append(own, r.assemble().Zero(objectType))...).Return(objectType)
	}
	return b
}

func (r *rewriter) checkPurity(d *definition, at int, label string) {
	const hint = "A definition is evaluated at every read, so it must not change anything. If this is only a starting value, declare it @Signal(SOURCE)."
	if use, ok := r.FieldUseAt(d.Method, at); ok && use.Writes && !d.fillsOwnObject(at) {
		r.errors.Error(diag.ImpureDefinition, d.where, hint, "the definition of %s assigns the field %s", label, use.Ref.Name)
	} else if d.Calls(at, format.CallAssigned) {
		r.errors.Error(diag.ImpureDefinition, d.where, hint, "the definition of %s assigns a local signal", label)
	}
}

// fillsOwnObject holds for a write to an object that the definition has made, as Kotlin's apply does.
func (d *definition) fillsOwnObject(at int) bool {
	return d.Code.Insns[at].Op == cf.Putfield &&
		!slices.ContainsFunc(d.Graph().Origins(at, 1, nil), func(origin int) bool { return d.Code.Insns[origin].Op != cf.New })
}

// survey notes what one instruction means for a definition's dependencies. If it names a signal,
// survey returns that signal's identity and the code that gives its handle.
func (r *rewriter) survey(d *definition, at int) (identity any, handle *asm.Builder) {
	in, g := d.Code.Insns[at], d.Graph()
	use, isField := r.FieldUseAt(d.Method, at)
	switch {
	case isField && use.Signal != nil && !use.Writes:
		s := r.facts.Accessed[use.Signal]
		d.reads = append(d.reads, s)
		if !s.IsStatic() && !g.Before[at].Peek(0).This {
			d.tracked = true
			return nil, nil
		}
		handle = r.assemble()
		if !s.IsStatic() {
			handle.Load(objectType, 0)
			d.named[use.Signal] = true
		}
		return s, r.callAccessor(handle, use, (*catalog.Field).Binder)
	case isField && use.Signal != nil:
		d.tracked, d.unbounded = true, true // The assignment runs the runtime's code.
	case isField:
	case d.Calls(at, format.CallValue) && d.Code.Insns[at-1].Op == cf.Aload && d.isParameter(d.Code.Insns[at-1].Local):
		d.unbounded = true
		return d.Code.Insns[at-1].Local, r.assemble().Add(d.Code.Insns[at-1])
	case (in.Op.IsInvoke() || in.Op == cf.Invokedynamic) && !d.IsSelfContained(at, g):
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
	return slot < slots && !slices.Contains(l.Graph().Written(l.Graph().Whole()), slot)
}
