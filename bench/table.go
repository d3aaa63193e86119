package main

import (
	"fmt"
	"strings"
)

const notMeasured = "–"

func (b *bench) row(cells ...string) { fmt.Fprintf(&b.report, "| %s |\n", strings.Join(cells, " | ")) }

func (b *bench) table(headings ...string) {
	b.report.WriteString("\n")
	b.row(headings...)
	fmt.Fprintf(&b.report, "|---%s|\n", strings.Repeat("|--:", len(headings)-1))
}

func ratio(value, reference float64) string { return fmt.Sprintf("%.2f", value/reference) }

func growth(value, tenth float64) string { return fmt.Sprintf("%.1f", value/tenth) }

func whole(value float64) string { return fmt.Sprintf("%.0f", value) }

// figure has no more digits than the measurement deserves.
func figure(value float64) string {
	if value < 10 {
		return fmt.Sprintf("%.1f", value)
	}
	var rounded float64
	must(fmt.Sscan(fmt.Sprintf("%.3g", value), &rounded))
	digits := fmt.Sprintf("%.0f", rounded)
	for at := len(digits) - 3; at > 0; at -= 3 {
		digits = digits[:at] + "," + digits[at:]
	}
	return digits
}
