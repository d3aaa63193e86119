package weave

import (
	"slices"

	cf "signalj/classfile"
	"signalj/internal/flow"
)

// declaredParameters returns the slots of the parameters that the source code gives the
// constructor of an assignment, as against the outer instance and captured variables.
func declaredParameters(a *assignment) map[int]bool {
	m, declared := a.method, map[int]bool{}
	hasOuterInstance, isLocal := false, false
	for _, nested := range must(m.file.DecodeInnerClasses()) {
		if m.file.Pool.ClassName(nested.Inner) != m.file.Name() {
			continue
		}
		if nested.SimpleName == 0 {
			return nil // anonymous
		}
		isLocal = nested.Outer == 0
		hasOuterInstance = !isLocal && !nested.Access.Has(cf.Static)
	}
	flags, hidden := must(m.file.DecodeParameterFlags(&m.Member)), hiddenParameters(m)
	slot := 1
	for i, parameter := range parametersOf(m.descriptor()) {
		switch _, isHidden := hidden[slot]; {
		case isHidden, i == 0 && hasOuterInstance:
		case i < len(flags):
			declared[slot] = !flags[i].Has(cf.Synthetic | cf.Mandated)
		case !isLocal:
			declared[slot] = true
		// A captured variable that only constructors use may have no field. Debug information is
		// all that tells it from a declared parameter then.
		case len(m.code.Variables) > 0:
			declared[slot] = m.variableAt(slot, 0) != nil
		default:
			declared[slot] = a.isInConstructorBody()
		}
		slot += cf.TypeOf(parameter).Size()
	}
	return declared
}

// isInConstructorBody holds only if the lines show that the assignment is no field's initializer.
func (a *assignment) isInConstructorBody() bool {
	code := a.method.code
	return code.LineAt(0) < a.place().line && a.place().line <= code.LineAt(len(code.Insns)-1)
}

// hiddenParameters maps the slot of the outer instance, and of each variable that a local class
// captures, to the field in which the constructor keeps it.
func hiddenParameters(m *method) map[int]cf.Ref {
	hidden, insns := map[int]cf.Ref{}, m.code.Insns
	written := m.graph().Written(flow.Region{End: len(insns)})
	for at := 2; at < len(insns); at++ {
		load, ref := insns[at-1], m.ref(at)
		if insns[at].Op == cf.Putfield && load.Op.IsLoad() && !slices.Contains(written, load.Local) &&
			m.graph().Before[at] != nil && m.graph().Before[at].Peek(1).This && m.file.isCompilersField(ref) {
			hidden[load.Local] = ref
		}
	}
	return hidden
}

func (f *classFile) isCompilersField(ref cf.Ref) bool {
	return ref.Class == f.Name() && slices.ContainsFunc(f.Fields, func(field cf.Member) bool {
		return field.Access.Has(cf.Synthetic) && field.Access.Has(cf.Final) && f.Pool.UTF8(field.Name) == ref.Name
	})
}
