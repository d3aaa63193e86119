package infer

import (
	"slices"
	"strings"

	"signalj/weave/internal/catalog"
	"signalj/weave/internal/diag"
	"signalj/weave/internal/flow"

	cf "signalj/classfile"
)

// A local class gets a copy of each variable that it captures. That is right for a source, which is
// effectively final then, and wrong for a composite.

// DoubtfulCapture is a composite local that a constructor gets, either as an argument or captured.
type DoubtfulCapture struct {
	*Local
	Place diag.Place
	Class string
}

func (p *analysis) checkClassCapture(in *Scope, at int) {
	ref := in.Ref(at)
	if ref.Name != flow.Constructor {
		return
	}
	// Compilers pass the captured variables last.
	for load := at - 1; load >= max(at-len(flow.Parameters(ref.Descriptor)), 0) && in.Code.Insns[load].Op.IsLoad(); load-- {
		v := in.LocalAt(load)
		if v == nil || !v.Kind.IsComposite() {
			continue
		}
		switch captured, certain := p.isCaptured(ref, at-1-load, nil); {
		case captured && certain:
			p.Errors.Error(diag.UnsupportedCode, in.Place(at), "Use a lambda, or make the signal a field.",
				"%s is a composite, which a local or anonymous class cannot capture", v.Label)
		case captured:
			p.DoubtfulCaptures = append(p.DoubtfulCaptures, DoubtfulCapture{v, in.Place(at), ref.Class})
		}
	}
}

// isCaptured tells of a constructor's parameter, counted from the last, whether it may be a captured variable.
// The callers are the constructors that have passed it on so far.
func (p *analysis) isCaptured(constructor cf.Ref, fromLast int, callers []cf.Ref) (captured, certain bool) {
	target := p.Lookup(p.Outline, constructor.Class)
	if target == nil || slices.Contains(callers, constructor) {
		return false, true
	}
	c, kept := p.Load(target), 0
	for field := range c.FieldsByName {
		if strings.HasPrefix(field.Name, "val$") {
			kept++
		}
	}
	m := c.MethodsByName[catalog.MemberOf(constructor)]
	// Only ecj makes no field for a variable that nothing but constructors and initializers use.
	if fromLast < kept || !flow.IsFromECJ(c.Class) || c.Find(c.Attributes, "EnclosingMethod") == nil || m == nil || m.Decoded().Code == nil {
		return fromLast < kept, true
	}
	if c.Pool.ClassName(c.Super) == "java/lang/Record" {
		return false, true // A record is static.
	}
	var slots []int
	m.EachParameter(func(_ int, _ string, slot int) { slots = append(slots, slot) })
	slot := slots[len(slots)-1-fromLast]
	if len(m.Code.Variables) > 0 && !isAnonymous(c.File) {
		return m.VariableAt(slot, 0) == nil || strings.HasPrefix(m.VariableName(slot, 0), "val$"), true
	}
	// A copy is right for a constructor that only computes with it.
	mayKeep := c.Outline.HasAnnotation || c.Outline.CallsAPI || len(c.Bootstraps) > 0
	isPastSuper := false
	for at, in := range m.Code.Insns {
		if isPastSuper = isPastSuper || m.InitializesThis(at); !in.Op.IsLoad() || in.Local != slot {
			continue
		}
		isKept := isPastSuper && mayKeep
		if call, ok := constructorAfter(m, at); ok {
			next := m.Ref(call)
			passed, surely := p.isCaptured(next, call-1-at, append(slices.Clip(callers), constructor))
			// A class from outside the constructor cannot capture a parameter of it.
			if passed && surely && !strings.HasPrefix(next.Class, c.Name()+"$") {
				return true, true
			}
			isKept = isKept || passed
		}
		if isPastSuper && isAnonymous(c.File) || isKept && isPastSuper && len(m.Code.Lines) > 0 && !isInConstructorBody(m, at) {
			return true, true
		}
		captured = captured || isKept
	}
	return captured, false
}

// constructorAfter returns the call of a constructor if a load is among its last arguments, and only loads follow.
func constructorAfter(m *catalog.Method, load int) (int, bool) {
	call := load + slices.IndexFunc(m.Code.Insns[load:], func(in cf.Insn) bool { return !in.Op.IsLoad() })
	return call, call > load && m.Ref(call).Name == flow.Constructor && call-load <= len(flow.Parameters(m.Ref(call).Descriptor))
}
