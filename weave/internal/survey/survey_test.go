package survey_test

import (
	"fmt"
	"slices"
	"testing"

	"signalj/internal/network"
	"signalj/weave/internal/catalog/catalogtest"
	"signalj/weave/internal/survey"
)

const program = `class A {
	interface Action { void act(); }
	@Signal int a, b = twice(), idle, total = sum(idle);
	int twice() { return a * 2; }
	class Reset implements Action { public void act() { a = 0; } }
	void wire(Action action) { subscribe(b, v -> action.act()); }
	void show() { effect(() -> System.out.println(total + untracked(() -> a))); }
}`

func edges(net *network.Network) []string {
	var all []string
	for _, n := range net.Nodes {
		for _, e := range n.Out {
			all = append(all, fmt.Sprint(n.Name, " -> ", e.To.Name, " loop=", e.InLoop()))
		}
	}
	slices.Sort(all)
	return all
}

func TestWholeNetwork(t *testing.T) {
	var net network.Network
	survey.Whole(catalogtest.Compile(t, program), &net, nil)
	catalogtest.Expect(t, edges(&net), "A.a -> A.b loop=true", "A.b -> subscribe at Test.java:6 loop=true", "A.idle -> sum in A.total loop=false",
		"A.total -> effect at Test.java:7 loop=false", "subscribe at Test.java:6 -> A.a loop=true", "sum in A.total -> A.total loop=false")
}

func TestFeedbackLeavesOutHandlersThatAssignNothing(t *testing.T) {
	catalogtest.Expect(t, edges(survey.Feedback(catalogtest.Compile(t, program))),
		"A.a -> A.b loop=true", "A.b -> subscribe at Test.java:6 loop=true", "subscribe at Test.java:6 -> A.a loop=true")
}

func TestAuditFindsDirectAccess(t *testing.T) {
	index := catalogtest.Compile(t, program)
	catalogtest.Expect(t, catalogtest.Summary(survey.Audit(index.NewLoader(), catalogtest.Class(t, index, "A$Reset"))), "5 unwoven-access")
}
