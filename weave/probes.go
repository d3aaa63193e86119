package weave

import (
	"slices"

	cf "signalj/classfile"
	"signalj/internal/flow"
)

// JaCoCo's agent may see a class before ours does. It starts each method by fetching an array into
// a local variable, and sets an element of it, a probe, at each branch and at some lines.
// The program must mean the same with them.

const probeFetcher = "$jacocoInit"

// probeArray says where a method keeps the array, and how it gets it.
type probeArray struct {
	slot  int
	fetch []cf.Insn
}

func (a *probeArray) isIn(slot int) bool { return a != nil && a.slot == slot }

func (a *probeArray) startsAt(insns []cf.Insn, at int) bool {
	return flow.IsProbe(insns, at) && a.isIn(insns[at].Local)
}

// findProbes recognizes the call that fetches the array, and the dynamic constant that an interface has instead.
func (m *method) findProbes() *probeArray {
	if m.code == nil || m.ref(0).Name != probeFetcher && m.ref(0).Name != "$jacocoData" {
		return nil
	}
	insns := m.code.Insns
	store := slices.IndexFunc(insns, func(in cf.Insn) bool { return in.Op == cf.Astore })
	if store < 1 || store > 2 || insns[0].Op.IsFieldAccess() {
		return nil
	}
	return &probeArray{insns[store].Local, slices.Clone(insns[:store])}
}

// hoistProbes moves each probe that stands inside an expression back to where its statement or
// branch begins. Coverage stays the same, and a call's operands are next to it again.
func (m *method) hoistProbes() {
	if m.probes = m.findProbes(); m.probes == nil || !m.file.class.hasAnnotation && !m.file.class.callsAPI {
		return
	}
	g, insns := m.graph(), m.code.Insns
	moved := map[int][]cf.Insn{} // by the instruction that they now precede
	var replacements []cf.Replacement
	start := len(m.probes.fetch) + 1 // of the straight run, within one statement, that leads here
	for at := start; at < len(insns); at++ {
		previous := insns[at-1].Op
		// A store may be to a temporary, in the middle of a statement.
		endsStatement := g.Height(at) <= 0 && !previous.IsStore()
		// A frame names an object under construction by its new, so nothing goes in before that.
		if endsStatement || g.IsJumpTarget(at) || previous.HasTarget() || !previous.FallsThrough() || start == at-1 && previous == cf.New {
			start = at
		}
		if !m.probes.startsAt(insns, at) {
			continue
		}
		if start < at {
			moved[start] = append(moved[start], insns[at:at+flow.ProbeLength]...)
			replacements = append(replacements, cf.Replacement{Start: at, End: at + flow.ProbeLength})
		} else {
			start = at + flow.ProbeLength
		}
		at += flow.ProbeLength - 1
	}
	for at, probes := range moved {
		replacements = append(replacements, cf.Replacement{Start: at, End: at + 1, Insns: append(probes, insns[at])})
	}
	must(m.code.Replace(replacements))
	m.analysis = nil
}

// strip returns the instructions without the probes among them.
func (a *probeArray) strip(insns []cf.Insn) []cf.Insn {
	var own []cf.Insn
	for at := 0; at < len(insns); at++ {
		if a.startsAt(insns, at) {
			at += flow.ProbeLength - 1
		} else {
			own = append(own, insns[at])
		}
	}
	return own
}

// withoutProbes returns the instructions that the compiler wrote.
func (m *method) withoutProbes() []cf.Insn {
	if m.probes == nil {
		return m.code.Insns
	}
	return m.probes.strip(m.code.Insns[len(m.probes.fetch)+1:])
}
