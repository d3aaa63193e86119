package lint

import "signalj/weave/internal/format"

func init() { register(check{code: "loop-local", class: loopLocal}) }

// A source that is new in each round and assigned once in it never changes. If something follows it
// all the same, it is likely declared before the loop, which the class file need not show.
func loopLocal(p *classPass) {
	for _, in := range p.Scopes {
		for _, v := range in.Locals {
			if v.MayOutlastLoop && v.IsFollowed && !v.IsAssigned && v.Kind == format.Source && !in.Superseded {
				p.warn(in.Place(v.First[0]), about(v.Subject()), "If it is declared before the loop, give it an initializer there. If not, it needs no @Signal.",
					"%s is taken to be a new signal in each round of the loop, so what follows it never sees it change", v.Label)
			}
		}
	}
}
