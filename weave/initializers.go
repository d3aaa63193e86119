package weave

import (
	"slices"
	"strings"

	cf "signalj/classfile"
	"signalj/internal/asm"
)

// Initialization is no part of the definition or effect that happens to trigger it, so the runtime
// is told where it begins and ends.

var throwableType = cf.Type{Kind: cf.Object, Class: "java/lang/Throwable"}

// checkFormat makes a runtime that is too old say so, before it fails to find a newer method.
func (r *rewriter) checkFormat(b *asm.Builder) *asm.Builder {
	return b.Int(wovenFormat).String(javaName(r.file.Name())).Int(typeLetter(objectDescriptor)).Call(callLocal).Op(cf.Pop)
}

// isolateStaticInitializer needs no analysis of the method, which may be a large table.
func (r *rewriter) isolateStaticInitializer() {
	i := slices.IndexFunc(r.methods, func(m *method) bool { return m.name() == staticInitializerName && m.Access.Has(cf.Static) })
	if i < 0 || r.methods[i].decoded().code == nil {
		return
	}
	m := r.methods[i]
	var returns []cf.Replacement
	for at, in := range m.code.Insns {
		if in.Op == cf.Return {
			returns = append(returns, cf.Replacement{Start: at, End: at + 1, Insns: r.assemble().Call(callInitialized).Add(in).Insns})
		}
	}
	must(m.code.Replace(returns))
	prologue := r.checkFormat(r.assemble()).Call(callInitializing).Insns
	check(m.code.Prepend(prologue...))
	b := r.assemble()
	b.Code = *m.code
	b.Handlers = append(b.Handlers, cf.Handler{Start: len(prologue), End: len(b.Insns), Target: len(b.Insns)})
	b.Frame(nil, []cf.Type{throwableType}).Call(callInitialized).Op(cf.Athrow)
	b.MaxStack = max(b.MaxStack, 3)
	*m.code, m.analysis, m.edited = b.Code, nil, true
}

// hasInstanceSignals holds for a class that declares or inherits one.
func (p *program) hasInstanceSignals(c *class) bool {
	return p.mayHaveSignals(c) && slices.ContainsFunc(p.lineage(c), func(c *class) bool {
		return (c.hasAnnotation || c.hasRecord) && slices.ContainsFunc(p.load(c).signals, func(s *signal) bool { return !s.isStatic() })
	})
}

// markConstructors brackets each constructor that may read its object's signals.
func (r *rewriter) markConstructors() {
	if !r.hasInstanceSignals(r.file.class) {
		return
	}
	helpers := map[cf.Ref]cf.Ref{}
	notify := func(b *asm.Builder, call cf.Ref) *asm.Builder {
		if _, known := helpers[call]; !known {
			helpers[call] = r.addConstructionHelper(call)
		}
		return b.Load(objectType, 0).Call(helpers[call])
	}
	for _, m := range slices.Clone(r.methods) {
		if m.name() != constructorName || m.decoded().code == nil || m.abandoned || !r.mayReadOwnSignals(m) {
			continue
		}
		e := &edits{method: m}
		for at, in := range m.code.Insns {
			switch state := m.graph().Before[at]; {
			case state == nil || len(state.Locals) == 0 || !state.Locals[0].This:
			case m.initializesThis(at):
				e.replace(single(at), notify(r.assemble().Add(in), callConstructing))
			case in.Op == cf.Return:
				e.replace(single(at), notify(r.assemble(), callConstructed).Add(in))
			}
		}
		e.apply()
	}
}

// initializesThis holds for a constructor's call of super(...) or this(...).
func (m *method) initializesThis(at int) bool {
	ref, state := m.ref(at), m.graph().Before[at]
	return m.code.Insns[at].Op == cf.Invokespecial && ref.Name == constructorName && state != nil && state.Peek(len(parametersOf(ref.Descriptor))).This
}

// mayReadOwnSignals looks at rewritten code, in which a read is a call. An assignment's handlers
// are nobody's dependency, and a constructor that is woven answers for itself.
func (r *rewriter) mayReadOwnSignals(m *method) bool {
	for at, in := range m.code.Insns {
		switch ref := m.ref(at); {
		case !in.Op.IsInvoke() && in.Op != cf.Invokedynamic, m.probes != nil && at < len(m.probes.fetch):
		case m.initializesThis(at):
			if ref.Class != objectType.Class && !r.hasInstanceSignals(r.lookup(r.file.class, ref.Class)) {
				return true
			}
		case !strings.HasPrefix(ref.Name, setPrefix) && !m.isSelfContained(at, m.graph()):
			return true
		}
	}
	return false
}

// addConstructionHelper keeps the test in the class, where the JIT compiler has a profile of its own for it.
func (r *rewriter) addConstructionHelper(call cf.Ref) cf.Ref {
	b := r.assemble().Call(callTracking)
	untracked := b.Jump(cf.Ifeq)
	if call == callConstructing {
		r.checkFormat(b)
	}
	b.Load(objectType, 0).Call(call).Land([]cf.Type{objectType}, untracked).Op(cf.Return)
	return r.addMethod(cf.Private, cf.Ref{Name: memberPrefix + call.Name, Descriptor: call.Descriptor}, b).self()
}
