package infer

import (
	"slices"
	"strings"

	"signalj/weave/internal/catalog"
	"signalj/weave/internal/diag"
	"signalj/weave/internal/flow"

	cf "signalj/classfile"
)

// Scope is a method with its signal locals.
type Scope struct {
	*catalog.Method
	// Locals starts with those that are Captured, if the method is a lambda's body.
	Locals, Captured []*Local
	// Lambdas holds those that capture a signal local, by the position where they are made.
	Lambdas map[int]*Lambda
	// Faulty is set if an error about its locals means that it cannot be woven.
	Faulty bool
	// Superseded is set for a lambda's body that is only ever made with captured signal locals.
	Superseded bool

	// declared is like Locals, but known from the start, and has one for all copies of a finally block.
	declared []*Local
}

func newScope(m *catalog.Method, captured []*Local) *Scope {
	return &Scope{Method: m, Locals: slices.Clone(captured), Captured: captured, declared: declaredLocals(m, captured)}
}

// LocalAt returns the signal local that a load, store or increment names, or nil.
func (in *Scope) LocalAt(at int) *Local {
	if insn := in.Code.Insns[at]; insn.Op.IsLoad() || insn.Op.IsStore() || insn.Op == cf.Iinc {
		return localAt(in.Locals, insn.Local, at)
	}
	return nil
}

// CapturedIn returns the signal local that a lambda's parameter stands for, or nil.
func (in *Scope) CapturedIn(slot int) *Local { return localAt(in.Captured, slot, 0) }

// ScopeOf returns a method's own scope, or nil if the method has nothing to do with signals.
func (c *Class) ScopeOf(m *catalog.Method) *Scope { return c.scopes[m] }

func (p *analysis) scopeOf(m *catalog.Method) *Scope {
	if p.scopes[m] == nil {
		p.scopes[m] = newScope(m, nil)
	}
	return p.scopes[m]
}

func (p *analysis) findScopes(concern catalog.Concern) {
	for _, declared := range p.Methods {
		m := p.MethodOf(declared)
		if (m.IsInitializer() && len(p.Signals) > 0 || concern.Includes(p.File, declared)) && m.Decoded().Code != nil {
			p.Scopes = append(p.Scopes, p.scopeOf(m))
		}
	}
	// The scopes of lambdas join the list.
	for i := 0; i < len(p.Scopes); i++ {
		in := p.Scopes[i]
		if in.Faulty = !p.checkRanges(in.Method) || !p.describeLocals(in); !in.Faulty && len(in.Locals) > 0 {
			p.followLocals(in)
		}
	}
	p.markSuperseded()
}

// followLocals goes through all uses of a scope's locals.
func (p *analysis) followLocals(in *Scope) {
	in.Lambdas = map[int]*Lambda{}
	passed := map[int]bool{}
	for _, v := range in.Locals {
		v.TypeAt = map[int]cf.Type{}
	}
	// From the end, since a lambda is made after the loads of what it captures.
	for at, insn := range slices.Backward(in.Code.Insns) {
		switch v := in.LocalAt(at); {
		case in.Graph().Before[at] == nil || passed[at]:
		case insn.Op == cf.Invokedynamic:
			if lambda := p.findLambda(in, at); lambda != nil {
				in.Lambdas[at] = lambda
				for _, c := range lambda.Captures {
					passed[c.Load] = true
				}
			}
		case insn.Op == cf.Invokespecial:
			p.checkClassCapture(in, at)
		case v == nil:
		case insn.Op.IsLoad():
			p.typeLoad(in, v, at)
		case v.Kind.IsComposite():
			p.reportAssignedComposite(in.Place(at), v.Label)
		}
	}
}

// checkClassCapture refuses a composite that a local class captures, since it would get a copy.
// A captured source is effectively final, so its copy is right.
func (p *analysis) checkClassCapture(in *Scope, at int) {
	m, ref := in.Method, in.Ref(at)
	target := p.Lookup(m.File.Outline, ref.Class)
	if ref.Name != flow.Constructor || target == nil {
		return
	}
	// Compilers pass the captured variables last, and keep each in a field of this name.
	captured := 0
	for field := range p.Load(target).FieldsByName {
		if strings.HasPrefix(field.Name, "val$") {
			captured++
		}
	}
	for load := at - 1; load >= max(at-captured, 0) && m.Code.Insns[load].Op.IsLoad(); load-- {
		if v := in.LocalAt(load); v != nil && v.Kind.IsComposite() {
			p.Errors.Error(diag.UnsupportedCode, m.Place(at), "Use a lambda, or make the signal a field.",
				"%s is a composite, which a local or anonymous class cannot capture", v.Label)
		}
	}
}
