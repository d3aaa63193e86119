package infer

import (
	"iter"

	"signalj/weave/internal/diag"
	"signalj/weave/internal/format"
)

// Variable is a signal field or local, for what treats both alike.
type Variable struct {
	diag.Subject
	Declared, Kind format.Kind
	// Field is nil for a local, and Local for a field.
	Field *Signal
	Local *Local
}

// Definitions gives each definition of each of the class's composites that has no error.
func (c *Class) Definitions() iter.Seq2[Variable, *Assignment] {
	return func(yield func(Variable, *Assignment) bool) {
		for _, s := range c.Signals {
			for _, a := range s.Definitions {
				if !s.Faulty && a.Obstacle == "" && !yield(Variable{s.Subject(), s.Declared, s.Kind, s, nil}, a) {
					return
				}
			}
		}
		for _, in := range c.Scopes {
			for _, v := range in.Locals {
				if a := v.Initializer; a != nil && v.Kind.IsComposite() && a.Obstacle == "" && !yield(Variable{v.Subject(), v.Declared, v.Kind, nil, v}, a) {
					return
				}
			}
		}
	}
}
