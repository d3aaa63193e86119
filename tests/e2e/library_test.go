package e2e

import (
	"encoding/xml"
	"fmt"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	cf "signalj/classfile"
	"signalj/tests/javatest"
)

// markFields adds @Signal(kind) to the fields below a directory that pick accepts, and counts them.
func markFields(t *testing.T, dir, kind string, pick func(*cf.Class, cf.Member) bool) (marked int) {
	for name, data := range javatest.Files(t, dir) {
		if !strings.HasSuffix(name, ".class") {
			continue
		}
		class, err := cf.Parse(name, data)
		javatest.Check(t, err)
		pool := class.Pool
		for i, field := range class.Fields {
			if !pick(class, field) {
				continue
			}
			annotations, err := class.DecodeAnnotations(field.Attributes, cf.Invisible)
			javatest.Check(t, err)
			value := cf.ElementValue{Tag: 'e', EnumType: pool.AddUTF8("Lsignalj/Signal$Kind;"), Constant: pool.AddUTF8(kind)}
			annotations = append(annotations, cf.Annotation{Type: pool.AddUTF8("Lsignalj/Signal;"), Elements: []cf.Element{{Name: pool.AddUTF8("value"), Value: value}}})
			javatest.Check(t, class.EncodeAnnotations(&class.Fields[i].Attributes, cf.Invisible, annotations))
			marked++
		}
		data, err = class.Bytes()
		javatest.Check(t, err)
		javatest.WriteFile(t, filepath.Join(dir, name), data)
	}
	return marked
}

// weaveAsSources unpacks a library, makes each field that is not final a source, and verifies the woven classes.
func weaveAsSources(t *testing.T, jar string, dependencies ...string) string {
	dir := javatest.Unzip(t, jar)
	marked := markFields(t, dir, "SOURCE", func(_ *cf.Class, field cf.Member) bool { return !field.Access.Has(cf.Final) })
	before := javatest.Files(t, dir)
	mustWeave(t, dir)
	changed := 0
	for name, data := range javatest.Files(t, dir) {
		if string(data) != string(before[name]) {
			changed++
		}
	}
	verified, err := javatest.Default(t).Verify(dir, append(dependencies, javatest.Runtime(t))...)
	javatest.Check(t, err)
	if t.Logf("%d fields marked, %d classes changed, %d verified", marked, changed, verified); changed < 20 || verified < changed {
		t.Fatal("too little was woven or verified")
	}
	return dir
}

const commonsLang = "commons-lang3"

func TestCommonsLangPassesItsOwnTestsWoven(t *testing.T) {
	t.Parallel()
	plain, plainTests := javatest.Jar(t, commonsLang), javatest.Jar(t, "commons-lang3-tests")
	woven, wovenTests := weaveAsSources(t, plain), javatest.Unzip(t, plainTests)
	mustWeave(t, "--classpath", woven, wovenTests)

	want, got := runLangTests(t, javatest.Unzip(t, plain), javatest.Unzip(t, plainTests)), runLangTests(t, woven, wovenTests)
	if diff := cmp.Diff(want, got); diff != "" {
		t.Errorf("the results differ (-unwoven +woven):\n%s", diff)
	}
	outcomes := map[string]int{}
	for _, outcome := range got {
		outcomes[outcome]++
	}
	if t.Logf("%d tests: %v", len(got), outcomes); outcomes["passed"] < 3000 {
		t.Error("too few tests pass to show anything")
	}
}

// runLangTests returns each test's outcome. It leaves out those that sleep, or depend on the
// clock or on chance.
func runLangTests(t *testing.T, library, tests string) map[string]string {
	classpath := []string{library, tests, javatest.Runtime(t)}
	for _, dependency := range []string{
		"junit-platform-console-standalone", "junit-pioneer", "hamcrest",
		"easymock", "objenesis", "commons-text",
	} {
		classpath = append(classpath, javatest.Jar(t, dependency))
	}
	reports := t.TempDir()
	args := []string{"-XX:+UseSerialGC", "-XX:TieredStopAtLevel=1", "-Xmx512m", "-cp", javatest.Classpath(classpath...)}
	for _, opened := range []string{"java.lang", "java.lang.reflect", "java.util"} {
		args = append(args, "--add-opens", "java.base/"+opened+"=ALL-UNNAMED")
	}
	console := javatest.Default(t).Command("java", append(args, "org.junit.platform.console.ConsoleLauncher", "execute",
		"--scan-classpath", tests, "--include-engine", "junit-jupiter", "--details", "none", "--reports-dir", reports,
		"--exclude-classname", `.*(\.concurrent\.|Concurren|Random|ThreadUtils|StopWatch|FastDate|Java15Bug|DurationFormat).*`)...)
	console.Dir = reports
	output, _ := console.CombinedOutput() // Some tests need their source tree, and fail woven or not.
	data, err := os.ReadFile(filepath.Join(reports, "TEST-junit-jupiter.xml"))
	if err != nil {
		t.Fatalf("%v\n%s", err, output)
	}
	var report struct {
		Cases []struct {
			Class   string    `xml:"classname,attr"`
			Name    string    `xml:"name,attr"`
			Skipped *struct{} `xml:"skipped"`
			Failure *struct{} `xml:"failure"`
			Error   *struct{} `xml:"error"`
		} `xml:"testcase"`
	}
	javatest.Check(t, xml.Unmarshal(data, &report))
	outcomes := map[string]string{}
	for _, c := range report.Cases {
		outcome := "passed"
		if c.Failure != nil || c.Error != nil {
			outcome = "failed"
		} else if c.Skipped != nil {
			outcome = "skipped"
		}
		outcomes[c.Class+"."+c.Name] = outcome
	}
	return outcomes
}

// These have no stack map frames, and the first uses jsr.
func TestOldClassVersionsWeave(t *testing.T) {
	t.Parallel()
	for _, library := range []string{"junit-3", "commons-collections"} {
		t.Run(library, func(t *testing.T) { weaveAsSources(t, javatest.Jar(t, library)) })
	}
}

// serialVersions is a program that prints the serialVersionUID of each class named.
const serialVersions = `public static void main(String[] names) throws Exception {
    for (String name : names) {
        java.io.ObjectStreamClass described = java.io.ObjectStreamClass.lookup(Class.forName(name));
        if (described != null) say(name + " " + described.getSerialVersionUID());
    }
}`

// The JVM's own computation for the unwoven class is the oracle.
func TestDefaultSerialVersionStays(t *testing.T) {
	t.Parallel()
	sources := program(serialVersions + `
		static class Plain implements java.io.Serializable { @Signal int a; @Signal int b = a + 1; }
		protected static final class Busy extends ArrayList<String> implements Comparable<Busy>, Cloneable {
			@Signal private static int counter = 1;
			@Signal private int ä, 𝑥, ｚ;
			@Signal protected volatile long source;
			@Signal private final String text = "" + source + count(ä);
			private transient int hidden;
			public Busy() {}
			private Busy(int i) {}
			Busy(String s) { subscribe(source + 1, v -> {}); }
			public synchronized int compareTo(Busy other) { @Signal int k = 1; @Signal int l = k + 1; IntSupplier s = () -> l; return s.getAsInt(); }
			static native void call(int i);
			strictfp void call(String s) {}
		}
		abstract class Inner extends Exception { @Signal int a; abstract void m(); }
		static class Declares implements java.io.Serializable { private static final long serialVersionUID = 7; @Signal int a; }
		static class Uses implements java.io.Serializable { void m(Plain p) { subscribe(p.a + 1, v -> p.a++); } }
		enum Constant { ONE; @Signal int a; }`)
	for _, compiler := range javatest.Compilers {
		t.Run(compiler.Name, func(t *testing.T) {
			dir := compiler.Compile(t, sources)
			var names []string
			for _, file := range slices.Sorted(maps.Keys(javatest.Files(t, dir))) {
				names = append(names, strings.TrimSuffix(file, ".class"))
			}
			run := func() string {
				output, err := compiler.JVM(t).Run(javatest.Classpath(dir, javatest.Runtime(t)), "Main", names...)
				javatest.Check(t, err)
				return output
			}
			want := run()
			mustWeave(t, dir)
			if got := run(); got != want || strings.Count(got, "\n") != 6 {
				t.Error(fmt.Sprint("unwoven:\n", want, "woven:\n", got))
			}
		})
	}
}
