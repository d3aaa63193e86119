package main

import (
	"context"
	"encoding/json"
	"fmt"
	"log"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"time"
)

// label pairs a constant of the Java half with its name in tables.
type label struct{ constant, text string }

var (
	peers = []label{
		{"HAND_WRITTEN", "by hand"}, {"SIGNALJ", "SignalJ"}, {"SIGNALJ_GETTERS", "SignalJ, getters"},
		{"JAVAFX", "JavaFX"}, {"RXJAVA2", "RxJava 2"}, {"RXJAVA3", "RxJava 3"}, {"VAADIN", "Vaadin"},
	}
	shapes = []label{
		{"HANDLER", "one handler"}, {"DIAMOND", "diamond"}, {"CHAIN_100", "chain of 100"}, {"CHAIN_1000", "chain of 1,000"},
		{"FAN_OUT_1000", "fan-out of 1,000"}, {"FAN_OUT_10000", "fan-out of 10,000"}, {"LAYERS_1000", "1,000 layers"},
		{"LAYERS_10000", "10,000 layers"}, {"SWITCH_1", "one switch"}, {"SWITCH_10", "ten switches"},
	}
	features = []label{
		{"EFFECT", "an effect on a composite"}, {"BATCH", "a batch of two, with a handler on their sum"},
		{"OPERATORS", "a PID controller with `sum` and `last`"}, {"CACHE", "a write, and a read of a `CACHED` composite"},
		{"LOCALS", "a diamond of local variables"}, {"SUBSCRIBE", "subscribe, update once and close"},
	}
)

const (
	// Each round is one fork of each benchmark. They take turns, so that the machine's slow spells affect all alike.
	jmhRounds = 3
	// The stack is for the peers that recurse, and for the first evaluation of a long chain.
	jvmFlags   = "-Xss1g -Xms1g -Xmx1g -XX:+AlwaysPreTouch"
	answerTime = 20 * time.Second
)

var benchClasspath = classpath(javaClasses, libraries+"/*")

// samples holds the iterations of one benchmark.
type samples struct{ nanoseconds, bytes []float64 }

// scores holds samples by the benchmark's method and parameters.
type scores map[string]*samples

func key(words ...string) string { return strings.Join(words, " ") }

func (s scores) time(words ...string) float64  { return median(s[key(words...)].nanoseconds) }
func (s scores) bytes(words ...string) float64 { return median(s[key(words...)].bytes) }

func (b *bench) measureRuntime() {
	answers, single := b.checkAnswers(), scores{}
	for range jmhRounds {
		for _, shape := range shapes {
			var finishing []string
			for _, peer := range peers {
				if answers[key(peer.constant, shape.constant)] != "" {
					finishing = append(finishing, peer.constant)
				}
			}
			b.jmh(single, "Updates", "-p", "shape="+shape.constant, "-p", "peer="+strings.Join(finishing, ","))
		}
		b.jmh(single, "Unobserved", "Features")
	}
	b.reportUnobserved(single)
	b.reportUpdates(single, answers)
	b.table("Other updates", "ns", "Bytes")
	for _, feature := range features {
		b.row(feature.text, figure(single.time("update", feature.constant)), fmt.Sprintf("%.0f", single.bytes("update", feature.constant)))
	}
	check(os.WriteFile(filepath.Join(results, "updates.svg"), chart(single), 0o666))
}

// measureThreads compares runs that follow each other at once, since the machine's speed drifts.
func (b *bench) measureThreads() {
	const pairs = 5
	b.table("Two threads, each with its own", "Throughput over one thread's")
	for _, shape := range []label{shapes[1], shapes[2], shapes[8]} {
		var gains []float64
		for range pairs {
			timeWith := func(threads string) float64 {
				s := scores{}
				b.jmh(s, "Updates", "-t", threads, "-p", "shape="+shape.constant, "-p", "peer=SIGNALJ")
				return s.time("update", "SIGNALJ", shape.constant)
			}
			gains = append(gains, 2*timeWith("1")/timeWith("2"))
		}
		b.row(shape.text, fmt.Sprintf("%.2f", median(gains)))
	}
}

// checkAnswers gives RIGHT or GLITCHES by peer and shape, or nothing if the peer does not finish.
func (b *bench) checkAnswers() map[string]string {
	answers := map[string]string{}
	for _, peer := range peers {
		for _, shape := range shapes {
			limited, cancel := context.WithTimeout(context.Background(), answerTime)
			java := b.Command("java", "-Xss1g", "-cp", benchClasspath, "signalj.bench.Answer", peer.constant, shape.constant)
			output, err := exec.CommandContext(limited, java.Path, java.Args[1:]...).Output()
			answer := strings.TrimSpace(string(output))
			if answer == "WRONG" || err != nil && limited.Err() == nil {
				log.Fatalf("bench: %s on %s: %s %v", peer.text, shape.text, answer, err)
			}
			cancel()
			answers[key(peer.constant, shape.constant)] = answer
		}
	}
	return answers
}

func (b *bench) jmh(into scores, arguments ...string) {
	log.Print("JMH: ", key(arguments...))
	file := filepath.Join(b.work, "jmh.json")
	run(b.Command("java", append([]string{
		"-cp", benchClasspath, "org.openjdk.jmh.Main", "-f", "1", "-wi", "4", "-w", "400ms", "-i", "5", "-r", "200ms",
		"-bm", "avgt", "-tu", "ns", "-prof", "gc", "-foe", "true", "-jvmArgs", jvmFlags, "-rf", "json", "-rff", file,
	}, arguments...)...))
	type metric struct{ RawData [][]float64 }
	var runs []struct {
		Benchmark        string
		Params           struct{ Peer, Shape, Feature string }
		PrimaryMetric    metric
		SecondaryMetrics map[string]metric
	}
	check(json.Unmarshal(must(os.ReadFile(file)), &runs))
	for _, r := range runs {
		name := key(strings.Fields(key(r.Benchmark[strings.LastIndex(r.Benchmark, ".")+1:], r.Params.Peer, r.Params.Shape, r.Params.Feature))...)
		if into[name] == nil {
			into[name] = &samples{}
		}
		into[name].nanoseconds = append(into[name].nanoseconds, slices.Concat(r.PrimaryMetric.RawData...)...)
		into[name].bytes = append(into[name].bytes, slices.Concat(r.SecondaryMetrics["gc.alloc.rate.norm"].RawData...)...)
	}
}

func (b *bench) reportUnobserved(s scores) {
	b.table("Nobody observes", "Plain ns", "Woven ns", "Ratio", "Plain bytes", "Woven bytes")
	for _, row := range [][3]string{
		{"write a source, read a composite", "accessPlain", "accessWoven"},
		{"the same, with an effect on other signals", "accessPlain", "accessWovenBesideEffect"},
		{"construct an object with four signals", "constructPlain", "constructWoven"},
	} {
		plain, woven := row[1], row[2]
		b.row(row[0], figure(s.time(plain)), figure(s.time(woven)), fmt.Sprintf("%.2f", s.time(woven)/s.time(plain)),
			fmt.Sprintf("%.0f", s.bytes(plain)), fmt.Sprintf("%.0f", s.bytes(woven)))
	}
}

func (b *bench) reportUpdates(s scores, answers map[string]string) {
	headings := []string{"ns per update"}
	for _, peer := range peers {
		headings = append(headings, peer.text)
	}
	b.table(append(headings, "SignalJ's bytes")...)
	for _, shape := range shapes {
		cells := []string{shape.text}
		for _, peer := range peers {
			switch answers[key(peer.constant, shape.constant)] {
			case "":
				cells = append(cells, "–")
			case "GLITCHES":
				cells = append(cells, figure(s.time("update", peer.constant, shape.constant))+" †")
			default:
				cells = append(cells, figure(s.time("update", peer.constant, shape.constant)))
			}
		}
		b.row(append(cells, fmt.Sprintf("%.0f", s.bytes("update", "SIGNALJ", shape.constant)))...)
	}
}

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
