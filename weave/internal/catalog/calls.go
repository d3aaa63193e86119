package catalog

import (
	"slices"

	"signalj/weave/internal/asm"
	"signalj/weave/internal/flow"
	"signalj/weave/internal/format"

	cf "signalj/classfile"
)

// APICall returns what an instruction calls, if that needs the weaver.
func (m *Method) APICall(at int) *format.APIMethod {
	if m.Code.Insns[at].Op != cf.Invokestatic {
		return nil
	}
	return format.APIMethodOf(m.Ref(at))
}

func (m *Method) callsOperator(at int) bool {
	call := m.APICall(at)
	return call != nil && call.IsOperator
}

// Calls holds for a call of one static method. The position may be the end of the code.
func (m *Method) Calls(at int, target cf.Ref) bool {
	return at < len(m.Code.Insns) && m.Code.Insns[at].Op == cf.Invokestatic && m.Ref(at) == target
}

// HidesReads reports whether an instruction calls a method whose supplier's reads are no dependencies.
func (m *Method) HidesReads(at int) bool {
	return m.APIName(at) != "" && format.HidesReads(m.Ref(at))
}

// ContainsOperator reports whether a region calls an operator.
func (m *Method) ContainsOperator(r flow.Region) bool {
	for at := r.Start; at < r.End; at++ {
		if m.callsOperator(at) {
			return true
		}
	}
	return false
}

// SkipConversions steps back over the boxing, widening, unboxing and casts with which an operand
// ends. It returns the instruction before them, or -1 if several lead there, and the primitive
// type that was boxed last, if any.
func (m *Method) SkipConversions(operand flow.Region) (at int, boxed string) {
	at = operand.End - 1
	skip := func(matches func(cf.Insn, cf.Ref) bool) bool {
		ok := at > operand.Start && matches(m.Code.Insns[at], m.Ref(at))
		if ok {
			at--
		}
		return ok
	}
	skip(func(_ cf.Insn, ref cf.Ref) bool {
		boxed = asm.Boxes(ref)
		return boxed != ""
	})
	skip(func(in cf.Insn, _ cf.Ref) bool {
		return slices.Contains([]cf.Opcode{cf.I2l, cf.I2f, cf.I2d, cf.L2f, cf.L2d, cf.F2d}, in.Op)
	})
	skip(func(_ cf.Insn, ref cf.Ref) bool { return asm.Unboxes(ref) != "" })
	for skip(func(in cf.Insn, _ cf.Ref) bool { return in.Op == cf.Checkcast }) {
		continue
	}
	for after := at + 1; after <= operand.End; after++ {
		if m.Graph().IsJoin(after) {
			return -1, ""
		}
	}
	return at, boxed
}

// APIName is the name of the method of Signals that an instruction calls, if it calls one, or onEdit.
func (m *Method) APIName(at int) string {
	if at < len(m.Code.Insns) && m.Code.Insns[at].Op.IsInvoke() {
		if ref := m.Ref(at); ref.Class == format.SignalsClass || format.FollowsEdits(ref) {
			return ref.Name
		}
	}
	return ""
}

// OutermostOperators returns the code of each operator's call that is in no other call's arguments.
func (m *Method) OutermostOperators(code flow.Region) []flow.Region {
	g := m.Graph()
	var taken, found []flow.Region
	// From the end, since a call comes after its arguments.
	for at := code.End - 1; at >= code.Start; at-- {
		call := m.APICall(at)
		if call == nil || g.Before[at] == nil || slices.ContainsFunc(taken, func(r flow.Region) bool { return r.Contains(at) }) {
			continue
		}
		operands, ok := g.Operands(at, len(flow.Parameters(m.Ref(at).Descriptor)))
		switch {
		case !ok: // reported when the call itself is woven
		case call.IsOperator:
			found = append(found, flow.Region{Start: operands[0].Start, End: at + 1})
			taken = append(taken, found[len(found)-1])
		default:
			taken = append(taken, operands[0])
		}
	}
	slices.Reverse(found)
	return found
}

// IsValueClass holds for the final JDK classes whose methods run no code but their arguments'.
func IsValueClass(name string) bool {
	return name == "java/lang/String" || name == "java/lang/StringBuilder" || name == "java/lang/Math" ||
		name == "java/lang/StrictMath" || asm.IsBox(name)
}

// IsSelfContained holds for a call that cannot come back into the program, such as Math.abs or a
// concatenation of strings and numbers.
func (m *Method) IsSelfContained(at int, g *flow.Graph) bool {
	ref := m.Ref(at)
	if m.Code.Insns[at].Op == cf.Invokedynamic {
		if m.File.Pool.Ref(m.Bootstrap(at).Method).Class != "java/lang/invoke/StringConcatFactory" {
			return false
		}
	} else if !IsValueClass(ref.Class) {
		return false
	}
	parameters := flow.Parameters(ref.Descriptor)
	for i, parameter := range parameters {
		t := cf.TypeOf(parameter)
		if g != nil && g.Before[at] != nil {
			t = g.Before[at].Peek(len(parameters) - 1 - i).Type
		}
		if t.Kind == cf.Object && !IsValueClass(t.Class) {
			return false
		}
	}
	return true
}
