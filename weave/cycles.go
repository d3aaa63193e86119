package weave

import (
	"slices"
	"strings"
)

// checkCycles reports composites that name each other. An object has the definitions of one
// constructor, so the walk stays within that one.
func (p *program) checkCycles() {
	type step struct {
		*signal
		*fieldDefinition
	}
	var path []step
	const open, closed = 1, 2
	state := map[*fieldDefinition]int{}
	var walk func(here step)
	walk = func(here step) {
		state[here.fieldDefinition], path = open, append(path, here)
		for _, named := range here.named {
			for _, d := range named.definitions {
				if !named.isStatic() && d.assignment.method != here.assignment.method {
					continue
				}
				switch next := (step{named, d}); state[d] {
				case open:
					var labels []string
					for _, s := range path[slices.Index(path, next):] {
						labels = append(labels, s.label)
					}
					p.report(definitionCycle, d.where, "Break the cycle: make one of them a source, and assign it in a handler.",
						"composites form a cycle: %s -> %s", strings.Join(labels, " -> "), named.label)
				case 0:
					walk(next)
				}
			}
		}
		state[here.fieldDefinition], path = closed, path[:len(path)-1]
	}
	for _, s := range p.composites {
		for _, d := range s.definitions {
			if state[d] == 0 {
				walk(step{s, d})
			}
		}
	}
}
