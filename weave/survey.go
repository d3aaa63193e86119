package weave

import (
	"fmt"
	"path"

	cf "signalj/classfile"
	"signalj/internal/flow"
	"signalj/internal/network"
)

// surveyor maps the network from the code as the compiler wrote it.
type surveyor struct {
	callGraph
	net *network.Network
	// whole is set if all of it is wanted, and not only what can be on a feedback loop.
	whole  bool
	fields map[fieldID]*network.Node
	// undefined holds the composites whose dependencies are still to be found.
	undefined []*signal
	scopes    map[*method]*scope
	locals    map[*local]*network.Node
	// sites holds the nodes of calls and locals. Each constructor has its own copy of an initializer.
	sites map[site]*network.Node
}

// site is the same for the copies of one piece of source code.
type site struct {
	name    string
	where   place
	ordinal int
}

// scope is a method with its signal locals.
type scope struct {
	*method
	locals []*local
	// ordinals counts the sites that look alike.
	ordinals map[site]int
}

// survey fills in the network. It works in a program of its own, whose errors the weave has reported.
func (p *program) survey(net *network.Network, whole bool) {
	worker := p.newProgram()
	s := &surveyor{
		callGraph: callGraph{program: worker, routines: map[*method]*routine{}, targets: map[dispatch][]*routine{}},
		net:       net, whole: whole, fields: map[fieldID]*network.Node{},
		scopes: map[*method]*scope{}, locals: map[*local]*network.Node{}, sites: map[site]*network.Node{},
	}
	for _, p.current = range p.inputs {
		if c := p.current; c.callsAPI || whole && c.hasAnnotation {
			s.surveyClass(s.load(c))
		}
	}
	p.current = nil
	for _, a := range p.accesses {
		s.addAccess(a)
	}
	for ; len(s.undefined) > 0; s.undefined = s.undefined[1:] {
		s.define(s.undefined[0])
	}
	net.Finish()
}

func (s *surveyor) surveyClass(c *contents) {
	for _, declared := range c.signals {
		if s.whole {
			s.field(declared)
		}
	}
	if !c.class.callsAPI && !c.mayHaveSignalLocals() {
		return
	}
	// A lambda's body is surveyed from where it is made, since it may capture signal locals.
	done := map[*method]bool{}
	for _, synthetic := range []bool{false, true} {
		for _, declared := range c.Methods {
			if declared.Access.Has(cf.Synthetic) == synthetic {
				s.surveyMethod(c.method(declared), done)
			}
		}
	}
}

func (s *surveyor) scopeOf(m *method) *scope {
	if s.scopes[m] == nil {
		locals, _ := s.describeLocals(m)
		s.scopes[m] = &scope{m, locals, map[site]int{}}
		for _, v := range locals[len(m.captured):] {
			s.declareLocal(s.scopes[m], v)
		}
	}
	return s.scopes[m]
}

func (s *surveyor) surveyMethod(m *method, done map[*method]bool) {
	if done[m] || m.decoded().code == nil {
		return
	}
	done[m] = true
	in := s.scopeOf(m)
	for at := range m.code.Insns {
		s.addLocalAccess(in, at)
		switch name := m.apiName(at); name {
		case "subscribe", "onChange", "publisher", "effect":
			s.addHandler(in, at, name)
		}
		if body := s.lambdaBody(m, at); body != nil && !done[body] {
			s.capture(in, at, body)
			s.surveyMethod(body, done)
		}
	}
}

func (s *surveyor) lambdaBody(m *method, at int) *method {
	ref := m.file.Pool.Ref(m.lambdaTarget(at))
	body := s.load(m.file.class).methods[member{ref.Name, ref.Descriptor}]
	if body == nil || ref.Class != m.file.Name() || !body.Access.Has(cf.Synthetic) || body.decoded().code == nil {
		return nil
	}
	return body
}

// capture makes the parameters of a lambda's body stand for the signal locals that it captures.
func (s *surveyor) capture(in *scope, at int, body *method) {
	captured := in.capturedBy(at, body, in.locals)
	body.eachDeclaredParameter(body.descriptor(), func(i int, descriptor string, slot int) {
		if outer, ok := captured[i]; ok {
			inner := outer.asParameter(body, descriptor, slot)
			body.captured, s.locals[inner] = append(body.captured, inner), s.locals[outer.local]
		}
	})
}

// nodeAt returns the node for a call or a local, and makes it if this is the first copy of its code.
func (s *surveyor) nodeAt(in *scope, at int, kind network.Kind, name string) *network.Node {
	key := site{name: name, where: in.place(at)}
	in.ordinals[key]++
	if key.ordinal = in.ordinals[key]; s.sites[key] == nil {
		s.sites[key] = s.net.Add(&network.Node{Kind: kind, Class: javaName(in.file.Name()), Name: name, Place: key.where.shown()})
	}
	return s.sites[key]
}

func (s *surveyor) addHandler(in *scope, at int, api string) {
	operands, ok := in.graph().Operands(at, len(parametersOf(in.ref(at).Descriptor)))
	if !ok || len(operands) == 0 {
		return
	}
	body := &routine{method: in.method}
	if function, runs := functionOf[api]; runs {
		targets, _ := s.functionTargets(in.method, at, function)
		for _, target := range targets {
			body.calls = append(body.calls, call{callee: target, at: at})
		}
	}
	writes := s.explore(body).find(writing)
	if len(writes) == 0 && !s.whole {
		return
	}
	where := in.place(at)
	name := fmt.Sprintf("%s in %s.%s", api, simpleName(in.file.Name()), in.origin)
	if where.file != "" && where.line > 0 {
		name = fmt.Sprintf("%s at %s:%d", api, path.Base(where.file), where.line)
	}
	handler := s.nodeAt(in, at, network.Handler, name)
	for _, write := range writes {
		s.net.Connect(handler, s.field(write.signal), write.steps)
	}
	if api == "effect" {
		s.dependOnReads(handler, body)
		s.dependOnLocals(handler, in, operands[0])
	} else {
		s.dependOnArgument(handler, in, operands[0], simpleName(in.file.Name())+"."+in.origin)
	}
}

// dependOnArgument takes a signal argument. Operators in it are named after their host.
func (s *surveyor) dependOnArgument(n *network.Node, in *scope, operand flow.Region, host string) {
	if read, _ := in.skipConversions(operand); read >= operand.Start && !in.containsOperator(operand) {
		if found, ok := s.fieldUseAt(in.method, read); ok && found.signal != nil {
			s.depend(n, s.field(found.signal))
			return
		}
	}
	s.dependOnCode(n, in, operand, host)
}

func (s *surveyor) dependOnCode(n *network.Node, in *scope, code flow.Region, host string) {
	rest := &routine{method: in.method}
	addRest := func(r flow.Region) {
		s.include(rest, r)
		s.dependOnLocals(n, in, r)
	}
	operators := in.outermostOperators(code)
	for _, region := range operators {
		addRest(flow.Region{Start: code.Start, End: region.Start})
		code.Start = region.End
	}
	addRest(code)
	s.dependOnReads(n, s.explore(rest))
	for _, region := range operators {
		at := region.End - 1
		operator := s.nodeAt(in, at, network.Operator, in.ref(at).Name+" in "+host)
		operands, _ := in.graph().Operands(at, len(parametersOf(in.ref(at).Descriptor)))
		for i, operand := range operands {
			if in.apiCall(at).role(i) == signalArgument {
				s.dependOnArgument(operator, in, operand, host)
			}
		}
		s.depend(n, operator)
	}
}

func (s *surveyor) dependOnReads(n *network.Node, code *routine) {
	for _, read := range code.find(reading) {
		s.depend(n, s.field(read.signal))
	}
}

func (s *surveyor) dependOnLocals(n *network.Node, in *scope, code flow.Region) {
	for at := code.Start; at < code.End; at++ {
		if v := localAt(in.locals, in.code.Insns[at].Local, at); v != nil && in.code.Insns[at].Op.IsLoad() && s.locals[v] != nil {
			s.depend(n, s.locals[v])
		}
	}
}

func (s *surveyor) depend(n, on *network.Node) {
	s.net.Connect(on, n, func() []network.Step {
		what := fmt.Sprintf("%s depends on %s", n.Name, on.Name)
		if n.Kind == network.Handler {
			what = "a handler follows " + on.Name
		}
		return []network.Step{{Place: n.Place, What: what}}
	})
}
