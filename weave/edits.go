package weave

import (
	"fmt"
	"slices"

	cf "signalj/classfile"
	"signalj/internal/asm"
	"signalj/internal/flow"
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

func single(at int) flow.Region { return flow.Region{Start: at, End: at + 1} }

func (e *edits) overlaps(r flow.Region) bool {
	return slices.ContainsFunc(e.replacements, func(other cf.Replacement) bool { return other.Start < r.End && r.Start < other.End })
}

// retype declares a stack entry an Object in the frames from one position to another, inclusive.
func (e *edits) retype(entry, from, to int) {
	for i := range e.method.code.Frames {
		if f := &e.method.code.Frames[i]; f.At >= from && f.At <= to && entry < len(f.Stack) {
			f.Stack = slices.Clone(f.Stack)
			f.Stack[entry] = objectType
		}
	}
}

func (e *edits) apply() {
	if len(e.replacements) == 0 {
		return
	}
	m := e.method
	// A handler that covers only moved code has moved with it.
	m.code.Handlers = slices.Clone(m.code.Handlers)
	for i, h := range m.code.Handlers {
		if slices.ContainsFunc(e.replacements, func(r cf.Replacement) bool { return r.End-r.Start > 1 && r.Start <= h.Start && h.End < r.End }) {
			m.code.Handlers[i].End = h.Start
		}
	}
	if _, err := m.code.Replace(e.replacements); err != nil {
		panic(fmt.Sprintf("cannot edit %s: %v", m.name(), err))
	}
	m.changed()
}

func (m *method) changed() { m.analysis, m.edited, m.reshaped = nil, true, true }
