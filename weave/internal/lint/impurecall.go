package lint

import "signalj/weave/internal/format"

func init() { register(check{code: "impure-call", class: impureCall}) }

// An inferred composite assigns a signal through a call, and would do so at every read.
func impureCall(p *classPass) {
	for v, a := range p.Definitions() {
		if v.Declared != format.Inferred {
			continue
		}
		p.finds(a.Scope, a.Value, func(f *frame, at int) bool {
			use, _ := p.FieldUseAt(f.Method, at)
			// An assignment in the definition itself is an error.
			if use.Signal == nil || !use.Writes || f.Method == a.Method || !p.touchesOld(f, at, use) {
				return false
			}
			p.warn(a.Place(), about(v.Subject, use.Signal.Subject()), "If this is only a starting value, declare it @Signal(SOURCE).",
				"%s is a composite, so each read assigns %s, at %s", v.Label, use.Signal.Label, f.Place(at))
			return true
		})
	}
}
