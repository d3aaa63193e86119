package rewrite

import (
	"signalj/weave/internal/catalog"

	cf "signalj/classfile"
)

// redirectAccesses turns each access to a signal field into a call of its accessor. The call has
// the same size and stack effect, so no offset or frame changes.
func (r *rewriter) redirectAccesses(m *method) {
	for at, in := range m.Code.Insns {
		if !in.Op.IsFieldAccess() {
			continue
		}
		if use, _ := r.FieldUseAt(m.Method, at); use.Signal != nil && !m.WritesUninitializedThis(at) && !r.readsOwnInput(m, at, use.Signal) {
			m.Code.Insns[at], m.edited = r.accessorCall(use), true
		}
	}
}

// readsOwnInput holds for a definition's read of a source that is among its inputs, and so need not be reported.
// An inherited one keeps its accessor: a direct access to another class's signal marks a class as stale.
func (r *rewriter) readsOwnInput(m *method, at int, s *catalog.Field) bool {
	if !m.named[s] || s.Owner != r.file.Outline || r.signals[s.Number].Kind.IsComposite() || m.Code.Insns[at].Op != cf.Getfield {
		return false
	}
	state := m.Graph().Before[at]
	return state != nil && state.Peek(0).This
}

func (r *rewriter) accessorCall(use catalog.FieldUse) cf.Insn {
	call, known := r.accessorCalls[use]
	if !known {
		accessor := (*catalog.Field).Getter
		if use.Writes {
			accessor = (*catalog.Field).Setter
		}
		call = r.callAccessor(r.assemble(), use, accessor).Insns[0]
		r.accessorCalls[use] = call
		if !use.Writes && use.Signal.HasLoopGetters() {
			r.reads[call.Index] = use
		}
	}
	return call
}
