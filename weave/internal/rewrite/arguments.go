package rewrite

import (
	"errors"
	"fmt"
	"slices"

	"signalj/weave/internal/catalog"
	"signalj/weave/internal/diag"
	"signalj/weave/internal/flow"
	"signalj/weave/internal/format"

	cf "signalj/classfile"
)

// bindArguments makes each call that needs the weaver pass handles to the runtime instead of values.
func (r *rewriter) bindArguments(m *method) {
	e := &edits{method: m}
	// From the end, so that a call comes before those inside its arguments, which may move away.
	for at := len(m.Code.Insns) - 1; at >= 0; at-- {
		call := m.APICall(at)
		if call == nil && m.APIName(at) == "" || m.Graph().Before[at] == nil || e.overlaps(flow.Single(at)) {
			continue
		}
		if call == nil {
			r.addCallersPart(e, at)
			continue
		}
		// The return follows a starter's own operator.
		isStarter := m.startsOperator && len(e.replacements) == 0 && m.Code.Insns[at+1].Op.IsReturn()
		ref := m.Ref(at)
		operands, ok := m.Graph().Operands(at, len(flow.Parameters(ref.Descriptor)))
		switch {
		case !ok:
			r.errors.Immovable(m.Place(at), "the call of "+ref.Name, errors.New("the weaver cannot tell its arguments apart, as when one is a switch that holds a try"))
		case call.IsOperator && !isStarter:
			r.errors.Error(diag.MisplacedOperator, m.Place(at), "Use it directly in the initializer of a composite or in a signal argument, and not in a lambda there.",
				"the operator %s is outside a definition", ref.Name)
		case call.Role(0) == format.SourceArgument:
			r.bindReference(e, operands[0])
		default:
			site := &callSite{rewriter: r, edits: e, at: at, name: ref.Name}
			site.weave(call, operands)
		}
	}
	e.apply()
}

// addCallersPart is for the calls that work unwoven too, but do more with what only their caller has.
func (r *rewriter) addCallersPart(e *edits, at int) {
	switch m := e.method; m.APIName(at) {
	case "announce", "describe":
		// The lookup opens the fields of the caller's module.
		e.replace(flow.Single(at), r.assemble().Call(ownLookup).Call(format.WithLookup(m.Ref(at))))
	case "effect":
		e.replace(flow.Single(at), r.assemble().String(m.HandlerName(at)).Call(format.WithSite(m.Ref(at))))
	}
}

// callSite is one call that needs the weaver.
type callSite struct {
	*rewriter
	*edits
	at   int
	name string
}

func (c *callSite) weave(call *format.APIMethod, operands []flow.Region) {
	m := c.method
	ref := m.Ref(c.at)
	for i, parameter := range flow.Parameters(ref.Descriptor) {
		operand := operands[i]
		switch role := call.Role(i); {
		case (role == format.SignalArgument || role == format.InspectedArgument) && c.bindVariable(operand, parameter):
		case role != format.PlainArgument:
			c.makeNameless(operand, parameter, false)
		case call.IsOperator && m.ContainsOperator(operand):
			c.makeNameless(operand, parameter, true)
		default:
			continue
		}
		if bound := &c.replacements[len(c.replacements)-1]; call.Role(i) == format.SignalArgument && !call.IsOperator {
			bound.Insns = c.assemble().Add(bound.Insns...).String(m.HandlerName(c.at)).Call(format.CallAt).Insns
		}
		c.retype(m.Graph().Height(operand.Start), operand.End, c.at)
	}
	if call.IsOperator {
		c.replace(flow.Region{Start: c.at, End: c.at + 2}, c.assemble().Call(call.Counterpart(ref)).Return(objectType))
	} else if call.Role(0) == format.InspectedArgument {
		c.replace(flow.Single(c.at), c.assemble().Call(ownLookup).Call(call.Counterpart(ref)))
	} else if call != format.LocalDeclaration {
		c.replace(flow.Single(c.at), c.assemble().Call(call.Counterpart(ref)))
	}
}

// bindVariable handles an argument that is a signal field or local, and tells whether it is one.
func (c *callSite) bindVariable(operand flow.Region, parameter string) bool {
	m := c.method
	read, converted := m.SkipConversions(operand)
	if read < operand.Start || m.ContainsOperator(operand) {
		return false
	}
	if len(parameter) == 1 {
		converted = parameter
	}
	b, held := c.assemble(), objectDescriptor
	if use, ok := c.FieldUseAt(m.Method, read); ok && use.Signal != nil && !use.Writes {
		c.callAccessor(b, use, (*catalog.Field).Binder)
		held = use.Ref.Descriptor
	} else if !m.Calls(read, format.CallValue) {
		return false
	}
	if converted != "" && converted != held {
		b.Int(format.TypeLetter(converted)).Call(format.CallAs)
	}
	c.replace(flow.Region{Start: read, End: operand.End}, b)
	return true
}

// makeNameless turns an operand into a composite. With once set, it passes that one's present value.
func (c *callSite) makeNameless(operand flow.Region, parameter string, once bool) {
	m, where := c.method, c.method.Place(c.at)
	label := fmt.Sprintf("the argument of %s in %s.%s", c.name, diag.SimpleName(m.File.Name()), m.Origin)
	if c.name == format.CallDeclare.Name {
		label = c.file.Pool.UTF8(c.file.Pool.At(m.Code.Insns[operand.End].Index).First)
	} else if where.Line > 0 {
		label += fmt.Sprintf(" at line %d", where.Line)
	}
	result := format.CarrierOf(parameter).Descriptor
	l, err := c.lift(m, operand, result, objectDescriptor)
	if err == nil && slices.ContainsFunc(l.captures, func(v capture) bool {
		return m.Graph().Before[operand.Start].Locals[v.slot].Kind == cf.UninitializedThis
	}) {
		err = errors.New("it uses this before the superclass's constructor has run")
	}
	if err != nil {
		c.errors.Immovable(where, label, err)
		c.abandon(operand)
		return
	}
	name := c.nextName(format.MemberPrefix + "expression$")
	d := c.define(l, name, name+"$inputs", label)
	flags := d.flags() | format.FlagNameless
	if c.evaluationCost(d) <= maxInlineCost {
		flags |= format.FlagInlined
	}
	if c.neverBlocks(d, flags) {
		flags |= format.FlagNeverBlocks
	}
	b := c.assemble().Int(format.Current).Zero(objectType).String(label).Int(format.TypeLetter(parameter)).Int(flags)
	c.function(l.loadCaptures(b), l.Self())
	if d.inputs == nil {
		b.Zero(objectType)
	} else {
		c.function(l.loadCaptures(b), d.inputs.Self())
	}
	if b.Call(format.CallComposite); d.operators > 0 {
		// node -> node, [node]
		b.Op(cf.Dup).Int(1).Class(cf.Anewarray, objectType.Class).Op(cf.DupX1, cf.Swap).Int(0).Op(cf.Swap, cf.Aastore).Call(format.CallStart)
	}
	if once {
		b.Call(format.CallValue)
	}
	c.replace(operand, b.Add(l.vacate...))
}

// abandon keeps the method valid after an error in an operand, so that the search for more can go on.
func (c *callSite) abandon(operand flow.Region) {
	b := c.assemble().Zero(objectType)
	c.replace(operand, b.Add(c.resetWritten(c.method.Graph(), operand)...))
}
