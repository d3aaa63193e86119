package main

import (
	"encoding/json"
	"fmt"
	"log"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"signalj/internal/jdk"
)

const (
	// The stack is for the peers that recurse, and for the first evaluation of a long chain.
	jvmFlags = "-Xss1g -Xms512m -Xmx512m -XX:+AlwaysPreTouch"

	warmUps, warmUpMillis       = 5, 300
	iterations, iterationMillis = 5, 120
)

// samples holds the iterations of one benchmark.
type samples struct{ nanoseconds, bytes []float64 }

// scores holds samples by the benchmark's method and parameters.
type scores map[string]*samples

func key(words ...string) string { return strings.Join(strings.Fields(strings.Join(words, " ")), " ") }

func (s scores) time(words ...string) float64  { return median(s[key(words...)].nanoseconds) }
func (s scores) bytes(words ...string) float64 { return median(s[key(words...)].bytes) }

func (s scores) add(name string, nanoseconds, bytes []float64) {
	if s[name] == nil {
		s[name] = &samples{}
	}
	s[name].nanoseconds = append(s[name].nanoseconds, nanoseconds...)
	s[name].bytes = append(s[name].bytes, bytes...)
}

// jmh runs one fork of each benchmark that the arguments pick.
func (b *bench) jmh(on jdk.JDK, into scores, arguments ...string) {
	log.Print("JMH: ", key(arguments...))
	file := filepath.Join(b.work, "jmh.json")
	options := strings.Fields(*jmhOptions)
	for _, usual := range [][]string{
		{"-f", "1"}, {"-jvmArgs", jvmFlags},
		{"-wi", fmt.Sprint(warmUps)}, {"-w", fmt.Sprint(warmUpMillis, "ms")},
		{"-i", fmt.Sprint(iterations)}, {"-r", fmt.Sprint(iterationMillis, "ms")},
	} {
		// JMH refuses an option that is given twice.
		if !slices.Contains(options, usual[0]) && !slices.Contains(arguments, usual[0]) {
			options = append(options, usual...)
		}
	}
	command := on.Command("java", slices.Concat([]string{
		"-cp", b.classpath, "org.openjdk.jmh.Main", "-bm", "avgt", "-tu", "ns", "-prof", "gc", "-foe", "true", "-rf", "json", "-rff", file,
	}, arguments, options)...)
	if *jmhOptions != "" {
		command.Stdout = os.Stderr
	}
	run(command)
	type metric struct{ RawData [][]float64 }
	var runs []struct {
		Benchmark        string
		Params           struct{ Peer, Shape, Feature, History, Size string }
		PrimaryMetric    metric
		SecondaryMetrics struct {
			Allocated metric `json:"gc.alloc.rate.norm"`
		}
	}
	check(json.Unmarshal(must(os.ReadFile(file)), &runs))
	for _, r := range runs {
		method, p := r.Benchmark[strings.LastIndex(r.Benchmark, ".")+1:], r.Params
		into.add(key(method, p.Peer, p.Shape, p.Feature, p.History, p.Size),
			slices.Concat(r.PrimaryMetric.RawData...), slices.Concat(r.SecondaryMetrics.Allocated.RawData...))
	}
}
