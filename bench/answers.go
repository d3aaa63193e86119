package main

import (
	"fmt"
	"log"
	"strings"
)

// answer is what a peer does in the first updates of a shape.
type answer struct {
	// verdict is a constant of Answer.java.
	verdict string
	// evaluations is the mean per update. Only caches count theirs.
	evaluations float64
	calls       string
}

// checkAnswer ends the run if a peer does not compute what the hand-written network does.
func (b *bench) checkAnswer(peer, shape label) answer {
	var a answer
	if peer == alien {
		expected := b.checkAnswer(byHand, shape).calls
		must(fmt.Sscan(node(shape, "trace", strings.Count(expected, ",")+1), &a.evaluations, &a.calls))
		if a.verdict = "RIGHT"; a.calls != expected {
			a.verdict = "WRONG"
		}
	} else {
		java := b.Command("java", "-Xss1g", "-cp", b.classpath, "signalj.bench.Answer", peer.constant, shape.constant)
		must(fmt.Sscan(run(java), &a.verdict, &a.evaluations, &a.calls))
	}
	if a.verdict == "WRONG" {
		log.Fatalf("bench: %s on %s: the handlers' calls differ from those of the hand-written network", peer.text, shape.text)
	}
	return a
}
