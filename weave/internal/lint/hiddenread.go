package lint

import (
	"cmp"

	"signalj/weave/internal/catalog"
	"signalj/weave/internal/diag"
	"signalj/weave/internal/flow"
	"signalj/weave/internal/infer"
)

func init() { register(check{code: "hidden-read", class: hiddenRead}) }

// A source keeps its first value, though that comes from a signal in a way that inference does not follow.
func hiddenRead(p *classPass) {
	const hint = "To make it follow, declare it @Signal(COMPOSITE). If it is a copy, declare it @Signal(SOURCE)."
	for v, a := range p.StartingValues(p.Class) {
		if v.Reason == infer.StaysASource {
			p.warn(a.Place(), about(v.Subject), "To make it follow, make it final, or a val, and never assign it. If this is only a starting value, declare it @Signal(SOURCE).",
				"%s is a source, since it can be assigned, so it does not follow the signals that its initializer reads", v.Label)
			continue
		}
		how, _ := mayChange(p, a)
		// A field that may change is a frozen source. And an object with sources is meant to be kept.
		if how != "" && v.Field != nil || freshIn(p, a) != "" {
			continue
		}
		if read := cmp.Or(readOutOfSight(p, a.Scope, a.Value), readForBuilder(p, v)); read != "" && how != "reads a signal" {
			how = "reads " + read + " out of the weaver's sight"
		}
		if how != "" {
			p.unlessAssigned(v, func() *finding {
				return p.warn(a.Place(), about(v.Subject), hint, "%s is a source that only its initializer assigns, from a value that %s", v.Label, how)
			})
		}
	}
	for _, c := range p.DoubtfulCaptures {
		p.warn(c.Place, about(c.Subject()), "If it is captured, use a lambda or make the signal a field. If it is an argument, compile with -g, which tells them apart.",
			"%s is a composite, of which %s gets only the present value", c.Label, diag.SimpleName(c.Class))
	}
}

// readOutOfSight returns the label of a signal that the code reads and did not make, or nothing.
func readOutOfSight(p *classPass, in *infer.Scope, code flow.Region) (label string) {
	p.findsOld(in, code, func(_ *frame, _ int, use catalog.FieldUse) bool {
		if !use.Writes {
			label = use.Signal.Label
		}
		return label != ""
	})
	return label
}

// readForBuilder looks at the method into which Lombok moves the initializer of a @Builder.Default.
func readForBuilder(p *classPass, v infer.Variable) string {
	if v.Field == nil {
		return ""
	}
	m := p.MethodsByName[catalog.Member{Name: "$default$" + v.Field.Ref.Name, Descriptor: "()" + v.Field.Ref.Descriptor}]
	if m == nil || m.Decoded().Code == nil {
		return ""
	}
	return readOutOfSight(p, &infer.Scope{Method: m}, m.Graph().Whole())
}
