package infer

import (
	"iter"

	"signalj/weave/internal/diag"
	"signalj/weave/internal/format"
)

// Variable is a signal field or local, for what treats both alike.
type Variable struct {
	diag.Subject
	Decision
	Declared format.Kind
	// Field is nil for a local, and Local for a field.
	Field *Signal
	Local *Local
}

// Definitions gives each definition of each of the class's composites that has no error.
func (c *Class) Definitions() iter.Seq2[Variable, *Assignment] {
	return func(yield func(Variable, *Assignment) bool) {
		for _, s := range c.Signals {
			for _, a := range s.Definitions {
				if !s.Faulty && a.Obstacle == "" && !yield(Variable{s.Subject(), s.Decision, s.Declared, s, nil}, a) {
					return
				}
			}
		}
		for _, in := range c.Scopes {
			for _, v := range in.Locals {
				if a := v.Initializer; a != nil && v.Kind.IsComposite() && a.Obstacle == "" && !yield(Variable{v.Subject(), v.Decision, v.Declared, nil, v}, a) {
					return
				}
			}
		}
	}
}

// StartingValues gives each initializer of each of the class's variables that was inferred to be a source.
func (p *Inferrer) StartingValues(c *Class) iter.Seq2[Variable, *Assignment] {
	return func(yield func(Variable, *Assignment) bool) {
		for _, s := range c.Signals {
			if s.Declared != format.Inferred || s.Kind != format.Source || s.Faulty {
				continue
			}
			for _, a := range p.Initializations(c, s) {
				if !yield(Variable{s.Subject(), s.Decision, s.Declared, s, nil}, a) {
					return
				}
			}
		}
		for _, in := range c.Scopes {
			for _, v := range in.Locals {
				if v.Declared != format.Inferred || v.Kind != format.Source || in.Superseded {
					continue
				}
				for _, first := range v.First {
					if a := in.AssignmentAt(first, 1); a.Obstacle == "" && !yield(Variable{v.Subject(), v.Decision, v.Declared, nil, v}, a) {
						return
					}
				}
			}
		}
	}
}
