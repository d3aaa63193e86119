package rewrite_test

import (
	"maps"
	"testing"

	"signalj/tests/javatest"
	"signalj/weave/internal/format"

	cf "signalj/classfile"
)

// compositeFlags gives the flags with which a woven class makes each composite, by its label.
func compositeFlags(t *testing.T, woven []byte) map[string]int {
	class, err := cf.Parse("Main.class", woven)
	javatest.Check(t, err)
	flags := map[string]int{}
	for i := range class.Methods {
		code, err := class.DecodeCode(&class.Methods[i])
		javatest.Check(t, err)
		for at := 0; at+2 < len(code.Insns); at++ {
			// The label, the type's letter, the flags.
			label, number := class.Pool.At(code.Insns[at].Index), code.Insns[at+2]
			if label.Tag == cf.TagString && code.Insns[at+1].Op == cf.Bipush {
				flags[class.Pool.UTF8(label.First)] = number.Value
			}
		}
	}
	return flags
}

func TestWhichDefinitionsNeverBlock(t *testing.T) {
	_, weave := rewriteMain(t, `void local() { @Signal int k = 1; @Signal int twice = 2 * k; @Signal int called = k + call(); }
		static class Other { @Signal int x, y = x + 1; }
		static class Base { int plain; }
		static int shared;
		@Signal static int global;
		int call() { return 1; }
		Other other; Main before; int[] table;
		@Signal int a; @Signal Integer boxed;
		@Signal int b = a + 1, c = Math.max(a, boxed), d = b + c, branch = a > 0 ? table[a] : 0, counted = count(a);
		@Signal int foreign = other.y + 1, value = before.value + 1;
		@Signal int calls = a + call(), afterCalls = calls + 1, statics = a + shared, afterStatics = statics + 1, ofGlobal = global;
		@Signal int viaOther = before.statics, afterViaOther = viaOther + 1;
		@Signal String text = "" + a;
		@Signal Object made = a > 0 ? new Base() : null, array = new int[a];
		@Signal int loops = switch (a) { default -> { int n = a; while (n > 9) n /= 2; yield n; } };
		@Signal final int sometimes;
		Main() { sometimes = a; }
		Main(int n) { sometimes = a + call(); }`)
	result := weave()
	if len(result.Errors) > 0 {
		t.Fatal(result.Errors)
	}
	got := compositeFlags(t, result.Data)
	maps.DeleteFunc(got, func(_ string, flags int) bool { return flags&format.FlagNeverBlocks == 0 })
	for _, label := range []string{"Main.b", "Main.c", "Main.d", "Main.branch", "Main.counted", "Main.foreign", "Main.value", "Main.local.twice"} {
		if _, flagged := got[label]; !flagged {
			t.Errorf("%s lacks the flag", label)
		}
		delete(got, label)
	}
	if len(got) > 0 {
		t.Errorf("these may block: %v", got)
	}
}
