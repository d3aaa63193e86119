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
// that is inside the loop, and yet all rounds assign one signal. Without a clear sign of that, each
// round makes its own.

func (p *analysis) findLifetime(m *catalog.Method, v *Local) {
	backJumps, isCaptured := map[int][]int{}, false // by target
	for at, in := range m.Code.Insns {
		v.IsAssigned = v.IsAssigned || (in.Op.IsStore() || in.Op == cf.Iinc) && in.Local == v.Slot && v.covers(at)
		if in.Op == cf.Invokedynamic {
			for _, load := range p.capturingLoads(m, at) {
				isCaptured = isCaptured || m.Code.Insns[load].Local == v.Slot && v.covers(load)
			}
		}
		in.Targets(func(target int) {
			if slices.ContainsFunc(v.First, flow.Region{Start: target, End: at}.Contains) && m.Graph().Before[at] != nil {
				backJumps[target] = append(backJumps[target], at)
			}
		})
	}
	if isCaptured {
		return // It is effectively final, so no second round assigns it.
	}
	// From the outside in, since what outlasts a loop outlasts those within it.
	for _, head := range slices.Sorted(maps.Keys(backJumps)) {
		jumps := backJumps[head]
		loop := flow.Region{Start: head, End: jumps[len(jumps)-1]}
		if v.isElementOf(m, loop) {
			v.MayOutlastLoop = false
			return
		}
		if v.isDeclaredBefore(m, loop) {
			v.OutlastsLoop, v.MayOutlastLoop, v.IsAssigned = true, false, true
			return
		}
		v.MayOutlastLoop, v.Renewals = true, append(v.Renewals, jumps...)
	}
}

// isElementOf holds for the variable of ecj's enhanced for, whose slot comes before the iterator's or array's.
func (v *Local) isElementOf(m *catalog.Method, loop flow.Region) bool {
	store := v.First[0]
	if !flow.IsFromECJ(m.File.Class) || store < loop.Start+2 || m.Code.LineAt(store) > m.Code.LineAt(loop.End) {
		return false
	}
	fetch := m.Probes.Strip(m.Code.Insns[loop.Start:store])
	if len(fetch) < 2 || fetch[0].Op != cf.Aload || fetch[0].Local <= v.Slot || m.VariableAt(fetch[0].Local, store) != nil {
		return false
	}
	return (fetch[1].Op == cf.Iload || fetch[1].Op == cf.Invokeinterface && m.File.Pool.Ref(fetch[1].Index).Name == "next") &&
		!slices.ContainsFunc(fetch, func(in cf.Insn) bool { return in.Op.IsStore() || in.Op.HasTarget() })
}

// isDeclaredBefore takes a loop up to its last jump back.
func (v *Local) isDeclaredBefore(m *catalog.Method, loop flow.Region) bool {
	g, lineAt := m.Graph(), m.Code.LineAt
	isLater := func(slot int) bool { return slot > v.Slot && !m.Probes.IsIn(slot) }
	switch {
	// A variable that lasts through the loop and has a later slot was declared later.
	case v.covers(loop.Start), slices.ContainsFunc(g.Inputs(loop), isLater):
		return true
	// The scope of what a loop's body declares ends before the jump, unless that is a continue.
	case !v.covers(loop.End):
		// ecj leaves the jump out of any such scope, and takes that up again after a break.
		return flow.IsFromECJ(m.File.Class) && v.covers(loop.End+1) && lineAt(loop.End) <= lineAt(loop.Start)
	case lineAt(loop.End) < lineAt(loop.Start):
		return true
	// The loop's own jump has a line to itself only if the body declares something.
	case m.Code.Insns[loop.End].Op == cf.Goto && lineAt(loop.End) > lineAt(g.Previous(loop.End)) && !slices.ContainsFunc(g.Written(loop), isLater):
		return false
	}
	return v.isSetByCondition(m, loop) || v.endsBody(m, loop)
}

// isSetByCondition holds for javac's `while ((v = ...) ...)` with a body. ecj puts the condition last.
func (v *Local) isSetByCondition(m *catalog.Method, loop flow.Region) bool {
	store := v.First[0]
	test := store + slices.IndexFunc(m.Code.Insns[store:], func(in cf.Insn) bool { return in.Op.HasTarget() })
	return !flow.IsFromECJ(m.File.Class) && CopiesBefore(m, store) && test < m.Graph().Previous(loop.End) &&
		m.Code.LineAt(store) <= m.Code.LineAt(loop.Start)
}

// endsBody tells a loop's own jump from a continue, after which the body goes on, and the scope with it.
// A jump on a condition may be either.
func (v *Local) endsBody(m *catalog.Method, loop flow.Region) bool {
	insns := m.Code.Insns
	if insns[loop.End].Op != cf.Goto || insns[m.Graph().Previous(loop.End)].Op.IsConditional() ||
		slices.ContainsFunc(m.Code.Handlers, func(h cf.Handler) bool {
			return h.Target > loop.End && loop.Contains(h.Start) && (h.Start > loop.Start || h.End <= loop.End)
		}) {
		return false
	}
	var hasCondition, hasBreak, goesOn bool
	for at := loop.Start; at < loop.End; at++ {
		insns[at].Targets(func(target int) {
			switch {
			case target >= loop.Start && target <= loop.End:
			case !v.covers(at):
				hasCondition = true
			case insns[at].Op == cf.Goto:
				hasBreak = true
			default:
				goesOn = true
			}
		})
	}
	return !goesOn && (hasCondition || !hasBreak || v.covers(loop.End+1))
}
