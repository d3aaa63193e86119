package main

import (
	"fmt"
	"slices"
)

// measureThreads compares runs that follow each other at once, since the machine's speed drifts.
func (b *bench) measureThreads() {
	pairs := *jmhRounds
	b.table("Two threads, each with its own", "Throughput over one thread's")
	for _, shape := range slices.Concat(diamonds.shapes[:1], chains.shapes, switches.shapes[:2]) {
		b.row(shape.text, b.gain(signalj, shape, pairs))
	}
	b.row(wideCaches.shapes[0].text, b.gain(getters, wideCaches.shapes[0], pairs))
}

func (b *bench) gain(peer, shape label, pairs int) string {
	// Two busy threads leave the JIT compiler no core, so the warm-up is longer.
	timeWith := func(threads string) float64 {
		u := newUpdates()
		b.jmh(b.JDK, u.scores, "Updates", "-wi", "10", "-t", threads, "-p", "shape="+shape.constant, "-p", "peer="+peer.constant)
		return u.of(peer, shape)
	}
	var gains []float64
	for range pairs {
		gains = append(gains, 2*timeWith("1")/timeWith("2"))
	}
	return fmt.Sprintf("%.2f", median(gains))
}
