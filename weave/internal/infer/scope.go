package infer

import (
	"slices"

	"signalj/weave/internal/catalog"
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
	// APICalls holds the operands of each call that needs the weaver, by its position.
	APICalls map[int]flow.Extent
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
		if concern.Includes(p.File, declared) && m.Decoded().Code != nil {
			p.Scopes = append(p.Scopes, p.scopeOf(m))
		}
	}
	// The scopes of lambdas join the list.
	for i := 0; i < len(p.Scopes); i++ {
		in := p.Scopes[i]
		in.findCalls()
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
	p.doubtCopiedTypes(in)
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
			v.IsFollowed = v.IsFollowed || v.MayOutlastLoop && p.isEvaluatedLater(in, at)
			p.typeLoad(in, v, at)
		case v.Kind.IsComposite():
			p.reportAssignedComposite(in.Place(at), v.Label)
		}
	}
}
