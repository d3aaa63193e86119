package weave

import (
	"strings"

	cf "signalj/classfile"
	"signalj/internal/asm"
	"signalj/internal/flow"
)

// reach says whether code reads a signal, as far as the weaver can see.
type reach uint8

const (
	readsNone reach = iota
	// mayRead is for code that runs a constructor, or a static method of the JDK, such as List.of.
	mayRead
	// callsUnseen is for code that calls anything else out of sight.
	callsUnseen
	readsSignal
)

// callSummary is what some code does itself, and the methods that it calls or refers to.
type callSummary struct {
	reach   reach
	callees []*method
}

func (s *callSummary) raise(r reach) { s.reach = max(s.reach, r) }

// reach follows a region of code through all that it calls.
func (p *program) reach(m *method, r flow.Region) reach {
	if m.loadsSignalLocal(r) {
		return readsSignal
	}
	first := p.summarizeCode(m, r, m.graph())
	result, open, seen := first.reach, first.callees, map[*method]bool{}
	for len(open) > 0 && result < readsSignal {
		callee := open[0]
		if open = open[1:]; seen[callee] {
			continue
		}
		seen[callee] = true
		if callee.summary == nil {
			callee.summary = p.summarizeCode(callee, flow.Region{End: len(callee.code.Insns)}, nil)
		}
		result, open = max(result, callee.summary.reach), append(open, callee.summary.callees...)
	}
	return result
}

// summarizeCode is more exact about calls into the JDK if it gets the method's graph.
func (p *program) summarizeCode(m *method, r flow.Region, g *flow.Graph) *callSummary {
	s := &callSummary{}
	for at := r.Start; at < r.End && s.reach < readsSignal; at++ {
		switch in := m.code.Insns[at]; {
		case isFieldRead(in.Op) && p.signalAt(m, at) != nil:
			p.checkWoven(p.signalAt(m, at), m, at)
			s.raise(readsSignal)
		case !in.Op.IsInvoke() && in.Op != cf.Invokedynamic, m.isSelfContained(at, g):
		case in.Op.IsInvoke():
			p.summarizeCall(s, m.file.class, m.ref(at), isVirtual(in.Op))
		case m.lambdaTarget(at) == 0:
			s.raise(mayRead)
		case !m.calls(at+1, callUntracked):
			p.summarizeCall(s, m.file.class, m.file.Pool.Ref(m.lambdaTarget(at)), m.file.isVirtual(m.lambdaTarget(at)))
		}
	}
	return s
}

func (p *program) summarizeCall(s *callSummary, from *class, ref cf.Ref, virtual bool) {
	api := apiMethodOf(ref)
	switch {
	case api != nil && api.isOperator, ref == callValue, strings.HasPrefix(ref.Name, getPrefix), strings.HasPrefix(ref.Name, lambdaPrefix):
		s.raise(readsSignal)
	case ref == callUntracked, ref.Name == probeFetcher:
	case ref.Name == constructorName, isJDK(ref.Class) && !virtual:
		s.raise(mayRead)
	default:
		target := p.resolveMethod(from, ref)
		if target == nil || target.code == nil {
			s.raise(callsUnseen)
			return
		}
		s.callees = append(s.callees, target)
		if virtual && !target.Access.Has(cf.Final|cf.Private) && p.mayBeExtended(from, ref.Class) {
			s.raise(callsUnseen)
		}
	}
}

// mayBeExtended goes by the inputs if they are the whole program, and otherwise by the modifiers.
func (p *program) mayBeExtended(from *class, name string) bool {
	c := p.lookup(from, name)
	return len(p.subtypes[name]) > 0 || c.access.Has(cf.Interface|cf.Abstract) || (c.inLibrary || c.input.WovenAlone) && !c.access.Has(cf.Final)
}

// isValueClass holds for the final JDK classes whose methods run no code but their arguments'.
func isValueClass(name string) bool {
	return name == "java/lang/String" || name == "java/lang/StringBuilder" || name == "java/lang/Math" ||
		name == "java/lang/StrictMath" || asm.IsBox(name)
}

// isSelfContained holds for a call that cannot come back into the program, such as Math.abs or a
// concatenation of strings and numbers.
func (m *method) isSelfContained(at int, g *flow.Graph) bool {
	ref := m.ref(at)
	if m.code.Insns[at].Op == cf.Invokedynamic {
		if m.file.Pool.Ref(m.bootstrap(at).Method).Class != "java/lang/invoke/StringConcatFactory" {
			return false
		}
	} else if !isValueClass(ref.Class) {
		return false
	}
	parameters := parametersOf(ref.Descriptor)
	for i, parameter := range parameters {
		t := cf.TypeOf(parameter)
		if g != nil && g.Before[at] != nil {
			t = g.Before[at].Peek(len(parameters) - 1 - i).Type
		}
		if t.Kind == cf.Object && !isValueClass(t.Class) {
			return false
		}
	}
	return true
}
