package weave

import (
	cf "signalj/classfile"
)

// redirectAccesses turns each access to a signal field into a call of its accessor. The call has
// the same size and stack effect, so no offset or frame changes.
func (r *rewriter) redirectAccesses(m *method) {
	for at, in := range m.code.Insns {
		if !in.Op.IsFieldAccess() && in.Op != cf.Invokestatic {
			continue
		}
		use, ok := r.fieldUseAt(m, at)
		if !ok || use.signal == nil || !r.checkUse(m, at, use) || !in.Op.IsFieldAccess() || m.writesUninitializedThis(at) {
			continue
		}
		m.code.Insns[at], m.edited = r.accessorCall(use), true
	}
}

func (r *rewriter) accessorCall(use fieldUse) cf.Insn {
	call, known := r.accessorCalls[use]
	if !known {
		accessor := use.signal.getter(use.field.Class)
		if use.writes {
			accessor = use.signal.setter(use.field.Class)
		}
		call = r.assemble().CallIn(accessor, use.signal.inInterface()).Insns[0]
		r.accessorCalls[use] = call
	}
	return call
}

// writesUninitializedThis holds for an assignment before super(...). The object cannot be passed
// to an accessor yet, and nobody can be observing it either.
func (m *method) writesUninitializedThis(at int) bool {
	if m.code.Insns[at].Op != cf.Putfield || m.name() != constructorName {
		return false
	}
	state := m.graph().Before[at]
	return state != nil && state.Peek(1).Kind == cf.UninitializedThis
}

// checkUse reports an access that cannot be woven, and tells whether this one can.
func (r *rewriter) checkUse(m *method, at int, use fieldUse) bool {
	s := r.inferKinds(use.signal)
	if use.writes {
		r.noteAssignment(m, at, s)
	}
	switch {
	case !r.checkWoven(s, m, at):
	case use.writes && s.kind.isComposite():
		// A bridge has no line of its own to speak of, so its callers are reported.
		if !s.faulty && !m.isBridge() {
			r.reportAssignedComposite(m.place(at), s.label)
		}
	case s.inInterface() && (r.file.Major < interfaceMethodsVersion || !r.isAccessible(r.file.class, s.owner.name)):
		r.report(unsupportedCode, m.place(at), "Make the interface public and compile for Java 8 or later, or move the signal to a class.",
			"%s is declared in an interface whose methods this class cannot call", s.label)
	default:
		return true
	}
	return false
}

// checkWoven reports a signal that belongs to a library which nobody has woven.
func (p *program) checkWoven(s *signal, m *method, at int) bool {
	owner := p.load(s.owner)
	if owner.record == nil && !owner.isWeavable() {
		p.report(unwovenLibrary, m.place(at), "Weave that class as well, before this one or in the same run.",
			"%s is a signal of %s, which is not woven and is read-only here", s.label, s.owner.input.Path)
		return false
	}
	return true
}

func (p *program) reportAssignedComposite(where place, label string) {
	p.report(assignedComposite, where, "If its initializer is only a starting value, declare it @Signal(SOURCE).",
		"%s is a composite and cannot be assigned", label)
}

// checkUnrestorable handles a woven class that another tool has rewritten since. It cannot be
// woven again, which is fine for as long as it still suits its neighbours.
func (p *program) checkUnrestorable(c *contents) {
	for _, m := range c.methods {
		if m.decoded().code == nil {
			continue
		}
		for at := range m.code.Insns {
			if s := p.signalAt(m, at); s != nil && s.owner != c.class {
				p.report(staleClass, m.place(at), "Compile the class again.",
					"%s has become a signal, but another tool has changed %s since it was woven, so it cannot be woven again", s.label, javaName(c.Name()))
			}
		}
	}
}
