package weave

import (
	"slices"

	cf "signalj/classfile"
)

// The reasons for an inferred kind.
const (
	noDefinition  = "it has no definition"
	readsNoSignal = "it has a definition that reads no signal, as far as the weaver can see"
	readsASignal  = "its definition reads a signal"
)

// inferKinds decides the kind of every signal of s's class, if that is still open, and returns s.
func (p *program) inferKinds(s *signal) *signal {
	c := p.load(s.owner)
	if !c.inferred && c.isWeavable() {
		c.inferred = true
		reported, errors := len(p.result.Diagnostics), p.errors
		for _, each := range c.signals {
			p.inferKind(c, each)
		}
		if s.owner.inLibrary {
			p.result.Diagnostics, p.errors = p.result.Diagnostics[:reported], errors
		}
	}
	return s
}

func (p *program) inferKind(c *contents, s *signal) {
	if s.kind != source {
		methods := definers(c.initializers(), s)
		var definitions []*assignment
		var lacking *method
		for _, m := range methods {
			if a := p.findDefinition(m, s); a != nil {
				definitions = append(definitions, a)
			} else if lacking == nil {
				lacking = m
			}
		}
		switch complete := lacking == nil && len(definitions) > 0; {
		case s.kind != inferred && !complete:
			p.reportMissingDefinition(s, lacking)
		case s.kind != inferred:
		case len(definitions) == 0:
			s.kind, s.reason = source, noDefinition
		case !complete:
			s.kind, s.reason = source, "not every constructor gives it a definition"
		case slices.ContainsFunc(definitions, func(a *assignment) bool { return p.reach(a.method, a.value) != readsSignal }):
			s.kind, s.reason = source, readsNoSignal
		default:
			s.kind, s.reason = composite, readsASignal
			p.checkCapturedParameters(s, definitions)
		}
	}
	if s.kind == source && s.access.Has(cf.Final) {
		s.faulty = true
		p.report(finalSource, p.placeOfField(s.owner, s.field.Name),
			"Remove final, or @Signal. If its initializer reads signals that the weaver cannot see, declare it @Signal(COMPOSITE).",
			"%s is a final source, so it could never change", s.label)
	}
}

func (p *program) reportMissingDefinition(s *signal, lacking *method) {
	s.faulty = true
	where := p.placeOfField(s.owner, s.field.Name)
	if where.line == 0 && lacking != nil {
		where = lacking.place(0)
	}
	p.report(missingDefinition, where,
		"Give it an initializer, or assign it in every constructor, unconditionally and without reading it.",
		"%s is declared %s but has no definition", s.label, kindNames[s.kind])
}

// checkCapturedParameters refuses to guess whether x = other.x is a copy or a link.
func (p *program) checkCapturedParameters(s *signal, definitions []*assignment) {
	if s.access.Has(cf.Final) {
		return
	}
	for _, a := range definitions {
		declared := declaredParameters(a)
		if a.obstacle == "" && slices.ContainsFunc(a.method.graph().Inputs(a.value), func(slot int) bool { return declared[slot] }) {
			s.faulty = true
			p.report(ambiguousKind, a.place(),
				"To follow those signals, declare it final or @Signal(COMPOSITE). To copy their value once, declare it @Signal(SOURCE).",
				"%s is set from signals and a constructor parameter, which could mean a link or a copy", s.label)
		}
	}
}
