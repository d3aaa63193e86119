package e2e

import (
	"fmt"
	"math"
	"path/filepath"
	"strings"
	"testing"

	cf "signalj/classfile"
	"signalj/tests/javatest"
)

func repeat(n int, format string) string {
	var text strings.Builder
	for i := range n {
		fmt.Fprintf(&text, format, i, i+1)
	}
	return text.String()
}

func TestWeavingWidensFarJumps(t *testing.T) {
	t.Parallel()
	dir := javatest.Javac17.Compile(t, program(`public static void main(String[] args) {
		@Signal int n = 0;
		for (int i = 0; i < 2; i++) { if (i > 0) {`+strings.Repeat("n++;", 3000)+`} }
		say(n); }`))
	mustWeave(t, dir)
	expectOutput(t, javatest.Default(t), "3000\n", dir)
}

func TestWeavingPastTheJVMsLimitsIsAnError(t *testing.T) {
	t.Parallel()
	longMethod := javatest.Javac17.Compile(t, program("void grows() { @Signal int n = 0;"+strings.Repeat("n++;", 7000)+"}"))
	mustFail(t, 1, "method Main.grows", longMethod)
	manyFields := javatest.Javac17.Compile(t, program(repeat(7000, "@Signal int f%d_%d;")))
	mustFail(t, 1, "constant pool", manyFields)
	manyArguments := javatest.Javac17.Compile(t, program("@Signal int a; Consumer<Integer> h;"+repeat(6000, "void m%d() { subscribe(a + %d, h); }")))
	mustFail(t, 1, "constant pool", manyArguments)
}

func TestPoolMayFillUpAtAnyStep(t *testing.T) {
	t.Parallel()
	dir := javatest.Javac17.Compile(t, program(`@Signal int a; @Signal(distinct = true) String text; @Signal static long s;
		@Signal final int b, c; @Signal int d = count(a + 1);
		Main(Main other, int n) { b = other.a + n; c = last(other.a + n, 0); say(a); }
		void use() { @Signal int k = 1; for (int i = 0; i < a; i++) subscribe(b + k, v -> s += k); ref(a).set(d); }`))
	path := filepath.Join(dir, "Main.class")
	class, err := cf.Parse(path, readFile(t, path))
	javatest.Check(t, err)
	const enough = 600
	for free := enough; free >= 0; free -= 13 {
		for class.Pool.Len() < math.MaxUint16-free {
			class.Pool.AddUTF8(fmt.Sprint(class.Pool.Len()))
		}
		data, err := class.Bytes()
		javatest.Check(t, err)
		javatest.WriteFile(t, path, data)
		if status, said := command(dir); status != 0 && (free == enough || !strings.Contains(said, "constant pool")) {
			t.Fatalf("with %d free entries: %s", free, said)
		}
	}
}

func TestLongLoopKeepsItsSize(t *testing.T) {
	t.Parallel()
	// Each statement takes six bytes, and with a seventh the method would pass the limit.
	dir := javatest.Javac17.Compile(t, program(`@Signal static int a = 1;
		public static void main(String[] args) { int n = 0; for (int i = 0; i < 2; i++) {`+strings.Repeat("n += a;", 10000)+`} say(n); }`))
	mustWeave(t, dir)
	expectOutput(t, javatest.Default(t), "20000\n", dir)
}

func TestLongChainsAndDiamondsInOneClass(t *testing.T) {
	t.Parallel()
	dir := javatest.Javac17.Compile(t, program("@Signal int c0, d0;"+repeat(1000, "@Signal int c%[2]d = c%[1]d + 1;")+
		repeat(60, "@Signal int l%[1]d = d%[1]d + 1; @Signal int r%[1]d = d%[1]d + 1; @Signal int d%[2]d = (l%[1]d + r%[1]d) / 2;")+
		`public static void main(String[] args) {
			Main m = new Main();
			say(m.c1000 + " " + m.d60);
			subscribe(m.c1000, Main::say);
			subscribe(m.d60, Main::say);
			m.c0 = m.d0 = 5;
		}`))
	mustWeave(t, dir)
	expectOutput(t, javatest.Default(t), "1000 60\n65\n1005\n", dir)
}

func TestModulePath(t *testing.T) {
	t.Parallel()
	sources := program(`@Signal private int a; @Signal private int b = a + 1;
		public static void main(String[] args) { Main m = new Main(); subscribe(m.b, Main::say); m.a = 1; announce(m); }`)
	sources["Main.java"] = "package app;" + sources["Main.java"]
	sources["module-info.java"] = "module app { requires signalj; }"
	dir := javatest.Javac17.With("--module-path", javatest.Runtime(t)).Compile(t, sources)
	module := []string{"-p", javatest.Classpath(dir, javatest.Runtime(t)), "-m", "app/app.Main"}
	expectRun(t, java(t, javatest.Default(t), "", append([]string{agent(t)}, module...)...), true, "2\n2\n")
	mustWeave(t, dir)
	expectRun(t, java(t, javatest.Default(t), "", module...), true, "2\n2\n")
}

func TestUnwovenCallerIsToldHowToWeave(t *testing.T) {
	t.Parallel()
	dir := javatest.Javac17.Compile(t, program("@Signal static int a; public static void main(String[] args) { subscribe(a, Main::say); }"))
	output, err := javatest.Default(t).Run(javatest.Classpath(dir, javatest.Runtime(t)), "Main")
	if err == nil || !strings.Contains(output, "IllegalStateException: Signals.subscribe works only in woven code, and Main is not woven") {
		t.Fatalf("%v\n%s", err, output)
	}
}

func TestPlaceWithoutDebugInformation(t *testing.T) {
	t.Parallel()
	dir := javatest.Javac17.With("-g:none").Compile(t, map[string]string{
		filepath.Join("p", "A.java"): "package p;" + preamble + "class A { @Signal int a; @Signal int b = a; void misuse() { b = 1; } }",
	})
	mustFail(t, 1, "p.A.misuse: error: A.b is a composite", dir)
}
