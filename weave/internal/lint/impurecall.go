package lint

import (
	"slices"

	"signalj/weave/internal/catalog"

	cf "signalj/classfile"
	"signalj/weave/internal/format"
	"signalj/weave/internal/infer"
)

func init() { register(check{code: "impure-call", class: impureCall}) }

// An inferred composite assigns a signal through a call, and would do so at every read.
func impureCall(p *classPass) {
	for v, a := range p.Definitions() {
		if v.Declared != format.Inferred {
			continue
		}
		warnOfEdit(p, v, a)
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

func warnOfEdit(p *classPass, v infer.Variable, a *infer.Assignment) {
	edits := func(f *frame, at int) bool {
		// A map's computeIfAbsent is lazy too.
		if !f.Code.Insns[at].Op.IsInvoke() || f.MutatedOperand(at) < 0 || f.Ref(at).Name == "computeIfAbsent" {
			return false
		}
		for _, u := range p.CollectionUses(f.Method) {
			if u.IsEdit && u.At == at && p.isOld(f, at, f.MutatedOperand(at)) {
				p.warn(a.Place(), about(v.Subject, u.Subject()), "If this is only a starting value, declare it @Signal(SOURCE).",
					"%s is a composite, so each read edits %s, at %s", v.Label, u.Label, f.Place(at))
				return true
			}
		}
		return false
	}
	if p.UsesCollections {
		(&walk{classPass: p, tellsAges: true, visit: edits}).from(rootFrame(a.Scope), a.Value)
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
