package lint_test

import (
	"testing"

	"signalj/internal/network"
	"signalj/weave/internal/catalog"
	"signalj/weave/internal/catalog/catalogtest"
	"signalj/weave/internal/infer"
	"signalj/weave/internal/lint"
	"signalj/weave/internal/survey"
)

const program = `class A {
	@Signal int size;
	@Signal int frozen, thawed;
	@Signal int[] fresh = new int[size];
	@Signal(suppress = "fresh-value") int[] meant = new int[size];
	A(IntSupplier s) { frozen = s.getAsInt();
		thawed = s.getAsInt(); }
	@Signal A next;
	void m() { subscribe(next.size, v -> {});
		subscribe(size, v -> size++); }
}`

func warnings(t *testing.T, assigned string, suppressions ...string) []string {
	index := catalogtest.Compile(t, program)
	inferrer, class := infer.New(index), catalogtest.Class(t, index, "A")
	whole := lint.Program{
		Index: index, Assigned: map[catalog.FieldID]bool{{Owner: class, Name: assigned}: true},
		Network: func() *network.Network { return survey.Feedback(index) },
	}
	return catalogtest.Summary(whole.Warnings(lint.Class(inferrer, inferrer.Facts(class), true, suppressions), suppressions))
}

func TestTheProgramSettlesDoubts(t *testing.T) {
	catalogtest.Expect(t, warnings(t, "thawed"), "4 fresh-value", "6 frozen-source", "9 pinned-argument", "10 feedback-loop")
	catalogtest.Expect(t, warnings(t, "frozen"), "4 fresh-value", "7 frozen-source", "9 pinned-argument", "10 feedback-loop")
}

func TestEachWarningCanBeSilenced(t *testing.T) {
	catalogtest.Expect(t, warnings(t, "thawed", "pinned-argument:A.next", "feedback-loop:size", "fresh-value:other"), "4 fresh-value", "6 frozen-source")
	catalogtest.Expect(t, warnings(t, "thawed", lint.Codes()...))
}
