package network

import "slices"

// markLoops finds the strongly connected components, as Kosaraju does, and marks those with a
// handler. One without is no feedback: composites of one class may follow each other's objects.
func (net *Network) markLoops() {
	var finished []*Node
	seen := map[*Node]bool{}
	for _, n := range net.Nodes {
		walk(n, seen, fed, func(n *Node) { finished = append(finished, n) })
	}
	clear(seen)
	for number, root := range slices.Backward(finished) {
		var component []*Node
		walk(root, seen, feeding, func(n *Node) { component = append(component, n) })
		if len(component) > 1 && slices.ContainsFunc(component, func(n *Node) bool { return n.Kind == Handler }) {
			for _, n := range component {
				n.loop = number + 1
			}
		}
	}
}

// Loops returns feedback loops that avoid the excused nodes, enough to include each handler that
// is on one. Each starts at a handler, and is a shortest one through it. One without
// an edge [Edge.InOpening] goes first.
func (net *Network) Loops(excused func(*Node) bool) [][]*Edge {
	var loops [][]*Edge
	covered := map[*Node]bool{}
	for _, withOpenings := range []bool{false, true} {
		avoids := func(e *Edge) bool { return excused(e.To) || e.InOpening && !withOpenings }
		for _, n := range net.Nodes {
			if n.Kind != Handler || !n.InLoop() || covered[n] {
				continue
			}
			if loop := shortestLoop(n, avoids); loop != nil {
				loops = append(loops, loop)
				for _, e := range loop {
					covered[e.To] = true
				}
			}
		}
	}
	return loops
}

func shortestLoop(start *Node, avoids func(*Edge) bool) []*Edge {
	reachedBy := map[*Node]*Edge{}
	for open := []*Node{start}; len(open) > 0 && reachedBy[start] == nil; open = open[1:] {
		for _, e := range open[0].Out {
			if e.InLoop() && reachedBy[e.To] == nil && !avoids(e) {
				reachedBy[e.To], open = e, append(open, e.To)
			}
		}
	}
	if reachedBy[start] == nil {
		return nil
	}
	loop := []*Edge{reachedBy[start]}
	for last := loop[0]; last.From != start; last = loop[len(loop)-1] {
		loop = append(loop, reachedBy[last.From])
	}
	slices.Reverse(loop)
	return loop
}
