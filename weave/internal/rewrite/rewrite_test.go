package rewrite_test

import (
	"bytes"
	"path/filepath"
	"testing"

	"signalj/tests/javatest"
	"signalj/weave/internal/catalog/catalogtest"
	"signalj/weave/internal/format"
	"signalj/weave/internal/infer"
	"signalj/weave/internal/rewrite"
)

func rewriteMain(t *testing.T, members string) (*infer.Class, func() rewrite.Result) {
	inferrer := infer.New(catalogtest.Compile(t, "class Main {\n"+members+"\n}"))
	facts := inferrer.Facts(catalogtest.Class(t, inferrer.Index, "Main"))
	return facts, func() rewrite.Result { return rewrite.Class(inferrer.Loader, facts) }
}

const program = `@Signal int a = 1, b = a + 3;
	public static void main(String[] args) {
		Main m = new Main();
		@Signal int twice = m.b * 2;
		subscribe(m.a, v -> System.out.print(twice));
		m.a = 2;
	}`

func TestWovenClassRunsAndRestores(t *testing.T) {
	facts, weave := rewriteMain(t, program)
	woven := weave().Data
	if !bytes.Equal(weave().Data, woven) {
		t.Error("rewriting has changed the facts")
	}
	dir := filepath.Dir(javatest.WriteFile(t, filepath.Join(t.TempDir(), "Main.class"), woven))
	if got, err := javatest.Default(t).Command("java", "-cp", javatest.Classpath(dir, javatest.Runtime(t)), "Main").Output(); err != nil || string(got) != "10" {
		t.Errorf("got %q, %v", got, err)
	}
	index := catalogtest.Index(t, map[string][]byte{"Main.class": woven})
	if !bytes.Equal(index.NewLoader().Load(index.Inputs[0]).Original, facts.Original) {
		t.Error("the compiler's bytes are not restored")
	}
}

func TestTheFactsDecide(t *testing.T) {
	facts, weave := rewriteMain(t, program)
	facts.Signals[1].Kind, facts.Signals[1].Definitions = format.Source, nil
	if woven := weave().Data; !bytes.Contains(woven, []byte(format.SetPrefix+"b")) {
		t.Error("b has not become a source")
	}
}

func TestCodeThatCannotMoveIsLeft(t *testing.T) {
	facts, weave := rewriteMain(t, "int n;\n@Signal int a, b = a + n++;\nint m() { return sum(a); }")
	result := weave()
	if catalogtest.Expect(t, catalogtest.Summary(result.Errors), "3 impure-definition", "4 misplaced-operator"); !bytes.Equal(result.Data, facts.Stored) {
		t.Error("the class has changed")
	}
}
