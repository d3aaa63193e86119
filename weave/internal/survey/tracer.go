package survey

import (
	"slices"

	"signalj/weave/internal/catalog"
	"signalj/weave/internal/flow"

	cf "signalj/classfile"
)

// functionTargets returns what may run when the value on top of the stack is called as a function,
// and whether it has traced the value to all its origins.
func (g *callGraph) functionTargets(m *catalog.Method, at int, function catalog.Member) (targets []*routine, complete bool) {
	t := &tracer{callGraph: g, function: function, isKept: isHandlerFor(m, at) || m.APIName(at) == "effect", seen: map[position]bool{}, complete: true}
	t.trace(m, at)
	return t.found, t.complete
}

type position struct {
	method *catalog.Method
	at     int
}

// tracer follows a function object back through variables, fields and results to where it is made.
type tracer struct {
	*callGraph
	function catalog.Member
	// isKept is set for a function that outlasts the call that passes it. Any other has counted as
	// running where it was made, and a search among all callers would only add false loops.
	isKept   bool
	seen     map[position]bool
	found    []*routine
	complete bool
}

func (t *tracer) trace(m *catalog.Method, end int) {
	if t.seen[position{m, end}] || m.Graph().Height(end) < 1 {
		return
	}
	t.seen[position{m, end}] = true
	for _, at := range m.Graph().Producers(end) {
		switch in, ref := m.Code.Insns[at], m.Ref(at); {
		case in.Op == cf.AconstNull:
		case in.Op == cf.Invokedynamic:
			t.found = append(t.found, t.lambdaTargets(m, at)...)
		case ref.Name == flow.Constructor:
			t.addFunctionOf(m, ref.Class, false)
		case in.Op == cf.Dup, in.Op == cf.DupX1:
			t.trace(m, at)
		case in.Op == cf.Aload && t.traceVariable(m, at):
		case flow.IsFieldRead(in.Op) && t.traceField(m, ref):
		case in.Op.IsInvoke() && t.traceResult(m, at):
		default:
			t.addUnknown(m, m.Graph().Before[end].Peek(0).Class)
		}
	}
}

func (t *tracer) traceVariable(m *catalog.Method, load int) bool {
	g, slot := m.Graph(), m.Code.Insns[load].Local
	t.traceOperands(m, func(at int) bool {
		return m.Code.Insns[at].Op == cf.Astore && m.Code.Insns[at].Local == slot && g.BeforeStore(at+1, slot, g.Whole())[load]
	})
	known := !g.BeforeStore(0, slot, g.Whole())[load]
	m.EachParameter(func(i int, descriptor string, parameterSlot int) {
		if !known && parameterSlot == slot && t.isKept && catalog.TakesFunction(descriptor) && !m.Access.Has(cf.Synthetic) {
			known = t.traceArgument(m, i)
		}
	})
	return known
}

// traceArgument traces what a method's callers pass for a parameter, and tells whether it has any.
func (t *tracer) traceArgument(callee *catalog.Method, parameter int) (called bool) {
	for _, caller := range t.callersOf(callee) {
		m, above := t.methodOf(caller.routine), len(flow.Parameters(callee.Descriptor()))
		if operands, ok := m.Graph().Operands(caller.at, above); ok {
			called = true
			t.trace(m, operands[parameter].End)
		}
	}
	return called
}

// passingCall is a call that passes a function.
type passingCall struct {
	*routine
	call
}

// callersOf finds the calls of a method that takes a function.
func (g *callGraph) callersOf(callee *catalog.Method) (callers []passingCall) {
	if g.passing == nil {
		g.findPassingCalls()
	}
	member := catalog.MemberOf(callee.Self())
	for _, p := range g.passing[member] {
		if slices.Contains(g.dispatchTargets(p.owner, *p.named, p.virtual), g.digestOf(callee.File.Outline).byMember[member]) {
			callers = append(callers, p)
		}
	}
	return callers
}

func (g *callGraph) findPassingCalls() {
	g.passing = map[catalog.Member][]passingCall{}
	classes := slices.DeleteFunc(slices.Clone(g.Inputs), func(c *catalog.Class) bool { return !c.PassesFunctions })
	g.digestAll(classes)
	for _, class := range classes {
		for _, r := range g.digests[class].routines {
			for _, c := range r.calls {
				if !c.isLambda && catalog.TakesFunction(c.named.Descriptor) {
					key := catalog.MemberOf(*c.named)
					g.passing[key] = append(g.passing[key], passingCall{r, c})
				}
			}
		}
	}
}

// traceOperands traces what the matching instructions take from the stack.
func (t *tracer) traceOperands(m *catalog.Method, matches func(at int) bool) {
	for at := range m.Code.Insns {
		if matches(at) {
			t.trace(m, at)
		}
	}
}

// traceField goes by the writes in the class that it is named through.
func (t *tracer) traceField(m *catalog.Method, field cf.Ref) bool {
	owner, written := t.LookupInput(m.File.Outline, field.Class), false
	if t.isKept = true; owner != nil {
		t.EachInstruction(owner, func(writer *catalog.Method, at int) {
			if flow.IsFieldWrite(writer.Code.Insns[at].Op) && writer.Ref(at) == field {
				written = true
				t.trace(writer, at)
			}
		})
	}
	return written
}

func (t *tracer) traceResult(m *catalog.Method, at int) bool {
	if t.LookupInput(m.File.Outline, m.Ref(at).Class) == nil {
		return false
	}
	callees := t.dispatchTargets(m.File.Outline, m.Ref(at), flow.IsVirtual(m.Code.Insns[at].Op))
	for _, callee := range callees {
		if body := t.methodOf(callee); body.Code != nil {
			t.traceOperands(body, func(at int) bool { return body.Code.Insns[at].Op == cf.Areturn })
		}
	}
	return len(callees) > 0
}

// addUnknown goes by the value's type, if that is the application's.
func (t *tracer) addUnknown(m *catalog.Method, class string) {
	if t.LookupInput(m.File.Outline, class) == nil {
		t.complete = false
		return
	}
	t.addFunctionOf(m, class, true)
}

// addFunctionOf adds the method by which a class implements the functional interface.
func (t *tracer) addFunctionOf(m *catalog.Method, class string, orSubclass bool) {
	t.found = append(t.found, t.dispatchTargets(m.File.Outline, cf.Ref{Class: class, Name: t.function.Name, Descriptor: t.function.Descriptor}, orSubclass)...)
}
