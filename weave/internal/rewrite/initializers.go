package rewrite

import (
	"slices"
	"strings"

	"signalj/weave/internal/abort"
	"signalj/weave/internal/asm"
	"signalj/weave/internal/diag"
	"signalj/weave/internal/flow"
	"signalj/weave/internal/format"

	cf "signalj/classfile"
)

// Initialization is no part of the definition or effect that happens to trigger it, so the runtime
// is told where it begins and ends.

// checkFormat makes a runtime that is too old say so, before it fails to find a newer method.
func (r *rewriter) checkFormat(b *asm.Builder) *asm.Builder {
	return b.Int(format.Current).String(diag.JavaName(r.file.Name())).Int(format.TypeLetter(objectDescriptor)).Call(format.CallLocal).Op(cf.Pop)
}

// isolateStaticInitializer needs no analysis of the method, which may be a large table.
func (r *rewriter) isolateStaticInitializer() {
	i := slices.IndexFunc(r.methods, func(m *method) bool { return m.Name() == flow.StaticInitializer && m.Access.Has(cf.Static) })
	if i < 0 || r.methods[i].Decoded().Code == nil {
		return
	}
	m := r.methods[i]
	var returns []cf.Replacement
	for at, in := range m.Code.Insns {
		if in.Op == cf.Return {
			returns = append(returns, cf.Replacement{Start: at, End: at + 1, Insns: r.assemble().Call(format.CallInitialized).Add(in).Insns})
		}
	}
	abort.Must(m.Code.Replace(returns))
	prologue := r.checkFormat(r.assemble()).Call(format.CallInitializing).Insns
	abort.If(m.Code.Prepend(prologue...))
	b := r.assemble()
	b.Code = *m.Code
	b.Handlers = append(b.Handlers, cf.Handler{Start: len(prologue), End: len(b.Insns), Target: len(b.Insns)})
	b.Frame(nil, []cf.Type{throwableType}).Call(format.CallInitialized).Op(cf.Athrow)
	b.MaxStack = max(b.MaxStack, 3)
	*m.Code, m.edited = b.Code, true
	m.Reshape()
}

// markConstructors brackets each constructor that may read its object's signals.
func (r *rewriter) markConstructors() {
	if !r.HasInstanceSignals(r.file.Outline) {
		return
	}
	helpers := map[cf.Ref]cf.Ref{}
	notify := func(b *asm.Builder, call cf.Ref) *asm.Builder {
		if _, known := helpers[call]; !known {
			helpers[call] = r.addConstructionHelper(call)
		}
		return r.callOwn(b.Load(objectType, 0), helpers[call])
	}
	for _, m := range slices.Clone(r.methods) {
		if m.Name() != flow.Constructor || m.Decoded().Code == nil || !r.mayReadOwnSignals(m) {
			continue
		}
		e := &edits{method: m}
		for at, in := range m.Code.Insns {
			switch state := m.Graph().Before[at]; {
			case state == nil || len(state.Locals) == 0 || !state.Locals[0].This:
			case m.InitializesThis(at):
				e.replace(flow.Single(at), notify(r.assemble().Add(in), format.CallConstructing))
			case in.Op == cf.Return:
				e.replace(flow.Single(at), notify(r.assemble(), format.CallConstructed).Add(in))
			}
		}
		e.apply()
	}
}

// mayReadOwnSignals looks at rewritten code, in which a read is a call. An assignment's handlers
// are nobody's dependency, and a constructor that is woven answers for itself.
func (r *rewriter) mayReadOwnSignals(m *method) bool {
	for at, in := range m.Code.Insns {
		switch ref := m.Ref(at); {
		case !in.Op.IsInvoke() && in.Op != cf.Invokedynamic, m.Probes != nil && at < len(m.Probes.Fetch):
		case m.InitializesThis(at):
			if ref.Class != objectType.Class && !r.HasInstanceSignals(r.Lookup(r.file.Outline, ref.Class)) {
				return true
			}
		case !strings.HasPrefix(ref.Name, format.SetPrefix) && !m.IsSelfContained(at, m.Graph()):
			return true
		}
	}
	return false
}

// addConstructionHelper keeps the test in the class, where the JIT compiler has a profile of its own for it.
func (r *rewriter) addConstructionHelper(call cf.Ref) cf.Ref {
	b := r.assemble().Call(format.CallTracking)
	untracked := b.Jump(cf.Ifeq)
	if call == format.CallConstructing {
		r.checkFormat(b)
	}
	b.Load(objectType, 0).Call(call).Land([]cf.Type{r.ownType()}, untracked).Op(cf.Return)
	return r.addPrivate(cf.Ref{Name: format.MemberPrefix + call.Name, Descriptor: format.MethodDescriptor("V", flow.Descriptor(r.ownType()))}, true, b)
}
