package lint

import (
	"cmp"
	"slices"

	"signalj/weave/internal/catalog"
	"signalj/weave/internal/infer"

	cf "signalj/classfile"
)

// use is a call of a method of the class, or the making of a lambda with it.
type use struct {
	*infer.Scope
	at int
}

// runsHere holds unless it makes a lambda that may run later.
func (u use) runsHere() bool { return u.LambdaTarget(u.at) == 0 || runsWhen(u.Method, u.at) == now }

// allCallers holds for a private method or lambda that is used, if each use passes a test.
func allCallers(p *classPass, callee *infer.Scope, depth int, holds func(use) bool) bool {
	if depth == 0 || !callee.Access.Has(cf.Private) {
		return false
	}
	uses := p.usesOf(callee.Self())
	return len(uses) > 0 && !slices.ContainsFunc(uses, func(u use) bool { return !holds(u) })
}

func (p *classPass) usesOf(method cf.Ref) []use {
	if p.uses == nil {
		p.uses = map[cf.Ref][]use{}
		p.EachInstruction(p.Outline, func(m *catalog.Method, at int) {
			if ref := p.Pool.Ref(cmp.Or(m.LambdaTarget(at), m.Code.Insns[at].Index)); ref.Class == p.Name() && !m.Code.Insns[at].Op.IsFieldAccess() {
				p.uses[ref] = append(p.uses[ref], use{cmp.Or(p.ScopeOf(m), &infer.Scope{Method: m}), at})
			}
		})
	}
	return p.uses[method]
}
