package classfile

import (
	"cmp"
	"fmt"
	"slices"
)

// Replacement puts Insns in place of the instructions from Start up to End. To insert, replace a
// neighbouring instruction and repeat it. To delete code that has a frame, leave a Nop to keep it.
type Replacement struct {
	Start, End int
	// Insns may jump, to positions in the code as it was before the edit.
	Insns []Insn
}

// Replace applies replacements that do not overlap, and moves every position along.
// What pointed at the start of a replaced range points at its replacement. The frames,
// handlers and variables that lay inside it are dropped, so nothing that stays may jump there.
// It returns the new position of each old one. Sizes and frame types are the caller's to adapt.
func (code *Code) Replace(replacements []Replacement) ([]int, error) {
	replacements = slices.SortedFunc(slices.Values(replacements), func(a, b Replacement) int { return cmp.Compare(a.Start, b.Start) })
	m := mapping{moved: make([]int, 0, len(code.Insns)+1), gone: make([]bool, len(code.Insns)+1)}
	var insns []Insn
	keepUpTo := func(end int) {
		for at := len(m.moved); at < end; at++ {
			m.moved, insns = append(m.moved, len(insns)), append(insns, code.Insns[at])
		}
	}
	for _, r := range replacements {
		if r.Start < len(m.moved) || r.Start >= r.End || r.End > len(code.Insns) {
			return nil, fmt.Errorf("cannot replace instructions %d to %d", r.Start, r.End)
		}
		keepUpTo(r.Start)
		m.moved, insns = append(m.moved, len(insns)), append(insns, r.Insns...)
		for at := r.Start + 1; at < r.End; at++ {
			m.moved, m.gone[at] = append(m.moved, len(insns)), true
		}
	}
	keepUpTo(len(code.Insns))
	m.moved = append(m.moved, len(insns))
	return m.moved, m.applyInPlace(code, insns)
}

// Prepend puts instructions that do not jump before the first one. Nothing comes to point at them.
func (code *Code) Prepend(insns ...Insn) error {
	m := mapping{moved: make([]int, len(code.Insns)+1), gone: make([]bool, len(code.Insns)+1)}
	for at := range m.moved {
		m.moved[at] = at + len(insns)
	}
	return m.applyInPlace(code, slices.Concat(insns, code.Insns))
}

// Extract copies the instructions from start up to end, with the parts of each table that
// concern them, and appends tail, at which jumps to end arrive. Jumps must stay in the range.
// Handlers whose target is outside it are left out. Sizes and frame types are as in code, except
// that an object allocated outside the range and not yet initialized becomes Top.
func (code *Code) Extract(start, end int, tail ...Insn) (*Code, error) {
	if start < 0 || start >= end || end > len(code.Insns) || len(tail) == 0 {
		return nil, fmt.Errorf("cannot extract instructions %d to %d", start, end)
	}
	m := mapping{moved: make([]int, len(code.Insns)+1), gone: make([]bool, len(code.Insns)+1)}
	for at := range m.moved {
		m.moved[at], m.gone[at] = max(at-start, 0), at < start
		if at > end {
			m.moved[at], m.gone[at] = end-start+len(tail), true
		}
	}
	return m.apply(code, slices.Concat(code.Insns[start:end], tail))
}

// mapping takes old positions to new ones. A position that is gone maps to the next that is not.
type mapping struct {
	moved []int
	gone  []bool
}

func (m mapping) valid(at int) bool { return at >= 0 && at < len(m.moved) }
func (m mapping) kept(at int) bool  { return m.valid(at) && !m.gone[at] }

func (m mapping) applyInPlace(code *Code, insns []Insn) error {
	edited, err := m.apply(code, insns)
	if err == nil {
		edited.layout = code.layout
		*code = *edited
	}
	return err
}

func (m mapping) apply(old *Code, insns []Insn) (code *Code, err error) {
	code = &Code{MaxStack: old.MaxStack, MaxLocals: old.MaxLocals, Insns: insns}
	for i := range insns {
		insns[i] = insns[i].retargeted(func(target int) int {
			if !m.kept(target) {
				err = fmt.Errorf("a jump leads to instruction %d, which the edit removes", target)
				return 0
			}
			return m.moved[target]
		})
	}
	handlerIndex := map[int]int{}
	for i, h := range old.Handlers {
		if s, ok := m.scope(Scope{Start: h.Start, End: h.End}); ok && m.kept(h.Target) {
			handlerIndex[i] = len(code.Handlers)
			code.Handlers = append(code.Handlers, Handler{s.Start, s.End, m.moved[h.Target], h.Catch})
		}
	}
	for _, f := range old.Frames {
		if m.kept(f.At) {
			f.At, f.Locals, f.Stack = m.moved[f.At], m.types(f.Locals), m.types(f.Stack)
			code.Frames = append(code.Frames, f)
		}
	}
	code.Lines = m.lines(old.Lines, len(insns))
	code.Variables, code.GenericVariables = m.variables(old.Variables), m.variables(old.GenericVariables)
	code.VisibleAnnotations = m.annotations(old.VisibleAnnotations, handlerIndex)
	code.InvisibleAnnotations = m.annotations(old.InvisibleAnnotations, handlerIndex)
	return code, err
}

func (m mapping) scope(s Scope) (moved Scope, ok bool) {
	if !m.valid(s.Start) || !m.valid(s.End) {
		return s, false
	}
	s.Start, s.End = m.moved[s.Start], m.moved[s.End]
	return s, s.Start < s.End
}

func (m mapping) types(types []Type) []Type {
	if !slices.ContainsFunc(types, func(t Type) bool { return t.Kind == Uninitialized }) {
		return types
	}
	types = slices.Clone(types)
	for i, t := range types {
		if t.Kind == Uninitialized && m.kept(t.New) {
			types[i].New = m.moved[t.New]
		} else if t.Kind == Uninitialized {
			types[i] = Type{}
		}
	}
	return types
}

// lines keeps the line of each surviving instruction: of the entries that fall together, the last holds.
func (m mapping) lines(old []Line, size int) []Line {
	var lines []Line
	for _, l := range slices.SortedStableFunc(slices.Values(old), func(a, b Line) int { return cmp.Compare(a.At, b.At) }) {
		if !m.valid(l.At) || m.moved[l.At] >= size {
			continue
		}
		l.At = m.moved[l.At]
		if n := len(lines); n > 0 && lines[n-1].At == l.At {
			lines = lines[:n-1]
		}
		lines = append(lines, l)
	}
	return lines
}

func (m mapping) variables(old []Variable) []Variable {
	var variables []Variable
	for _, v := range old {
		var ok bool
		if v.Scope, ok = m.scope(v.Scope); ok {
			variables = append(variables, v)
		}
	}
	return variables
}

func (m mapping) annotations(old []TypeAnnotation, handlerIndex map[int]int) []TypeAnnotation {
	var annotations []TypeAnnotation
	for _, a := range old {
		var ok bool
		switch {
		case a.Target == TargetCatch:
			a.Operand, ok = handlerIndex[a.Operand]
		case a.Target.OnInstruction():
			if ok = m.kept(a.At); ok {
				a.At = m.moved[a.At]
			}
		default:
			var scopes []Scope
			for _, s := range a.Scopes {
				if moved, covers := m.scope(s); covers {
					scopes = append(scopes, moved)
				}
			}
			a.Scopes, ok = scopes, len(scopes) > 0
		}
		if ok {
			annotations = append(annotations, a)
		}
	}
	return annotations
}
