package weave

import (
	"fmt"
	"slices"

	"signalj/internal/network"
)

// checkLoops warns of each handler that can assign a signal on which it depends.
func (p *program) checkLoops(net *network.Network) {
	excused := func(n *network.Node) bool {
		return n.IsSignal() && p.isSuppressed(feedbackLoop, subject{n.Name, n.Qualified, n.Suppressed})
	}
	for _, loop := range net.Loops(excused) {
		// The story starts with the edge into the first handler.
		last := len(loop) - 1
		assigned, handlers := loop[0].To, 0
		var steps []Step
		for _, e := range slices.Concat(loop[last:], loop[:last]) {
			for _, step := range e.Steps() {
				steps = append(steps, Step{step.File, step.Line, step.Member, step.What})
			}
			if e.Assigns() {
				handlers++
			}
		}
		message := fmt.Sprintf("a handler can assign %s, on which it depends", assigned.Name)
		if handlers > 1 {
			message = fmt.Sprintf("a handler can assign %s, which leads back to it through %d handlers in all", assigned.Name, handlers)
		}
		at := loop[0].From.Place
		warning := feedbackLoop.at(place{at.File, at.Line, at.Member}, assigned.Name, message,
			fmt.Sprintf("If the loop ends, as a clamp does, or joins different objects, declare %s with @Signal(suppress = %q).", assigned.Name, feedbackLoop.code))
		warning.Steps = steps
		p.result.Diagnostics = append(p.result.Diagnostics, warning)
	}
}
