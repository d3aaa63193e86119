package weave

import (
	"slices"

	cf "signalj/classfile"
	"signalj/internal/flow"
)

const (
	constructorName       = "<init>"
	staticInitializerName = "<clinit>"
)

func isFieldWrite(op cf.Opcode) bool { return op == cf.Putfield || op == cf.Putstatic }
func isFieldRead(op cf.Opcode) bool  { return op == cf.Getfield || op == cf.Getstatic }

// initializers returns the constructors and the static initializer, in file order.
func (c *contents) initializers() []*method {
	var found []*method
	for _, declared := range c.Methods {
		if m := c.method(declared); m.isInitializer() && m.decoded().code != nil {
			found = append(found, m)
		}
	}
	return found
}

// definers picks the methods in which a composite must have a definition.
func definers(methods []*method, s *signal) []*method {
	name := constructorName
	if s.isStatic() {
		name = staticInitializerName
	}
	return slices.DeleteFunc(slices.Clone(methods), func(m *method) bool {
		return m.code == nil || m.name() != name || m.delegates() || !m.graph().Returns()
	})
}

// delegates reports whether a constructor calls this(...).
func (m *method) delegates() bool {
	for at := range m.code.Insns {
		if m.ref(at).Class == m.file.Name() && m.initializesThis(at) {
			return true
		}
	}
	return false
}

// assignment is a store that gives a signal its initial value.
type assignment struct {
	method *method
	at     int
	// value computes all operands of the store.
	value flow.Region
	// obstacle says why the value cannot be moved elsewhere, if it cannot.
	obstacle string
}

func (a *assignment) place() place { return a.method.place(a.value.Start) }

// assignmentAt finds the code that computes the operands of a store.
func assignmentAt(m *method, at, operands int) *assignment {
	g := m.graph()
	a, end := &assignment{method: m, at: at}, at
	if m.copiesBefore(at) {
		a.obstacle, end = "the assignment's value is used again", at-1
	}
	var ok bool
	if a.value, ok = g.Expression(end, operands); !ok {
		// All that comes before may be part of the value.
		a.value, a.obstacle = flow.Region{End: at}, "the weaver cannot tell where its value begins"
	}
	return a
}

// copiesBefore reports whether a store's value is duplicated for it, as in x = y = 1.
func (m *method) copiesBefore(at int) bool {
	if at == 0 || m.graph().IsJumpTarget(at) {
		return false
	}
	op := m.code.Insns[at-1].Op
	return op >= cf.Dup && op <= cf.Dup2X2
}

// findDefinition returns the first assignment to a signal in one of its definers, provided that
// it runs unconditionally and does not read the signal.
func (p *program) findDefinition(m *method, s *signal) *assignment {
	for at, in := range m.code.Insns {
		if !isFieldWrite(in.Op) || !p.touchesOwn(m, at, 1, s) {
			continue
		}
		if !m.graph().RunsOnce(at) {
			return nil
		}
		if a := assignmentAt(m, at, len(s.receiver())+1); !p.readsItself(a, s) {
			return a
		}
		return nil
	}
	return nil
}

func (p *program) readsItself(a *assignment, s *signal) bool {
	for at := a.value.Start; at < a.value.End; at++ {
		if isFieldRead(a.method.code.Insns[at].Op) && p.touchesOwn(a.method, at, 0, s) {
			return true
		}
	}
	return false
}

// touchesOwn holds for an access to the signal of this, with a number of operands above the receiver.
func (p *program) touchesOwn(m *method, at, above int, s *signal) bool {
	state := m.graph().Before[at]
	return state != nil && m.ref(at).Name == s.field.Name && p.signalAt(m, at) == s && (s.isStatic() || state.Peek(above).This)
}
