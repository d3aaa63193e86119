package weave

import (
	"errors"
	"fmt"
	"slices"

	cf "signalj/classfile"
	"signalj/internal/flow"
)

// local is a local variable with @Signal, or a lambda's parameter that stands for one.
type local struct {
	slot   int
	scopes []flow.Region
	label  string
	kind   kind
	// declared is its type. Class is empty for a reference whose type is not known.
	declared cf.Type
	// first are the stores that begin its life. There are several if it has no initializer.
	first []int
	// handle is the added slot that holds its node.
	handle int
}

func (v *local) covers(at int) bool {
	return slices.ContainsFunc(v.scopes, func(r flow.Region) bool { return r.Contains(at) })
}

// signalLocals returns the method's signal locals as they are declared.
func (m *method) signalLocals() []*local {
	if m.localsWoven {
		return nil
	}
	locals := slices.Clone(m.captured)
	for _, a := range m.code.InvisibleAnnotations {
		if !m.file.isSignal(a.Annotation) || !marksVariable(a) {
			continue
		}
		v := &local{kind: m.file.kindOf(a.Annotation)}
		for _, s := range a.Scopes {
			if s.Start < 0 || s.End < 0 || s.Slot >= m.code.MaxLocals {
				check(fmt.Errorf("%s: method %s has a @Signal local whose range is not valid", m.file.class.input.Path, m.name()))
			}
			if s.Start < s.End {
				v.slot, v.scopes = s.Slot, append(v.scopes, flow.Region{Start: s.Start, End: s.End})
			}
		}
		// `@Signal int @Signal [] xs` marks one variable twice.
		if len(v.scopes) > 0 && localAt(locals, v.slot, v.scopes[0].Start) == nil {
			locals = append(locals, v)
		}
	}
	return locals
}

func localAt(locals []*local, slot, at int) *local {
	for _, v := range locals {
		if v.slot == slot && v.covers(at) {
			return v
		}
	}
	return nil
}

// loadsSignalLocal reports whether a region names a signal local, other than for untracked's lambda.
func (m *method) loadsSignalLocal(r flow.Region) bool {
	locals, insns := m.signalLocals(), m.code.Insns
	for at := r.End - 1; at >= r.Start && len(locals) > 0; at-- {
		if m.lambdaTarget(at) != 0 && m.calls(at+1, callUntracked) {
			for n := len(parametersOf(m.ref(at).Descriptor)); n > 0 && at > r.Start && insns[at-1].Op.IsLoad(); n-- {
				at--
			}
		} else if (insns[at].Op.IsLoad() || insns[at].Op == cf.Iinc) && localAt(locals, insns[at].Local, at) != nil {
			return true
		}
	}
	return false
}

// describeLocal works out a declared local's name, first stores, type and kind.
// It reports what is wrong with it, and tells whether it can be woven.
func (r *rewriter) describeLocal(m *method, v *local) bool {
	g, start := m.graph(), v.scopes[0].Start
	where := m.place(max(start-1, 0))
	v.label = simpleName(m.file.Name()) + "." + m.origin + "." + m.variableName(v.slot, start)
	if m.variableName(v.slot, start) == "" {
		v.label = fmt.Sprintf("local %d of %s.%s", v.slot, simpleName(m.file.Name()), m.origin)
	}
	var stored []cf.Type
	for at, in := range m.code.Insns {
		if !in.Op.IsStore() || in.Local != v.slot || g.Before[at] == nil {
			continue
		}
		if !v.covers(at) {
			reached := g.BeforeStore(at+1, v.slot, g.Whole())
			if !slices.ContainsFunc(v.scopes, func(s flow.Region) bool { return reached[s.Start] }) {
				continue // another variable's
			}
			v.first = append(v.first, at)
		}
		stored = append(stored, g.Before[at].Peek(0).Type)
	}
	for i, first := range v.first {
		if slices.ContainsFunc(v.first[i+1:], func(later int) bool { return g.Precedes(first, later) }) {
			v.first = nil
			break
		}
	}
	if len(v.first) == 0 {
		r.report(unsupportedCode, where, "Give it an initializer.", "the weaver cannot tell where %s begins", v.label)
		return false
	}
	v.declared = r.declaredType(m, v, stored)
	return r.inferLocalKind(m, v)
}

func (r *rewriter) inferLocalKind(m *method, v *local) bool {
	if v.kind == source {
		return true
	}
	if len(v.first) > 1 {
		if v.kind != inferred {
			r.report(missingDefinition, m.place(v.first[0]), "Give it an initializer.", "%s is declared %s but has no definition", v.label, kindNames[v.kind])
			return false
		}
		v.kind = source
		return true
	}
	a := assignmentAt(m, v.first[0], 1)
	switch {
	case v.kind != inferred:
	case r.reach(m, a.value) == readsSignal:
		v.kind = composite
	default:
		v.kind = source
	}
	if v.kind.isComposite() && a.obstacle != "" {
		r.reportImmovable(m.place(a.at), "the definition of "+v.label, errors.New(a.obstacle))
		return false
	}
	return true
}
