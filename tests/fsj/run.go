package fsj

import (
	"errors"
	"fmt"
	"slices"
	"strings"
)

// A run cannot be compared if it ends in one of these.
var (
	ErrTooLong = errors.New("the run takes too many steps")
	// ErrLateHandler is for a case that docs/language.md lists as a difference from the calculus.
	ErrLateHandler = errors.New("a handler was added to a composite while its source's handlers ran")
)

const stepLimit = 200_000

// Run evaluates a well-typed program by Tables 3 and 4, and returns its trace.
//
// The calculus leaves open the order in which composites are notified. Run takes the order of
// the observed trace as far as that is one of those allowed, so the two are equal exactly if the
// observed one is a possible run.
//
// It departs from Table 4 in one way, which the language prescribes: a composite also depends on
// the signals that its evaluation reads.
func (p *Program) Run(observed []string) ([]string, error) {
	m := &machine{Program: p, observed: observed, handlers: map[signal][]handler{}}
	m.eval(p.Main, environment[*location]{})
	return m.trace, m.err
}

// location is an object in the store.
type location struct {
	class  *Class
	number int
	fields map[string]*location
}

// signal is a field of an object.
type signal struct {
	*location
	field string
}

// handler is an expression with the substitutions that were made in it.
type handler struct {
	Expr
	variables environment[*location]
}

type machine struct {
	*Program
	handlers   map[signal][]handler // the handler store
	subscribed []signal             // its keys, in order
	objects    int
	steps      int
	// reads collects what is read, if set.
	reads *[]signal

	observed, trace []string
	err             error
}

// eval follows the evaluation contexts, left to right. It gives nil for the empty expression.
func (m *machine) eval(e Expr, variables environment[*location]) *location {
	if m.steps++; m.steps > stepLimit && m.err == nil {
		m.err = ErrTooLong
	}
	switch e := e.(type) {
	case Var:
		return variables[string(e)]
	case Get:
		return m.get(signal{m.eval(e.Target, variables), e.Field})
	case Call: // R-Invk
		target := m.eval(e.Target, variables)
		method, _ := m.method(e.Method, target.class.Name)
		inner := environment[*location]{"this": target}
		for i, x := range method.Parameters {
			inner[x.Name] = m.eval(e.Arguments[i], variables)
		}
		return m.eval(method.Body, inner)
	case New:
		return m.allocate(e, variables)
	case Assign:
		m.assign(signal{m.eval(e.Target, variables), e.Field}, m.eval(e.Value, variables))
	case Subscribe: // R-Subscribe
		s := signal{m.eval(e.Target, variables), e.Field}
		if m.handlers[s] == nil {
			m.subscribed = append(m.subscribed, s)
		}
		m.handlers[s] = append(m.handlers[s], handler{e.Handler, variables})
	case Sequence: // R-Cat
		var last *location
		for _, part := range e {
			if m.err == nil {
				last = m.eval(part, variables)
			}
		}
		return last
	case Let: // R-Let
		return m.eval(e.Body, variables.with(e.Name, m.eval(e.Value, variables)))
	case Show:
		m.trace = append(m.trace, m.line(e, variables))
	}
	return nil
}

func (m *machine) get(s signal) *location {
	outer := m.reads
	if outer != nil {
		*outer = append(*outer, s)
	}
	f, isComposite := named(m.composite(s.class.Name), s.field)
	if !isComposite {
		return s.fields[s.field] // R-Field
	}
	m.reads = nil
	defer func() { m.reads = outer }()
	return m.eval(f.Init, environment[*location]{"this": s.location}) // R-FieldS
}

// allocate is R-New.
func (m *machine) allocate(e New, variables environment[*location]) *location {
	lineage := m.lineage(e.Class)
	l := &location{class: lineage[len(lineage)-1], fields: map[string]*location{}}
	for i, f := range m.source(e.Class) {
		l.fields[f.Name] = m.eval(e.Arguments[i], variables)
	}
	if !l.class.IsValue {
		m.objects++
		l.number = m.objects
	}
	return l
}

func (m *machine) assign(s signal, value *location) {
	if f, _ := named(m.source(s.class.Name), s.field); !f.Signal {
		s.fields[s.field] = value // R-Assign
		return
	}
	earlier := map[signal]int{}
	var sinks []signal
	depends := m.dependsOn(s)
	for _, c := range m.subscribed {
		if earlier[c] = len(m.handlers[c]); c != s && depends(c) {
			sinks = append(sinks, c)
		}
	}
	s.fields[s.field] = value // R-AssignS
	m.runHandlers(m.handlers[s])

	// R-AssignCont
	due := map[signal][]handler{}
	depends = m.dependsOn(s)
	for _, c := range m.subscribed {
		if len(m.handlers[c]) != earlier[c] && c != s && (slices.Contains(sinks, c) || depends(c)) && m.err == nil {
			m.err = ErrLateHandler
		}
		due[c] = m.handlers[c]
	}
	for len(sinks) > 0 && m.err == nil {
		next := max(0, slices.IndexFunc(sinks, func(c signal) bool { return m.isObservedNext(due[c][0]) }))
		m.runHandlers(due[sinks[next]])
		sinks = slices.Delete(sinks, next, next+1)
	}
}

func (m *machine) runHandlers(handlers []handler) {
	for _, h := range handlers {
		m.eval(h.Expr, h.variables)
	}
}

// isObservedNext recognizes a handler that begins by showing something.
func (m *machine) isObservedNext(h handler) bool {
	parts, _ := h.Expr.(Sequence)
	if len(parts) == 0 || len(m.trace) >= len(m.observed) {
		return false
	}
	first, ok := parts[0].(Show)
	return ok && m.line(first, h.variables) == m.observed[len(m.trace)]
}

// dependsOn returns a test for membership in effect(source), taken as a set.
func (m *machine) dependsOn(source signal) func(signal) bool {
	known := map[signal]bool{source: true}
	var depends func(signal) bool
	depends = func(s signal) bool {
		if answer, ok := known[s]; ok {
			return answer
		}
		known[s] = false
		if f, isComposite := named(m.composite(s.class.Name), s.field); isComposite && m.err == nil {
			direct := contained(f.Init, s.location)
			m.reads = &direct
			m.eval(f.Init, environment[*location]{"this": s.location})
			m.reads = nil
			known[s] = slices.ContainsFunc(direct, depends)
		}
		return known[s]
	}
	return depends
}

// contained lists each l.f for which contains([l/this]e, l.f) holds.
func contained(e Expr, this *location) (found []signal) {
	var parts []Expr
	switch e := e.(type) {
	case Get:
		if e.Target == Var("this") {
			return []signal{{this, e.Field}}
		}
		parts = []Expr{e.Target}
	case Call:
		parts = append([]Expr{e.Target}, e.Arguments...)
	case New:
		parts = e.Arguments
	}
	for _, part := range parts {
		found = append(found, contained(part, this)...)
	}
	return found
}

func (m *machine) line(e Show, variables environment[*location]) string {
	return e.Label + " " + m.describe(m.eval(e.Value, variables))
}

func (m *machine) describe(l *location) string {
	if !l.class.IsValue {
		return fmt.Sprint(l.class.Name, "#", l.number)
	}
	var parts []string
	for _, f := range m.source(l.class.Name) {
		if m.steps++; m.steps <= stepLimit {
			parts = append(parts, m.describe(l.fields[f.Name]))
		}
	}
	return l.class.Name + "(" + strings.Join(parts, ",") + ")"
}
