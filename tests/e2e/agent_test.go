package e2e

import (
	"bufio"
	"bytes"
	"os"
	"os/exec"
	"path/filepath"
	"strconv"
	"strings"
	"testing"
	"time"

	"github.com/google/go-cmp/cmp"

	"signalj/tests/javatest"
)

func agent(t *testing.T) string { return "-javaagent:" + javatest.Dist(t, "signalj-agent.jar") }

// java prepares a JVM that has its own cache, the runtime and some classes.
func java(t *testing.T, jvm *javatest.JVM, classpath string, args ...string) *exec.Cmd {
	cmd := jvm.Command("java", append([]string{"-XX:TieredStopAtLevel=1", "-XX:+UseSerialGC", "-cp", javatest.Classpath(classpath, javatest.Runtime(t))}, args...)...)
	cmd.Env = append(os.Environ(), "XDG_CACHE_HOME="+t.TempDir(), "LC_ALL=C.UTF-8")
	return cmd
}

// expectRun checks the standard output, and that standard error has the texts.
func expectRun(t *testing.T, cmd *exec.Cmd, succeeds bool, stdout string, inStderr ...string) {
	t.Helper()
	var out, errors bytes.Buffer
	cmd.Stdout, cmd.Stderr = &out, &errors
	err := cmd.Run()
	ok := (err == nil) == succeeds && out.String() == stdout
	for _, text := range inStderr {
		ok = ok && strings.Contains(errors.String(), text)
	}
	if !ok {
		t.Fatalf("%v; output (-want +got):\n%s\nstandard error should have %q:\n%s", err, cmp.Diff(stdout, out.String()), inStderr, &errors)
	}
}

func jacoco(t *testing.T, report string) string {
	return "-javaagent:" + javatest.Jar(t, "org.jacoco.agent") + "=includes=Main*:lib.*,destfile=" + report
}

// eachCase is a program that runs the cases in the directories given, each in a child loader.
var eachCase = map[string]string{"Cases.java": `public class Cases {
	public static void main(String[] directories) throws Exception {
		for (String directory : directories) {
			ClassLoader loader = new java.net.URLClassLoader(new java.net.URL[] {new java.io.File(directory).toURI().toURL()});
			Thread.currentThread().setContextClassLoader(loader);
			loader.loadClass("Main").getMethod("main", String[].class).invoke(null, (Object) new String[0]);
			System.gc();
		}
	}
}`}

func TestAgentRunsTheCases(t *testing.T) {
	t.Parallel()
	paths, _ := filepath.Glob("../../testdata/cases/*.txtar")
	driver := javatest.Javac17.Compile(t, eachCase)
	for _, compiler := range javatest.Compilers {
		t.Run(compiler.Name, func(t *testing.T) {
			args, want := []string{"Cases"}, ""
			for _, path := range paths {
				if c := readCase(t, path); c.suits(t, compiler) && len(c.errors) == 0 && c.headers["fork"] == "" {
					args, want = append(args, compiler.Compile(t, c.files)), want+c.files["stdout"]
				}
			}
			coverage := jacoco(t, filepath.Join(t.TempDir(), "jacoco.exec"))
			// Only behind the coverage agent does the weaver meet other code than in TestCases.
			orders := [][]string{{coverage, agent(t)}}
			if compiler.Name == "javac17" || compiler.Name == "javac25" {
				orders = append(orders, []string{agent(t)}, []string{agent(t), coverage})
			}
			for _, agents := range orders {
				expectRun(t, java(t, compiler.JVM(t), driver, append(agents, args...)...), true, want)
			}
		})
	}
}

func TestCoverageOfADefinitionIsRecorded(t *testing.T) {
	t.Parallel()
	dir := javatest.Javac17.Compile(t, program(`@Signal int a;
		@Signal String taken = a > 0 ? "up" : "down";
		@Signal String half = a > 5 ? "up" : "down";
		public static void main(String[] args) { Main m = new Main(); for (; m.a < 2; m.a++) say(m.taken + m.half); }`))
	data, report := filepath.Join(t.TempDir(), "jacoco.exec"), filepath.Join(t.TempDir(), "report.xml")
	jvm := javatest.Default(t)
	expectRun(t, java(t, jvm, dir, jacoco(t, data), agent(t), "Main"), true, "downdown\nupdown\n")
	cli := javatest.Jar(t, "org.jacoco.cli")
	expectRun(t, jvm.Command("java", "-jar", cli, "report", data, "--quiet", "--classfiles", dir, "--xml", report), true, "")
	xml, err := os.ReadFile(report)
	javatest.Check(t, err)
	if !bytes.Contains(xml, []byte(`mb="0" cb="2"/><line nr="4"`)) || !bytes.Contains(xml, []byte(`mb="1" cb="1"/><line nr="5"`)) {
		t.Errorf("line 3 should have both branches covered, and line 4 one:\n%s", xml)
	}
}

func TestAgentWithMockitoSpy(t *testing.T) {
	t.Parallel()
	libraries := mockito(t)
	dir := javatest.Javac17.Compile(t, program(`static final class Model { @Signal int a = 1; @Signal int b = a + bonus(); int bonus() { return 1; } }
		public static void main(String[] args) {
			Model original = new Model();
			subscribe(original.b, v -> say("original " + v));
			Model spy = org.mockito.Mockito.spy(original);
			org.mockito.Mockito.doReturn(100).when(spy).bonus();
			subscribe(spy.b, v -> say("spy " + v));
			spy.a = 5;
			original.a = 7;
		}`), libraries...)
	expectRun(t, java(t, javatest.Default(t), javatest.Classpath(append(libraries, dir)...), agent(t), "Main"), true, "spy 105\noriginal 8\n")
}

func TestAgentUnderParallelLoading(t *testing.T) {
	t.Parallel()
	dir := javatest.Javac17.Compile(t, program("static class C0 { @Signal static int x; }"+
		repeat(200, "static class C%[2]d { @Signal static int x; @Signal static int y = C%[1]d.x + 1; public C%[2]d() { C%[1]d.x = %[1]d; sum.addAndGet(y); } }")+`
		static final java.util.concurrent.atomic.AtomicInteger sum = new java.util.concurrent.atomic.AtomicInteger();
		public static void main(String[] args) throws Exception {
			java.util.concurrent.ExecutorService pool = java.util.concurrent.Executors.newFixedThreadPool(16);
			List<java.util.concurrent.Callable<Object>> loads = new ArrayList<>();
			for (int i = 1; i <= 200; i++) { String name = "Main$C" + i; loads.add(() -> Class.forName(name).getConstructor().newInstance()); }
			for (java.util.concurrent.Future<Object> done : pool.invokeAll(loads)) done.get();
			pool.shutdown();
			say(sum);
		}`))
	expectRun(t, java(t, javatest.Default(t), dir, agent(t), "Main"), true, "20100\n")
}

func TestAgentBesideWovenClassesAndFilters(t *testing.T) {
	t.Parallel()
	library, jvm := javatest.Javac17.Compile(t, modelLibrary), javatest.Default(t)
	classpath := javatest.Classpath(javatest.Javac17.Compile(t, modelUser, library), library)
	expectRun(t, java(t, jvm, classpath, agent(t)+"=exclude=lib/{Model,Other}", "Main"), false, "", "which is not woven")
	mustWeave(t, library)
	expectRun(t, java(t, jvm, classpath, agent(t), "Main"), true, "4\n107\n")
	expectRun(t, java(t, jvm, classpath, agent(t)+"=include=Main,exclude=lib/**", "Main"), true, "4\n107\n")
	expectRun(t, java(t, jvm, classpath, agent(t)+"=verbose", "Main"), false, "", "unknown option 'verbose'")
	expectRun(t, java(t, jvm, classpath, agent(t)+"=include=[", "Main"), false, "", "not a valid glob")
}

func TestAgentWarns(t *testing.T) {
	t.Parallel()
	dir, jvm := javatest.Javac17.Compile(t, program(`@Signal static int a;
		public static void main(String[] args) { subscribe(a, v -> { if (v > 9) a = 9; }); a = 20; say(a); }`)), javatest.Default(t)
	expectRun(t, java(t, jvm, dir, agent(t), "Main"), true, "9\n", "Main.java:3: warning: a handler can assign Main.a")
	if said, err := java(t, jvm, dir, agent(t)+"=suppress=feedback-loop:Main.a", "Main").CombinedOutput(); err != nil || string(said) != "9\n" {
		t.Errorf("%v: %s", err, said)
	}
	expectRun(t, java(t, jvm, dir, agent(t)+"=suppress=loop", "Main"), false, "", `cannot suppress "loop"`)
}

func TestAgentStopsAClassWithErrors(t *testing.T) {
	t.Parallel()
	dir := javatest.Javac17.Compile(t, program(`@Signal int a; @Signal int b = a;
		static class Wrong { Wrong() { new Main().b = 1; say("ran unwoven"); } }
		public static void main(String[] args) { say("started"); new Wrong(); }`))
	expectRun(t, java(t, javatest.Default(t), dir, agent(t), "Main"), false, "started\n", "Main.java:3: error: Main.b is a composite", "ClassFormatError")
	bridged := javatest.Javac17.With("--release", "8").Compile(t, program(`@Signal private int a; @Signal private int b = a;
		static class Wrong { Wrong() { new Main().b = 1; } }
		public static void main(String[] args) { new Wrong(); }`))
	expectRun(t, java(t, javatest.Default(t), bridged, agent(t), "Main"), false, "", "Main.java:3: error: Main.b is a composite")
}

var childWatcher = program(`static class Late { @Signal static int a = 1; @Signal static int b = a + 1; }
	public static void main(String[] args) throws Exception {
		ProcessHandle weaver = ProcessHandle.current().children().findAny().get();
		if (args.length > 0 && args[0].equals("hook")) {
			Runtime.getRuntime().addShutdownHook(new Thread(() -> { weaver.onExit().join(); Late.a = 5; say(Late.b); }));
			return;
		}
		if (args.length == 0) { say(weaver.pid()); Thread.sleep(60_000); }
		if (args[0].equals("kill")) { weaver.destroyForcibly(); weaver.onExit().get(); } else { weaver.destroy(); Thread.sleep(200); }
		Late.a = 2;
		say(Late.b);
	}`)

func TestAgentsChildProcess(t *testing.T) {
	t.Parallel()
	dir, jvm := javatest.Javac17.Compile(t, childWatcher), javatest.Default(t)
	expectRun(t, java(t, jvm, dir, agent(t), "Main", "kill"), false, "", "the weaver process has ended", "Main$Late cannot be woven")
	// A signal to the whole group must leave it to serve the JVM's shutdown.
	expectRun(t, java(t, jvm, dir, agent(t), "Main", "terminate"), true, "3\n")
	expectRun(t, java(t, jvm, dir, agent(t), "Main", "hook"), true, "6\n")

	waiting := java(t, jvm, dir, agent(t), "Main")
	stdout, err := waiting.StdoutPipe()
	javatest.Check(t, err)
	javatest.Check(t, waiting.Start())
	line, _ := bufio.NewReader(stdout).ReadString('\n')
	pid, err := strconv.Atoi(strings.TrimSpace(line))
	javatest.Check(t, err)
	isRunning := func() bool {
		state, _ := exec.Command("ps", "-o", "stat=", "-p", strconv.Itoa(pid)).Output()
		return len(state) > 0 && !bytes.Contains(state, []byte("Z"))
	}
	if !isRunning() {
		t.Error("there is no weaver")
	}
	javatest.Check(t, waiting.Process.Kill())
	_ = waiting.Wait() // It was killed.
	for deadline := time.Now().Add(20 * time.Second); isRunning(); time.Sleep(20 * time.Millisecond) {
		if time.Now().After(deadline) {
			t.Fatal("the weaver outlives the JVM")
		}
	}
}

func TestLauncher(t *testing.T) {
	t.Parallel()
	dir := javatest.Javac17.Compile(t, program("@Signal static int a = 1; @Signal static int b = a + 1; public static void main(String[] args) { a++; say(b); }"))
	cache := t.TempDir()
	run := func(variable string, flags ...string) *exec.Cmd {
		cmd := java(t, javatest.Default(t), dir, append(flags, agent(t), "Main")...)
		cmd.Env = append(cmd.Env, "XDG_CACHE_HOME="+cache, variable)
		return cmd
	}
	const nothing = "SIGNALJ_WEAVER="
	expectRun(t, run(nothing), true, "3\n")
	unpacked, _ := filepath.Glob(filepath.Join(cache, "signalj-weave", "*", "*"))
	if len(unpacked) != 1 {
		t.Fatalf("the cache holds %v", unpacked)
	}
	before, err := os.Stat(unpacked[0])
	javatest.Check(t, err)
	expectRun(t, run(nothing), true, "3\n")
	if after, err := os.Stat(unpacked[0]); err != nil || !os.SameFile(before, after) {
		t.Error("it was unpacked again")
	}
	javatest.Check(t, os.Remove(unpacked[0]))
	javatest.Check(t, os.WriteFile(unpacked[0], []byte("#!/bin/sh\nexit 1\n"), 0o755))
	expectRun(t, run(nothing), true, "3\n")

	expectRun(t, run(nothing, "-Dos.arch=z80"), false, "", "no bundled binary", "on z80", "SIGNALJ_WEAVER")
	expectRun(t, run("SIGNALJ_WEAVER="+javatest.Weaver(t), "-Dos.arch=z80"), true, "3\n")
	expectRun(t, run("XDG_CACHE_HOME="+unpacked[0]), false, "", "cannot start the weaver", "SIGNALJ_WEAVER")
	// The JVM meets a file system mounted noexec as this same refusal.
	unrunnable := javatest.WriteFile(t, filepath.Join(cache, "unrunnable"), nil)
	expectRun(t, run(nothing, "-Dsignalj.weaver="+unrunnable), false, "", "Permission denied", "signalj.weaver")
}

func TestLauncherWithoutAnAccount(t *testing.T) {
	t.Parallel()
	dir, home, temporary := javatest.Javac17.Compile(t, counter), t.TempDir(), t.TempDir()
	for _, variable := range []string{"HOME=" + home, "HOME="} {
		cmd := java(t, javatest.Default(t), dir, "-Duser.home=?", "-Djava.io.tmpdir="+temporary, agent(t), "Main")
		cmd.Env, cmd.Dir = append(cmd.Env, "XDG_CACHE_HOME=", variable), temporary
		expectRun(t, cmd, true, "42\n")
	}
	if left, _ := os.ReadDir(temporary); len(left) > 0 || len(javatest.Files(t, home)) != 1 {
		t.Errorf("%v are left, and the home has %d files", left, len(javatest.Files(t, home)))
	}
}

func TestAgentInALinkedImage(t *testing.T) {
	t.Parallel()
	jvm, runtime, image := javatest.Default(t), javatest.Dist(t, "repo/signalj/signalj-runtime/0.2.0/signalj-runtime-0.2.0.jar"), filepath.Join(t.TempDir(), "image")
	sources := map[string]string{"app/Main.java": "package app;" + counter["Main.java"], "module-info.java": "module app { requires signalj; }"}
	module := javatest.Javac17.With("--module-path", runtime).Compile(t, sources)
	expectRun(t, jvm.Command("jlink", "--module-path", javatest.Classpath(runtime, module), "--add-modules", "app,java.instrument", "--output", image), true, "")
	cmd := exec.Command(filepath.Join(image, "bin", "java"), agent(t), "--module", "app/app.Main")
	cmd.Env = append(os.Environ(), "XDG_CACHE_HOME="+t.TempDir())
	expectRun(t, cmd, true, "42\n")
}

// The agent decides by itself that most classes touch no signal. These do, and none says so.
func TestAgentFindsSignalsBehindOtherClasses(t *testing.T) {
	t.Parallel()
	library := javatest.Javac17.Compile(t, map[string]string{
		"Base.java":   "public class Base implements Limits { @signalj.Signal public int a; @signalj.Signal public int b = a + 1; }",
		"Limits.java": "public interface Limits { @signalj.Signal int TOP = Clock.now + 1; }",
		"Clock.java":  "public class Clock { @signalj.Signal public static int now; }",
	})
	users := javatest.Javac17.Compile(t, map[string]string{
		"Middle.java": "class Middle extends Base { long wide = 1L << 40; double own = 0.5; }",
		"Heir.java":   "class Heir extends Middle { int own = 2; int next() { return b + own; } }",
		"Größe.java":  "class Größe extends Middle {}",
		"Odd.java":    "class Odd { static int read() { return new Größe().b; } }",
		"Capped.java": "class Capped implements Limits { static int top() { return TOP; } }",
		"Main.java":   "public class Main { public static void main(String[] args) { System.out.println(new Heir().next() + \" \" + Odd.read() + \" \" + Capped.top()); } }",
	}, library)
	expectRun(t, java(t, javatest.Default(t), javatest.Classpath(users, library), agent(t), "Main"), true, "3 1 1\n")
}
