package e2e

import (
	"encoding/json"
	"encoding/xml"
	"fmt"
	"math/rand/v2"
	"os/exec"
	"slices"
	"strings"
	"testing"

	"signalj/tests/javatest"
)

// render returns the texts in the picture that Graphviz makes of the classes' graph.
func render(t *testing.T, dir string) (texts []string) {
	javatest.NeedTool(t, "dot", "graphviz")
	var complaints strings.Builder
	dot := exec.Command("dot", "-Tsvg")
	dot.Stdin, dot.Stderr = strings.NewReader(output(t, 0, "graph", "--format", "dot", dir)), &complaints
	svg, err := dot.Output()
	if err != nil || complaints.Len() > 0 {
		t.Fatalf("%v: %s", err, &complaints)
	}
	var picture struct {
		Texts []string `xml:"g>g>text"`
	}
	javatest.Check(t, xml.Unmarshal(svg, &picture))
	return picture.Texts
}

// Other languages allow such names.
func TestOddNamesSurviveEachFormat(t *testing.T) {
	t.Parallel()
	const placeholder, odd = "abcdefghijklmnopq", `q"\N&amp|é{x}#1 `
	files := javatest.Files(t, javatest.Javac17.Compile(t, program("@Signal int "+placeholder+"; @Signal int b = "+placeholder+";")))
	dir := fill(t, map[string][]byte{"Main.class": []byte(strings.Replace(string(files["Main.class"]), placeholder, odd, 1))})
	if texts := render(t, dir); !slices.Contains(texts, "Main."+odd) {
		t.Errorf("Graphviz shows %q", texts)
	}
	if got := output(t, 0, "graph", "--format", "mermaid", dir); !strings.Contains(got, `["Main.q#34;#92;N#38;amp#124;é#123;x#125;#35;1 "]`) {
		t.Error(got)
	}
	var document struct{ Edges []struct{ From string } }
	javatest.Check(t, json.Unmarshal([]byte(output(t, 0, "graph", "--format", "json", dir)), &document))
	if len(document.Edges) != 1 || document.Edges[0].From != "Main."+odd {
		t.Errorf("the edges are %q", document.Edges)
	}
}

// The generator knows each edge, and works out the loops by brute force.
func TestRandomGraphOf200Signals(t *testing.T) {
	t.Parallel()
	const classes, perClass, sourcesPerClass = 20, 10, 3
	random, next := rand.New(rand.NewPCG(7, 7)), map[string][]string{}
	name := func(i int) string { return fmt.Sprintf("C%02d.s%d", i/perClass, i%perClass) }
	sources := map[string]string{}
	for class := range classes {
		text := fmt.Sprintf("%s class C%02d {", preamble, class)
		for i := class * perClass; i < (class+1)*perClass; i++ {
			definition := "0"
			if i%perClass >= sourcesPerClass {
				a, b := name(i-1-random.IntN(3)), name(max(i-1-random.IntN(2*perClass), 0))
				definition, next[a], next[b] = a+" + "+b, append(next[a], name(i)), append(slices.Clip(next[b]), name(i))
			}
			text += fmt.Sprintf(" @Signal static int s%d = %s;", i%perClass, definition)
		}
		followed, assigned := name(class*perClass+5+random.IntN(5)), name((class+random.IntN(4))%classes*perClass+random.IntN(sourcesPerClass))
		handler := fmt.Sprintf("subscribe at C%02d.java:1", class)
		next[followed], next[handler] = append(next[followed], handler), []string{assigned}
		sources[fmt.Sprintf("C%02d.java", class)] = fmt.Sprintf("%s void wire() { subscribe(%s, v -> %s = v); } }", text, followed, assigned)
	}
	reaches := func(from, to string) bool {
		seen := map[string]bool{}
		for open := []string{from}; len(open) > 0; open = open[1:] {
			if !seen[open[0]] {
				seen[open[0]], open = true, append(open, next[open[0]]...)
			}
		}
		return seen[to]
	}
	dir := javatest.Javac17.Compile(t, sources)
	var document struct {
		Edges []struct {
			From, To string
			Loop     bool
		}
	}
	javatest.Check(t, json.Unmarshal([]byte(output(t, 0, "graph", "--format", "json", dir)), &document))
	edges, inLoops := 0, 0
	for _, targets := range next {
		edges += len(slices.Compact(targets))
	}
	_, warnings := command("check", dir)
	for _, e := range document.Edges {
		if !slices.Contains(next[e.From], e.To) || e.Loop != reaches(e.To, e.From) {
			t.Errorf("wrong edge %v", e)
		}
		if file, isHandler := strings.CutPrefix(e.From, "subscribe at "); isHandler && e.Loop != strings.Contains(warnings, file+": the handler assigns") {
			t.Errorf("the warnings are wrong about %v:\n%s", e, warnings)
		}
		if e.Loop {
			inLoops++
		}
	}
	if len(document.Edges) != edges || inLoops == 0 || inLoops == edges {
		t.Errorf("%d edges of %d, %d in loops", len(document.Edges), edges, inLoops)
	}
	if texts := render(t, dir); len(texts) != classes*(perClass+2) {
		t.Errorf("the picture has %d texts", len(texts))
	}
}
