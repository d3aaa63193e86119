package draw

import (
	"fmt"
	"io"
	"maps"
	"slices"
	"strings"
	"unicode"

	"signalj/internal/network"
	"signalj/internal/report"
)

var mermaidShapes = map[network.Kind]string{
	network.Source: "[%s]", network.Composite: "(%s)", network.Cached: "[[%s]]", network.Operator: "{{%s}}", network.Handler: ">%s]",
}

// mermaidString writes as numbered entities all that Mermaid could take for HTML, Markdown or a formula.
func mermaidString(text string) string {
	var escaped strings.Builder
	for _, r := range report.Printable(text) {
		if unicode.IsLetter(r) || unicode.IsDigit(r) || strings.ContainsRune(" .()", r) {
			escaped.WriteRune(r)
		} else {
			fmt.Fprintf(&escaped, "#%d;", r)
		}
	}
	return `"` + escaped.String() + `"`
}

func mermaid(w io.Writer, net *network.Network) error {
	ids, text := identifiers(net), []byte("flowchart LR\n")
	var loopNodes, loopEdges []string
	for i, nodes := range byClass(net) {
		text = fmt.Appendf(text, "  subgraph c%d[%s]\n", i+1, mermaidString(nodes[0].Class))
		for _, n := range nodes {
			text = fmt.Appendf(text, "    %s"+mermaidShapes[n.Kind]+":::%s\n", ids[n], mermaidString(caption(n)), n.Kind)
			if n.InLoop() {
				loopNodes = append(loopNodes, ids[n])
			}
		}
		text = append(text, "  end\n"...)
	}
	for i, e := range edges(net) {
		arrow := "-->"
		if e.Assigns() {
			arrow = "-.->"
		}
		if text = fmt.Appendf(text, "  %s %s %s\n", ids[e.From], arrow, ids[e.To]); e.InLoop() {
			loopEdges = append(loopEdges, fmt.Sprint(i))
		}
	}
	for _, kind := range slices.Sorted(maps.Keys(fills)) {
		text = fmt.Appendf(text, "  classDef %s fill:%s,color:#000\n", kind, fills[kind])
	}
	if loopNodes != nil {
		text = fmt.Appendf(text, "  classDef loop stroke:%s,stroke-width:2px\n  class %s loop\n", loopColour, strings.Join(loopNodes, ","))
	}
	if loopEdges != nil {
		text = fmt.Appendf(text, "  linkStyle %s stroke:%s,stroke-width:2px\n", strings.Join(loopEdges, ","), loopColour)
	}
	_, err := w.Write(text)
	return err
}
