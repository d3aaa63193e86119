package lint

import (
	"strings"

	"signalj/weave/internal/format"
	"signalj/weave/internal/infer"
)

func init() { register(check{code: "dead-effect", class: deadEffect}) }

// An effect can read no signal while it runs, so it never runs again.
func deadEffect(p *classPass) {
	p.eachEffect(func(in *infer.Scope, at int, body *walk) {
		body.visit = func(f *frame, at int) bool {
			// A class that cannot be restored reads through accessors.
			return p.readAt(f, at) != "" || strings.HasPrefix(f.Ref(at).Name, format.MemberPrefix)
		}
		if !body.finish() && !body.isPartial {
			p.warn(in.Place(at), nil, "Read the signals in the effect itself. To run it on another thread, use effect(executor, body). To follow a list, make that a SignalList.",
				"this effect reads no signal while it runs, so it will not run again")
		}
	})
}
