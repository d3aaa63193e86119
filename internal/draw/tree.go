package draw

import (
	"fmt"
	"io"
	"slices"
	"strings"

	"signalj/internal/network"
	"signalj/internal/report"
)

// treeWriter lists each class with its nodes, and below each node those that it updates.
type treeWriter struct {
	text  strings.Builder
	shown map[*network.Node]bool
}

func tree(w io.Writer, net *network.Network) error {
	t := &treeWriter{shown: map[*network.Node]bool{}}
	for i, nodes := range byClass(net) {
		if i > 0 {
			t.line("")
		}
		t.line(nodes[0].Class)
		roots := rootsAmong(nodes)
		for j, root := range roots {
			t.node(root, "", j == len(roots)-1)
		}
	}
	if len(net.Nodes) == 0 {
		t.line("no signals")
	}
	_, err := io.WriteString(w, t.text.String())
	return err
}

// isBranch holds for an edge whose end is drawn in full below its start.
func isBranch(e *network.Edge) bool { return !e.Assigns() && e.From.Class == e.To.Class }

// rootsAmong returns the nodes that no branch leads to, and then one of each cycle that these miss.
func rootsAmong(nodes []*network.Node) []*network.Node {
	var roots []*network.Node
	reached := map[*network.Node]bool{}
	var reach func(*network.Node)
	reach = func(n *network.Node) {
		reached[n] = true
		for _, e := range n.Out {
			if isBranch(e) && !reached[e.To] {
				reach(e.To)
			}
		}
	}
	for _, inCycle := range []bool{false, true} {
		for _, n := range nodes {
			if !reached[n] && (inCycle || !slices.ContainsFunc(n.In, isBranch)) {
				roots = append(roots, n)
				reach(n)
			}
		}
	}
	return roots
}

func (t *treeWriter) line(text string) { t.text.WriteString(report.Printable(text) + "\n") }

func twig(last bool) string {
	if last {
		return "└── "
	}
	return "├── "
}

func loopMark(inLoop bool) string {
	if inLoop {
		return "  [loop]"
	}
	return ""
}

func (t *treeWriter) node(n *network.Node, indent string, last bool) {
	t.shown[n] = true
	var foreign []string
	for _, e := range n.In {
		if !e.Assigns() && !isBranch(e) {
			foreign = append(foreign, e.From.Name)
		}
	}
	about := string(n.Kind)
	if n.IsCollection {
		about += ", " + n.Type[strings.LastIndexByte(n.Type, '.')+1:]
	} else if n.IsDistinct {
		about += ", distinct"
	}
	if foreign != nil {
		about += ", follows " + strings.Join(foreign, " and ")
	}
	t.line(fmt.Sprintf("%s%s%s  (%s)%s", indent, twig(last), n.Name, about, loopMark(n.InLoop())))
	if last {
		indent += "    "
	} else {
		indent += "│   "
	}
	for i, e := range n.Out {
		start, end := indent+twig(i == len(n.Out)-1), loopMark(e.InLoop())
		switch {
		case e.Assigns():
			t.line(start + "assigns " + e.To.Name + end)
		case !isBranch(e):
			t.line(start + e.To.Name + "  (see " + e.To.Class + ")" + end)
		case t.shown[e.To]:
			t.line(start + e.To.Name + "  (see above)" + end)
		default:
			t.node(e.To, indent, i == len(n.Out)-1)
		}
	}
}
