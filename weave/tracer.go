package weave

import (
	"slices"
	"strings"

	cf "signalj/classfile"
)

// functionTargets returns what may run when the value on top of the stack is called as a function,
// and whether it has traced the value to all its origins.
func (g *callGraph) functionTargets(m *method, at int, function member) (targets []*routine, complete bool) {
	t := &tracer{callGraph: g, function: function, isKept: m.isHandlerFor(at) || m.apiName(at) == "effect", seen: map[position]bool{}, complete: true}
	t.trace(m, at)
	return t.found, t.complete
}

type position struct {
	method *method
	at     int
}

// tracer follows a function object back through variables, fields and results to where it is made.
type tracer struct {
	*callGraph
	function member
	// isKept is set for a function that outlasts the call that passes it. Any other has counted as
	// running where it was made, and a search among all callers would only add false loops.
	isKept   bool
	seen     map[position]bool
	found    []*routine
	complete bool
}

func (t *tracer) trace(m *method, end int) {
	if t.seen[position{m, end}] || m.graph().Height(end) < 1 {
		return
	}
	t.seen[position{m, end}] = true
	for _, at := range m.graph().Producers(end) {
		switch in, ref := m.code.Insns[at], m.ref(at); {
		case in.Op == cf.AconstNull:
		case in.Op == cf.Invokedynamic:
			t.found = append(t.found, t.lambdaTargets(m, at)...)
		case ref.Name == constructorName:
			t.addFunctionOf(m, ref.Class, false)
		case in.Op == cf.Dup, in.Op == cf.DupX1:
			t.trace(m, at)
		case in.Op == cf.Aload && t.traceVariable(m, at):
		case isFieldRead(in.Op) && t.traceField(m, ref):
		case in.Op.IsInvoke() && t.traceResult(m, at):
		default:
			t.addUnknown(m, m.graph().Before[end].Peek(0).Class)
		}
	}
}

func (t *tracer) traceVariable(m *method, load int) bool {
	g, slot := m.graph(), m.code.Insns[load].Local
	t.traceOperands(m, func(at int) bool {
		return m.code.Insns[at].Op == cf.Astore && m.code.Insns[at].Local == slot && g.BeforeStore(at+1, slot, g.Whole())[load]
	})
	known := !g.BeforeStore(0, slot, g.Whole())[load]
	m.eachDeclaredParameter(m.descriptor(), func(i int, descriptor string, parameterSlot int) {
		if !known && parameterSlot == slot && t.isKept && takesFunction(descriptor) && !m.Access.Has(cf.Synthetic) {
			known = t.traceArgument(m, i)
		}
	})
	return known
}

func takesFunction(descriptor string) bool {
	return strings.Contains(descriptor, "/Consumer;") || strings.Contains(descriptor, "/Runnable;")
}

// traceArgument traces what a method's callers pass for a parameter, and tells whether it has any.
func (t *tracer) traceArgument(callee *method, parameter int) (called bool) {
	for _, caller := range t.callersOf(callee) {
		m, above := caller.method.decoded(), len(parametersOf(callee.descriptor()))
		if operands, ok := m.graph().Operands(caller.at, above); ok {
			called = true
			t.trace(m, operands[parameter].End)
		}
	}
	return called
}

// callersOf finds the calls of a method that takes a function.
func (g *callGraph) callersOf(callee *method) (callers []position) {
	if g.passing == nil {
		g.passing = map[member][]position{}
		for _, c := range g.inputs {
			if c.passesFunctions {
				g.eachInstruction(c, g.notePassing)
			}
		}
	}
	for _, p := range g.passing[member{callee.name(), callee.descriptor()}] {
		m := p.method.decoded()
		if slices.Contains(g.dispatchTargets(m.file.class, m.ref(p.at), isVirtual(m.code.Insns[p.at].Op)), g.routineOf(callee)) {
			callers = append(callers, p)
		}
	}
	return callers
}

func (g *callGraph) notePassing(m *method, at int) {
	if ref := m.ref(at); m.code.Insns[at].Op.IsInvoke() && takesFunction(ref.Descriptor) {
		key := member{ref.Name, ref.Descriptor}
		g.passing[key] = append(g.passing[key], position{m, at})
	}
}

// traceOperands traces what the matching instructions take from the stack.
func (t *tracer) traceOperands(m *method, matches func(at int) bool) {
	for at := range m.code.Insns {
		if matches(at) {
			t.trace(m, at)
		}
	}
}

// traceField goes by the writes in the class that it is named through.
func (t *tracer) traceField(m *method, field cf.Ref) bool {
	owner, written := t.lookupInput(m.file.class, field.Class), false
	if t.isKept = true; owner != nil {
		t.eachInstruction(owner, func(writer *method, at int) {
			if isFieldWrite(writer.code.Insns[at].Op) && writer.ref(at) == field {
				written = true
				t.trace(writer, at)
			}
		})
	}
	return written
}

func (t *tracer) traceResult(m *method, at int) bool {
	if t.lookupInput(m.file.class, m.ref(at).Class) == nil {
		return false
	}
	callees := t.dispatchTargets(m.file.class, m.ref(at), isVirtual(m.code.Insns[at].Op))
	for _, callee := range callees {
		if body := callee.method.decoded(); body.code != nil {
			t.traceOperands(body, func(at int) bool { return body.code.Insns[at].Op == cf.Areturn })
		}
	}
	return len(callees) > 0
}

// addUnknown goes by the value's type, if that is the application's.
func (t *tracer) addUnknown(m *method, class string) {
	if t.lookupInput(m.file.class, class) == nil {
		t.complete = false
		return
	}
	t.addFunctionOf(m, class, true)
}

// addFunctionOf adds the method by which a class implements the functional interface.
func (t *tracer) addFunctionOf(m *method, class string, orSubclass bool) {
	t.found = append(t.found, t.dispatchTargets(m.file.class, cf.Ref{Class: class, Name: t.function.name, Descriptor: t.function.descriptor}, orSubclass)...)
}
