package infer

import (
	"signalj/weave/internal/abort"
	"signalj/weave/internal/catalog"
	"signalj/weave/internal/flow"

	cf "signalj/classfile"
)

// declaredParameters returns the slots of the parameters that the source code gives the
// constructor of an assignment, as against the outer instance and captured variables.
func declaredParameters(a *Assignment) map[int]bool {
	m, declared := a.Method, map[int]bool{}
	if isAnonymous(m.File) {
		return nil
	}
	nested, isNested := nestingOf(m.File)
	isLocal := isNested && nested.Outer == 0
	hasOuterInstance := isNested && !isLocal && !nested.Access.Has(cf.Static)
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
			declared[slot] = isInConstructorBody(m, a.Value.Start)
		}
		slot += cf.TypeOf(parameter).Size()
	}
	return declared
}

// isInConstructorBody holds only if the lines show that an instruction is in no field's initializer.
func isInConstructorBody(m *catalog.Method, at int) bool {
	code := m.Code
	return code.LineAt(0) < code.LineAt(at) && code.LineAt(at) <= code.LineAt(len(code.Insns)-1)
}

func nestingOf(file *catalog.File) (cf.InnerClass, bool) {
	for _, nested := range abort.Must(file.DecodeInnerClasses()) {
		if file.Pool.ClassName(nested.Inner) == file.Name() {
			return nested, true
		}
	}
	return cf.InnerClass{}, false
}

func isAnonymous(file *catalog.File) bool {
	nested, isNested := nestingOf(file)
	return isNested && nested.SimpleName == 0
}
