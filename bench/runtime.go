package main

import (
	"os"
	"path/filepath"
	"slices"
	"strings"
)

// updates holds what is known of the peers on the shapes.
type updates struct {
	scores
	answers map[[2]label]answer
}

func newUpdates() updates { return updates{scores{}, map[[2]label]answer{}} }

func (u updates) answer(peer, shape label) (answer, bool) {
	a, measured := u.answers[[2]label{peer, shape}]
	return a, measured
}

func (u updates) of(peer, shape label) float64 {
	return u.time("update", peer.constant, shape.constant)
}

func (b *bench) measureRuntime() {
	u := newUpdates()
	for round := range *jmhRounds {
		for _, f := range families {
			for _, shape := range f.shapes {
				b.timeUpdates(u, shape, f.contenders(shape, round == 0))
			}
		}
	}
	b.reportTimes(u, peers)
	b.reportRatios(u)
	b.reportEvaluations(u, []label{getters, compose, alien})
	b.reportGrowth(u)
	check(os.WriteFile(filepath.Join(results, "updates.svg"), chart(u.scores), 0o666))
}

// timeUpdates runs one fork of each contender, and before its first checks its answer.
func (b *bench) timeUpdates(u updates, shape label, contenders []label) {
	for _, peer := range contenders {
		if _, checked := u.answer(peer, shape); !checked {
			u.answers[[2]label{peer, shape}] = b.checkAnswer(peer, shape)
		}
	}
	if slices.Contains(contenders, alien) {
		timeAlien(u.scores, shape)
	}
	if onJVM := slices.DeleteFunc(slices.Clone(contenders), func(peer label) bool { return peer == alien }); len(onJVM) > 0 {
		b.jmh(b.JDK, u.scores, "Updates", "-p", "shape="+shape.constant, "-p", "peer="+strings.Join(constants(onJVM), ","))
	}
}
