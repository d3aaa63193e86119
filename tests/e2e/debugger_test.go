package e2e

import (
	"regexp"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"signalj/tests/javatest"
)

const debugged = preamble + `public class Main {
	@Signal int count = 1;
	@Signal int twice = 2 * count;
	@Signal(CACHED) final int total;
	Main(int fee) {
		total = twice + fee;
	}
	public static void main(String[] args) throws Exception {
		// The program itself never loads Signals.
		Main main = new Main(5);
		subscribe(main.total, total -> System.out.println("total " + total));
		main.count = 4;
		@Signal int base = 1;
		@Signal int more = base + 1;
		Runnable show = () ->
			System.out.println("more " + more);
		base = 7;
		show.run();
	}
}`

func TestBreakpointsStopInDefinitions(t *testing.T) {
	t.Parallel()
	// Subscribing evaluates the named input, and then again in place.
	const want = `line 3, this = Main.count = 1 (source); Main.twice = 2 (composite); Main.total = 7 (cached)
line 6, fee = 5, this = Main.count = 1 (source); Main.twice = 2 (composite); Main.total = 7 (cached)
line 3, this = Main.count = 1 (source); Main.twice = 2 (composite); Main.total = 7 (cached)
line 6, fee = 5, this = Main.count = 4 (source); Main.twice = 8 (composite); Main.total = 13 (cached)
line 3, this = Main.count = 4 (source); Main.twice = 8 (composite); Main.total = 13 (cached)
line 14, args = [], base = 1, main = Main
line 18, args = [], base = 7, main = Main, more = 8, show = Main
line 16, more = 8
line 14, base = 7
total 13
more 8
`
	for _, compiler := range []javatest.Compiler{javatest.Javac17.With("-g"), javatest.Compilers[1], javatest.Compilers[4], javatest.Compilers[6]} {
		classes := compiler.Compile(t, map[string]string{"Main.java": debugged})
		mustWeave(t, classes)
		driver := javatest.Javac17.Compile(t, map[string]string{"Debugger.java": string(readFile(t, javatest.Checkout("tests/javatest/Debugger.java")))})
		said, err := compiler.JVM(t).Command("java", "-XX:TieredStopAtLevel=1", "-cp", driver, "javatest.Debugger",
			javatest.Classpath(classes, javatest.Runtime(t)), "3", "6", "14", "16", "18").CombinedOutput()
		want := want
		if strings.HasPrefix(compiler.Name, "ecj") {
			want = strings.Replace(want, "line 16, more = 8", "line 16", 1) // It gives no names to what a lambda captures.
		}
		if diff := cmp.Diff(want, identity.ReplaceAllString(string(said), "")); err != nil || diff != "" {
			t.Errorf("%s: %v (-want +got):\n%s", compiler.Name, err, diff)
		}
	}
}

var identity = regexp.MustCompile(`(\$\$Lambda\S*)?@[0-9a-f]+`)

func TestDescribeInAModule(t *testing.T) {
	t.Parallel()
	classes := t.TempDir()
	javatest.Javac17.With("-p", javatest.Runtime(t)).CompileInto(t, classes, map[string]string{
		"module-info.java": "module shop { requires signalj; }",
		"shop/Main.java": "package shop;" + program(`@Signal private int a = 1, b = a + 1;
			public static void main(String[] args) {
				Function<Object, String> unwoven = Signals::describe;
				say(describe(new Main()));
				say(unwoven.apply(new Main()));
			}`)["Main.java"],
	})
	mustWeave(t, classes)
	const described = "Main.a = 1 (source)\nMain.b = 2 (composite)\n"
	for flag, want := range map[string]string{
		"-Xshare:auto":                  described + "Main.* = <needs --add-opens shop/shop=signalj>\n",
		"--add-opens=shop/shop=signalj": described + described,
	} {
		said, err := javatest.Default(t).Command("java", flag, "-p", javatest.Classpath(classes, javatest.Runtime(t)), "-m", "shop/shop.Main").CombinedOutput()
		if err != nil || string(said) != want {
			t.Errorf("with %s: %v\n%s", flag, err, said)
		}
	}
}
