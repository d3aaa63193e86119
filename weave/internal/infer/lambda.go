package infer

import (
	"fmt"

	"signalj/weave/internal/catalog"
	"signalj/weave/internal/diag"
	"signalj/weave/internal/flow"

	cf "signalj/classfile"
)

// Lambda is a lambda that captures signal locals.
type Lambda struct {
	// Body has them as parameters. A compiler may share the method with a lambda that captures
	// plain variables, so this is not the method's own scope.
	Body *Scope
	// Captures holds them by the body's parameter.
	Captures map[int]Capture
}

// Capture is a signal local, and the load that passes it to a lambda.
type Capture struct {
	*Local
	Load int
}

// LambdaBody returns the method that the compiler made for the lambda at a position, or nil.
func (c *Class) LambdaBody(m *catalog.Method, at int) *catalog.Method {
	ref := c.Pool.Ref(m.LambdaTarget(at))
	body := c.MethodsByName[catalog.MemberOf(ref)]
	if body == nil || ref.Class != c.Name() || !body.Access.Has(cf.Synthetic) || body.Decoded().Code == nil {
		return nil
	}
	return body
}

// capturingLoads returns the loads of what a lambda captures, by its body's parameter.
func (p *analysis) capturingLoads(m *catalog.Method, at int) map[int]int {
	body := p.LambdaBody(m, at)
	if body == nil {
		return nil
	}
	count := len(flow.Parameters(m.Ref(at).Descriptor))
	if !body.Access.Has(cf.Static) {
		count--
	}
	loads := map[int]int{}
	for load := at - 1; load >= max(at-count, 0) && m.Code.Insns[load].Op.IsLoad(); load-- {
		loads[load-at+count] = load
	}
	return loads
}

// findLambda returns nil unless the invokedynamic at a position captures a signal local.
func (p *analysis) findLambda(in *Scope, at int) *Lambda {
	captures := map[int]Capture{}
	for parameter, load := range p.capturingLoads(in.Method, at) {
		if v := in.LocalAt(load); v != nil {
			captures[parameter] = Capture{v, load}
		}
	}
	if len(captures) == 0 {
		return nil
	}
	if isSerializableLambda(p.Pool, in.Bootstrap(at)) {
		p.Errors.Error(diag.UnsupportedCode, in.Place(at), "Copy the value to a plain variable, or make the signal a field.", "a serializable lambda cannot capture a signal local")
	}
	return &Lambda{p.capturingScope(p.LambdaBody(in.Method, at), captures), captures}
}

// capturingScope returns the scope of a lambda's body in which some parameters are signal locals.
func (p *analysis) capturingScope(body *catalog.Method, captures map[int]Capture) *Scope {
	key := fmt.Sprint(body.Self())
	var captured []*Local
	body.EachParameter(func(i int, descriptor string, slot int) {
		if v, ok := captures[i]; ok {
			key += fmt.Sprint(" ", i, v.Kind)
			captured = append(captured, &Local{
				Slot: slot, Ranges: []flow.Region{{End: len(body.Code.Insns)}}, Label: v.Label, qualified: v.qualified,
				Marking: v.Marking, Decision: v.Decision, valueType: cf.TypeOf(descriptor),
			})
		}
	})
	if p.lambdas[key] == nil {
		p.lambdas[key] = newScope(body, captured)
		p.Scopes = append(p.Scopes, p.lambdas[key])
	}
	return p.lambdas[key]
}

func isSerializableLambda(pool *cf.Pool, b cf.Bootstrap) bool {
	const flagsArgument, serializable = 3, 1
	return len(b.Arguments) > flagsArgument && pool.At(b.Arguments[flagsArgument]).Bits&serializable != 0
}

// markSuperseded finds each body that only its capturing scopes stand for.
func (p *analysis) markSuperseded() {
	// Dropping a body may leave the lambdas inside it unused.
	for again := len(p.lambdas) > 0; again; {
		used := map[cf.Ref]bool{}
		for _, in := range p.Scopes {
			for at := range in.Code.Insns {
				if !in.Superseded && in.Lambdas[at] == nil {
					used[p.Pool.Ref(in.LambdaTarget(at))], used[in.Ref(at)] = true, true
				}
			}
		}
		again = false
		for _, capturing := range p.lambdas {
			if own := p.scopeOf(capturing.Method); !own.Superseded && !used[own.Self()] {
				own.Superseded, again = true, true
			}
		}
	}
}
