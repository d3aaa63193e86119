// Command bench measures the runtime, the weaver and the agent beside their peers, and writes
// tables and a chart to build/bench. `make bench` builds what it needs and runs it from the root.
package main

import (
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
	work   string
	report strings.Builder
}

var parts = []struct {
	name string
	run  func(*bench)
}{
	{"runtime", (*bench).measureRuntime}, {"threads", (*bench).measureThreads},
	{"weaver", (*bench).measureWeaver}, {"agent", (*bench).measureAgent},
}

func main() {
	log.SetFlags(0)
	b := &bench{JDK: must(jdk.Find()), work: filepath.Join(results, "work")}
	check(os.RemoveAll(b.work))
	check(os.MkdirAll(b.work, 0o777))
	for _, part := range parts {
		if len(os.Args) == 1 || slices.Contains(os.Args[1:], part.name) {
			part.run(b)
			check(os.WriteFile(filepath.Join(results, part.name+".md"), []byte(b.report.String()), 0o666))
			fmt.Print(b.report.String())
			b.report.Reset()
		}
	}
	check(os.RemoveAll(b.work))
}

func (b *bench) row(cells ...string) { fmt.Fprintf(&b.report, "| %s |\n", strings.Join(cells, " | ")) }

func (b *bench) table(headings ...string) {
	b.report.WriteString("\n")
	b.row(headings...)
	fmt.Fprintf(&b.report, "|---%s|\n", strings.Repeat("|--:", len(headings)-1))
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
