package rewrite

import (
	"slices"
	"strings"

	"signalj/weave/internal/flow"
	"signalj/weave/internal/format"
	"signalj/weave/internal/infer"

	cf "signalj/classfile"
)

// What is here makes a woven program look as its source does, to a debugger and in a recording.

// dropLines leaves an initializer no line for a definition that has moved, since some debuggers stop
// only at a line's first place. Code that follows on the same line keeps it.
func dropLines(code *cf.Code, moved flow.Region) {
	line := code.LineAt(moved.End)
	code.Lines = slices.DeleteFunc(slices.Clone(code.Lines), func(l cf.Line) bool { return moved.Contains(l.At) })
	if code.Insns[moved.End].Op != cf.Return && code.LineAt(moved.End) != line {
		code.Lines = append(code.Lines, cf.Line{At: moved.End, Number: line})
	}
}

// nameNodes gives a local's name to the slot of its node, whose toString is the value, where its own slot holds nothing.
func (r *rewriter) nameNodes(m *method) {
	m.Code.Variables = slices.Clone(m.Code.Variables)
	for i, v := range m.scope.Locals {
		isNamed := func(named cf.Variable) bool {
			return named.Slot == v.Slot && slices.ContainsFunc(v.Ranges, func(s flow.Region) bool { return named.Start < s.End && s.Start < named.End })
		}
		if !v.Kind.IsComposite() && i >= len(m.scope.Captured) {
			continue
		}
		m.Code.GenericVariables = slices.DeleteFunc(slices.Clone(m.Code.GenericVariables), isNamed)
		for j, named := range m.Code.Variables {
			if isNamed(named) {
				m.Code.Variables[j].Slot, m.Code.Variables[j].Descriptor = m.handles[v], r.file.Pool.AddUTF8(objectDescriptor)
			}
		}
	}
}

// nameCapturedNodes does the same in lifted code, which gets only the node of a local source.
func (r *rewriter) nameCapturedNodes(l *lifted, host *method) {
	if host.scope == nil || len(host.Code.Variables) == 0 {
		return
	}
	slot := 0
	for _, c := range l.captures {
		i := slices.IndexFunc(host.scope.Locals, func(v *infer.Local) bool { return host.handles[v] == c.slot })
		// A label with spaces is made up, for want of a name.
		if i >= 0 && !strings.Contains(host.scope.Locals[i].Label, " ") && !slices.ContainsFunc(l.Code.Variables, func(named cf.Variable) bool { return named.Slot == slot }) {
			label := host.scope.Locals[i].Label
			l.Code.Variables = append(l.Code.Variables, cf.Variable{
				Scope: cf.Scope{End: len(l.Code.Insns), Slot: slot},
				Name:  r.file.Pool.AddUTF8(label[strings.LastIndexByte(label, '.')+1:]), Descriptor: r.file.Pool.AddUTF8(objectDescriptor),
			})
		}
		slot += c.Size()
	}
}

// labelCollections tells each signal collection that an initializer stores the name of its field.
func (r *rewriter) labelCollections(m *method) {
	if !r.file.Outline.UsesCollections || !m.IsInitializer() {
		return
	}
	e := &edits{method: m}
	for at, in := range m.Code.Insns {
		if !flow.IsFieldWrite(in.Op) || m.Graph().Before[at] == nil {
			continue
		}
		if field := r.ResolveCollection(r.file.Outline, m.Ref(at)); field != nil {
			e.replace(flow.Single(at), r.assemble().Op(cf.Dup).String(field.Subject().Qualified).Call(format.CallLabel).Add(in))
		}
	}
	e.apply()
}
