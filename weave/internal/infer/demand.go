package infer

import (
	"slices"
	"strings"

	"signalj/weave/internal/catalog"
	"signalj/weave/internal/flow"
	"signalj/weave/internal/format"

	cf "signalj/classfile"
)

// demandedType returns the type that the code needs of the reference which an instruction pushes.
func demandedType(m *catalog.Method, push int) (cf.Type, bool) {
	return demandOn(m, push+1, m.Graph().Height(push+1)-1)
}

// demandOn does that for a stack entry, from a position on.
func demandOn(m *catalog.Method, from, entry int) (cf.Type, bool) {
	consumer := m.Graph().ConsumerOf(from, entry)
	if consumer < 0 {
		return cf.Type{}, false
	}
	// The first frame on the way says what the value must be.
	if m.Code.Insns[from].Op == cf.Goto {
		from = m.Code.Insns[from].Target
	}
	if i := slices.IndexFunc(m.Code.Frames, func(f cf.Frame) bool { return f.At >= from && f.At <= consumer }); i >= 0 {
		stack := m.Code.Frames[i].Stack
		if entry >= len(stack) {
			return cf.Type{}, false
		}
		return stack[entry], stack[entry].Kind == cf.Object
	}
	return demandOf(m, consumer, m.Graph().Height(consumer)-1-entry)
}

// demandOf returns the type that an instruction needs of the operand with some others above it.
func demandOf(m *catalog.Method, at, above int) (cf.Type, bool) {
	ref := m.Ref(at)
	switch op := m.Code.Insns[at].Op; {
	case op.IsInvoke(), op == cf.Invokedynamic:
		if parameters := flow.Parameters(ref.Descriptor); above < len(parameters) {
			return cf.TypeOf(parameters[len(parameters)-1-above]), true
		}
		return cf.Type{Kind: cf.Object, Class: ref.Class}, true
	case op == cf.Getfield, op == cf.Putfield && above == 1:
		return cf.Type{Kind: cf.Object, Class: ref.Class}, true
	case flow.IsFieldWrite(op):
		return cf.TypeOf(ref.Descriptor), true
	case op == cf.Areturn:
		return cf.TypeOf(flow.Result(m.Descriptor())), true
	case op == cf.Athrow:
		return cf.Type{Kind: cf.Object, Class: "java/lang/Throwable"}, true
	case op == cf.Dup:
		lower, lowerKnown := demandOn(m, at+1, m.Graph().Height(at)-1)
		upper, upperKnown := demandedType(m, at)
		both, agree := narrower(lower, upper)
		return both, lowerKnown && upperKnown && agree
	case op == cf.Astore:
		return demandOnVariable(m, at)
	case op == cf.Arraylength, op == cf.Aastore && above == 2:
		return cf.TypeOf(format.ArrayDescriptor), true // Arrays of two classes hold references.
	case op == cf.Aaload:
		element, known := demandedType(m, at)
		return cf.TypeOf("[" + flow.Descriptor(element)), known
	case op == cf.Aastore,
		slices.Contains([]cf.Opcode{cf.Checkcast, cf.Instanceof, cf.Ifnull, cf.Ifnonnull, cf.IfAcmpeq, cf.IfAcmpne, cf.Pop, cf.Monitorenter, cf.Monitorexit}, op):
		return format.ObjectType, true
	}
	return cf.Type{}, false
}

// demandOnVariable goes by the frames and the loads that a stored value can reach.
func demandOnVariable(m *catalog.Method, store int) (cf.Type, bool) {
	g, slot := m.Graph(), m.Code.Insns[store].Local
	reached := g.BeforeStore(store+1, slot, g.Whole())
	for _, f := range m.Code.Frames {
		if declared := flow.SlotTypes(f.Locals, slot+1)[slot]; f.At > store && reached[f.At] && declared.Kind == cf.Object {
			return declared, true
		}
	}
	all := format.ObjectType
	for at := store + 1; at < len(m.Code.Insns); at++ {
		if in := m.Code.Insns[at]; reached[at] && in.Op == cf.Aload && in.Local == slot {
			one, ok := demandedType(m, at)
			if !ok {
				return one, false
			}
			if all, ok = narrower(all, one); !ok {
				return all, false
			}
		}
	}
	return all, true
}

// narrower can tell only if they are the same, or one is Object or an array of it.
func narrower(a, b cf.Type) (cf.Type, bool) {
	includes := func(wide, narrow cf.Type) bool {
		return wide == narrow || wide == format.ObjectType ||
			wide == cf.TypeOf(format.ArrayDescriptor) && (strings.HasPrefix(narrow.Class, "[L") || strings.HasPrefix(narrow.Class, "[["))
	}
	if includes(a, b) {
		return b, true
	}
	return a, includes(b, a)
}
