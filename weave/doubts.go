package weave

import (
	"fmt"
	"slices"
	"strings"

	cf "signalj/classfile"
	"signalj/internal/flow"
)

// doubt is a warning about a source, which holds unless some class assigns it after construction.
type doubt struct {
	field   fieldID
	warning Diagnostic
}

// noteAssignment notes a write, unless it is part of making the source's object or class.
func (p *program) noteAssignment(m *method, at int, s *signal) {
	if !m.initializes(at, s) {
		p.assigned = append(p.assigned, s.id())
	}
}

func (m *method) initializes(at int, s *signal) bool {
	if s.isStatic() {
		return m.name() == staticInitializerName && m.file.class == s.owner
	}
	return m.name() == constructorName && m.code.Insns[at].Op == cf.Putfield &&
		(m.graph().Before[at] == nil || m.graph().Before[at].Peek(1).This)
}

// checkInferences looks for the class's fields whose inferred kind may not be the one meant.
func (p *program) checkInferences(c *contents) {
	for _, s := range c.signals {
		if s.declared != inferred || s.faulty {
			continue
		}
		if s.kind == source {
			p.checkFrozen(c, s)
			continue
		}
		for _, m := range definers(c.initializers(), s) {
			if a := p.findDefinition(m, s); a != nil {
				p.checkFresh(a, s.subject())
			}
		}
	}
}

func (p *program) checkFrozen(c *contents, s *signal) {
	// A class that is woven alone does not know who else assigns its fields.
	if c.class.input.WovenAlone && (!s.access.Has(cf.Private) || c.hasNestmates()) || p.isSuppressed(frozenSource, s.subject()) {
		return
	}
	for _, m := range c.initializers() {
		for at, in := range m.code.Insns {
			if !isFieldWrite(in.Op) || p.signalAt(m, at) != s || !m.initializes(at, s) || m.graph().Before[at] == nil {
				continue
			}
			a := assignmentAt(m, at, len(s.receiver())+1)
			if a.obstacle != "" || p.readsItself(a, s) {
				continue
			}
			how, hint := "reads a signal", "To make it follow, assign it unconditionally in every constructor. If it is a copy, declare it @Signal(SOURCE)."
			if reach := p.reach(m, a.value); reach < callsUnseen {
				continue
			} else if reach == callsUnseen {
				how, hint = "calls a method that the weaver cannot see into", "If that method reads signals, declare it @Signal(COMPOSITE). Otherwise declare it @Signal(SOURCE)."
			}
			message := fmt.Sprintf("%s is a source that only constructors assign, from a value that %s", s.label, how)
			p.doubts = append(p.doubts, doubt{s.id(), frozenSource.at(a.place(), s.label, message, hint)})
			return
		}
	}
}

func (f *classFile) hasNestmates() bool {
	return f.Find(f.Attributes, "NestHost") != nil || f.Find(f.Attributes, "NestMembers") != nil
}

func (p *program) settleDoubts() {
	assigned := map[fieldID]bool{}
	for _, field := range p.assigned {
		assigned[field] = true
	}
	for _, d := range p.doubts {
		if !assigned[d.field] {
			p.result.Diagnostics = append(p.result.Diagnostics, d.warning)
		}
	}
}

// checkFresh warns of an inferred composite that looks like a container to fill.
func (p *program) checkFresh(a *assignment, s subject) {
	m := a.method
	if a.obstacle != "" {
		return
	}
	for _, at := range m.graph().Producers(a.value.End) {
		what := "array"
		switch op, ref := m.code.Insns[at].Op, m.ref(at); {
		case op == cf.Newarray, op == cf.Anewarray, op == cf.Multianewarray:
		case op >= cf.Iastore && op <= cf.Sastore && !m.copiesBefore(at): // the end of an array's initializer
		case ref.Name == constructorName && isCollection(ref.Class):
			what = simpleName(ref.Class)
		default:
			continue
		}
		p.warn(freshValue, a.place(), []subject{s},
			"Declare it @Signal(SOURCE) to keep one and change it, @Signal(CACHED) to make one per update, or @Signal(COMPOSITE) if this is meant.",
			"%s is a composite, so each read makes a new %s", s.label, what)
		return
	}
}

func isCollection(name string) bool {
	kinds := []string{"List", "Set", "Map", "Queue", "Deque", "Vector", "Stack", "Hashtable", "Properties"}
	return strings.HasPrefix(name, "java/util/") && slices.ContainsFunc(kinds, func(kind string) bool { return strings.HasSuffix(name, kind) })
}

// checkPinned warns of a signal argument such as view.content, if what picks the object can change.
func (c *callSite) checkPinned(bound *signal, receiver flow.Region) {
	m := c.method
	if bound.isStatic() || c.reach(m, receiver) != readsSignal {
		return
	}
	subjects, chooser := []subject{bound.subject()}, "a signal"
	for at := receiver.Start; at < receiver.End; at++ {
		if use, ok := c.fieldUseAt(m, at); ok && use.signal != nil {
			subjects, chooser = append(subjects, use.signal.subject()), use.signal.label
		}
	}
	c.warn(pinnedArgument, m.place(c.at), subjects, "To follow whichever object is current, give the expression a composite of its own, and pass that.",
		"%s stays with the %s of the object that %s gives now", c.name, bound.label, chooser)
}
