package e2e

import (
	"os"
	"path/filepath"
	"slices"
	"testing"

	"signalj/tests/javatest"
)

// TestVirtualThreads runs the thread tests of tests/runtime on JDK 25. Maven runs them on platform threads.
func TestVirtualThreads(t *testing.T) {
	t.Parallel()
	jvm := javatest.Java25(t)
	tests := []string{"TakeoverTest", "WorkersTest", "WritersTest"}
	sources := map[string]string{}
	for _, class := range slices.Concat(tests, []string{"Crew", "Switchboard", "Wires"}) {
		text, err := os.ReadFile(filepath.Join("../runtime/src/test/java/signalj/tests", class+".java"))
		javatest.Check(t, err)
		sources[class+".java"] = string(text)
	}
	junit := javatest.Jar(t, "junit-platform-console-standalone")
	classes := javatest.Javac17.Compile(t, sources, junit)
	mustWeave(t, classes)
	args := []string{
		"-Dthreads=virtual", "-cp", javatest.Classpath(classes, javatest.Runtime(t), junit),
		"org.junit.platform.console.ConsoleLauncher", "execute", "--disable-ansi-colors", "--fail-if-no-tests",
	}
	for _, class := range tests {
		args = append(args, "--select-class", "signalj.tests."+class)
	}
	if report, err := jvm.Command("java", args...).CombinedOutput(); err != nil {
		t.Fatalf("%v:\n%s", err, report)
	}
}
