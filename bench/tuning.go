package main

import (
	"cmp"
	"flag"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
)

var (
	// The benchmarks take turns, so that the machine's slow spells affect all alike.
	jmhRounds    = flag.Int("rounds", 3, "the `number` of forks of each benchmark of the runtime")
	onlyShapes   = flag.String("shape", "", "time just these `shapes`, such as SWITCH_1,WIDE_100")
	onlyPeers    = flag.String("peer", "", "with -shape, these `peers` instead of SignalJ and its rivals, such as SIGNALJ_GETTERS,ALIEN")
	otherRuntime = flag.String("runtime", "", "run the runtime's benchmarks on this `jar` or directory")
	otherWeaver  = flag.String("weaver", "", "weave the runtime's benchmarks with this `binary`")
	jmhOptions   = flag.String("jmh", "", "further `options` for JMH, such as '-prof stack'; its output is then shown")
)

func (b *bench) chosenClasspath() string {
	classes, runtime := javaClasses, cmp.Or(*otherRuntime, runtimeJar)
	must(os.Stat(runtime))
	if *otherWeaver != "" {
		// A weaver starts from the unwoven form, which a woven class records.
		classes = filepath.Join(b.work, "rewoven")
		run(exec.Command(*otherWeaver, "--out", classes, javaClasses))
	}
	jars := slices.DeleteFunc(must(filepath.Glob(libraries+"/*.jar")), func(jar string) bool { return jar == filepath.Clean(runtimeJar) })
	return classpath(append([]string{classes, runtime}, jars...)...)
}

func pick(list string, all []label) []label {
	var picked []label
	for name := range strings.SplitSeq(list, ",") {
		picked = append(picked, find(name, all, func(l label) string { return l.constant }))
	}
	return picked
}

func (b *bench) measureShapes() {
	u, shapes, timed := newUpdates(), pick(*onlyShapes, allShapes()), map[label]bool{}
	for range *jmhRounds {
		for _, shape := range shapes {
			f := families[slices.IndexFunc(families, func(f family) bool { return slices.Contains(f.shapes, shape) })]
			contenders := f.contenders(shape, false)
			if *onlyPeers != "" {
				contenders = pick(*onlyPeers, peers)
			}
			b.timeUpdates(u, shape, contenders)
			for _, peer := range contenders {
				timed[peer] = true
			}
		}
	}
	columns := slices.DeleteFunc(slices.Clone(peers), func(peer label) bool { return !timed[peer] })
	b.reportTimes(u, columns)
	b.reportEvaluations(u, columns)
}
