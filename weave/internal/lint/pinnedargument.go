package lint

import (
	"signalj/weave/internal/flow"
	"signalj/weave/internal/infer"
)

func init() { register(check{code: "pinned-argument", class: pinnedArgument}) }

// A signal argument is such as view.content, and what picks the object can change.
func pinnedArgument(p *classPass) {
	for _, a := range p.Arguments {
		if a.Bound == nil || a.Bound.IsStatic() || p.Reach(a.Scope, a.Receiver) != infer.ReadsSignal ||
			!p.finds(a.Scope, a.Receiver, func(f *frame, at int) bool { return p.readAt(f, at) != "" }) {
			continue
		}
		subjects, chooser := about(a.Bound.Subject()), "a signal"
		for _, read := range p.AccessesIn(a.Method, a.Receiver) {
			subjects, chooser = append(subjects, read.Subject()), read.Label
		}
		core := flow.Region{Start: min(max(a.APICalls[a.Call].Core.Start, a.Receiver.Start), a.Receiver.End), End: a.Receiver.End}
		p.warn(a.Place(a.Call), subjects, "To follow whichever object is current, give the expression a composite of its own, and pass that.",
			"%s stays with the %s of the object that %s gives now", a.Callee, a.Bound.Label, chooser).StrictOnly = p.Reach(a.Scope, core) != infer.ReadsSignal
	}
}
