package main

import (
	"fmt"
	"strings"
)

var (
	viewSizes = []label{{"1000", "1,000"}, {"50000", "50,000"}, {"1000000", "1,000,000"}}
	bulkWork  = []label{
		{"load", "load the rows"}, {"narrow", "narrow the filter to a tenth"},
		{"widen", "widen it to all"}, {"sort", "sort by another column"},
	}
	editedViews = []label{
		{"grouped", "`grouped`, 100 groups"}, {"limit", "`limit`"}, {"flatMapped", "`flatMapped`"},
		{"scanned", "`scanned`, among the last ten"}, {"liveList", "`liveList`"}, {"liveValues", "`liveValues`"},
	}
)

// timeViews runs a program that times some work at each size, beside a peer.
func (b *bench) timeViews(program, heading string, works []label) {
	arguments := append([]string{"-Xms3g", "-Xmx3g", "-cp", b.classpath, program}, constants(viewSizes)...)
	cells := map[string]string{}
	for line := range strings.Lines(run(b.Command("java", arguments...))) {
		var work, size string
		var ours, theirs float64
		must(fmt.Sscan(line, &work, &size, &ours, &theirs))
		cells[key(work, size)] = figure(ours)
		if theirs > 0 {
			cells[key(work, size)] += " (" + ratio(ours, theirs) + ")"
		}
	}
	b.table(headings(heading, viewSizes)...)
	for _, work := range works {
		row := []string{work.text}
		for _, size := range viewSizes {
			row = append(row, cells[key(work.constant, size.constant)])
		}
		b.row(row...)
	}
}

func (b *bench) measureViews() {
	b.timeViews("signalj.bench.Directory", "µs, and the ratio to JavaFX", bulkWork)
	b.timeViews("signalj.bench.ViewEdits", "µs per edit, and the ratio to Glazed Lists", editedViews)
}
