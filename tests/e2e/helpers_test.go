package e2e

import (
	"bytes"
	"os"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	"github.com/rogpeppe/go-internal/testscript"

	"signalj/internal/cli"
	"signalj/tests/javatest"
)

// TestMain puts signalj-weave on the PATH, for the tests that need it as a process.
func TestMain(m *testing.M) {
	testscript.Main(m, map[string]func(){"signalj-weave": func() { os.Exit(cli.Run(os.Args[1:], os.Stdin, os.Stdout, os.Stderr)) }})
}

// command runs signalj-weave and returns its exit status and standard error.
func command(args ...string) (status int, stderr string) {
	var out, errors bytes.Buffer
	return cli.Run(args, strings.NewReader(""), &out, &errors), errors.String()
}

// output runs signalj-weave and returns its standard output.
func output(t *testing.T, wantStatus int, args ...string) string {
	t.Helper()
	var out, errors bytes.Buffer
	if status := cli.Run(args, strings.NewReader(""), &out, &errors); status != wantStatus {
		t.Fatalf("the exit status of %v is %d:\n%s", args, status, &errors)
	}
	return out.String()
}

func mustWeave(t *testing.T, args ...string) {
	t.Helper()
	if status, stderr := command(args...); status != 0 {
		t.Fatalf("the weaver's exit status is %d:\n%s", status, stderr)
	}
}

func mustFail(t *testing.T, wantStatus int, wantText string, args ...string) {
	t.Helper()
	if status, stderr := command(args...); status != wantStatus || !strings.Contains(stderr, wantText) {
		t.Fatalf("want exit status %d and %q, got %d:\n%s", wantStatus, wantText, status, stderr)
	}
}

// expectOutput runs Main with the runtime.
func expectOutput(t *testing.T, jvm *javatest.JVM, want string, classpath ...string) {
	t.Helper()
	got, err := jvm.Run(javatest.Classpath(append(classpath, javatest.Runtime(t))...), "Main")
	javatest.Check(t, err)
	if diff := cmp.Diff(want, got); diff != "" {
		t.Fatalf("wrong output (-want +got):\n%s", diff)
	}
}

func expectFiles(t *testing.T, dir string, want map[string][]byte, why string) {
	t.Helper()
	got := javatest.Files(t, dir)
	for name, data := range got {
		if !bytes.Equal(data, want[name]) {
			t.Errorf("%s: %s differs", why, name)
		}
	}
	if len(got) != len(want) {
		t.Errorf("%s: there are %d files instead of %d", why, len(got), len(want))
	}
}

// preamble has the imports that test programs need.
const preamble = "import java.util.*; import java.util.function.*; import signalj.*; " +
	"import static signalj.Signal.Kind.*; import static signalj.Signals.*; "

// program wraps the members of a class Main, which can call say.
func program(members string) map[string]string {
	return map[string]string{"Main.java": preamble + "public class Main { static void say(Object o) { System.out.println(o); }\n" + members + "}"}
}
