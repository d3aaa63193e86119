package lint

import (
	"signalj/weave/internal/catalog"

	cf "signalj/classfile"
)

// warnOfReplacements is silent-mutation's case of a plain field that gets another signal collection.
func warnOfReplacements(p *classPass) {
	for _, in := range p.Scopes {
		for at := range in.Code.Insns {
			use, ok := p.FieldUseAt(in.Method, at)
			if !ok || !use.Writes || use.Signal != nil || in.Superseded || in.IsBridge() {
				continue
			}
			field := p.ResolveCollection(p.Outline, use.Ref)
			if field == nil || in.IsInitializer() && field.IsStatic() == in.Access.Has(cf.Static) || testsForNull(p, in.Method, at, field) {
				continue
			}
			key := followed{field.ID()}
			p.warn(in.Place(at), about(field.Subject()), "Declare it @Signal, or make it final and replace its content, as with setAll.",
				"%s is no signal, so what follows it stays with the old collection", field.Label).
				onlyIf = func(program *Program) bool { return program.noted[key] }
		}
	}
}

// testsForNull holds if the method has tested the field for null before a position.
func testsForNull(p *classPass, m *catalog.Method, write int, field *catalog.Field) bool {
	for at := range write {
		if next := m.Code.Insns[at+1].Op; (next == cf.Ifnull || next == cf.Ifnonnull) && p.CollectionAt(m, at) == field {
			return true
		}
	}
	return false
}
