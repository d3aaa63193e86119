package flow_test

import (
	"errors"
	"path/filepath"
	"slices"
	"testing"

	"signalj/tests/javatest"
	"signalj/weave/internal/flow"

	cf "signalj/classfile"
)

// compile returns the class Main, and the analysis of its last method.
func compile(t *testing.T, members string) (*cf.Class, *flow.Graph) {
	dir := javatest.Javac17.Compile(t, map[string]string{"Main.java": "public class Main { " + members + " }"})
	class, err := cf.Parse("Main.class", javatest.Files(t, dir)["Main.class"])
	javatest.Check(t, err)
	return class, analyze(t, class)
}

func analyze(t *testing.T, class *cf.Class) *flow.Graph {
	last := &class.Methods[len(class.Methods)-1]
	code, err := class.DecodeCode(last)
	javatest.Check(t, err)
	g, err := flow.Analyze(class, last, code, false)
	javatest.Check(t, err)
	return g
}

func find(g *flow.Graph, op cf.Opcode) int {
	return slices.IndexFunc(g.Code.Insns, func(in cf.Insn) bool { return in.Op == op })
}

func TestOperandsSpanTheirBranches(t *testing.T) {
	_, g := compile(t, "static int f(int a, int b) { int c = 7; return Math.max(a > 0 ? a : c, b + 1); }")
	operands, ok := g.Operands(find(g, cf.Invokestatic), 2)
	if want := []flow.Region{{Start: 2, End: 7}, {Start: 7, End: 10}}; !ok || !slices.Equal(operands, want) {
		t.Fatalf("got %v, want %v", operands, want)
	}
	if inputs := g.Inputs(operands[0]); !slices.Equal(inputs, []int{0, 2}) {
		t.Errorf("the inputs are %v", inputs)
	}
}

func TestRunsOnce(t *testing.T) {
	_, g := compile(t, "static void f(int a) { a = -a; if (a > 0) a = a * a; while (a > 0) a = a / 2; if (a == 0) throw null; a = a % 3; }")
	for op, want := range map[cf.Opcode]bool{cf.Ineg: true, cf.Imul: false, cf.Idiv: false, cf.Irem: true} {
		if g.RunsOnce(find(g, op)) != want {
			t.Errorf("opcode %d: want %t", op, want)
		}
	}
}

func TestFarJumpsAreWidened(t *testing.T) {
	class, g := compile(t, `public static void main(String[] args) {
		for (int i = 0; i < 3; i++) System.out.print(new StringBuilder(i > 0 ? "b" + -i : "a"));
	}`)
	main, code, at := &class.Methods[1], g.Code, find(g, cf.Ineg)
	_, err := code.Replace([]cf.Replacement{{Start: at, End: at + 1, Insns: make([]cf.Insn, 40_000)}})
	javatest.Check(t, err)
	if err := class.EncodeCode(main, code); !errors.Is(err, cf.ErrFarJump) {
		t.Fatalf("got %v", err)
	}
	g, err = flow.Analyze(class, main, code, false)
	javatest.Check(t, err)
	javatest.Check(t, errors.Join(g.WidenConditionals(), class.EncodeCode(main, code)))
	data, err := class.Bytes()
	javatest.Check(t, err)
	dir := filepath.Dir(javatest.WriteFile(t, filepath.Join(t.TempDir(), "Main.class"), data))
	if got, err := javatest.Default(t).Run(dir, "Main"); err != nil || got != "ab1b2" {
		t.Fatalf("got %q, %v", got, err)
	}
}

func TestDamagedCodeIsRefusedWithoutAPanic(t *testing.T) {
	class, _ := compile(t, `long f(Object o, long n) {
		try { switch (o.hashCode()) { case 1: n++; case 9: return new int[2][3].length + n; } } finally { synchronized (o) { o = new Main(); } }
		return n > 0 ? n << 2 : (long) (n / 2.0);
	}`)
	data, err := class.Bytes()
	javatest.Check(t, err)
	refused := 0
	for at := range data {
		for _, change := range []byte{1, 2, 16, 128, 255} {
			damaged := slices.Clone(data)
			damaged[at] += change
			class, err := cf.Parse("Main.class", damaged)
			for i := 0; err == nil && i < len(class.Methods); i++ {
				if code, err := class.DecodeCode(&class.Methods[i]); err == nil && code != nil {
					if _, err := flow.Analyze(class, &class.Methods[i], code, false); err != nil {
						refused++
					}
				}
			}
		}
	}
	if refused < 100 {
		t.Errorf("only %d were refused", refused)
	}
}

// The libraries have what the JDK lacks: old classes, and jsr.
func TestRealCodeIsFollowed(t *testing.T) {
	if testing.Short() {
		t.Skip("it reads two JDKs")
	}
	for _, library := range []string{"junit-3", "commons-collections", "guava"} {
		followAll(t, javatest.Unzip(t, javatest.Jar(t, library)))
	}
	followAll(t, javatest.Default(t).Modules(t))
	followAll(t, javatest.Java25(t).Modules(t))
}

func followAll(t *testing.T, dir string) {
	methods := 0
	for _, input := range javatest.Inputs(dir, javatest.Files(t, dir)) {
		data, _ := input.Read()
		class, err := cf.Parse(input.Path, data)
		javatest.Check(t, err)
		for i := range class.Methods {
			code, err := class.DecodeCode(&class.Methods[i])
			if javatest.Check(t, err); code == nil {
				continue
			}
			methods++
			if g, err := flow.Analyze(class, &class.Methods[i], code, false); err != nil {
				t.Errorf("%s, method %d: %v", input.Path, i, err)
			} else if g.MaxStack > code.MaxStack {
				t.Errorf("%s, method %d: the stack grows to %d, and the compiler allowed %d", input.Path, i, g.MaxStack, code.MaxStack)
			}
		}
	}
	if methods < 100 {
		t.Errorf("%s has only %d methods", dir, methods)
	}
}
