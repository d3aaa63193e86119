package infer

import (
	"signalj/weave/internal/abort"
	"signalj/weave/internal/flow"

	cf "signalj/classfile"
)

// declaredParameters returns the slots of the parameters that the source code gives the
// constructor of an assignment, as against the outer instance and captured variables.
func declaredParameters(a *Assignment) map[int]bool {
	m, declared := a.Method, map[int]bool{}
	hasOuterInstance, isLocal := false, false
	for _, nested := range abort.Must(m.File.DecodeInnerClasses()) {
		if m.File.Pool.ClassName(nested.Inner) != m.File.Name() {
			continue
		}
		if nested.SimpleName == 0 {
			return nil // anonymous
		}
		isLocal = nested.Outer == 0
		hasOuterInstance = !isLocal && !nested.Access.Has(cf.Static)
	}
	flags, hidden := abort.Must(m.File.DecodeParameterFlags(&m.Member)), m.HiddenParameters()
	slot := 1
	for i, parameter := range flow.Parameters(m.Descriptor()) {
		switch _, isHidden := hidden[slot]; {
		case isHidden, i == 0 && hasOuterInstance:
		case i < len(flags):
			declared[slot] = !flags[i].Has(cf.Synthetic | cf.Mandated)
		case !isLocal:
			declared[slot] = true
		// A captured variable that only constructors use may have no field. Debug information is
		// all that tells it from a declared parameter then.
		case len(m.Code.Variables) > 0:
			declared[slot] = m.VariableAt(slot, 0) != nil
		default:
			declared[slot] = a.isInConstructorBody()
		}
		slot += cf.TypeOf(parameter).Size()
	}
	return declared
}

// isInConstructorBody holds only if the lines show that the assignment is no field's initializer.
func (a *Assignment) isInConstructorBody() bool {
	code := a.Code
	return code.LineAt(0) < a.Place().Line && a.Place().Line <= code.LineAt(len(code.Insns)-1)
}
