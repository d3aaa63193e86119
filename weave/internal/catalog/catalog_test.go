package catalog_test

import (
	"testing"

	"signalj/weave/internal/catalog"
	"signalj/weave/internal/catalog/catalogtest"

	cf "signalj/classfile"
)

const family = `
class Base { @Signal int a, b; void m() {} }
interface Mixin { default void n() {} }
class Derived extends Base implements Mixin { int b; }
class User { int both(Derived d) { return d.a + d.b; } int neither() { return 0; } }
class Stranger { int c; int get() { return c; } }`

func TestOnlyClassesNearSignalsNeedAttention(t *testing.T) {
	index := catalogtest.Compile(t, family)
	var names []string
	for _, c := range index.Inputs {
		if index.NeedsAttention(c) {
			names = append(names, c.Name)
		}
	}
	catalogtest.Expect(t, names, "Base", "Derived", "User")
}

func TestReferencesResolveAsInTheJVM(t *testing.T) {
	loader := catalogtest.Compile(t, family).NewLoader()
	user := loader.Load(catalogtest.Class(t, loader.Index, "User"))
	var found []string
	loader.EachAccess(user, loader.ConcernOf(user), func(m *catalog.Method, _ int, use catalog.FieldUse) {
		found = append(found, m.Name()+" reads "+use.Signal.Label)
	})
	for _, name := range []string{"m", "n"} {
		found = append(found, loader.ResolveMethod(user.Outline, cf.Ref{Class: "Derived", Name: name, Descriptor: "()V"}).File.Name())
	}
	catalogtest.Expect(t, found, "both reads Base.a", "Base", "Mixin")
}

func TestTheNearestOfTwoClassesIsMeant(t *testing.T) {
	files := map[string][]byte{}
	for _, c := range catalogtest.Compile(t, family).Inputs {
		for _, root := range map[string][]string{"Base": {"one/main/", "two/main/"}, "Derived": {"two/test/", "three/"}}[c.Name] {
			files[root+c.Input.Path], _ = c.Input.Read()
		}
	}
	index := catalogtest.Index(t, files)
	far, near := index.ByName["Derived"][0], index.ByName["Derived"][1]
	if root := index.Lookup(near, "Base").Root; root != "two/main/" || len(index.Rivals()) > 0 {
		t.Errorf("got %s, with the rivals %v", root, index.Rivals())
	}
	if index.Lookup(far, "Base"); len(index.Rivals()) != 1 {
		t.Errorf("the rivals are %v", index.Rivals())
	}
}
