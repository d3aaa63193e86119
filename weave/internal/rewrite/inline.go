package rewrite

import "signalj/weave/internal/format"

// maxInlineCost is the most definitions that one read may evaluate in place. Beyond it the
// runtime evaluates each once per read, since stacked diamonds would take exponential time.
const (
	maxInlineCost = 16
	tooCostly     = maxInlineCost + 1
)

// inlineCost is the number of definitions that a read of one of the class's composites evaluates.
func (r *rewriter) inlineCost(s *signal) int {
	if cost, known := r.costs[s]; known {
		return cost
	}
	r.costs[s] = tooCostly // It stays so for whatever leads back here.
	if s.Kind == format.Cached || s.InInterface() {
		return tooCostly
	}
	worst := 0
	for _, v := range s.variants() {
		worst = max(worst, r.evaluationCost(v.definition))
	}
	r.costs[s] = worst
	return worst
}

func (r *rewriter) evaluationCost(d *definition) int {
	if d.unbounded {
		return tooCostly
	}
	cost := 1
	for _, read := range d.reads {
		switch {
		case !read.Kind.IsComposite():
		case read.Owner == r.file.Outline:
			cost += r.inlineCost(r.signals[read.Number])
		default:
			cost += tooCostly // Another class may change without this one.
		}
	}
	return min(cost, tooCostly)
}
