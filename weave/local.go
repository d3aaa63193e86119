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
	marking
	// valueType is its type. Class is empty for a reference whose type is not known.
	valueType cf.Type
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
	for _, a := range m.localAnnotations() {
		// The copies of a finally block share one annotation, and may use different slots.
		own := len(locals)
		for _, s := range a.Scopes {
			// `@Signal int @Signal [] xs` marks one variable twice.
			if !m.isValidScope(s) || s.Start >= s.End || localAt(locals, s.Slot, s.Start) != nil {
				continue
			}
			i := slices.IndexFunc(locals[own:], func(v *local) bool { return v.slot == s.Slot })
			if i < 0 {
				i, locals = len(locals)-own, append(locals, &local{slot: s.Slot, marking: m.file.markingOf(a.Annotation)})
			}
			locals[own+i].scopes = append(locals[own+i].scopes, flow.Region{Start: s.Start, End: s.End})
		}
	}
	return locals
}

func (m *method) localAnnotations() []cf.TypeAnnotation {
	return slices.DeleteFunc(slices.Clone(m.code.InvisibleAnnotations), func(a cf.TypeAnnotation) bool {
		return !m.file.isSignal(a.Annotation) || !marksVariable(a)
	})
}

func (m *method) isValidScope(s cf.Scope) bool {
	return s.Start >= 0 && s.End >= 0 && s.Slot < m.code.MaxLocals
}

// checkLocalScopes tells whether the compiler's record of a method's signal locals can be trusted.
// For a local of an initializer block, javac gives each constructor the ranges of all of them.
func (r *rewriter) checkLocalScopes(m *method) bool {
	for _, a := range m.localAnnotations() {
		sharesRanges := func(other *method) bool {
			return other != m && other.origin == constructorName && slices.ContainsFunc(other.localAnnotations(), func(b cf.TypeAnnotation) bool {
				return slices.EqualFunc(a.Scopes, b.Scopes, func(x, y cf.Scope) bool { return x.Slot == y.Slot })
			})
		}
		if slices.ContainsFunc(a.Scopes, func(s cf.Scope) bool { return !m.isValidScope(s) }) ||
			m.origin == constructorName && len(a.Scopes) > 1 && slices.ContainsFunc(r.bodies(), sharesRanges) {
			where := m.place(0)
			if i := slices.IndexFunc(a.Scopes, m.isValidScope); i >= 0 {
				where = m.place(max(a.Scopes[i].Start-1, 0))
			}
			r.report(unsupportedCode, where, "If it is in an initializer block, move that code into a method.",
				"the compiler has not recorded exactly where a signal local of %s.%s lives", simpleName(m.file.Name()), m.origin)
			return false
		}
	}
	return true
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

// describeLocals returns a method's signal locals with their names, first stores, types and kinds.
// It reports what is wrong with them, and tells whether they can be woven.
func (p *program) describeLocals(m *method) ([]*local, bool) {
	locals, ok := slices.Clone(m.captured), true
	for _, declared := range m.signalLocals()[len(m.captured):] {
		start := declared.scopes[0].Start
		declared.label = simpleName(m.file.Name()) + "." + m.origin + "." + m.variableName(declared.slot, start)
		if m.variableName(declared.slot, start) == "" {
			declared.label = fmt.Sprintf("local %d of %s.%s", declared.slot, simpleName(m.file.Name()), m.origin)
		}
		copies := m.copiesOf(declared)
		if copies == nil {
			p.report(unsupportedCode, m.place(max(start-1, 0)), "Give it an initializer.", "the weaver cannot tell where %s begins", declared.label)
			ok = false
		}
		for _, v := range copies {
			v.valueType = p.declaredType(m, v)
			locals, ok = append(locals, v), p.inferLocalKind(m, v) && ok
		}
	}
	return locals, ok
}

// copiesOf splits a declared local into one for each copy of its code, and finds their first stores.
// It returns nil if there is none, or if one may follow another, since only one must make a signal.
func (m *method) copiesOf(declared *local) []*local {
	g := m.graph()
	isStoreOutside := func(at int) bool {
		in := m.code.Insns[at]
		return in.Op.IsStore() && in.Local == declared.slot && !declared.covers(at)
	}
	var copies []*local
	for at := range m.code.Insns {
		if g.Before[at] == nil || !isStoreOutside(at) {
			continue
		}
		v, reached := *declared, g.Reachable(at+1, isStoreOutside)
		v.scopes = slices.DeleteFunc(slices.Clone(v.scopes), func(s flow.Region) bool { return !reached[s.Start] })
		if len(v.scopes) == 0 {
			continue // The slot holds another variable here.
		}
		if slices.ContainsFunc(copies, func(other *local) bool {
			return slices.ContainsFunc(other.first, func(first int) bool { return g.Precedes(first, at) })
		}) {
			return nil
		}
		copies = slices.DeleteFunc(copies, func(other *local) bool {
			meets := slices.ContainsFunc(other.scopes, func(s flow.Region) bool { return reached[s.Start] })
			if meets {
				v.scopes, v.first = append(v.scopes, other.scopes...), append(v.first, other.first...)
			}
			return meets
		})
		v.first = append(v.first, at)
		copies = append(copies, &v)
	}
	return copies
}

func (p *program) inferLocalKind(m *method, v *local) bool {
	if v.kind == source {
		return true
	}
	if len(v.first) > 1 {
		if v.kind != inferred {
			p.report(missingDefinition, m.place(v.first[0]), "Give it an initializer.", "%s is declared %s but has no definition", v.label, kindNames[v.kind])
			return false
		}
		v.kind, v.reason = source, noDefinition
		return true
	}
	a := assignmentAt(m, v.first[0], 1)
	switch {
	case v.kind != inferred:
	case p.reach(m, a.value) == readsSignal:
		v.kind, v.reason = composite, readsASignal
		p.checkFresh(a, v.subject(m))
	default:
		v.kind, v.reason = source, readsNoSignal
	}
	if v.kind.isComposite() && a.obstacle != "" {
		p.reportImmovable(m.place(a.at), "the definition of "+v.label, errors.New(a.obstacle))
		return false
	}
	return true
}
