package catalog

import (
	"slices"

	"signalj/weave/internal/abort"
	"signalj/weave/internal/flow"

	cf "signalj/classfile"
)

// JaCoCo's agent may see a class before ours does. It starts each method by fetching an array into
// a local variable, and sets an element of it, a probe, at each branch and at some lines.
// The program must mean the same with them.

// ProbeFetcher is the method that gives the array.
const ProbeFetcher = "$jacocoInit"

// ProbeArray says where a method keeps the array, and how it gets it.
type ProbeArray struct {
	Slot  int
	Fetch []cf.Insn
}

// IsIn holds for the slot of the array. The receiver may be nil.
func (a *ProbeArray) IsIn(slot int) bool { return a != nil && a.Slot == slot }

// StartsAt holds for the first instruction of a probe.
func (a *ProbeArray) StartsAt(insns []cf.Insn, at int) bool {
	return flow.IsProbe(insns, at) && a.IsIn(insns[at].Local)
}

// findProbes recognizes the call that fetches the array, and the dynamic constant that an interface has instead.
func (m *Method) findProbes() *ProbeArray {
	if m.Code == nil || m.Ref(0).Name != ProbeFetcher && m.Ref(0).Name != "$jacocoData" {
		return nil
	}
	insns := m.Code.Insns
	store := slices.IndexFunc(insns, func(in cf.Insn) bool { return in.Op == cf.Astore })
	if store < 1 || store > 2 || insns[0].Op.IsFieldAccess() {
		return nil
	}
	return &ProbeArray{insns[store].Local, slices.Clone(insns[:store])}
}

// hoistProbes moves each probe that stands inside an expression back to where its statement or
// branch begins. Coverage stays the same, and a call's operands are next to it again.
func (m *Method) hoistProbes() {
	if m.Probes = m.findProbes(); m.Probes == nil || !m.File.Outline.HasAnnotation && !m.File.Outline.CallsAPI {
		return
	}
	g, insns := m.Graph(), m.Code.Insns
	moved := map[int][]cf.Insn{} // by the instruction that they now precede
	var replacements []cf.Replacement
	start := len(m.Probes.Fetch) + 1 // of the straight run, within one statement, that leads here
	for at := start; at < len(insns); at++ {
		previous := insns[at-1].Op
		// A store may be to a temporary, in the middle of a statement.
		endsStatement := g.Height(at) <= 0 && !previous.IsStore()
		// A frame names an object under construction by its new, so nothing goes in before that.
		if endsStatement || g.IsJumpTarget(at) || previous.HasTarget() || !previous.FallsThrough() || start == at-1 && previous == cf.New {
			start = at
		}
		if !m.Probes.StartsAt(insns, at) {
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
	abort.Must(m.Code.Replace(replacements))
	m.analysis = nil
}

// Strip returns the instructions without the probes among them.
func (a *ProbeArray) Strip(insns []cf.Insn) []cf.Insn {
	var own []cf.Insn
	for at := 0; at < len(insns); at++ {
		if a.StartsAt(insns, at) {
			at += flow.ProbeLength - 1
		} else {
			own = append(own, insns[at])
		}
	}
	return own
}

// withoutProbes returns the instructions that the compiler wrote.
func (m *Method) withoutProbes() []cf.Insn {
	if m.Probes == nil {
		return m.Code.Insns
	}
	return m.Probes.Strip(m.Code.Insns[len(m.Probes.Fetch)+1:])
}
