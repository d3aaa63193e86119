package infer

import (
	"slices"

	"signalj/weave/internal/catalog"
	"signalj/weave/internal/diag"
	"signalj/weave/internal/format"

	cf "signalj/classfile"
)

// A signal local's value comes back from the runtime as an Object and needs a cast. The type that
// the verifier has at a load will not do: a definition runs again after later assignments.

// declaredType returns a type that every value of the variable has, and that suits all its uses.
// Without debug information there may be none to find.
func (p *Inferrer) declaredType(m *catalog.Method, v *Local) cf.Type {
	if named := m.VariableAt(v.Slot, v.Ranges[0].Start); named != nil {
		if t := cf.TypeOf(m.File.Pool.UTF8(named.Descriptor)); t.Kind != cf.Top {
			return t
		}
	}
	switch stored := storedTypes(m, v); {
	case len(stored) == 0:
		return cf.Type{Kind: cf.Null}
	case len(stored) == 1 && p.IsAccessible(m.File.Outline, stored[0].Class):
		return stored[0]
	}
	return cf.Type{Kind: cf.Object}
}

func storedTypes(m *catalog.Method, v *Local) []cf.Type {
	var stored []cf.Type
	for at, in := range m.Code.Insns {
		state := m.Graph().Before[at]
		if state != nil && in.Op.IsStore() && in.Local == v.Slot && (v.covers(at) || slices.Contains(v.First, at)) && state.Peek(0).Kind != cf.Null {
			stored = append(stored, state.Peek(0).Type)
		}
	}
	return slices.Compact(stored)
}

func (p *analysis) typeLoad(in *Scope, v *Local, at int) {
	if v.valueType.Kind != cf.Object || v.valueType.Class != "" {
		v.TypeAt[at] = v.valueType
		return
	}
	if v.Kind == format.Source && !p.isEvaluatedLater(in, at) {
		v.TypeAt[at] = cf.Type{}
		return
	}
	t, ok := demandedType(in.Method, at)
	if ok && !p.IsAccessible(p.Outline, t.Class) {
		t, ok = p.accessibleSubtype(t, storedTypes(in.Method, v))
	}
	if !ok {
		p.Errors.Error(diag.UnsupportedCode, in.Place(at), "Compile with -g, which records it, or pass the variable to a method that takes its type.",
			"the weaver cannot tell the type of %s, which is assigned values of several classes", v.Label)
		return
	}
	v.TypeAt[at] = t
}

// isEvaluatedLater holds for code in a definition, or among the operands of a call that may make one.
func (p *analysis) isEvaluatedLater(in *Scope, at int) bool {
	holds := func(a *Assignment) bool { return a != nil && a.Method == in.Method && a.Value.Contains(at) }
	for _, operands := range in.APICalls {
		if operands.Contains(at) {
			return true
		}
	}
	return slices.ContainsFunc(in.Locals, func(v *Local) bool { return v.Kind.IsComposite() && holds(v.Initializer) }) ||
		slices.ContainsFunc(p.Signals, func(s *Signal) bool { return slices.ContainsFunc(s.Definitions, holds) })
}

// accessibleSubtype finds a class to stand for one that cannot be named, and that all values have.
func (p *analysis) accessibleSubtype(hidden cf.Type, values []cf.Type) (cf.Type, bool) {
	wanted := p.Lookup(p.Outline, hidden.Class)
	if wanted == nil || len(values) == 0 {
		return hidden, false
	}
	if wanted.Access.Has(cf.Interface) {
		return format.ObjectType, true // The verifier lets anything pass for an interface.
	}
	lineageOf := func(t cf.Type) []*catalog.Class { return p.Lineage(p.Lookup(p.Outline, t.Class)) }
	for _, c := range lineageOf(values[0]) {
		if p.IsAccessible(p.Outline, c.Name) && slices.Contains(p.Lineage(c), wanted) &&
			!slices.ContainsFunc(values, func(t cf.Type) bool { return !slices.Contains(lineageOf(t), c) }) {
			return cf.Type{Kind: cf.Object, Class: c.Name}, true
		}
	}
	return hidden, false
}
