package main

import (
	"fmt"
	"strings"
)

var retainers = []label{
	{"SOURCE", "a source with a handler; a property with a listener"},
	{"COMPOSITE", "a sum of two with a handler; a binding with a listener"},
	{"EDGE", "each further edge; each further dependency of a binding"},
}

type retained struct{ ours, javaFX float64 }

func (b *bench) measureHeap() {
	tenth, full := b.retained("10000"), b.retained("100000")
	b.table("Bytes retained, among 100,000", signalj.text, javaFX.text, "Ratio", "SignalJ's growth from 10,000")
	for _, kind := range retainers {
		bytes := full[kind.constant]
		b.row(kind.text, figure(bytes.ours), figure(bytes.javaFX), ratio(bytes.ours, bytes.javaFX), growth(10*bytes.ours, tenth[kind.constant].ours))
	}
}

// weigh runs a program that measures the heap.
func (b *bench) weigh(program ...string) string {
	// Allocation buffers, and dead objects that a collection leaves in place, would count as used.
	flags := []string{"-Xmx2g", "-XX:+UseSerialGC", "-XX:-UseTLAB", "-XX:MarkSweepDeadRatio=0", "-cp", b.classpath}
	return run(b.Command("java", append(flags, program...)...))
}

func (b *bench) retained(count string) map[string]retained {
	output := b.weigh("signalj.bench.Heap", count)
	kinds := map[string]retained{}
	for line := range strings.Lines(output) {
		var kind string
		var bytes retained
		must(fmt.Sscan(line, &kind, &bytes.ours, &bytes.javaFX))
		kinds[kind] = bytes
	}
	return kinds
}
