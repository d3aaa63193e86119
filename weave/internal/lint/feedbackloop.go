package lint

import (
	"fmt"
	"slices"

	"signalj/internal/network"
	"signalj/weave/internal/diag"
)

func init() { register(check{code: "feedback-loop", program: feedbackLoop}) }

// A handler can assign a signal on which it depends.
func feedbackLoop(p *programPass) {
	if len(p.Assigned) == 0 && !p.UsesCollections {
		return
	}
	excused := func(n *network.Node) bool { return n.IsSignal() && p.isSilenced(subjectOf(n)) }
	net, reported := p.Network(), map[*network.Node]bool{}
	for _, loop := range net.Loops(func(n *network.Node) bool { return excused(n) || n.IsDistinct }) {
		reportLoop(p, loop)
		for _, e := range loop {
			reported[e.From] = true
		}
	}
	// A distinct signal ends a binding's echo. What one handler feeds itself may well differ each time.
	for _, loop := range net.Loops(excused) {
		if !reported[loop[0].From] && !slices.ContainsFunc(loop[1:], (*network.Edge).Assigns) {
			reportLoop(p, loop)
		}
	}
}

func subjectOf(n *network.Node) diag.Subject {
	return diag.Subject{Label: n.Name, Qualified: n.Qualified, Suppressed: n.Suppressed}
}

func reportLoop(p *programPass, loop []*network.Edge) {
	// The story starts with the edge into the first handler.
	last := len(loop) - 1
	assigned, handlers := loop[0].To, 0
	var steps []network.Step
	for _, e := range slices.Concat(loop[last:], loop[:last]) {
		if steps = append(steps, e.Steps()...); e.Assigns() {
			handlers++
		}
	}
	how := "on which it depends"
	if handlers > 1 {
		how = fmt.Sprintf("which leads back to it through %d handlers in all", handlers)
	}
	hint := fmt.Sprintf("If the loop ends, as a clamp does, or joins different objects, declare %s with @Signal(suppress = %q).", assigned.Name, p.code)
	if assigned.IsCollection {
		hint = fmt.Sprintf("If the loop ends, or joins different objects or keys, pass --suppress %s:%s.", p.code, assigned.Name)
	}
	found := p.warn(loop[0].From.Place, about(subjectOf(assigned)), hint, "a handler can assign %s, %s", assigned.Name, how)
	found.Steps, found.StrictOnly = steps, slices.ContainsFunc(loop, func(e *network.Edge) bool { return e.InOpening })
}
