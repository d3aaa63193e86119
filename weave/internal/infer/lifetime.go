package infer

import (
	"maps"
	"slices"

	"signalj/weave/internal/catalog"
	"signalj/weave/internal/flow"

	cf "signalj/classfile"
)

// A class file does not say where a variable is declared, only from where on it has a value. In
//
//	@Signal String line;
//	while ((line = in.readLine()) != null) ...
//
// that is inside the loop, and yet all rounds assign one signal.

func (v *Local) findLifetime(m *catalog.Method) {
	backJumps := map[int][]int{} // by target
	for at, in := range m.Code.Insns {
		v.IsAssigned = v.IsAssigned || (in.Op.IsStore() || in.Op == cf.Iinc) && in.Local == v.Slot && v.covers(at)
		in.Targets(func(target int) {
			if slices.ContainsFunc(v.First, flow.Region{Start: target, End: at}.Contains) && m.Graph().Before[at] != nil {
				backJumps[target] = append(backJumps[target], at)
			}
		})
	}
	// From the outside in, since what outlasts a loop outlasts those within it.
	for _, head := range slices.Sorted(maps.Keys(backJumps)) {
		jumps := backJumps[head]
		if v.OutlastsLoop = v.isDeclaredBefore(m, flow.Region{Start: head, End: jumps[len(jumps)-1]}); v.OutlastsLoop {
			v.IsAssigned = true
			return
		}
		v.Renewals = append(v.Renewals, jumps...)
	}
}

// isDeclaredBefore takes a loop up to its last jump back.
func (v *Local) isDeclaredBefore(m *catalog.Method, loop flow.Region) bool {
	g := m.Graph()
	// A variable that lasts through the loop and has a later slot was declared later.
	for _, slot := range g.Inputs(loop) {
		if slot > v.Slot && !m.Probes.IsIn(slot) {
			return true
		}
	}
	// The scope of what a loop's body declares ends before the jump, unless that is a continue.
	// Otherwise the jump has a line of its own only if the body declares something.
	isContinue := m.Code.Insns[loop.End].Op == cf.Goto && m.Code.LineAt(loop.End) > m.Code.LineAt(loop.End-1) &&
		!slices.ContainsFunc(g.Written(loop), func(slot int) bool { return slot > v.Slot })
	// ecj merges a closing `if (...) break` with the jump, which then lacks the loop's line.
	mayBeBreak := flow.IsFromECJ(m.File.Class) && !slices.ContainsFunc(v.First, func(store int) bool { return CopiesBefore(m, store) }) &&
		(len(m.Code.Lines) == 0 || m.Code.LineAt(loop.End) >= m.Code.LineAt(loop.Start))
	return !isContinue && (v.covers(loop.End+1) || v.covers(loop.End) && !mayBeBreak)
}
