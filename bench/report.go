package main

import (
	"fmt"
	"slices"
)

func allShapes() []label {
	var all []label
	for _, f := range families {
		all = append(all, f.shapes...)
	}
	return all
}

// shapeTable has a column for each peer, and a row for each shape that gives a cell.
func (b *bench) shapeTable(u updates, heading string, columns []label, cell func(peer, shape label, a answer) string) {
	started := false
	for _, shape := range allShapes() {
		cells, filled := []string{shape.text}, false
		for _, peer := range columns {
			text := notMeasured
			if a, measured := u.answer(peer, shape); measured {
				text = cell(peer, shape, a)
			}
			cells, filled = append(cells, text), filled || text != notMeasured
		}
		if filled && !started {
			b.table(headings(heading, columns)...)
			started = true
		}
		if filled {
			b.row(cells...)
		}
	}
}

func (b *bench) reportTimes(u updates, columns []label) {
	b.shapeTable(u, "ns per update", columns, func(peer, shape label, a answer) string {
		if a.verdict == "GLITCHES" {
			return figure(u.of(peer, shape)) + " †"
		}
		return figure(u.of(peer, shape))
	})
	b.shapeTable(u, "Bytes allocated per update", bothWays, func(peer, shape label, _ answer) string {
		return whole(u.bytes("update", peer.constant, shape.constant))
	})
}

func (b *bench) reportEvaluations(u updates, columns []label) {
	b.shapeTable(u, "Evaluations per update", columns, func(_, _ label, a answer) string {
		if a.evaluations == 0 {
			return notMeasured
		}
		return fmt.Sprintf("%.1f", a.evaluations)
	})
}

func (b *bench) reportRatios(u updates) {
	b.table("Time over that of", "Peer", signalj.text, getters.text)
	for _, f := range families {
		for _, shape := range f.shapes {
			for _, rival := range f.rivals {
				cells := []string{shape.text, rival.text, notMeasured, notMeasured}
				for _, way := range f.ours {
					cells[2+slices.Index(bothWays, way)] = ratio(u.of(way, shape), u.of(rival, shape))
				}
				b.row(cells...)
			}
		}
	}
}

func (b *bench) reportGrowth(u updates) {
	smaller := map[label]label{}
	for _, f := range families {
		for i, shape := range f.shapes[1:] {
			smaller[shape] = f.shapes[i]
		}
	}
	columns := []label{signalj, getters, javaFX, rxJava2, rxJava3, compose, alien}
	b.shapeTable(u, "Time over that of a tenth the size", columns, func(peer, shape label, _ answer) string {
		if tenth, found := smaller[shape]; found {
			return growth(u.of(peer, shape), u.of(peer, tenth))
		}
		return notMeasured
	})
}
