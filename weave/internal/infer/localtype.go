package infer

import (
	"slices"

	"signalj/weave/internal/catalog"
	"signalj/weave/internal/diag"
	"signalj/weave/internal/flow"
	"signalj/weave/internal/format"

	cf "signalj/classfile"
)

// A signal local's value comes back from the runtime as an Object and needs a cast. The type that
// the verifier has at a load will not do: a definition runs again after later assignments.

// declaredType returns a type that every value of the variable has, and that suits all its uses.
// Without debug information there may be none to find.
func (p *Inferrer) declaredType(m *catalog.Method, v *Local) cf.Type {
	if named := m.VariableAt(v.Slot, v.Ranges[0].Start); named != nil {
		if t := cf.TypeOf(m.File.Pool.UTF8(named.Descriptor)); t.Kind != cf.Top {
			return t
		}
	}
	var stored []cf.Type
	for at, in := range m.Code.Insns {
		state := m.Graph().Before[at]
		if state != nil && in.Op.IsStore() && in.Local == v.Slot && (v.covers(at) || slices.Contains(v.First, at)) && state.Peek(0).Kind != cf.Null {
			stored = append(stored, state.Peek(0).Type)
		}
	}
	switch stored = slices.Compact(stored); {
	case len(stored) == 0:
		return cf.Type{Kind: cf.Null}
	case len(stored) == 1 && p.IsAccessible(m.File.Outline, stored[0].Class):
		return stored[0]
	}
	return cf.Type{Kind: cf.Object}
}

func (p *analysis) typeLoad(in *Scope, v *Local, at int) {
	if t, ok := typeAtLoad(in.Method, v, at); ok {
		v.TypeAt[at] = t
		return
	}
	p.Errors.Error(diag.UnsupportedCode, in.Place(at), "Compile with -g, which records it, or cast the variable here.",
		"the weaver cannot tell the type of %s, which is assigned values of several classes", v.Label)
}

// typeAtLoad returns the type to cast to where a variable is loaded.
func typeAtLoad(m *catalog.Method, v *Local, load int) (cf.Type, bool) {
	if v.valueType.Kind != cf.Object || v.valueType.Class != "" {
		return v.valueType, true
	}
	consumer, above := m.Graph().Consumer(load)
	if consumer < 0 {
		return cf.Type{}, false
	}
	// The first frame on the way says what the value must be.
	next := load + 1
	if m.Code.Insns[next].Op == cf.Goto {
		next = m.Code.Insns[next].Target
	}
	if i := slices.IndexFunc(m.Code.Frames, func(f cf.Frame) bool { return f.At >= next && f.At <= consumer }); i >= 0 {
		stack, entry := m.Code.Frames[i].Stack, m.Graph().Height(load)
		if entry >= len(stack) {
			return cf.Type{}, false
		}
		return stack[entry], stack[entry].Kind == cf.Object
	}
	return demandedType(m, consumer, above)
}

// demandedType returns the type that an instruction needs of the operand with n others above it.
func demandedType(m *catalog.Method, at, above int) (cf.Type, bool) {
	ref := m.Ref(at)
	switch op := m.Code.Insns[at].Op; {
	case op.IsInvoke(), op == cf.Invokedynamic:
		if parameters := flow.Parameters(ref.Descriptor); above < len(parameters) {
			return cf.TypeOf(parameters[len(parameters)-1-above]), true
		}
		return cf.Type{Kind: cf.Object, Class: ref.Class}, true
	case op == cf.Getfield, op == cf.Putfield && above == 1:
		return cf.Type{Kind: cf.Object, Class: ref.Class}, true
	case flow.IsFieldWrite(op):
		return cf.TypeOf(ref.Descriptor), true
	case op == cf.Areturn:
		return cf.TypeOf(flow.Result(m.Descriptor())), true
	case op == cf.Athrow:
		return cf.Type{Kind: cf.Object, Class: "java/lang/Throwable"}, true
	case op == cf.Aastore && above == 0,
		slices.Contains([]cf.Opcode{cf.Checkcast, cf.Instanceof, cf.Ifnull, cf.Ifnonnull, cf.IfAcmpeq, cf.IfAcmpne, cf.Pop}, op):
		return format.ObjectType, true
	}
	return cf.Type{}, false
}
