package weave

import (
	"slices"
	"strings"
)

// namedInputs is what the search for cycles needs of one definition of a field.
type namedInputs struct {
	field    fieldID
	label    string
	isStatic bool
	// initializer is the descriptor of the constructor that holds it.
	initializer string
	where       place
	named       []fieldID
}

func (p *program) noteDefinition(s *signal, d *fieldDefinition) {
	if len(d.named) == 0 {
		return
	}
	noted := &namedInputs{field: s.id(), label: s.label, isStatic: s.isStatic(), initializer: strings.Clone(d.assignment.method.descriptor()), where: d.where}
	for _, named := range d.named {
		noted.named = append(noted.named, named.id())
	}
	p.definitions = append(p.definitions, noted)
}

// checkCycles reports composites that name each other. An object has the definitions of one
// constructor, so the walk stays within that one.
func (p *program) checkCycles() {
	byField := map[fieldID][]*namedInputs{}
	for _, d := range p.definitions {
		byField[d.field] = append(byField[d.field], d)
	}
	var path []*namedInputs
	const open, closed = 1, 2
	state := map[*namedInputs]int{}
	var walk func(here *namedInputs)
	walk = func(here *namedInputs) {
		state[here], path = open, append(path, here)
		for _, named := range here.named {
			for _, next := range byField[named] {
				switch {
				case !next.isStatic && (next.field.owner != here.field.owner || next.initializer != here.initializer):
				case state[next] == open:
					p.reportCycle(path[slices.Index(path, next):])
				case state[next] != closed:
					walk(next)
				}
			}
		}
		state[here], path = closed, path[:len(path)-1]
	}
	for _, d := range p.definitions {
		if state[d] == 0 {
			walk(d)
		}
	}
}

func (p *program) reportCycle(cycle []*namedInputs) {
	var labels []string
	for _, d := range cycle {
		labels = append(labels, d.label)
	}
	p.report(definitionCycle, cycle[0].where, "Break the cycle: make one of them a source, and assign it in a handler.",
		"composites form a cycle: %s -> %s", strings.Join(labels, " -> "), labels[0])
}
