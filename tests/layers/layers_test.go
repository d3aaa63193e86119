package layers

import (
	"fmt"
	"io/fs"
	"os"
	"path"
	"regexp"
	"slices"
	"strings"
	"testing"
	"testing/fstest"

	"github.com/google/go-cmp/cmp"
)

// order lists the packages under signalj.internal. Each may use only those before it.
var order = []string{"value", "call", "owner", "graph", "scope", "signal", "subscribe", "operator", "collection", "view", "reflect", "inspect"}

// The limits keep the runtime from growing unnoticed. They count every line, comments and blank ones included.
const (
	maxGraphLines = 3900
	maxLines      = 13700
)

var (
	internal = os.DirFS("../../runtime-java/src/main/java/signalj/internal")

	// literalOrComment finds both, so that a comment's opening inside a literal is not taken for one.
	literalOrComment = regexp.MustCompile(`(?s)"(?:\\.|[^"\\])*"|'(?:\\.|[^'\\])*'|//[^\n]*|/\*.*?\*/`)
	// reference matches in imports, qualified names and strings, also where the formatter breaks the line.
	reference = regexp.MustCompile(`\bsignalj\s*\.\s*internal\s*\.\s*(\w+)`)
)

type source struct{ name, text string }

func sources(t *testing.T, root fs.FS) []source {
	t.Helper()
	var all []source
	err := fs.WalkDir(root, ".", func(name string, _ fs.DirEntry, err error) error {
		if err != nil || path.Ext(name) != ".java" {
			return err
		}
		text, err := fs.ReadFile(root, name)
		all = append(all, source{name, string(text)})
		return err
	})
	if err != nil || len(all) == 0 {
		t.Fatalf("found %d sources: %v", len(all), err)
	}
	return all
}

func withoutComments(text string) string {
	return literalOrComment.ReplaceAllStringFunc(text, func(found string) string {
		if found[0] == '/' {
			return " "
		}
		return found
	})
}

func breaches(all []source) []string {
	var found []string
	for _, file := range all {
		rank := slices.Index(order, path.Dir(file.name))
		if rank < 0 && file.name != "package-info.java" {
			found = append(found, file.name+" is in no listed package")
			continue
		}
		for _, use := range reference.FindAllStringSubmatch(withoutComments(file.text), -1) {
			if !slices.Contains(order[:rank+1], use[1]) {
				found = append(found, fmt.Sprintf("%s uses %s", file.name, use[1]))
			}
		}
	}
	return slices.Compact(found)
}

func TestPackagesImportOneWay(t *testing.T) {
	if found := breaches(sources(t, internal)); len(found) > 0 {
		t.Errorf("each of %v may use only those before it, but:\n%s", order, strings.Join(found, "\n"))
	}
}

func TestBreachesAreFound(t *testing.T) {
	tree := fstest.MapFS{}
	for name, text := range map[string]string{
		"Loose.java":           "",
		"extra/New.java":       "",
		"graph/Comment.java":   "/** {@link signalj.internal.view.View} */ // signalj.internal.scope.Scope",
		"graph/Import.java":    "import signalj.internal.scope.Scope;",
		"graph/Qualified.java": "String s = \"//\"; Object o = signalj.internal\n    .view.View.of();",
		"graph/Static.java":    "import static signalj.internal.signal.Live.*;",
		"graph/sub/Deep.java":  "",
		"view/Fine.java":       "package signalj.internal.view; import signalj.internal.graph.Node;",
		"view/Unlisted.java":   "import signalj.internal.extra.New;",
	} {
		tree[name] = &fstest.MapFile{Data: []byte(text)}
	}
	want := []string{
		"Loose.java is in no listed package",
		"extra/New.java is in no listed package",
		"graph/Import.java uses scope",
		"graph/Qualified.java uses view",
		"graph/Static.java uses signal",
		"graph/sub/Deep.java is in no listed package",
		"view/Unlisted.java uses extra",
	}
	if diff := cmp.Diff(want, breaches(sources(t, tree))); diff != "" {
		t.Errorf("wrong breaches (-want +got):\n%s", diff)
	}
}

func TestSize(t *testing.T) {
	var graph, all int
	for _, file := range sources(t, internal) {
		lines := strings.Count(file.text, "\n")
		all += lines
		if path.Dir(file.name) == "graph" {
			graph += lines
		}
	}
	if graph > maxGraphLines {
		t.Errorf("signalj.internal.graph has %d lines, and may have %d", graph, maxGraphLines)
	}
	if all > maxLines {
		t.Errorf("signalj.internal has %d lines, and may have %d", all, maxLines)
	}
}
