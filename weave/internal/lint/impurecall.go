package lint

import (
	"slices"

	"signalj/weave/internal/catalog"

	cf "signalj/classfile"
	"signalj/weave/internal/format"
)

func init() { register(check{code: "impure-call", class: impureCall}) }

// An inferred composite assigns a signal through a call, and would do so at every read.
func impureCall(p *classPass) {
	for v, a := range p.Definitions() {
		if v.Declared != format.Inferred {
			continue
		}
		p.findsOld(a.Scope, a.Value, func(f *frame, at int, use catalog.FieldUse) bool {
			// An assignment in the definition itself is an error.
			if !use.Writes || f.Method == a.Method || isLazy(f, at) {
				return false
			}
			p.warn(a.Place(), about(v.Subject, use.Signal.Subject()), "If this is only a starting value, declare it @Signal(SOURCE).",
				"%s is a composite, so each read assigns %s, at %s", v.Label, use.Signal.Label, f.Place(at))
			return true
		})
	}
}

// isLazy holds for a write to a field that the method has first tested for null.
func isLazy(f *frame, write int) bool {
	for at, in := range f.Code.Insns[:write] {
		if (in.Op == cf.Ifnull || in.Op == cf.Ifnonnull) &&
			slices.ContainsFunc(f.Graph().Origins(at, 0, nil), func(origin int) bool { return f.Ref(origin) == f.Ref(write) }) {
			return true
		}
	}
	return false
}
