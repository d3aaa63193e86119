package rewrite

import (
	"fmt"
	"maps"
	"slices"

	"signalj/weave/internal/asm"
	"signalj/weave/internal/flow"

	cf "signalj/classfile"
)

// edits are the changes to one method that one analysis of it has led to.
type edits struct {
	method       *method
	replacements []cf.Replacement
}

func (e *edits) replace(r flow.Region, b *asm.Builder) {
	if len(b.Insns) == 0 {
		b.Op(cf.Nop)
	}
	e.replacements = append(e.replacements, cf.Replacement{Start: r.Start, End: r.End, Insns: b.Insns})
}

func (e *edits) overlaps(r flow.Region) bool {
	return slices.ContainsFunc(e.replacements, func(other cf.Replacement) bool { return other.Start < r.End && r.Start < other.End })
}

// retype declares a stack entry an Object in the frames from one position to another, inclusive.
func (e *edits) retype(entry, from, to int) {
	for i := range e.method.Code.Frames {
		if f := &e.method.Code.Frames[i]; f.At >= from && f.At <= to && entry < len(f.Stack) {
			f.Stack = slices.Clone(f.Stack)
			f.Stack[entry] = objectType
		}
	}
}

// apply returns the new position of each old one, or nil if there are no edits.
func (e *edits) apply() []int {
	if len(e.replacements) == 0 {
		return nil
	}
	m := e.method
	// A handler that covers only moved code has moved with it.
	m.Code.Handlers = slices.Clone(m.Code.Handlers)
	for i, h := range m.Code.Handlers {
		if slices.ContainsFunc(e.replacements, func(r cf.Replacement) bool { return r.End-r.Start > 1 && r.Start <= h.Start && h.End < r.End }) {
			m.Code.Handlers[i].End = h.Start
		}
	}
	moved, err := m.Code.Replace(e.replacements)
	if err != nil {
		panic(fmt.Sprintf("cannot edit %s: %v", m.Name(), err))
	}
	maps.DeleteFunc(m.Starts, func(call, _ int) bool { return e.overlaps(flow.Single(call)) })
	m.Starts = moveStarts(m.Starts, func(at int) int { return moved[at] })
	m.changed()
	return moved
}
