// Package catalogtest gives the tests of the stages a compiled program.
package catalogtest

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"signalj/tests/javatest"
	"signalj/weave/internal/catalog"
	"signalj/weave/internal/diag"
)

const imports = "import java.util.*; import java.util.function.*; import signalj.*; import static signalj.Signal.Kind.*; import static signalj.Signals.*; "

// Compile indexes the classes of one source file, which gets the usual imports on its first line.
func Compile(t testing.TB, source string) *catalog.Index {
	t.Helper()
	return Index(t, javatest.Files(t, javatest.Javac17.With("-g").Compile(t, map[string]string{"Test.java": imports + source})))
}

// Index indexes class files, given by path.
func Index(t testing.TB, files map[string][]byte) *catalog.Index {
	t.Helper()
	var inputs []catalog.Input
	for _, input := range javatest.Inputs("", files) {
		inputs = append(inputs, catalog.Input(input))
	}
	index, err := catalog.New(inputs, func(string) (*catalog.Input, error) { return nil, nil })
	javatest.Check(t, err)
	return index
}

// Class returns the input of a name.
func Class(t testing.TB, index *catalog.Index, name string) *catalog.Class {
	t.Helper()
	if len(index.ByName[name]) == 0 {
		t.Fatalf("there is no class %s", name)
	}
	return index.ByName[name][0]
}

// Expect compares lists of descriptions.
func Expect(t testing.TB, got []string, want ...string) {
	t.Helper()
	if !slices.Equal(got, want) {
		t.Errorf("got:\n  %s\nwant:\n  %s", strings.Join(got, "\n  "), strings.Join(want, "\n  "))
	}
}

// Summary gives each diagnostic as its line and code.
func Summary(report diag.Report) []string {
	var lines []string
	for _, d := range report.Sorted() {
		lines = append(lines, fmt.Sprint(d.Line, " ", d.Code))
	}
	return lines
}
