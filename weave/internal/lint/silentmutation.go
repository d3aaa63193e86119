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

// keyOf names a holder without keeping its class in memory. A local and the parameters that capture it have one key.
func (p *classPass) keyOf(h holder) any {
	if h.field != nil {
		return h.field.ID()
	}
	if p.localKeys == nil {
		p.localKeys = map[*infer.Local]*int{}
		for _, in := range p.Scopes {
			for _, v := range in.Locals {
				p.localKeys[v] = new(int)
			}
		}
		for _, in := range p.Scopes {
			for _, lambda := range in.Lambdas {
				p.joinCaptures(lambda)
			}
		}
	}
	return p.localKeys[h.local]
}

func (p *classPass) joinCaptures(lambda *infer.Lambda) {
	lambda.Body.EachParameter(func(i int, _ string, slot int) {
		if outer, ok := lambda.Captures[i]; ok {
			inner, joined := p.localKeys[lambda.Body.CapturedIn(slot)], p.localKeys[outer.Local]
			for v, key := range p.localKeys {
				if key == inner {
					p.localKeys[v] = joined
				}
			}
		}
	})
}

// A collection or array is changed in place. That is no update of the source that holds it.
func silentMutation(p *classPass) {
	noteFollowed(p)
	warnOfReplacements(p)
	for _, in := range scopesWithHolders(p) {
		for at := range in.Code.Insns {
			if above := in.MutatedOperand(at); above >= 0 {
				for _, origin := range in.ContainersAt(at, above, func(load int) bool { return in.LocalAt(load) != nil }) {
					if h, ok := holderAt(p, in, origin); ok {
						checkMutation(p, in, at, origin, h)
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
			key := mutated{p.keyOf(h)}
			p.warn(a.Place(a.Call), about(h.subject()), "Use a SignalList, SignalSet or SignalMap, or use subscribe, or assign a changed copy.",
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

func checkMutation(p *classPass, in *infer.Scope, at, read int, h holder) {
	if isDuringConstruction(p, in, h, maxCallers) || isStillUnfollowed(p, in, at, read, h) {
		return
	}
	p.note(mutated{p.keyOf(h)})
	if isAnnounced(p, in, at, h, parameterAt(in, read, cf.Getfield, 0), maxCallers) {
		return
	}
	key, label := followed{p.keyOf(h)}, h.subject().Label
	p.warn(in.Place(at), about(h.subject()), "Use a SignalList, SignalSet or SignalMap, or assign it a changed copy, or assign it to itself afterwards.",
		"this changes what %s holds, which is no update, so what follows it is not told", label).
		onlyIf = func(program *Program) bool { return program.noted[key] }
}

func noteFollowed(p *classPass) {
	noted := map[any]bool{}
	visit := func(f *frame, at int) bool {
		use, _ := p.FieldUseAt(f.Method, at)
		if h := (holder{use.Signal, f.localAt(at)}); (use.Signal != nil && use.Reads || h.local != nil && f.Code.Insns[at].Op.IsLoad()) && !noted[p.keyOf(h)] {
			noted[p.keyOf(h)] = true
			p.note(followed{p.keyOf(h)})
		} else if field := p.CollectionAt(f.Method, at); field != nil && !noted[field.ID()] {
			noted[field.ID()] = true
			p.note(followed{field.ID()})
		}
		return false
	}
	// Code that reads only objects of its own making, as a builder's, follows no other.
	follow := func(in *infer.Scope, code flow.Region) {
		root := rootFrame(in)
		root.start = code.Start
		(&walk{classPass: p, tellsAges: true, visit: func(f *frame, at int) bool {
			use, _ := p.FieldUseAt(f.Method, at)
			return (use.Signal == nil || p.touchesOld(f, at, use)) && visit(f, at)
		}}).from(root, code)
	}
	for _, a := range p.Definitions() {
		follow(a.Scope, a.Value)
	}
	for _, a := range p.Arguments {
		follow(a.Scope, a.Value)
	}
	p.eachEffect(func(_ *infer.Scope, _ int, body *walk) {
		body.visit = visit
		body.finish()
	})
}

// holderAt returns the source that an instruction reads, itself or through a getter.
func holderAt(p *classPass, in *infer.Scope, at int) (holder, bool) {
	if v := in.LocalAt(at); v != nil {
		return holder{local: v}, v.Kind == format.Source && !mayHoldCollection(in, v, at)
	}
	use, isField := p.FieldUseAt(in.Method, at)
	if !isField && in.Code.Insns[at].Op.IsInvoke() {
		use.Signal = p.GetterOf(in.File.Outline, in.Ref(at))
	}
	return holder{field: use.Signal}, use.Signal != nil && p.Signal(use.Signal).Kind == format.Source && !slices.Contains(p.Load(use.Signal.Owner).Collections(), use.Signal)
}

// mayHoldCollection tells of a local at a load. What a lambda has captured is out of its sight.
func mayHoldCollection(in *infer.Scope, v *infer.Local, load int) bool {
	return in.File.Outline.UsesCollections && (in.CapturedIn(v.Slot) == v || slices.ContainsFunc(in.Graph().Origins(load+1, 0, nil), in.MakesCollection)) ||
		format.IsCollection(in.Graph().Before[load].Locals[v.Slot].Class)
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
	return allCallers(p, in, depth, func(u use) bool { return u.runsHere() && isDuringConstruction(p, u.Scope, h, depth-1) })
}

// isStillUnfollowed holds if the method has made the local or the field's object, and nothing can follow it yet.
func isStillUnfollowed(p *classPass, in *infer.Scope, at, read int, h holder) bool {
	var births []int
	if op := in.Code.Insns[read].Op; h.local != nil {
		births = h.local.First
	} else if !h.field.IsStatic() && op != cf.Getstatic {
		births = in.Graph().Origins(read, 0, func(load int) bool { return in.LocalAt(load) != nil })
	}
	if len(births) != 1 || births[0] > at || h.field != nil && in.Code.Insns[births[0]].Op != cf.New {
		return false
	}
	since := flow.Region{Start: births[0], End: at}
	for next := at; next < len(in.Code.Insns); next++ {
		in.Code.Insns[next].Targets(func(target int) {
			if target > since.Start && since.End >= target && target <= next {
				since.End = next // A loop comes back from there.
			}
		})
	}
	return !p.finds(in, since, func(f *frame, at int) bool {
		if use, _ := p.FieldUseAt(f.Method, at); use.Signal != nil {
			isPublished := use.Writes && h.field != nil && cf.TypeOf(use.Ref.Descriptor).Class == h.field.Owner.Name
			return isPublished || use.Reads && p.Signal(use.Signal).Kind == format.Cached
		}
		v := f.localAt(at)
		return f.APICall(at) != nil || f.APIName(at) == "effect" || v != nil && v.Kind == format.Cached
	})
}

// parameterAt returns the slot of the parameter, or of this, whose field an instruction of some kind accesses, or -1.
func parameterAt(in *infer.Scope, at int, op cf.Opcode, above int) int {
	if in.Code.Insns[at].Op == op {
		if origins := in.Graph().Origins(at, above, nil); len(origins) == 1 && in.Code.Insns[origins[0]].Op == cf.Aload {
			return in.Code.Insns[origins[0]].Local
		}
	}
	return -1
}

// isAnnounced holds if the source can be assigned after a position, or anywhere in the same batch.
// The owner is the parameter whose field it is, or -1.
func isAnnounced(p *classPass, in *infer.Scope, at int, h holder, owner, depth int) bool {
	assigns := func(f *frame, at int) bool {
		use, _ := p.FieldUseAt(f.Method, at)
		if owner >= 0 && f.Method == in.Method && !slices.Contains([]int{-1, owner}, parameterAt(in, at, cf.Putfield, 1)) {
			return false
		}
		v := f.localAt(at)
		return h.field != nil && use.Signal == h.field && use.Writes || v != nil && v == h.local && f.Code.Insns[at].Op.IsStore()
	}
	after := in.Graph().Reachable(at+1, func(int) bool { return false })
	newSearch := func() *walk {
		return &walk{classPass: p, visit: assigns, entersHandedOver: true, stays: func(c *catalog.Class) bool {
			return c == p.Outline || h.field != nil && c == h.field.Owner
		}}
	}
	search := newSearch()
	for next := range in.Code.Insns {
		if after[next] && search.through(rootFrame(in), flow.Single(next)) {
			return true
		}
	}
	return search.finish() || allCallers(p, in, depth, func(u use) bool {
		if !u.runsHere() {
			// The method that takes the lambda may run it, and then assign.
			taker := consumerOf(u.Method, u.at)
			return taker >= 0 && u.Code.Insns[taker].Op.IsInvoke() && newSearch().from(rootFrame(u.Scope), flow.Single(taker))
		}
		return u.APIName(u.at+1) == "batch" && p.finds(in, in.Graph().Whole(), assigns) || isAnnounced(p, u.Scope, u.at, h, -1, depth-1)
	})
}
