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
	switch v.stored = storedTypes(m, v); {
	case len(v.stored) == 0:
		return cf.Type{Kind: cf.Null}
	case len(v.stored) == 1 && p.canName(m.File.Outline, v.stored[0].Class):
		return v.stored[0]
	}
	return unknownType
}

var unknownType = cf.Type{Kind: cf.Object}

// hiddenInJDK lists the classes of the JDK that are not public, and that several public ones extend. A
// frame may have them where two values meet, and the weaver has no JDK to ask.
var hiddenInJDK = []string{
	"java/awt/AttributeValue",
	"java/lang/AbstractStringBuilder",
	"java/time/chrono/ChronoLocalDateImpl",
	"java/util/concurrent/atomic/Striped64",
	"java/util/zip/ZipConstants",
	"javax/swing/TransferHandler$HasGetTransferHandler",
}

func (p *Inferrer) canName(from *catalog.Class, name string) bool {
	return p.IsAccessible(from, name) && !slices.Contains(hiddenInJDK, name)
}

// doubtCopiedTypes forgets the type of each local that takes its value from one whose type is not known.
// The verifier's type for such a value is that of whatever the other held at the time.
func (p *analysis) doubtCopiedTypes(in *Scope) {
	doubted := map[*Local]bool{}
	for again := true; again; {
		again = false
		for _, v := range in.Locals[len(in.Captured):] {
			if !doubted[v] && in.VariableAt(v.Slot, v.Ranges[0].Start) == nil &&
				slices.ContainsFunc(v.stores(in.Method), func(at int) bool {
					return in.Code.Insns[at].Op == cf.Astore && p.mayChangeClass(in, at, 0, map[int]bool{})
				}) {
				v.valueType, v.stored, doubted[v], again = unknownType, nil, true, true
			}
		}
	}
}

// mayChangeClass tells of an operand, with some others above it, whether it may come to have another
// type than the verifier's.
func (p *analysis) mayChangeClass(in *Scope, at, above int, seen map[int]bool) bool {
	g, insns := in.Graph(), in.Code.Insns
	// A cast or a frame states a type of the source code.
	if seen[at] || above == 0 && (g.IsJumpTarget(at) || insns[at-1].Op == cf.Checkcast) {
		return false
	}
	seen[at] = true
	return slices.ContainsFunc(g.Origins(at, above, func(from int) bool { return in.LocalAt(from) != nil }), func(from int) bool {
		other := in.LocalAt(from)
		if other == nil {
			return insns[from].Op == cf.Aaload && p.mayChangeClass(in, from, 1, seen)
		}
		wasNull := g.Before[from].Locals[other.Slot].Kind == cf.Null && other.valueType.Kind != cf.Null
		return (other.valueType == unknownType || wasNull) && (other.Kind.IsComposite() || p.isEvaluatedLater(in, from))
	})
}

// stores returns the positions that give it a value.
func (v *Local) stores(m *catalog.Method) []int {
	var all []int
	for at, in := range m.Code.Insns {
		if m.Graph().Before[at] != nil && in.Op.IsStore() && in.Local == v.Slot && (v.covers(at) || slices.Contains(v.First, at)) {
			all = append(all, at)
		}
	}
	return all
}

func storedTypes(m *catalog.Method, v *Local) []cf.Type {
	var stored []cf.Type
	for _, at := range v.stores(m) {
		if t := m.Graph().Before[at].Peek(0).Type; t.Kind != cf.Null {
			stored = append(stored, t)
		}
	}
	return slices.Compact(stored)
}

func (p *analysis) typeLoad(in *Scope, v *Local, at int) {
	if v.valueType != unknownType {
		v.TypeAt[at] = v.valueType
		return
	}
	if v.Kind == format.Source && !p.isEvaluatedLater(in, at) {
		v.TypeAt[at] = cf.Type{}
		return
	}
	t, ok := demandedType(in.Method, at)
	if ok && !p.canName(p.Outline, t.Class) {
		t, ok = p.accessibleSubtype(t, v.stored)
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
	if wanted == nil {
		return hidden, false
	}
	if wanted.Access.Has(cf.Interface) {
		return format.ObjectType, true // The verifier lets anything pass for an interface.
	}
	if len(values) == 0 {
		return hidden, false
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
