package weave

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	cf "signalj/classfile"
	"signalj/internal/asm"
	"signalj/internal/flow"
)

// bindArguments makes each call that needs the weaver pass handles to the runtime instead of values.
func (r *rewriter) bindArguments(m *method) {
	e := &edits{method: m}
	// From the end, so that a call comes before those inside its arguments, which may move away.
	for at := len(m.code.Insns) - 1; at >= 0; at-- {
		call := m.apiCall(at)
		if call == nil || m.graph().Before[at] == nil || e.overlaps(single(at)) {
			continue
		}
		// The return follows a starter's own operator.
		isStarter := m.startsOperator && len(e.replacements) == 0 && m.code.Insns[at+1].Op.IsReturn()
		ref := m.ref(at)
		operands, ok := m.graph().Operands(at, len(parametersOf(ref.Descriptor)))
		switch {
		case !ok:
			r.reportImmovable(m.place(at), "the call of "+ref.Name, errors.New("the weaver cannot tell its arguments apart, as when one is a switch that holds a try"))
		case call.isOperator && !isStarter:
			r.report(misplacedOperator, m.place(at), "Use it directly in the initializer of a composite or in a signal argument, and not in a lambda there.",
				"the operator %s is outside a definition", ref.Name)
		default:
			site := &callSite{rewriter: r, edits: e, at: at, name: ref.Name}
			site.weave(call, operands)
		}
	}
	e.apply()
}

// callSite is one call that needs the weaver.
type callSite struct {
	*rewriter
	*edits
	at   int
	name string
}

func (c *callSite) weave(call *apiMethod, operands []flow.Region) {
	m := c.method
	ref := m.ref(c.at)
	for i, parameter := range parametersOf(ref.Descriptor) {
		operand := operands[i]
		switch role := call.role(i); {
		case role == signalArgument && c.bindVariable(operand, parameter):
		case role == signalArgument && c.reach(m, operand) == readsNone:
			c.reportNoSignal(operand)
			c.abandon(operand)
		case role != plainArgument:
			c.makeNameless(operand, parameter, false)
		case call.isOperator && m.containsOperator(operand):
			c.makeNameless(operand, parameter, true)
		default:
			continue
		}
		c.retype(m.graph().Height(operand.Start), operand.End, c.at)
	}
	if call.isOperator {
		c.replace(flow.Region{Start: c.at, End: c.at + 2}, c.assemble().Call(call.counterpart(ref)).Return(objectType))
	} else if call != localDeclaration {
		c.replace(single(c.at), c.assemble().Call(call.counterpart(ref)))
	}
}

func (m *method) containsOperator(r flow.Region) bool {
	for at := r.Start; at < r.End; at++ {
		if m.callsOperator(at) {
			return true
		}
	}
	return false
}

// bindVariable handles an argument that is a signal field or local, and tells whether it is one.
func (c *callSite) bindVariable(operand flow.Region, parameter string) bool {
	m := c.method
	read, converted := m.skipConversions(operand)
	if read < operand.Start || m.containsOperator(operand) {
		return false
	}
	if len(parameter) == 1 {
		converted = parameter
	}
	b, held := c.assemble(), objectDescriptor
	if use, ok := c.fieldUseAt(m, read); ok && use.signal != nil && !use.writes {
		c.checkUse(m, read, use)
		c.checkPinned(use.signal, flow.Region{Start: operand.Start, End: read})
		b.CallIn(use.signal.binder(use.field.Class), use.signal.inInterface())
		held = use.field.Descriptor
	} else if !m.calls(read, callValue) {
		return false
	}
	if converted != "" && converted != held {
		b.Int(typeLetter(converted)).Call(callAs)
	}
	c.replace(flow.Region{Start: read, End: operand.End}, b)
	return true
}

// skipConversions steps back over the boxing, widening, unboxing and casts with which an operand
// ends. It returns the instruction before them, or -1 if several lead there, and the primitive
// type that was boxed last, if any.
func (m *method) skipConversions(operand flow.Region) (at int, boxed string) {
	at = operand.End - 1
	skip := func(matches func(cf.Insn, cf.Ref) bool) bool {
		ok := at > operand.Start && matches(m.code.Insns[at], m.ref(at))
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
		if m.graph().IsJoin(after) {
			return -1, ""
		}
	}
	return at, boxed
}

// makeNameless turns an operand into a composite. With once set, it passes that one's present value.
func (c *callSite) makeNameless(operand flow.Region, parameter string, once bool) {
	m, where := c.method, c.method.place(c.at)
	label := fmt.Sprintf("the argument of %s in %s.%s", c.name, simpleName(m.file.Name()), m.origin)
	if c.name == callDeclare.Name {
		label = c.file.Pool.UTF8(c.file.Pool.At(m.code.Insns[operand.End].Index).First)
	} else if where.line > 0 {
		label += fmt.Sprintf(" at line %d", where.line)
	}
	result := carrierOf(parameter).descriptor
	l, err := c.lift(m, operand, result, objectDescriptor)
	if err == nil && slices.ContainsFunc(l.captures, func(v capture) bool {
		return m.graph().Before[operand.Start].Locals[v.slot].Kind == cf.UninitializedThis
	}) {
		err = errors.New("it uses this before the superclass's constructor has run")
	}
	if err != nil {
		c.reportImmovable(where, label, err)
		c.abandon(operand)
		return
	}
	name := c.nextName(memberPrefix + "expression$")
	d := c.define(l, name, name+"$inputs", label)
	flags := d.flags() | flagNameless
	if c.evaluationCost(d) <= maxInlineCost {
		flags |= flagInlined
	}
	b := c.assemble().Int(wovenFormat).Zero(objectType).String(label).Int(typeLetter(parameter)).Int(flags)
	c.function(l.loadCaptures(b), l.self())
	if d.inputs == nil {
		b.Zero(objectType)
	} else {
		c.function(l.loadCaptures(b), d.inputs.self())
	}
	if b.Call(callComposite); d.operators > 0 {
		// node -> node, [node]
		b.Op(cf.Dup).Int(1).Class(cf.Anewarray, objectType.Class).Op(cf.DupX1, cf.Swap).Int(0).Op(cf.Swap, cf.Aastore).Call(callStart)
	}
	if once {
		b.Call(callValue)
	}
	c.replace(operand, b.Add(l.vacate...))
}

// abandon keeps the method valid after an error in an operand, so that the search for more can go on.
func (c *callSite) abandon(operand flow.Region) {
	b := c.assemble().Zero(objectType)
	c.replace(operand, b.Add(c.resetWritten(c.method.graph(), operand)...))
}

func (c *callSite) reportNoSignal(operand flow.Region) {
	m := c.method
	hint := "Declare the variable @Signal, or pass an expression that reads a signal."
	var names []string
	for at := operand.Start; at < operand.End; at++ {
		in, ref := m.code.Insns[at], m.ref(at)
		name := ref.Name
		if use, ok := c.fieldUseAt(m, at); ok {
			if name = use.field.Name; !isJDK(use.field.Class) && c.lookup(m.file.class, use.field.Class) == nil {
				hint = fmt.Sprintf("If %s is a library's class with signals, name that library in --classpath.", javaName(use.field.Class))
			}
		} else if in.Op.IsLoad() {
			name = m.variableName(in.Local, at)
		} else if in.Op.IsInvoke() && !m.isSelfContained(at, m.graph()) {
			name += "()"
		} else {
			continue
		}
		if name != "" && name != "this" && !slices.Contains(names, name) {
			names = append(names, name)
		}
	}
	uses := ""
	if len(names) > 0 {
		uses = "; it uses only " + strings.Join(names, ", ")
	}
	c.report(notASignal, m.place(c.at), hint, "the argument of %s cannot read a signal%s", c.name, uses)
}

// variableName returns the name of the variable in a slot, if the compiler recorded it.
func (m *method) variableName(slot, at int) string {
	if v := m.variableAt(slot, at); v != nil {
		return m.file.Pool.UTF8(v.Name)
	}
	return ""
}

func (m *method) variableAt(slot, at int) *cf.Variable {
	for i, v := range m.code.Variables {
		if v.Slot == slot && v.Start <= at && at < v.End {
			return &m.code.Variables[i]
		}
	}
	return nil
}
