package fsj

import (
	"flag"
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"signalj/tests/javatest"
	"signalj/weave"
)

var programs = flag.Int("programs", 500, "how many generated programs must agree")

const batchSize = 125

func weaveDirectory(t *testing.T, dir string) *weave.Result {
	result, err := weave.Weave(javatest.Inputs(dir, javatest.Files(t, dir)), weave.Options{})
	javatest.Check(t, err)
	for _, output := range result.Changed {
		javatest.WriteFile(t, output.Path, output.Data)
	}
	return result
}

// runWoven compiles, weaves and runs many programs at once, and returns their traces.
func runWoven(t *testing.T, compiler javatest.Compiler, batch []*Program) (traces [][]string) {
	sources, calls := map[string]string{}, ""
	for i, p := range batch {
		name := fmt.Sprint("P", i)
		sources[name+".java"] = p.Java(name)
		calls += name + `.run(); System.out.println("end");`
	}
	sources["Main.java"] = "public class Main { public static void main(String[] args) {" + calls + "} }"
	dir := compiler.Compile(t, sources)
	if result := weaveDirectory(t, dir); result.Errors() > 0 {
		t.Fatalf("well-typed programs are refused: %v", result.Diagnostics)
	}
	output, err := compiler.JVM(t).Run(javatest.Classpath(dir, javatest.Runtime(t)), "Main")
	javatest.Check(t, err)
	for _, trace := range strings.SplitAfter(output, "end\n")[:len(batch)] {
		lines := strings.Split(trace, "\n")
		traces = append(traces, lines[:len(lines)-2])
	}
	return traces
}

func TestProgramsAgree(t *testing.T) {
	var seed uint64
	agreed, handlerRuns, leftOut := 0, 0, map[error]int{}
	for round := 0; agreed < *programs && !t.Failed(); round++ {
		var batch []*Program
		var seeds []uint64
		for ; len(batch) < min(batchSize, *programs-agreed); seed++ {
			p := Generate(seed)
			if err := p.Check(); err != nil {
				t.Fatalf("seed %d is ill-typed: %v", seed, err)
			}
			if _, err := p.Run(nil); err != nil {
				leftOut[err]++
				continue
			}
			batch, seeds = append(batch, p), append(seeds, seed)
		}
		compiler := javatest.Compilers[round%len(javatest.Compilers)]
		t.Run(compiler.Name, func(t *testing.T) {
			for i, observed := range runWoven(t, compiler, batch) {
				expected, err := batch[i].Run(observed)
				if err != nil && len(expected) <= len(observed) && slices.Equal(expected, observed[:len(expected)]) {
					leftOut[err]++ // Another order of handlers has led elsewhere.
					continue
				}
				if !slices.Equal(expected, observed) {
					t.Fatalf("seed %d (-calculus +woven):\n%s\n%s", seeds[i], cmp.Diff(expected, observed), batch[i].Java("P"))
				}
				agreed++
				handlerRuns += strings.Count(strings.Join(observed, "\n"), " sees ")
			}
		})
	}
	if t.Logf("%d programs agree, with %d handler runs; left out: %v", agreed, handlerRuns, leftOut); handlerRuns < 5*agreed {
		t.Error("the programs do too little to show anything")
	}
}

func TestIllTypedProgramsAreRefusedByBoth(t *testing.T) {
	codes := map[string]string{"T-Assign": "assigned-composite", "T-Subscribe": "not-a-signal"}
	sources, want := map[string]string{}, map[string]string{}
	for seed := uint64(0); len(sources) < 100; seed++ {
		p, name := Generate(seed), fmt.Sprint("P", seed)
		rule := p.Spoil(len(sources)%2 == 0)
		if rule == "" {
			continue
		}
		if err := p.Check(); err == nil || !strings.HasPrefix(err.Error(), rule) {
			t.Fatalf("seed %d should break %s, and gives %v", seed, rule, err)
		}
		sources[name+".java"], want[name+".java"] = p.Java(name), codes[rule]
	}
	got := map[string]string{}
	for _, d := range weaveDirectory(t, javatest.Javac17.Compile(t, sources)).Diagnostics {
		if d.Severity == weave.Error {
			got[d.File] += d.Code
		}
	}
	if diff := cmp.Diff(want, got); diff != "" {
		t.Errorf("errors (-want +got):\n%s", diff)
	}
}

// Letting the observed trace choose an order must not let it choose a wrong one.
func TestOnlyOpenOrdersAreAccepted(t *testing.T) {
	value, o := New{Class: "V"}, Var("o")
	listen := func(label, field string) Expr { return Subscribe{Get{o, field}, Sequence{Show{label, o}}} }
	p := &Program{
		Classes: []*Class{{Name: "V", Super: Object, IsValue: true}, {
			Name: "K", Super: Object, Sources: []Field{{Signal: true, Type: "V", Name: "a"}},
			Composites: []Field{{true, "V", "b", Get{Var("this"), "a"}}, {true, "V", "c", Get{Var("this"), "a"}}},
		}},
		Main: Let{Variable{"K", "o"}, New{"K", []Expr{value}}, Sequence{
			listen("b", "b"), listen("B", "b"), listen("c", "c"), listen("a", "a"), listen("A", "a"), Assign{Get{o, "a"}, value},
		}},
	}
	javatest.Check(t, p.Check())
	for order, allowed := range map[string]bool{
		"aAbBc": true, "aAcbB": true, "AabBc": false, "aABbc": false, "aAbcB": false, "bBaAc": false, "aAbB": false, "aAbBcc": false,
	} {
		var observed []string
		for _, label := range order {
			observed = append(observed, string(label)+" K#1")
		}
		if trace, err := p.Run(observed); err != nil || slices.Equal(trace, observed) != allowed {
			t.Errorf("%s gives %v, %v", order, trace, err)
		}
	}
}
