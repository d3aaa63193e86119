package lint

import (
	"slices"

	"signalj/weave/internal/catalog"
	"signalj/weave/internal/diag"
	"signalj/weave/internal/flow"
	"signalj/weave/internal/format"
	"signalj/weave/internal/infer"

	cf "signalj/classfile"
)

func init() { register(check{code: "silent-mutation", class: silentMutation}) }

// What this check notes of a source, also for the other classes.
type (
	followed struct{ source any }
	mutated  struct{ source any }
)

// holder is a source that holds a collection or an array: a field, or else a local.
type holder struct {
	field *catalog.Field
	local *infer.Local
}

func (h holder) subject() diag.Subject {
	if h.field != nil {
		return h.field.Subject()
	}
	return h.local.Subject()
}

// key is the same for a local and for the parameters that capture it.
func (h holder) key() any {
	if h.field != nil {
		return h.field.ID()
	}
	return h.local.Subject().Qualified
}

// A collection or array is changed in place. That is no update of the source that holds it.
func silentMutation(p *classPass) {
	noteFollowed(p)
	for _, in := range scopesWithHolders(p) {
		for at := range in.Code.Insns {
			if above := mutatedOperand(in.Method, at); above >= 0 {
				for _, origin := range containersAt(in, at, above) {
					if h, ok := holderAt(p, in, origin); ok {
						checkMutation(p, in, at, h)
					}
				}
			}
		}
	}
	for _, a := range p.Arguments {
		read, _ := a.SkipConversions(a.Value)
		if a.Callee != "onChange" || read < a.Value.Start {
			continue
		}
		if h, ok := holderAt(p, a.Scope, read); ok {
			key := mutated{h.key()}
			p.warn(a.Place(a.Call), about(h.subject()), "Use subscribe, or assign a changed copy.",
				"%s is changed in place, so onChange compares it with itself and calls nobody", h.subject().Label).
				onlyIf = func(program *Program) bool { return program.noted[key] }
		}
	}
}

// scopesWithHolders returns those that may read such a source, also through a getter.
func scopesWithHolders(p *classPass) []*infer.Scope {
	direct := map[*catalog.Method]bool{}
	for _, a := range p.Accesses {
		direct[a.Method] = direct[a.Method] || a.Reads && catalog.MayBeContainer(a.Signal.Ref.Descriptor)
	}
	getters := p.ConcernOfGetters(p.Contents)
	scopes := slices.DeleteFunc(slices.Clone(p.Scopes), func(in *infer.Scope) bool {
		return in.Superseded || !direct[in.Method] && len(in.Locals) == 0 && !getters.Includes(p.File, in.Member)
	})
	for _, declared := range p.Methods {
		if m := p.MethodOf(declared); p.ScopeOf(m) == nil && getters.Includes(p.File, declared) {
			scopes = append(scopes, &infer.Scope{Method: m.Decoded()})
		}
	}
	return scopes
}

func checkMutation(p *classPass, in *infer.Scope, at int, h holder) {
	if isDuringConstruction(p, in, h, maxCallers) {
		return
	}
	p.note(mutated{h.key()})
	if isAnnounced(p, in, at, h, maxCallers) {
		return
	}
	key, label := followed{h.key()}, h.subject().Label
	p.warn(in.Place(at), about(h.subject()), "Assign it a changed copy, or assign it to itself afterwards.",
		"this changes what %s holds, which is no update, so what follows it is not told", label).
		onlyIf = func(program *Program) bool { return program.noted[key] }
}

func noteFollowed(p *classPass) {
	noted := map[any]bool{}
	visit := func(f *frame, at int) bool {
		use, _ := p.FieldUseAt(f.Method, at)
		if h := (holder{use.Signal, f.localAt(at)}); h != (holder{}) && !noted[h.key()] {
			noted[h.key()] = true
			p.note(followed{h.key()})
		}
		return false
	}
	for _, a := range p.Definitions() {
		p.finds(a.Scope, a.Value, visit)
	}
	for _, a := range p.Arguments {
		p.finds(a.Scope, a.Value, visit)
	}
	p.eachEffect(func(_ *infer.Scope, _ int, body *walk) {
		body.visit = visit
		body.finish()
	})
}

// holderAt returns the source that an instruction reads, itself or through a getter.
func holderAt(p *classPass, in *infer.Scope, at int) (holder, bool) {
	if v := in.LocalAt(at); v != nil {
		return holder{local: v}, v.Kind == format.Source
	}
	use, isField := p.FieldUseAt(in.Method, at)
	if !isField && in.Code.Insns[at].Op.IsInvoke() {
		use.Signal = p.GetterOf(in.File.Outline, in.Ref(at))
	}
	return holder{field: use.Signal}, use.Signal != nil && p.Signal(use.Signal).Kind == format.Source
}

// maxCallers bounds the chain of private methods and lambdas whose callers may answer for them.
const maxCallers = 3

func isDuringConstruction(p *classPass, in *infer.Scope, h holder, depth int) bool {
	if h.field == nil {
		return false
	}
	if in.IsInitializer() {
		return h.field.IsStatic() == in.Access.Has(cf.Static) && slices.Contains(p.Lineage(p.Outline), h.field.Owner)
	}
	return allCallers(p, in, depth, func(caller *infer.Scope, _ int) bool { return isDuringConstruction(p, caller, h, depth-1) })
}

// isAnnounced holds if the source can be assigned after a position, or anywhere in the same batch.
func isAnnounced(p *classPass, in *infer.Scope, at int, h holder, depth int) bool {
	assigns := func(f *frame, at int) bool {
		use, _ := p.FieldUseAt(f.Method, at)
		v := f.localAt(at)
		return h.field != nil && use.Signal == h.field && use.Writes || v != nil && v == h.local && f.Code.Insns[at].Op.IsStore()
	}
	after := in.Graph().Reachable(at+1, func(int) bool { return false })
	search := &walk{classPass: p, visit: assigns, entersHandedOver: true, stays: func(c *catalog.Class) bool {
		return c == p.Outline || h.field != nil && c == h.field.Owner
	}}
	for next := range in.Code.Insns {
		if after[next] && search.through(rootFrame(in), flow.Single(next)) {
			return true
		}
	}
	return search.finish() || allCallers(p, in, depth, func(caller *infer.Scope, call int) bool {
		return caller.APIName(call+1) == "batch" && p.finds(in, in.Graph().Whole(), assigns) || isAnnounced(p, caller, call, h, depth-1)
	})
}
