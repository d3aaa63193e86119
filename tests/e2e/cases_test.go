package e2e

import (
	"fmt"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/rogpeppe/go-internal/txtar"

	"signalj/tests/javatest"
)

// testCase is a file of testdata/cases, whose README gives the format.
type testCase struct {
	headers map[string]string
	files   map[string]string
	// errors and warnings hold a word of the message, by File.java:line.
	errors, warnings map[string]string
}

var (
	headerLine = regexp.MustCompile(`(?m)^(java|skip|fork|warnings): (.+)$`)
	mark       = regexp.MustCompile(`// (error|warning): (.+)$`)
	diagnostic = regexp.MustCompile(`(?m)^(\S+): (error|warning): (.*(?:\n .*)*)`)
)

func readCase(t testing.TB, path string) testCase {
	archive, err := txtar.ParseFile(path)
	javatest.Check(t, err)
	files := map[string]string{}
	for _, f := range archive.Files {
		files[f.Name] = string(f.Data)
	}
	c := parseCase(string(archive.Comment), files)
	if _, runs := c.files["stdout"]; runs == (len(c.errors) > 0) {
		t.Fatalf("%s must have either a stdout file or error marks", path)
	}
	return c
}

func parseCase(comment string, files map[string]string) testCase {
	c := testCase{map[string]string{"java": "8"}, files, map[string]string{}, map[string]string{}}
	for _, header := range headerLine.FindAllStringSubmatch(comment, -1) {
		c.headers[header[1]] = header[2]
	}
	for name, text := range files {
		for i, line := range strings.Split(text, "\n") {
			if found := mark.FindStringSubmatch(line); found != nil {
				c.marks(found[1])[fmt.Sprint(name, ":", i+1)] = found[2]
			}
		}
	}
	return c
}

func (c testCase) marks(severity string) map[string]string {
	if severity == "error" {
		return c.errors
	}
	return c.warnings
}

func TestCases(t *testing.T) {
	t.Parallel()
	paths, _ := filepath.Glob("../../testdata/cases/*.txtar")
	if len(paths) == 0 {
		t.Fatal("no cases")
	}
	for _, compiler := range javatest.Compilers {
		t.Run(compiler.Name, func(t *testing.T) {
			t.Parallel()
			for _, path := range paths {
				if c := readCase(t, path); c.suits(t, compiler) {
					t.Run(strings.TrimSuffix(filepath.Base(path), ".txtar"), func(t *testing.T) { c.check(t, compiler) })
				}
			}
		})
	}
}

func (c testCase) suits(t *testing.T, compiler javatest.Compiler) bool {
	release, err := strconv.Atoi(c.headers["java"])
	javatest.Check(t, err)
	// A case with a JVM of its own is about the runtime, so one compiler is enough.
	return release <= compiler.Release && !slices.Contains(strings.Fields(c.headers["skip"]), compiler.Name) &&
		(c.headers["fork"] == "" || compiler.Name == javatest.Javac17.Name)
}

func (c testCase) check(t *testing.T, compiler javatest.Compiler) {
	classes := compiler.Compile(t, c.files)
	if len(c.errors) > 0 {
		c.checkErrors(t, compiler, classes)
		return
	}
	status, stderr := command(classes)
	if status != 0 {
		t.Fatalf("the exit status is %d:\n%s", status, stderr)
	}
	if len(c.warnings) > 0 || c.headers["warnings"] != "" {
		c.checkMarks(t, compiler, "warning", stderr)
	}
	once := javatest.Files(t, classes)
	for _, again := range [][]string{{classes}, {"check", classes}} {
		if status, said := command(again...); status != 0 || said != stderr {
			t.Errorf("%v has status %d, and says:\n%s\nThe first weave said:\n%s", again, status, said, stderr)
		}
	}
	expectFiles(t, classes, once, "after a second weave and a check")
	jvm := compiler.JVM(t)
	_, err := jvm.Verify(classes, javatest.Runtime(t))
	javatest.Check(t, err)
	if c.headers["fork"] == "" {
		expectOutput(t, jvm, c.files["stdout"], classes)
		return
	}
	args := append(strings.Fields(c.headers["fork"]), "-cp", javatest.Classpath(classes, javatest.Runtime(t)), "Main")
	if got, err := jvm.Command("java", args...).CombinedOutput(); err != nil || string(got) != c.files["stdout"] {
		t.Fatalf("%v; want:\n%sgot:\n%s", err, c.files["stdout"], got)
	}
}

func (c testCase) checkErrors(t *testing.T, compiler javatest.Compiler, classes string) {
	before := javatest.Files(t, classes)
	status, stderr := command(classes)
	if status != 1 {
		t.Fatalf("the exit status is %d:\n%s", status, stderr)
	}
	expectFiles(t, classes, before, "despite errors")
	c.checkMarks(t, compiler, "error", stderr)
	if status, said := command("check", classes); status != 1 || !strings.HasPrefix(stderr, said) || said == "" {
		t.Errorf("check has status %d, and says:\n%s", status, said)
	}
}

func (c testCase) checkMarks(t *testing.T, compiler javatest.Compiler, severity, stderr string) {
	said := map[string]string{}
	for _, found := range diagnostic.FindAllStringSubmatch(stderr, -1) {
		if found[2] != severity {
			continue
		}
		said[found[1]] += found[3]
		if _, expected := c.marks(severity)[found[1]]; compiler.HasLines && !expected {
			t.Errorf("unexpected: %s", found[0])
		}
	}
	for place, word := range c.marks(severity) {
		if compiler.HasLines && !strings.Contains(said[place], word) || !strings.Contains(stderr, word) {
			t.Errorf("no %s with %q at %s:\n%s", severity, word, place, stderr)
		}
	}
}
