package main

import (
	"fmt"
	"strconv"
	"strings"
)

var (
	rowCounts = []label{{"10000", "10,000"}, {"100000", "100,000"}, {"1000000", "1,000,000"}}
	tableWork = []label{{"row", "one row changes"}, {"filter", "the filter changes"}}
	listWork  = []label{{"add", "add"}, {"get", "get"}, {"iterate", "iterate"}}
	rowKinds  = []label{
		{"LIST", "a `SignalList`"}, {"SOURCE", "the node of the row's source, which all views share"},
		{"FILTERED", "`filtered`"}, {"SORTED", "`sorted`"}, {"MAPPED", "`mapped`"}, {"REDUCE", "`reduce`"},
	}
)

func (b *bench) measureCollections() {
	s := scores{}
	for range *jmhRounds {
		// With two cores the compiler needs some seconds for a stack of views.
		b.jmh(b.JDK, s, `bench\.Tables\.`, "-jvmArgs", "-Xms3g -Xmx3g", "-w", "1500ms")
		b.jmh(b.JDK, s, `bench\.(Lists|Keys)\.`, "-jvmArgs", "-Xms3g -Xmx3g")
	}
	b.table("µs", "Rows", "SignalJ", "JavaFX", "Glazed Lists", "Over JavaFX", "Over Glazed Lists")
	for _, work := range tableWork {
		for _, rows := range rowCounts {
			of := func(peer string) float64 { return s.time(work.constant, peer, rows.constant) / 1000 }
			ours, fx, glazed := of("SIGNALJ"), of("JAVAFX"), of("GLAZED")
			b.row(work.text, rows.text, figure(ours), figure(fx), figure(glazed), fmt.Sprintf("%.3g", ours/fx), ratio(ours, glazed))
		}
	}
	b.table(headings("ns, and for lists the ratio to `synchronizedList`", rowCounts)...)
	for _, work := range listWork {
		cells := []string{"nobody observes: " + work.text}
		for _, rows := range rowCounts {
			ours := s.time(work.constant, "SIGNALJ", rows.constant)
			cells = append(cells, fmt.Sprintf("%s (%s)", figure(ours/must(strconv.ParseFloat(rows.constant, 64))), ratio(ours, s.time(work.constant, "SYNCHRONIZED", rows.constant))))
		}
		b.row(cells...)
	}
	cells := []string{"one key of a map, with an effect on each"}
	for _, rows := range rowCounts {
		cells = append(cells, figure(s.time("key", rows.constant)))
	}
	b.row(cells...)
	b.measureRows()
}

func (b *bench) measureRows() {
	b.table("Bytes retained per row, among 100,000", "SignalJ")
	for line := range strings.Lines(b.weigh("signalj.bench.ViewHeap")) {
		var kind string
		var bytes float64
		must(fmt.Sscan(line, &kind, &bytes))
		b.row(find(kind, rowKinds, func(l label) string { return l.constant }).text, figure(bytes))
	}
}
