package infer

import (
	"signalj/weave/internal/catalog"
	"signalj/weave/internal/diag"
	"signalj/weave/internal/flow"

	cf "signalj/classfile"
)

// Assignment is a store that gives a signal its initial value.
type Assignment struct {
	*Scope
	At int
	// Value computes all operands of the store.
	Value flow.Region
	// Core and Doubtful are as in [flow.Extent].
	Core, Doubtful flow.Region
	// Obstacle says why the value cannot be moved elsewhere, if it cannot.
	Obstacle string
}

// Place is where the value begins.
func (a *Assignment) Place() diag.Place { return a.Method.Place(a.Value.Start) }

// AssignmentAt finds the code that computes the operands of a store.
func (in *Scope) AssignmentAt(at, operands int) *Assignment {
	g := in.Graph()
	a, end := &Assignment{Scope: in, At: at}, at
	if CopiesBefore(in.Method, at) {
		a.Obstacle, end = "the assignment's value is used again", at-1
	}
	extent, ok := g.Expression(end, operands)
	if a.Value, a.Core, a.Doubtful = extent.Region, extent.Core, extent.Doubtful; !ok {
		// All that comes before may be part of the value.
		a.Value, a.Core, a.Obstacle = flow.Region{End: at}, flow.Region{End: at}, "the weaver cannot tell where its value begins"
	}
	return a
}

// CopiesBefore reports whether a store's value is duplicated for it, as in x = y = 1.
func CopiesBefore(m *catalog.Method, at int) bool {
	if at == 0 || m.Graph().IsJumpTarget(at) {
		return false
	}
	op := m.Code.Insns[at-1].Op
	return op >= cf.Dup && op <= cf.Dup2X2
}

// findDefinitions also returns the first initializer that should have one and has none.
func (p *analysis) findDefinitions(s *catalog.Field) (definitions []*Assignment, lacking *catalog.Method) {
	for _, m := range p.Initializers() {
		if s.IsStatic() != (m.Name() == flow.StaticInitializer) || m.Delegates() || !m.Graph().Returns() {
			continue
		}
		if a := p.findDefinition(m, s); a != nil {
			definitions = append(definitions, a)
		} else if lacking == nil {
			lacking = m
		}
	}
	return definitions, lacking
}

// findDefinition returns the first assignment to a signal in an initializer, provided that
// it runs unconditionally and does not read the signal.
func (p *analysis) findDefinition(m *catalog.Method, s *catalog.Field) *Assignment {
	for at, in := range m.Code.Insns {
		if !flow.IsFieldWrite(in.Op) || !p.touchesOwn(m, at, 1, s) {
			continue
		}
		if !m.Graph().RunsOnce(at) {
			return nil
		}
		if a := p.scopeOf(m).AssignmentAt(at, len(s.Receiver())+1); !p.readsItself(a, s) {
			return a
		}
		return nil
	}
	return nil
}

// Initializations returns the assignments to a signal that are part of making its object or class,
// other than those that build on its earlier value.
func (p *Inferrer) Initializations(c *Class, s *Signal) []*Assignment {
	var all []*Assignment
	for _, m := range c.Initializers() {
		for _, write := range c.accessesOf[m] {
			if write.Signal != s || !flow.IsFieldWrite(m.Code.Insns[write.At].Op) || write.Assigns() || m.Graph().Before[write.At] == nil {
				continue
			}
			if a := c.ScopeOf(m).AssignmentAt(write.At, len(s.Receiver())+1); a.Obstacle == "" && !p.readsItself(a, s.Field) {
				all = append(all, a)
			}
		}
	}
	return all
}

// readsItself reports whether the value names the field that it is for, on the same object.
func (p *Inferrer) readsItself(a *Assignment, s *catalog.Field) bool {
	for at := a.Value.Start; at < a.Value.End; at++ {
		if flow.IsFieldRead(a.Method.Code.Insns[at].Op) && p.touchesOwn(a.Method, at, 0, s) {
			return true
		}
	}
	return false
}

// touchesOwn holds for an access to the signal of this, with a number of operands above the receiver.
func (p *Inferrer) touchesOwn(m *catalog.Method, at, above int, s *catalog.Field) bool {
	state := m.Graph().Before[at]
	return state != nil && m.Ref(at).Name == s.Ref.Name && p.SignalAt(m, at) == s && (s.IsStatic() || state.Peek(above).This)
}
