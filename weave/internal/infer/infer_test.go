package infer_test

import (
	"fmt"
	"testing"

	"signalj/weave/internal/catalog/catalogtest"
	"signalj/weave/internal/format"
	"signalj/weave/internal/infer"
)

func factsOf(t *testing.T, members string) *infer.Class {
	index := catalogtest.Compile(t, "class A {\n"+members+"\n}")
	return infer.New(index).Facts(catalogtest.Class(t, index, "A"))
}

func TestKindsOfFields(t *testing.T) {
	facts := factsOf(t, `
		@Signal int plain, constant = 1, named = plain + 1, called = twice(), hidden = untracked(() -> plain), sometimes;
		@Signal(CACHED) int kept = 1;
		int twice() { return plain * 2; }
		A() {}
		A(int n) { sometimes = plain; }`)
	var got []string
	for _, s := range facts.Signals {
		got = append(got, fmt.Sprint(s.Ref.Name, " ", format.KindNames[s.Kind], " ", len(s.Definitions), ": ", s.Reason))
	}
	const readsNone = " SOURCE 0: it has a definition that reads no signal, as far as the weaver can see"
	catalogtest.Expect(t, got, "plain SOURCE 0: it has no definition", "constant"+readsNone,
		"named COMPOSITE 2: its definition reads a signal", "called COMPOSITE 2: its definition reads a signal", "hidden"+readsNone,
		"sometimes SOURCE 0: not every constructor gives it a definition", "kept CACHED 2: it is declared @Signal(CACHED)")
}

func TestLambdasGetScopesForWhatTheyCapture(t *testing.T) {
	facts := factsOf(t, `void m(int n) { @Signal int a = n; @Signal int b = a + 1; Runnable r = () -> { @Signal int c = b * n; }; }`)
	var got []string
	for _, in := range facts.Scopes {
		line := fmt.Sprint(in.Name(), " superseded=", in.Superseded)
		for _, v := range in.Locals {
			line += fmt.Sprint(" ", v.Label, ":", format.KindNames[v.Kind])
		}
		got = append(got, line)
	}
	catalogtest.Expect(t, got, "<init> superseded=false", "m superseded=false A.m.a:SOURCE A.m.b:COMPOSITE",
		"lambda$m$0 superseded=true A.lambda$m$0.c:SOURCE", "lambda$m$0 superseded=false A.m.b:COMPOSITE A.lambda$m$0.c:COMPOSITE")
}

func TestErrorsNeedNoRewriting(t *testing.T) {
	facts := factsOf(t, `@Signal int a, b = a + 1;
		@Signal final int c = new Random().nextInt();
		@Signal int d = this.e, e = d;
		void m(int n) { b = 1;
			subscribe(n, v -> {});
			List<@Signal String> list = null; }`)
	catalogtest.Expect(t, catalogtest.Summary(append(facts.Errors, infer.CheckCycles(facts.NamedInputs())...)),
		"3 final-source", "4 cycle", "5 assigned-composite", "6 not-a-signal", "7 misplaced-annotation")
}
