package compat

import (
	"path/filepath"
	"strings"
	"testing"

	"golang.org/x/exp/apidiff"
	"golang.org/x/tools/go/packages"

	"signalj/tests/javatest"
)

var exported = []string{"classfile", "weave"}

func TestGoAPI(t *testing.T) {
	released := javatest.Released(t)
	if report := goBreaks(t, load(t, released), load(t, javatest.Checkout("."))); report != "" {
		t.Errorf("programs written against the release would break:\n%s", report)
	}

	withSample := func(t *testing.T, pkg, declarations string) *apidiff.Module {
		javatest.WriteFile(t, filepath.Join(released, pkg, "sample.go"), []byte("package "+pkg+"\n"+declarations))
		return load(t, released)
	}
	for _, edit := range []struct{ name, pkg, before, after, reported string }{
		{"additions", "weave", "type Sample struct{ A int }", "type Sample struct{ A, B int }; func Added() {}", ""},
		{"removed method", "classfile", "func (*Class) Sample() {}", "", "(*Class).Sample: removed"},
		{"changed field", "weave", "type Sample struct{ A int }", "type Sample struct{ A int64 }", "Sample.A: changed"},
	} {
		t.Run(edit.name, func(t *testing.T) {
			expect(t, goBreaks(t, withSample(t, edit.pkg, edit.before), withSample(t, edit.pkg, edit.after)), edit.reported)
		})
	}
}

func load(t *testing.T, root string) *apidiff.Module {
	t.Helper()
	module := &apidiff.Module{Path: "signalj"}
	var patterns []string
	for _, name := range exported {
		patterns = append(patterns, "./"+name)
		// go test keeps a result until a file changes that the test itself has read.
		javatest.Files(t, filepath.Join(root, name))
	}
	// With -trimpath, the build cache serves the release in whatever directory it lies.
	config := &packages.Config{Mode: packages.NeedName | packages.NeedTypes, Dir: root, BuildFlags: []string{"-trimpath"}}
	loaded, err := packages.Load(config, patterns...)
	javatest.Check(t, err)
	for _, pkg := range loaded {
		if len(pkg.Errors) > 0 {
			t.Fatalf("%s in %s: %v", pkg.ID, root, pkg.Errors)
		}
		module.Packages = append(module.Packages, pkg.Types)
	}
	return module
}

func goBreaks(t *testing.T, before, after *apidiff.Module) string {
	t.Helper()
	var report strings.Builder
	javatest.Check(t, apidiff.ModuleChanges(before, after).TextIncompatible(&report, false))
	return report.String()
}
