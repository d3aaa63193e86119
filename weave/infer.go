package weave

import (
	"slices"

	cf "signalj/classfile"
	"signalj/internal/flow"
)

// inferKinds decides the kind of every signal of s's class, if that is still open, and returns s.
func (p *program) inferKinds(s *signal) *signal {
	c := p.load(s.owner)
	if !c.inferred && c.isWeavable() {
		c.inferred = true
		for _, each := range c.signals {
			p.inferKind(c, each)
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
		case complete && !slices.ContainsFunc(definitions, func(a *assignment) bool { return p.reach(a.method, a.value) != readsSignal }):
			s.kind = composite
			p.checkCapturedParameters(s, definitions)
		default:
			s.kind = source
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
		declared := declaredParameters(a.method)
		if a.obstacle == "" && slices.ContainsFunc(a.method.graph().Inputs(a.value), func(slot int) bool { return declared[slot] }) {
			s.faulty = true
			p.report(ambiguousKind, a.place(),
				"To follow those signals, declare it final or @Signal(COMPOSITE). To copy their value once, declare it @Signal(SOURCE).",
				"%s is set from signals and a constructor parameter, which could mean a link or a copy", s.label)
		}
	}
}

// declaredParameters returns the slots of the parameters that a constructor's source code has.
func declaredParameters(m *method) map[int]bool {
	file, declared := m.file, map[int]bool{}
	hasOuterInstance := false
	for _, nested := range must(file.DecodeInnerClasses()) {
		if file.Pool.ClassName(nested.Inner) != file.Name() {
			continue
		}
		if nested.SimpleName == 0 {
			return nil // anonymous
		}
		hasOuterInstance = nested.Outer != 0 && !nested.Access.Has(cf.Static)
	}
	flags, hidden := must(file.DecodeParameterFlags(&m.Member)), hiddenParameters(m)
	slot := 1
	for i, parameter := range parametersOf(m.descriptor()) {
		_, isHidden := hidden[slot]
		isImplicit := i < len(flags) && flags[i].Has(cf.Synthetic|cf.Mandated) || i == 0 && hasOuterInstance
		declared[slot] = !isHidden && !isImplicit
		slot += cf.TypeOf(parameter).Size()
	}
	return declared
}

// hiddenParameters maps the slot of the outer instance, and of each variable that a local class
// captures, to the field in which the constructor keeps it.
func hiddenParameters(m *method) map[int]cf.Ref {
	hidden, insns := map[int]cf.Ref{}, m.code.Insns
	written := m.graph().Written(flow.Region{End: len(insns)})
	for at := 2; at < len(insns); at++ {
		load, ref := insns[at-1], m.ref(at)
		if insns[at].Op == cf.Putfield && load.Op.IsLoad() && !slices.Contains(written, load.Local) &&
			m.graph().Before[at] != nil && m.graph().Before[at].Peek(1).This && m.file.isCompilersField(ref) {
			hidden[load.Local] = ref
		}
	}
	return hidden
}

func (f *classFile) isCompilersField(ref cf.Ref) bool {
	return ref.Class == f.Name() && slices.ContainsFunc(f.Fields, func(field cf.Member) bool {
		return field.Access.Has(cf.Synthetic) && field.Access.Has(cf.Final) && f.Pool.UTF8(field.Name) == ref.Name
	})
}
