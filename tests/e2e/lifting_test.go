package e2e

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	cf "signalj/classfile"
	"signalj/tests/javatest"
	"signalj/weave"
)

// Real initializers have shapes that nobody thinks to write a case for. This declares every final
// field COMPOSITE, takes back those that the weaver refuses, and verifies the rest.
func TestRealInitializersLift(t *testing.T) {
	t.Parallel()
	guava := []string{"guava", "failureaccess"}
	for _, library := range [][]string{{commonsLang}, guava, {"ecj-3.46", "ant"}} {
		t.Run(library[0], func(t *testing.T) {
			var dependencies []string
			for _, dependency := range library[1:] {
				dependencies = append(dependencies, javatest.Jar(t, dependency))
			}
			dir, result, refused := liftAll(t, javatest.Jar(t, library[0]))
			for _, output := range result.Changed {
				javatest.WriteFile(t, output.Path, output.Data)
			}
			verified, err := javatest.Java25(t).Verify(dir, append(dependencies, javatest.Runtime(t))...)
			javatest.Check(t, err)
			if t.Logf("%d lifted, %d classes verified, refused: %v", result.Signals, verified, refused); result.Signals < 500 {
				t.Error("too few definitions were lifted")
			}
			if drawn := strings.Count(output(t, 0, "graph", "--format", "json", dir), `"kind": "composite"`); drawn != result.Signals {
				t.Errorf("the graph has %d composites", drawn)
			}
		})
	}
}

// liftAll also returns how many fields were refused for each reason.
func liftAll(t *testing.T, jar string) (string, *weave.Result, map[string]int) {
	refused, reasons := map[string]bool{}, map[string]int{}
	for range 10 {
		dir := javatest.Unzip(t, jar)
		javatest.Check(t, os.RemoveAll(filepath.Join(dir, "META-INF")))
		markFields(t, dir, "COMPOSITE", func(c *cf.Class, field cf.Member) bool {
			isConstant := c.Find(field.Attributes, "ConstantValue") != nil
			return field.Access.Has(cf.Final) && !field.Access.Has(cf.Synthetic) && !isConstant && !refused[filepath.Base(c.Name())+"."+c.Pool.UTF8(field.Name)]
		})
		result, err := weave.Weave(javatest.Inputs(dir, javatest.Files(t, dir)), weave.Options{})
		javatest.Check(t, err)
		if result.Errors() == 0 {
			return dir, result, reasons
		}
		for _, d := range result.Diagnostics {
			for _, word := range strings.Fields(d.Message) {
				if d.Severity == weave.Error && strings.Contains(word, ".") && !refused[word] {
					refused[word] = true
					_, detail, _ := strings.Cut(d.Message, "cannot be woven")
					reasons[d.Code+detail]++
				}
			}
		}
	}
	t.Fatal("the errors do not end")
	return "", nil, nil
}
