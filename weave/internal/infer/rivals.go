package infer

import (
	"maps"

	"signalj/weave/internal/catalog"
	"signalj/weave/internal/diag"
)

// CheckRivals refuses to guess between two classes that have different signals.
func (p *Inferrer) CheckRivals() (errors diag.Report) {
	type shape struct {
		catalog.Member
		isComposite bool
	}
	shapes := func(c *catalog.Class) map[shape]bool {
		all := map[shape]bool{}
		for _, s := range p.analyse(c).Signals {
			all[shape{catalog.MemberOf(s.Ref), s.Kind.IsComposite()}] = true
		}
		return all
	}
	for _, pair := range p.Rivals() {
		if !maps.Equal(shapes(pair[0]), shapes(pair[1])) {
			first, second := min(pair[0].Input.Path, pair[1].Input.Path), max(pair[0].Input.Path, pair[1].Input.Path)
			errors.Error(diag.AmbiguousClass, p.Load(pair[0]).Place(""), "Give both the same signals, leave one out with --exclude, or weave them in separate runs.",
				"%s and %s are both %s, and have different signals", first, second, diag.JavaName(pair[0].Name))
		}
	}
	return errors
}
