// Command bench measures the runtime, the weaver and the agent beside their peers, and writes
// tables and a chart to build/bench. `make bench` builds what it needs and runs it from the root.
// Its arguments name the parts to run, and -help lists the flags for tuning.
package main

import (
	"flag"
	"fmt"
	"log"
	"os"
	"path/filepath"
	"runtime"
	"slices"
	"strings"

	"signalj/internal/jdk"
)

const (
	results     = "build/bench"
	javaClasses = "bench/target/classes"
	libraries   = "bench/target/lib"
	tools       = "bench/target/tools"
	runtimeJar  = libraries + "/signalj.signalj-runtime.jar"
	weaver      = "build/dist/signalj-weave-" + runtime.GOOS + "-" + runtime.GOARCH
	agentJar    = "build/dist/signalj-agent.jar"
)

// bench is one run.
type bench struct {
	jdk.JDK
	// work holds the generated classes.
	work string
	// classpath holds the woven benchmarks, the runtime and the peers.
	classpath string
	report    strings.Builder
}

type part struct {
	name string
	run  func(*bench)
}

var parts = []part{
	{"runtime", (*bench).measureRuntime}, {"features", (*bench).measureFeatures}, {"unobserved", (*bench).measureUnobserved},
	{"heap", (*bench).measureHeap}, {"threads", (*bench).measureThreads}, {"collections", (*bench).measureCollections},
	{"views", (*bench).measureViews}, {"recording", (*bench).measureRecording}, {"weaver", (*bench).measureWeaver}, {"agent", (*bench).measureAgent},
}

func main() {
	log.SetFlags(0)
	if flag.Parse(); *jmhRounds < 1 {
		log.Fatal("bench: -rounds must be at least 1")
	}
	b := &bench{JDK: must(jdk.Find()), work: filepath.Join(results, "work")}
	check(os.RemoveAll(b.work))
	check(os.MkdirAll(b.work, 0o777))
	b.classpath = b.chosenClasspath()
	for _, part := range chosenParts() {
		part.run(b)
		check(os.WriteFile(filepath.Join(results, part.name+".md"), []byte(b.report.String()), 0o666))
		fmt.Print(b.report.String())
		b.report.Reset()
	}
	check(os.RemoveAll(b.work))
}

func chosenParts() []part {
	var chosen []part
	if *onlyShapes != "" {
		chosen = append(chosen, part{"shapes", (*bench).measureShapes})
	} else if *onlyPeers != "" {
		log.Fatal("bench: -peer needs -shape")
	}
	for _, name := range flag.Args() {
		chosen = append(chosen, find(name, parts, func(p part) string { return p.name }))
	}
	if len(chosen) == 0 {
		return parts
	}
	return chosen
}

// find ends the run with a list of the names if none is the wanted one.
func find[T any](wanted string, all []T, name func(T) string) T {
	var names []string
	for _, each := range all {
		names = append(names, name(each))
	}
	at := slices.Index(names, wanted)
	if at < 0 {
		log.Fatalf("bench: %s is not one of %s", wanted, strings.Join(names, ", "))
	}
	return all[at]
}

func check(err error) {
	if err != nil {
		log.Fatal("bench: ", err)
	}
}

func must[T any](value T, err error) T {
	check(err)
	return value
}

func median(values []float64) float64 {
	sorted := slices.Sorted(slices.Values(values))
	return (sorted[(len(sorted)-1)/2] + sorted[len(sorted)/2]) / 2
}

func classpath(entries ...string) string { return strings.Join(entries, string(os.PathListSeparator)) }
