package infer

import (
	"slices"
	"strings"

	"signalj/weave/internal/catalog"
	"signalj/weave/internal/diag"
	"signalj/weave/internal/flow"
)

// NamedInputs is what the search for cycles needs of one definition of a field.
type NamedInputs struct {
	field    catalog.FieldID
	label    string
	isStatic bool
	// initializer is the descriptor of the constructor that holds it.
	initializer string
	where       diag.Place
	named       []catalog.FieldID
}

// NamedInputs lists the class's definitions that name a field of this, or a static one.
func (c *Class) NamedInputs() []*NamedInputs {
	var all []*NamedInputs
	for _, s := range c.Signals {
		for _, d := range s.Definitions {
			if named := c.namedBy(d); len(named) > 0 {
				all = append(all, &NamedInputs{s.ID(), s.Label, s.IsStatic(), strings.Clone(d.Descriptor()), d.Place(), named})
			}
		}
	}
	return all
}

func (c *Class) namedBy(d *Assignment) []catalog.FieldID {
	if d.Obstacle != "" {
		return nil
	}
	var named []catalog.FieldID
	operators := d.OutermostOperators(d.Value)
	for _, a := range c.AccessesIn(d.Method, d.Value) {
		state := d.Graph().Before[a.At]
		if state != nil && !a.Writes && (a.IsStatic() || state.Peek(0).This) &&
			!slices.ContainsFunc(operators, func(r flow.Region) bool { return r.Contains(a.At) }) {
			named = append(named, a.ID())
		}
	}
	return named
}

// CheckCycles reports composites that name each other. An object has the definitions of one
// constructor, so the walk stays within that one.
func CheckCycles(definitions []*NamedInputs) (errors diag.Report) {
	byField := map[catalog.FieldID][]*NamedInputs{}
	for _, d := range definitions {
		byField[d.field] = append(byField[d.field], d)
	}
	var path []*NamedInputs
	const open, closed = 1, 2
	state := map[*NamedInputs]int{}
	var walk func(here *NamedInputs)
	walk = func(here *NamedInputs) {
		state[here], path = open, append(path, here)
		for _, named := range here.named {
			for _, next := range byField[named] {
				switch {
				case !next.isStatic && (next.field.Owner != here.field.Owner || next.initializer != here.initializer):
				case state[next] == open:
					reportCycle(&errors, path[slices.Index(path, next):])
				case state[next] != closed:
					walk(next)
				}
			}
		}
		state[here], path = closed, path[:len(path)-1]
	}
	for _, d := range definitions {
		if state[d] == 0 {
			walk(d)
		}
	}
	return errors
}

func reportCycle(errors *diag.Report, cycle []*NamedInputs) {
	var labels []string
	for _, d := range cycle {
		labels = append(labels, d.label)
	}
	errors.Error(diag.DefinitionCycle, cycle[0].where, "Break the cycle: make one of them a source, and assign it in a handler.",
		"composites form a cycle: %s -> %s", strings.Join(labels, " -> "), labels[0])
}
