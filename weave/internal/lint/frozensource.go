package lint

import (
	"signalj/weave/internal/format"
	"signalj/weave/internal/infer"

	cf "signalj/classfile"
)

func init() { register(check{code: "frozen-source", class: frozenSource}) }

// A field was inferred to be a source, but only constructors assign it, from a value that can change.
func frozenSource(p *classPass) {
	for _, s := range p.Signals {
		// A class that is woven alone does not know who else assigns its fields.
		mayBeAssigned := p.Outline.Input.WovenAlone && (!s.Access.Has(cf.Private) || p.HasNestmates())
		if s.Declared == format.Inferred && s.Kind == format.Source && !s.Faulty && !mayBeAssigned {
			checkFrozen(p, s)
		}
	}
}

func checkFrozen(p *classPass, s *infer.Signal) {
	for _, a := range p.Initializations(p.Class, s) {
		how, hint := "reads a signal", "To make it follow, assign it unconditionally in every constructor. If it is a copy, declare it @Signal(SOURCE)."
		if reach := p.Reach(a.Scope, a.Core); reach < infer.CallsUnseen {
			continue
		} else if reach == infer.CallsUnseen {
			how, hint = "calls a method that the weaver cannot see into", "If that method reads signals, declare it @Signal(COMPOSITE). Otherwise declare it @Signal(SOURCE)."
		}
		field := s.ID()
		p.warn(a.Place(), about(s.Subject()), hint, "%s is a source that only constructors assign, from a value that %s", s.Label, how).
			onlyIf = func(program *Program) bool { return !program.Assigned[field] }
		return
	}
}
