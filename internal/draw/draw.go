// Package draw shows a network as a tree, as Graphviz or Mermaid source, or as JSON.
package draw

import (
	"fmt"
	"io"
	"strings"

	"signalj/internal/network"
	"signalj/internal/report"
)

// Formats holds the function for each format.
var Formats = map[string]func(io.Writer, *network.Network) error{"text": tree, "dot": dot, "mermaid": mermaid, "json": asJSON}

// byClass splits the nodes, which are in order of class.
func byClass(net *network.Network) [][]*network.Node {
	var groups [][]*network.Node
	for i, n := range net.Nodes {
		if i == 0 || n.Class != net.Nodes[i-1].Class {
			groups = append(groups, nil)
		}
		groups[len(groups)-1] = append(groups[len(groups)-1], n)
	}
	return groups
}

// identifiers gives each node a name that needs no escaping.
func identifiers(net *network.Network) map[*network.Node]string {
	ids := map[*network.Node]string{}
	for i, n := range net.Nodes {
		ids[n] = fmt.Sprint("n", i+1)
	}
	return ids
}

// caption leaves out where an operator stands, which a picture shows.
func caption(n *network.Node) string {
	if n.Kind == network.Operator {
		return strings.Fields(n.Name)[0]
	}
	return n.Name
}

func edges(net *network.Network) []*network.Edge {
	var all []*network.Edge
	for _, n := range net.Nodes {
		all = append(all, n.Out...)
	}
	return all
}

// fills tell the kinds apart, as their shapes do for whoever sees no colour.
var fills = map[network.Kind]string{
	network.Source: "#cfe3ff", network.Composite: "#ffffff", network.Cached: "#e6e0f8", network.Operator: "#fff3c4", network.Handler: "#d9f2d9",
}

const loopColour = "#d1242f"

func asJSON(w io.Writer, net *network.Network) error {
	type node struct {
		Name  string       `json:"name"`
		Class string       `json:"class"`
		Kind  network.Kind `json:"kind"`
		network.Place
		Loop       bool `json:"loop"`
		Distinct   bool `json:"distinct,omitempty"`
		Collection bool `json:"collection,omitempty"`
	}
	type edge struct {
		From string `json:"from"`
		To   string `json:"to"`
		Kind string `json:"kind"`
		Loop bool   `json:"loop"`
	}
	document := struct {
		Version int    `json:"version"`
		Nodes   []node `json:"nodes"`
		Edges   []edge `json:"edges"`
	}{1, []node{}, []edge{}}
	for _, n := range net.Nodes {
		document.Nodes = append(document.Nodes, node{n.Name, n.Class, n.Kind, n.Place, n.InLoop(), n.IsDistinct, n.IsCollection})
	}
	for _, e := range edges(net) {
		kind := "updates"
		if e.Assigns() {
			kind = "assigns"
		}
		document.Edges = append(document.Edges, edge{e.From.Name, e.To.Name, kind, e.InLoop()})
	}
	return report.Encode(w, document)
}
