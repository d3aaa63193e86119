package e2e

import (
	"bytes"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"signalj/tests/javatest"
)

var meterLibrary = map[string]string{"lib/Meter.java": "package lib;" + preamble + `public class Meter {
	@Signal public int count = 1;
	@Signal protected long guarded = 2;
	@Signal public static int scale = 1;
	@Signal public long total = (count + guarded) * scale;
}`}

// meterClient uses the library in every way. Version 0.1.0 has no ref.
func meterClient(hasRef bool) map[string]string {
	guard, assignments := "void guard(long value) { guarded = value; }", "meter.count = 4;"
	if hasRef {
		guard, assignments = "void guard(long value) { ref(guarded).set(value); }", "ref(meter.count).set(ref(meter.count).get() + 2);"
	}
	return program(`static class Heir extends lib.Meter {
			@Signal public int count = 100;
			@Signal long both = count + super.count + guarded + total;
			void watch() { subscribe(guarded, v -> say("guarded " + v)); }` + guard + `
		}
		public static void main(String[] args) {
			Heir heir = new Heir();
			lib.Meter meter = heir;
			subscribe(meter.total, v -> say("total " + v));
			heir.watch();
			meter.count++;` + assignments + `
			heir.guard(5);
			effect(() -> { for (int i = 0; i < 1; i++) say(meter.count + " " + lib.Meter.scale + " " + heir.both); });
			heir.count++;
			lib.Meter.scale = 2;
		}`)
}

const meterOutput = "total 4\ntotal 6\nguarded 5\ntotal 9\n4 1 118\n4 1 119\ntotal 18\n4 2 128\n"

func TestFormatsMix(t *testing.T) {
	t.Parallel()
	for _, version := range []string{"0.1.0", "0.2.0"} {
		t.Run(version, func(t *testing.T) {
			jvm, released := javatest.Default(t), javatest.ReleasedWeaver(t, version)
			weaveAsReleased := func(args ...string) { expectRun(t, exec.Command(released, append(args, "-q")...), true, "") }
			library := javatest.Javac17.Compile(t, meterLibrary)
			weaveAsReleased(library)

			client := javatest.Javac17.Compile(t, meterClient(true), library)
			// The coverage agent changes the library first, so that ours cannot weave it again.
			coverage := jacoco(t, filepath.Join(t.TempDir(), "jacoco.exec"))
			expectRun(t, java(t, jvm, javatest.Classpath(client, library), coverage, agent(t), "Main"), true, meterOutput)
			mustWeave(t, "--classpath", library, client)
			expectOutput(t, jvm, meterOutput, client, library)

			oldClient := javatest.Javac17.Compile(t, meterClient(version != "0.1.0"), library)
			weaveAsReleased("--classpath", library, oldClient)
			mustWeave(t, library)
			expectOutput(t, jvm, meterOutput, oldClient, library)
			expectOutput(t, jvm, meterOutput, client, library)
		})
	}
}

// A shading tool renames a class, but not its methods.
func TestClientOfARenamedLibrary(t *testing.T) {
	t.Parallel()
	original, renamed := javatest.Javac17.Compile(t, map[string]string{"bil/Meter.java": strings.Replace(meterLibrary["lib/Meter.java"], "lib", "bil", 1)}), t.TempDir()
	mustWeave(t, original)
	data := bytes.ReplaceAll(readFile(t, filepath.Join(original, "bil/Meter.class")), []byte("bil/Meter"), []byte("lib/Meter"))
	javatest.WriteFile(t, filepath.Join(renamed, "lib/Meter.class"), data)
	client := javatest.Javac17.Compile(t, meterClient(true), renamed)
	mustWeave(t, "--classpath", renamed, client)
	expectOutput(t, javatest.Default(t), meterOutput, client, renamed)
}
