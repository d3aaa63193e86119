package weave

import (
	"slices"
	"strings"

	cf "signalj/classfile"
	"signalj/internal/asm"
	"signalj/internal/flow"
)

// rewriteLocals gives each signal local a second slot for its node, through which it is then read.
// A source is stored in its own slot too, for debuggers. A composite's definition becomes the
// argument of a call, which is later lifted like any signal argument.
func (r *rewriter) rewriteLocals() {
	if !r.file.class.hasAnnotation {
		return
	}
	for _, m := range r.bodies() {
		m.abandoned = !r.checkLocalScopes(m)
	}
	// The copies of lambdas that capture signal locals join the list.
	for i := 0; i < len(r.methods); i++ {
		if m := r.methods[i]; m.code != nil && !m.abandoned && len(m.signalLocals()) > 0 {
			r.rewriteLocalsOf(m)
		}
	}
	r.dropReplacedLambdas()
}

func (r *rewriter) rewriteLocalsOf(m *method) {
	locals, ok := r.describeLocals(m)
	if !ok {
		m.abandoned = true
		return
	}
	for i, v := range locals {
		v.handle = m.code.MaxLocals + i
	}
	e := &edits{method: m}
	for at := len(m.code.Insns) - 1; at >= 0; at-- {
		if m.graph().Before[at] == nil || e.overlaps(single(at)) {
			continue
		}
		if b := r.rewriteLocalUse(e, locals, at); b != nil {
			e.replace(single(at), b)
		}
	}
	prologue := r.enterLambda(m)
	for _, v := range locals[len(m.captured):] {
		prologue.Zero(objectType).Store(objectType, v.handle)
	}
	handles := slices.Repeat([]cf.Type{objectType}, len(locals))
	for i, f := range m.code.Frames {
		m.code.Frames[i].Locals = flow.FrameLocals(append(flow.SlotTypes(f.Locals, m.code.MaxLocals), handles...))
	}
	m.code.MaxLocals += len(locals)
	e.apply()
	// Without the nop, the prologue's last store could pass for a temporary of the first statement.
	check(m.code.Prepend(prologue.Op(cf.Nop).Insns...))
	m.localsWoven = true
	m.changed()
}

// rewriteLocalUse returns the code to stand for an instruction, or nil if that stays.
func (r *rewriter) rewriteLocalUse(e *edits, locals []*local, at int) *asm.Builder {
	m := e.method
	in := m.code.Insns[at]
	switch {
	case in.Op == cf.Invokedynamic:
		return r.passNodesToLambda(e, locals, at)
	case in.Op == cf.Invokespecial:
		r.checkClassCapture(m, locals, at)
	case in.Op.IsLoad():
		if v := localAt(locals, in.Local, at); v != nil {
			return r.loadLocal(m, v, at)
		}
	case in.Op.IsStore(), in.Op == cf.Iinc:
		if v := localAt(locals, in.Local, at); v != nil && v.kind.isComposite() {
			r.reportAssignedComposite(m.place(at), v.label)
		} else if v != nil {
			return announce(r.assemble().Add(in), v, in)
		} else if i := slices.IndexFunc(locals, func(v *local) bool { return slices.Contains(v.first, at) }); i >= 0 {
			return r.declareLocal(locals[i], in)
		}
	}
	return nil
}

func (r *rewriter) loadLocal(m *method, v *local, at int) *asm.Builder {
	t, ok := m.typeAtLoad(v, at)
	if !ok {
		r.report(unsupportedCode, m.place(at), "Compile with -g, which records it, or cast the variable here.",
			"the weaver cannot tell the type of %s, which is assigned values of several classes", v.label)
		return nil
	}
	b := r.assemble().Load(objectType, v.handle).Call(callValue)
	if t.Kind == cf.Null {
		return b.Op(cf.Pop, cf.AconstNull)
	}
	return b.Unbox(flow.Descriptor(t))
}

// announce passes the value that a store has just given a source to its node.
func announce(b *asm.Builder, v *local, store cf.Insn) *asm.Builder {
	t := flow.LocalType(store.Op)
	return b.Load(objectType, v.handle).Zero(objectType).Load(t, v.slot).Box(flow.Descriptor(t)).Call(callAssigned)
}

func (r *rewriter) declareLocal(v *local, store cf.Insn) *asm.Builder {
	b, t := r.assemble(), flow.LocalType(store.Op)
	if v.kind == source {
		b.Add(store).Int(wovenFormat).String(v.label).Int(typeLetter(objectDescriptor)).Call(callLocal).Store(objectType, v.handle)
		return announce(b, v, store)
	}
	isCached := 0
	if v.kind == cached {
		isCached = 1
	}
	return b.Box(flow.Descriptor(t)).String(v.label).Int(isCached).Call(callDeclare).Store(objectType, v.handle).Zero(t).Add(store)
}

// checkClassCapture refuses a composite that a local class captures, since it would get a copy.
// A captured source is effectively final, so its copy is right.
func (r *rewriter) checkClassCapture(m *method, locals []*local, at int) {
	ref := m.ref(at)
	target := r.lookup(m.file.class, ref.Class)
	if ref.Name != constructorName || target == nil {
		return
	}
	// Compilers pass the captured variables last, and keep each in a field of this name.
	captured := 0
	for field := range r.load(target).fields {
		if strings.HasPrefix(field.name, "val$") {
			captured++
		}
	}
	for load := at - 1; load >= max(at-captured, 0) && m.code.Insns[load].Op.IsLoad(); load-- {
		if v := localAt(locals, m.code.Insns[load].Local, load); v != nil && v.kind.isComposite() {
			r.report(unsupportedCode, m.place(at), "Use a lambda, or make the signal a field.",
				"%s is a composite, which a local or anonymous class cannot capture", v.label)
		}
	}
}
