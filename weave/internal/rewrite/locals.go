package rewrite

import (
	"slices"

	"signalj/weave/internal/abort"
	"signalj/weave/internal/asm"
	"signalj/weave/internal/flow"
	"signalj/weave/internal/format"
	"signalj/weave/internal/infer"

	cf "signalj/classfile"
)

// rewriteLocals gives each signal local a second slot for its node, through which it is then read.
// A source is stored in its own slot too, for debuggers. A composite's definition becomes the
// argument of a call, which is later lifted like any signal argument.
func (r *rewriter) rewriteLocals() {
	// The copies of lambdas that capture signal locals join the list.
	for i := 0; i < len(r.methods); i++ {
		if m := r.methods[i]; m.scope != nil && !m.scope.Faulty && len(m.scope.Locals) > 0 {
			r.rewriteLocalsOf(m)
		}
	}
	for _, m := range r.methods {
		if m.scope != nil && m.scope.Superseded {
			// Nothing calls it, but constants still name it, and a shrinker would refuse those.
			stub := r.assemble().Op(cf.AconstNull, cf.Athrow)
			stub.MaxLocals = m.Code.MaxLocals
			m.Code, m.scope, m.Probes, m.Starts = &stub.Code, nil, nil, nil
			m.changed()
		}
	}
}

func (r *rewriter) rewriteLocalsOf(m *method) {
	locals := m.scope.Locals
	m.handles = map[*infer.Local]int{}
	for i, v := range locals {
		m.handles[v] = m.Code.MaxLocals + i
	}
	r.nameNodes(m)
	e := &edits{method: m}
	for at := len(m.Code.Insns) - 1; at >= 0; at-- {
		if m.Graph().Before[at] == nil || e.overlaps(flow.Single(at)) {
			continue
		}
		if b := r.rewriteLocalUse(e, at); b != nil {
			e.replace(flow.Single(at), b)
		}
	}
	prologue := r.enterLambda(m)
	for _, v := range locals[len(m.scope.Captured):] {
		if isMadeAhead(v) {
			makeSource(prologue, v, m.handles[v])
		} else {
			prologue.Zero(objectType).Store(objectType, m.handles[v])
		}
	}
	m.addLocals(slices.Repeat([]cf.Type{objectType}, len(locals))...)
	m.moved = e.apply()
	abort.If(m.Code.Prepend(prologue.Insns...))
	for at := range m.moved {
		m.moved[at] += len(prologue.Insns)
	}
	m.Starts = moveStarts(m.Starts, func(at int) int { return at + len(prologue.Insns) })
	for _, v := range locals[len(m.scope.Captured):] {
		if v.Kind.IsComposite() {
			definition := m.locate(v.Initializer.Value)
			call := definition.End + slices.IndexFunc(m.Code.Insns[definition.End:], func(in cf.Insn) bool { return r.file.Pool.Ref(in.Index) == format.CallDeclare })
			m.Starts[call] = definition.Start
		}
	}
	m.changed()
}

// isMadeAhead holds for a source whose first store does not begin its life.
func isMadeAhead(v *infer.Local) bool { return v.OutlastsLoop && v.Kind == format.Source }

func makeSource(b *asm.Builder, v *infer.Local, handle int) {
	maker := format.CallLocal
	if v.IsDistinct {
		maker = format.CallDistinctLocal
	}
	b.Int(format.Current).String(v.Label).Int(format.TypeLetter(objectDescriptor)).Call(maker).Store(objectType, handle)
}

// renewLocals returns the code for a jump back to before the declarations of such sources, or nil.
func (r *rewriter) renewLocals(m *method, jump int) *asm.Builder {
	b := r.assemble()
	for _, v := range m.scope.Locals {
		if isMadeAhead(v) && slices.Contains(v.Renewals, jump) {
			makeSource(b, v, m.handles[v])
		}
	}
	if len(b.Insns) == 0 {
		return nil
	}
	return b.Add(m.Code.Insns[jump])
}

// rewriteLocalUse returns the code to stand for an instruction, or nil if that stays.
func (r *rewriter) rewriteLocalUse(e *edits, at int) *asm.Builder {
	m := e.method
	switch in, v := m.Code.Insns[at], m.scope.LocalAt(at); {
	case m.scope.Lambdas[at] != nil:
		return r.passNodesToLambda(e, m.scope.Lambdas[at], at)
	case in.Op.HasTarget():
		return r.renewLocals(m, at)
	case v == nil:
		if i := slices.IndexFunc(m.scope.Locals, func(v *infer.Local) bool { return slices.Contains(v.First, at) }); i >= 0 {
			return r.declareLocal(m.scope.Locals[i], m.handles[m.scope.Locals[i]], in)
		}
	case in.Op.IsLoad():
		if t, known := v.TypeAt[at]; known {
			return r.loadLocal(m.handles[v], t, in)
		}
	case !v.Kind.IsComposite():
		return announce(r.assemble().Add(in), m.handles[v], in)
	}
	return nil
}

func (r *rewriter) loadLocal(handle int, t cf.Type, load cf.Insn) *asm.Builder {
	b := r.assemble().Load(objectType, handle).Call(format.CallValue)
	switch t.Kind {
	case cf.Null:
		return b.Op(cf.Pop, cf.AconstNull)
	case cf.Top:
		return b.Op(cf.Pop).Add(load) // The read still counts as a dependency.
	}
	return b.Unbox(flow.Descriptor(t))
}

// announce passes the value that a store has just given a source to its node.
func announce(b *asm.Builder, handle int, store cf.Insn) *asm.Builder {
	t := flow.LocalType(store.Op)
	return b.Load(objectType, handle).Zero(objectType).Load(t, store.Local).Box(flow.Descriptor(t)).Call(format.CallAssigned)
}

func (r *rewriter) declareLocal(v *infer.Local, handle int, store cf.Insn) *asm.Builder {
	b, t := r.assemble(), flow.LocalType(store.Op)
	if v.Kind == format.Source {
		if b.Add(store); !isMadeAhead(v) {
			makeSource(b, v, handle)
		}
		return announce(b, handle, store)
	}
	return b.Box(flow.Descriptor(t)).String(v.Label).Int(declaredFlags(v.Kind, v.IsDistinct)).Call(format.CallDeclare).Store(objectType, handle).Zero(t).Add(store)
}
