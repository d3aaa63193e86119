package weave

// maxInlineCost is the most definitions that one read may evaluate in place. Beyond it the
// runtime evaluates each once per read, since stacked diamonds would take exponential time.
const maxInlineCost = 16

// inlineCosts holds, for the composites of one class, how many definitions a read evaluates.
type inlineCosts map[*signal]int

// isInlined reports whether reading a composite may simply call its definition.
func (costs inlineCosts) isInlined(p *program, s *signal) bool {
	return costs.of(p, s) <= maxInlineCost
}

func (costs inlineCosts) of(p *program, s *signal) int {
	const tooHigh = maxInlineCost + 1
	if cost, known := costs[s]; known {
		return cost
	}
	costs[s] = tooHigh // It stays so for whatever leads back here.
	if s.kind == cached || s.inInterface() {
		return tooHigh
	}
	worst := 0
	for _, v := range s.variants() {
		cost := 1
		for _, read := range v.reads {
			switch {
			case !p.inferKinds(read).kind.isComposite():
			case read.owner == s.owner:
				cost += costs.of(p, read)
			default:
				cost += tooHigh // Another class may change without this one.
			}
		}
		if v.unbounded {
			cost = tooHigh
		}
		worst = max(worst, cost)
	}
	costs[s] = min(worst, tooHigh)
	return costs[s]
}
