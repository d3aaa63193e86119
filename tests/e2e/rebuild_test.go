package e2e

import (
	"bytes"
	"fmt"
	"math/rand/v2"
	"os"
	"path/filepath"
	"slices"
	"testing"

	cf "signalj/classfile"
	"signalj/tests/javatest"
)

// versions holds the forms that each file of a small project takes as it is edited.
// No edit changes what javac writes for the other files.
var versions = map[string][]string{
	"Base": {
		"class Base { int inherited; int x; }",
		"class Base { int inherited; }",
		"class Base { @Signal int inherited; }",
		"class Base { @Signal int inherited; @Signal int x; }",
	},
	"Model": {
		"class Model extends Base { @Signal int seed; int x; int get() { return 1; } }",
		"class Model extends Base { @Signal int seed; @Signal int x; int get() { return 1; } }",
		"class Model extends Base { @Signal int seed; @Signal int x; int get() { return x; } }",
		"class Model extends Base { @Signal int seed; @Signal int x = seed + 1; int get() { return x; } }",
		"class Model extends Base { @Signal int seed; int get() { return x; } }",
		"class Model extends Base { int seed; int x; int get() { return inherited; } }",
	},
	"View": {
		"class View { Model m = new Model(); @Signal int shown = m.get(); }",
		"class View { Model m = new Model(); @Signal int shown = m.x + m.inherited; }",
		"class View { Model m = new Model(); int shown; void wire() { subscribe(m.seed + 1, v -> shown = v); } }",
	},
	"Writer": {
		"class Writer { void write(Model m) { m.inherited++; } }",
		"class Writer { void write(Model m) { m.x = 2; } }",
		"class Writer { void write(View v) { v.shown = 3; } }",
	},
}

// A build tool recompiles one file and leaves the others woven. The result must be that of a clean build.
func TestPartialRecompileEqualsCleanBuild(t *testing.T) {
	t.Parallel()
	names := []string{"Base", "Model", "View", "Writer"}
	compiled := map[string][][]byte{}
	for _, name := range names {
		for _, version := range versions[name] {
			sources := map[string]string{}
			for _, other := range names {
				sources[other+".java"] = preamble + versions[other][0]
			}
			sources[name+".java"] = preamble + version
			compiled[name] = append(compiled[name], javatest.Files(t, javatest.Javac17.Compile(t, sources))[name+".class"])
		}
	}
	random, chosen, built := rand.New(rand.NewPCG(5, 0)), map[string]int{}, t.TempDir()
	write := func(dir, name string) {
		javatest.WriteFile(t, filepath.Join(dir, name+".class"), compiled[name][chosen[name]])
	}
	for _, name := range names {
		write(built, name)
	}
	statuses := map[int]int{}
	for step := range 300 {
		edited := names[random.IntN(len(names))]
		chosen[edited] = random.IntN(len(versions[edited]))
		write(built, edited)
		clean := t.TempDir()
		for _, name := range names {
			write(clean, name)
		}
		wantStatus, wantErrors := command(clean)
		if status, errors := command(built); status != wantStatus || errors != wantErrors {
			t.Fatalf("step %d, %v: status %d and\n%s\ninstead of %d and\n%s", step, chosen, status, errors, wantStatus, wantErrors)
		}
		if statuses[wantStatus]++; wantStatus == 0 {
			expectFiles(t, built, javatest.Files(t, clean), fmt.Sprint("step ", step, chosen))
		}
	}
	if statuses[0] < 50 || statuses[1] < 50 {
		t.Errorf("the edits are one-sided: %v", statuses)
	}
}

var modelLibrary = map[string]string{"lib/Model.java": "package lib;" + preamble + `public class Model {
	@Signal public int count = 1;
	@Signal public int twice = count * 2;
	@Signal private int hidden = 5;
	public int getHidden() { return hidden; }
	public void hide(int value) { hidden = value; }
}`}

var modelUser = program(`
	static final lib.Model model = new lib.Model();
	@Signal static int both = model.getHidden() + 100;
	public static void main(String[] args) {
		subscribe(model.twice, Main::say);
		subscribe(both, Main::say);
		model.count++;
		model.hide(7);
	}`)

func pack(t *testing.T, dir string) string {
	jar := filepath.Join(t.TempDir(), "library.jar")
	runTool(t, "jar", "cf", jar, "-C", dir, ".")
	return jar
}

func TestLibraries(t *testing.T) {
	t.Parallel()
	library := javatest.Javac17.Compile(t, modelLibrary)
	unwoven := pack(t, library)
	mustWeave(t, library)
	woven := pack(t, library)
	for _, classpath := range []string{library, woven, filepath.Join(filepath.Dir(woven), "*")} {
		user := javatest.Javac17.Compile(t, modelUser, woven)
		mustFail(t, 1, "--classpath", user)
		mustFail(t, 1, "library.jar!/lib/Model.class, which is not woven", "--classpath", unwoven, user)
		mustWeave(t, "--classpath", javatest.Classpath(javatest.Runtime(t), classpath), user)
		expectOutput(t, javatest.Default(t), "4\n107\n", user, woven)
	}
	// A jar is opened only if a search gets that far.
	unreadable := writeJar(t, []byte("not a jar"))
	mustWeave(t, "--classpath", javatest.Classpath(woven, unreadable), javatest.Javac17.Compile(t, modelUser, woven))
	mustFail(t, 2, "not a readable jar", "--classpath", javatest.Classpath(unreadable, woven), javatest.Javac17.Compile(t, modelUser, woven))
	viaGetter := javatest.Javac17.Compile(t, program("final lib.Model m = new lib.Model(); @Signal int x = m.getHidden();"), woven)
	mustFail(t, 1, "Model.hidden is a signal of "+unwoven, "--classpath", unwoven, viaGetter)
	heir := javatest.Javac17.Compile(t, map[string]string{"Heir.java": "class Heir extends lib.Model { int own; void set() { own = count = 2; } }"}, woven)
	mustFail(t, 0, "warning: the field count may come from lib.Model, a supertype of Heir that is missing", heir)
	if status, stderr := command("--classpath", woven, heir); status != 0 || stderr != "" {
		t.Errorf("status %d: %s", status, stderr)
	}
	misuser := javatest.Javac17.Compile(t, program("void misuse(lib.Model m) { m.twice = 1; }"), woven)
	mustFail(t, 1, "Main.java:2: error: Model.twice is a composite", "--classpath", woven, misuser)
}

func TestSameClassUnderTwoRoots(t *testing.T) {
	t.Parallel()
	withSignal := javatest.Javac17.Compile(t, program(`static class Model { @Signal int x; }
		public static void main(String[] args) { Model m = new Model(); subscribe(m.x, Main::say); m.x = 1; }`))
	without := javatest.Javac17.Compile(t, program(`static class Model { int x; }
		public static void main(String[] args) { say(++new Model().x); }`))
	before := javatest.Files(t, without)
	mustWeave(t, without, withSignal)
	expectFiles(t, without, before, "the root without signals")
	expectOutput(t, javatest.Default(t), "1\n", withSignal)
	outsider := javatest.Javac17.Compile(t, map[string]string{"Outsider.java": "class Outsider { void set(Main.Model m) { m.x = 2; } }"}, without)
	mustFail(t, 1, "are both Main$Model, and have different signals", without, withSignal, outsider)
}

// Coverage tools and shaders rewrite a class and copy attributes that they do not know.
func TestClassChangedAfterWeaving(t *testing.T) {
	t.Parallel()
	sources := program(`static class Other { int y = 1; } @Signal static int a = 1; @Signal static int b = a + 1;
		public static void main(String[] args) { a = 5; say("old " + b + new Other().y); }`)
	dir := javatest.Javac17.Compile(t, sources)
	mustWeave(t, dir)
	main := filepath.Join(dir, "Main.class")
	changed := bytes.Replace(javatest.Files(t, dir)["Main.class"], []byte("old "), []byte("new "), 1)
	javatest.WriteFile(t, main, changed)
	mustWeave(t, dir)
	expectOutput(t, javatest.Default(t), "new 61\n", dir)

	markFields(t, dir, "SOURCE", func(c *cf.Class, _ cf.Member) bool { return c.Name() == "Main$Other" })
	mustFail(t, 1, "another tool has changed Main", dir)

	javatest.WriteFile(t, main, bytes.Replace(changed, []byte("signalj.Woven"), []byte("stripped.away"), 1))
	mustFail(t, 1, "but no signalj.Woven attribute", dir)
}

func TestNewerClassVersions(t *testing.T) {
	t.Parallel()
	dir := javatest.Javac17.Compile(t, map[string]string{
		"Model.java": preamble + "class Model { @Signal int x; }", "User.java": "class User { int get(Model m) { return m.x; } }", "Plain.java": "class Plain {}",
	})
	files := javatest.Files(t, dir)
	// future gives a class a later version, and perhaps a constant of an unknown kind.
	future := func(name string, unknownConstant bool) []byte {
		data := slices.Clone(files[name])
		if data[7] = 99; unknownConstant {
			data[10] = 77
		}
		javatest.WriteFile(t, filepath.Join(dir, name), data)
		return data
	}
	plain := future("Plain.class", true)
	future("User.class", true)
	mustFail(t, 2, "may use the signal Model.x", dir)
	future("User.class", false)
	future("Model.class", true)
	mustFail(t, 2, "Model.class: malformed class file at offset 10", dir)
	model := future("Model.class", false)
	mustFail(t, 0, "warning: Model has class version 99", dir)
	if after := javatest.Files(t, dir); !bytes.Equal(after["Plain.class"], plain) || bytes.Equal(after["Model.class"], model) {
		t.Error("the wrong classes changed")
	}
}

func TestOldClassVersionCannotHoldADefinition(t *testing.T) {
	t.Parallel()
	dir := javatest.Javac17.With("--release", "8").Compile(t, program("@Signal int a; @Signal int b = a + 1;"))
	data := javatest.Files(t, dir)["Main.class"]
	data[7] = 50
	javatest.WriteFile(t, filepath.Join(dir, "Main.class"), data)
	mustFail(t, 1, "class version 50 is too old", dir)
}

func TestCyclicHierarchyIsAnError(t *testing.T) {
	t.Parallel()
	dir := javatest.Javac17.Compile(t, map[string]string{"A.java": "class A extends B { int x; int get() { return x; } }", "B.java": "class B {}"})
	reversed := javatest.Javac17.Compile(t, map[string]string{"A.java": "class A {}", "B.java": "class B extends A {}"})
	javatest.Check(t, os.Rename(filepath.Join(reversed, "B.class"), filepath.Join(dir, "B.class")))
	mustFail(t, 2, "is its own supertype", dir)
}
