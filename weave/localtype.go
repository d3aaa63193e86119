package weave

import (
	"slices"

	cf "signalj/classfile"
)

// A signal local's value comes back from the runtime as an Object and needs a cast. The type that
// the verifier has at a load will not do: a definition runs again after later assignments.

// declaredType returns a type that every value of the variable has, and that suits all its uses.
// Without debug information there may be none to find.
func (p *program) declaredType(m *method, v *local) cf.Type {
	if named := m.variableAt(v.slot, v.scopes[0].Start); named != nil {
		if t := cf.TypeOf(m.file.Pool.UTF8(named.Descriptor)); t.Kind != cf.Top {
			return t
		}
	}
	var stored []cf.Type
	for at, in := range m.code.Insns {
		state := m.graph().Before[at]
		if state != nil && in.Op.IsStore() && in.Local == v.slot && (v.covers(at) || slices.Contains(v.first, at)) && state.Peek(0).Kind != cf.Null {
			stored = append(stored, state.Peek(0).Type)
		}
	}
	switch stored = slices.Compact(stored); {
	case len(stored) == 0:
		return cf.Type{Kind: cf.Null}
	case len(stored) == 1 && p.isAccessible(m.file.class, stored[0].Class):
		return stored[0]
	}
	return cf.Type{Kind: cf.Object}
}

// typeAtLoad returns the type to cast to where a variable is loaded.
func (m *method) typeAtLoad(v *local, load int) (cf.Type, bool) {
	if v.valueType.Kind != cf.Object || v.valueType.Class != "" {
		return v.valueType, true
	}
	consumer, above := m.graph().Consumer(load)
	if consumer < 0 {
		return cf.Type{}, false
	}
	// The first frame on the way says what the value must be.
	next := load + 1
	if m.code.Insns[next].Op == cf.Goto {
		next = m.code.Insns[next].Target
	}
	if i := slices.IndexFunc(m.code.Frames, func(f cf.Frame) bool { return f.At >= next && f.At <= consumer }); i >= 0 {
		stack, entry := m.code.Frames[i].Stack, m.graph().Height(load)
		if entry >= len(stack) {
			return cf.Type{}, false
		}
		return stack[entry], stack[entry].Kind == cf.Object
	}
	return m.demandedType(consumer, above)
}

// demandedType returns the type that an instruction needs of the operand with n others above it.
func (m *method) demandedType(at, above int) (cf.Type, bool) {
	ref := m.ref(at)
	switch op := m.code.Insns[at].Op; {
	case op.IsInvoke(), op == cf.Invokedynamic:
		if parameters := parametersOf(ref.Descriptor); above < len(parameters) {
			return cf.TypeOf(parameters[len(parameters)-1-above]), true
		}
		return cf.Type{Kind: cf.Object, Class: ref.Class}, true
	case op == cf.Getfield, op == cf.Putfield && above == 1:
		return cf.Type{Kind: cf.Object, Class: ref.Class}, true
	case isFieldWrite(op):
		return cf.TypeOf(ref.Descriptor), true
	case op == cf.Areturn:
		return cf.TypeOf(resultOf(m.descriptor())), true
	case op == cf.Athrow:
		return cf.Type{Kind: cf.Object, Class: "java/lang/Throwable"}, true
	case op == cf.Aastore && above == 0,
		slices.Contains([]cf.Opcode{cf.Checkcast, cf.Instanceof, cf.Ifnull, cf.Ifnonnull, cf.IfAcmpeq, cf.IfAcmpne, cf.Pop}, op):
		return objectType, true
	}
	return cf.Type{}, false
}
