package draw

import (
	"fmt"
	"io"
	"slices"
	"strings"

	"signalj/internal/network"
	"signalj/internal/report"
)

var dotShapes = map[network.Kind]string{
	network.Source: `shape=box, style="filled,bold"`, network.Composite: `shape=box, style="filled,rounded"`,
	network.Cached: `shape=box, style="filled,rounded", peripheries=2`, network.Operator: "shape=hexagon, style=filled",
	network.Handler: "shape=note, style=filled",
}

// dotString also escapes what Graphviz would read as an HTML entity.
func dotString(text string) string {
	return `"` + strings.NewReplacer(`\`, `\\`, `"`, `\"`, "&", "&amp;").Replace(report.Printable(text)) + `"`
}

func dot(w io.Writer, net *network.Network) error {
	ids := identifiers(net)
	text := []byte(`digraph signals {
  graph [rankdir=LR, newrank=true, nodesep=0.2, fontname="sans-serif", fontsize=11, labeljust=l, color="#9aa4af", style=rounded];
  node [fontname="sans-serif", fontsize=11, height=0.3];
  edge [color="#57606a", arrowsize=0.7];
`)
	inLoop := func(marked bool) string {
		if marked {
			return fmt.Sprintf(`, color="%s", penwidth=2`, loopColour)
		}
		return ""
	}
	// Graphviz stacks the clusters from the bottom.
	for i, nodes := range slices.Backward(byClass(net)) {
		text = fmt.Appendf(text, "  subgraph cluster_%d {\n    label=%s;\n", i+1, dotString(nodes[0].Class))
		for _, n := range nodes {
			text = fmt.Appendf(text, "    %s [label=%s, %s, fillcolor=\"%s\"%s];\n", ids[n], dotString(caption(n)), dotShapes[n.Kind], fills[n.Kind], inLoop(n.InLoop()))
		}
		text = append(text, "  }\n"...)
	}
	for _, e := range edges(net) {
		style := "style=solid"
		if e.Assigns() {
			// Were it to rank the nodes, a loop could put a source after what it feeds.
			style = fmt.Sprint("style=dashed, constraint=", !e.InLoop())
		}
		text = fmt.Appendf(text, "  %s -> %s [%s%s];\n", ids[e.From], ids[e.To], style, inLoop(e.InLoop()))
	}
	_, err := w.Write(append(text, "}\n"...))
	return err
}
