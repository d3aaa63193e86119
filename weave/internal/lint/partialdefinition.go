package lint

import (
	"signalj/weave/internal/diag"
	"signalj/weave/internal/flow"
	"signalj/weave/internal/infer"
)

func init() { register(check{code: "partial-definition", class: partialDefinition}) }

// Code that reads a signal may be the start of a definition, and is left to run once.
func partialDefinition(p *classPass) {
	const hint = "If that code is part of it, move all of it into a method and call that. If not, move that code into a method."
	report := func(in *infer.Scope, code flow.Region, subjects []diag.Subject, what string) {
		if code.Start < code.End && p.Reach(in, code) == infer.ReadsSignal {
			p.warn(in.Place(code.Start), subjects, hint, "the weaver cannot tell whether %s begins here, and takes this code to run once, though it reads a signal", what)
		}
	}
	for v, a := range p.Definitions() {
		report(a.Scope, a.Doubtful, about(v.Subject), "the definition of "+v.Label)
	}
	for v, a := range p.StartingValues(p.Class) {
		report(a.Scope, a.Doubtful, about(v.Subject), "the initializer of "+v.Label)
	}
	for _, a := range p.Arguments {
		report(a.Scope, a.Doubtful, nil, "the argument of "+a.Callee)
	}
}
