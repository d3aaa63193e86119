// Package network describes a program's signals, and what connects them, as the weaver sees it.
// A node stands for its field or call in all objects at once.
package network

import (
	"cmp"
	"fmt"
	"slices"
	"strings"
)

// Kind is what a node is. The words appear in the JSON formats.
type Kind string

// The kinds of node.
const (
	Source    Kind = "source"
	Composite Kind = "composite"
	Cached    Kind = "cached"
	Operator  Kind = "operator"
	Handler   Kind = "handler"
)

// Place is a position in the source code. File and Line are missing if the compiler left them out.
type Place struct {
	File   string `json:"file,omitempty"`
	Line   int    `json:"line,omitempty"`
	Member string `json:"member"`
}

func (p Place) String() string {
	if p.File == "" || p.Line == 0 {
		return p.Member
	}
	return fmt.Sprintf("%s:%d", p.File, p.Line)
}

func comparePlaces(a, b Place) int {
	return cmp.Or(cmp.Compare(a.File, b.File), cmp.Compare(a.Line, b.Line), cmp.Compare(a.Member, b.Member))
}

// Step is one thing that happens on the way along an edge.
type Step struct {
	Place
	What string
}

// Node is a signal, an operator or a handler.
type Node struct {
	Kind Kind
	// Class is the qualified name of the class in which it stands.
	Class string
	// Name is such as Class.field, and unique once the network is finished.
	Name  string
	Place Place
	// In and Out are its edges.
	In, Out []*Edge

	// The rest is for signals. Qualified is the name with the package.
	Qualified, Type string
	// Reason says why it has its kind.
	Reason              string
	IsLocal, IsDistinct bool
	// IsCollection is set for a field without @Signal that holds a signal collection.
	IsCollection  bool
	Reads, Writes []Place
	// Suppressed holds the codes of the warnings that its annotation silences.
	Suppressed []string

	// loop is the same for the nodes of one feedback loop, or of several that touch. It is 0 for others.
	loop int
}

// IsSignal reports whether the node is a variable.
func (n *Node) IsSignal() bool { return n.Kind != Operator && n.Kind != Handler }

// InLoop reports whether an update of the node can lead to another through a handler.
func (n *Node) InLoop() bool { return n.loop != 0 }

// Edge says that an update of From updates or calls To, or that the handler From can assign To.
type Edge struct {
	From, To *Node
	// Steps tells how. It is worked out on demand.
	Steps func() []Step
	// InOpening is set for a read in the part of an expression that version 0.1.0 did not see.
	InOpening bool
}

// Assigns reports whether the edge is a handler's assignment.
func (e *Edge) Assigns() bool { return e.From.Kind == Handler }

// InLoop reports whether the edge is part of a feedback loop.
func (e *Edge) InLoop() bool { return e.From.InLoop() && e.From.loop == e.To.loop }

// Network is a program's nodes.
type Network struct {
	Nodes     []*Node
	connected map[[2]*Node]bool
}

// Add adds a node and returns it.
func (net *Network) Add(n *Node) *Node {
	net.Nodes = append(net.Nodes, n)
	return n
}

// Connect adds an edge and returns it. It returns nil if the nodes have one.
func (net *Network) Connect(from, to *Node, steps func() []Step) (edge *Edge) {
	if net.connected == nil {
		net.connected = map[[2]*Node]bool{}
	}
	if pair := [2]*Node{from, to}; !net.connected[pair] {
		edge = &Edge{From: from, To: to, Steps: steps}
		net.connected[pair], from.Out, to.In = true, append(from.Out, edge), append(to.In, edge)
	}
	return edge
}

// Finish puts all in the order of the source code, makes the names unique, and marks the loops.
func (net *Network) Finish() {
	slices.SortStableFunc(net.Nodes, func(a, b *Node) int {
		return cmp.Or(cmp.Compare(a.Class, b.Class), cmp.Compare(a.Place.Line, b.Place.Line))
	})
	rank, classOf := map[*Node]int{}, map[string]string{}
	ambiguous := map[string]bool{}
	for i, n := range net.Nodes {
		rank[n] = i
		if class, known := classOf[n.Name]; known && class != n.Class {
			ambiguous[n.Name] = true
		}
		classOf[n.Name] = n.Class
	}
	uses := map[string]int{}
	for _, n := range net.Nodes {
		if ambiguous[n.Name] && n.IsSignal() {
			n.Name = n.Qualified
		}
		if uses[n.Name]++; uses[n.Name] > 1 {
			n.Name += fmt.Sprintf(" (%d)", uses[n.Name])
		}
		slices.SortFunc(n.In, func(a, b *Edge) int { return rank[a.From] - rank[b.From] })
		slices.SortFunc(n.Out, func(a, b *Edge) int { return rank[a.To] - rank[b.To] })
		for _, places := range []*[]Place{&n.Reads, &n.Writes} {
			slices.SortFunc(*places, comparePlaces)
			*places = slices.Compact(*places)
		}
	}
	net.markLoops()
}

// Means reports whether a user who writes name means the signal with the qualified name.
// The package and outer classes may be left out, and a dot may stand for a dollar sign.
func Means(name, qualified string) bool {
	return strings.HasSuffix(strings.ReplaceAll("."+qualified, "$", "."), strings.ReplaceAll("."+name, "$", "."))
}

// Around returns the part of the network that feeds some nodes, or is fed by them.
func (net *Network) Around(centre []*Node) *Network {
	upstream, downstream := map[*Node]bool{}, map[*Node]bool{}
	for _, n := range centre {
		walk(n, upstream, feeding, func(*Node) {})
		walk(n, downstream, fed, func(*Node) {})
	}
	part, copies := &Network{}, map[*Node]*Node{}
	for _, n := range net.Nodes {
		if upstream[n] || downstream[n] {
			copied := *n
			copied.In, copied.Out = nil, nil
			copies[n] = part.Add(&copied)
		}
	}
	for _, n := range net.Nodes {
		for _, e := range n.Out {
			if copies[n] != nil && copies[e.To] != nil {
				part.Connect(copies[n], copies[e.To], e.Steps)
			}
		}
	}
	return part
}

// direction gives a node's edges one way, and the far end of each.
type direction struct {
	edges func(*Node) []*Edge
	end   func(*Edge) *Node
}

var (
	feeding = direction{func(n *Node) []*Edge { return n.In }, func(e *Edge) *Node { return e.From }}
	fed     = direction{func(n *Node) []*Edge { return n.Out }, func(e *Edge) *Node { return e.To }}
)

// walk goes depth first through the nodes not yet seen, and finishes each after those beyond it.
func walk(n *Node, seen map[*Node]bool, way direction, finish func(*Node)) {
	if seen[n] {
		return
	}
	seen[n] = true
	for _, e := range way.edges(n) {
		walk(way.end(e), seen, way, finish)
	}
	finish(n)
}
