package compat

import (
	"maps"
	"path"
	"path/filepath"
	"strings"
	"testing"

	"signalj/classfile"
	"signalj/tests/javatest"
)

const (
	// The launcher is compiled only because the plugins need it.
	notAPI       = "signalj.internal;signalj.launcher"
	incompatible = "There is at least one incompatibility: "
)

var (
	modules  = []string{"runtime-java", "launcher", "gradle-plugin", "maven-plugin"}
	provided = []string{"gradle-api", "groovy", "javax.inject", "maven-plugin-api", "maven-plugin-annotations"}
)

func TestJavaAPI(t *testing.T) {
	sources := javaSources(t, javatest.Released(t))
	released := compile(t, sources)
	if report := javaBreaks(t, released, compile(t, javaSources(t, javatest.Checkout(".")))); report != "" {
		t.Errorf("programs written against the release would break:\n%s", report)
	}

	// The edits are to the release's sources, which do not change under them.
	for _, edit := range []struct{ name, file, from, to, reported string }{
		{"added method", "signalj/Signals.java", "public static void batch(", "public static void added() {} public static void batch(", ""},
		{"added default method", "signalj/Subscription.java", "AutoCloseable {", "AutoCloseable { default void added() {}", ""},
		{"added optional element", "signalj/Signal.java", "@interface Signal {", "@interface Signal { int added() default 0;", ""},
		{"added required element", "signalj/Signal.java", "@interface Signal {", "@interface Signal { int added();", "added"},
		{"removed method", "signalj/Signals.java", " T untracked(", " T renamed(", "untracked"},
		{"changed result", "signalj/Signals.java", "static int count(", "static long count(", "count"},
		{"hidden method", "signalj/abi/Woven.java", "public static int intValue(", "static int intValue(", "intValue"},
		{"changed setting", "signalj/gradle/WeaveSignals.java", "setWerror(boolean", "setWerror(Boolean", "setWerror"},
	} {
		t.Run(edit.name, func(t *testing.T) {
			t.Parallel()
			edited := maps.Clone(sources)
			if edited[edit.file] = strings.Replace(sources[edit.file], edit.from, edit.to, 1); edited[edit.file] == sources[edit.file] {
				t.Fatalf("%s does not contain %q", edit.file, edit.from)
			}
			expect(t, javaBreaks(t, released, compile(t, edited)), edit.reported)
		})
	}
}

// javaSources gives the sources of all modules, by their path below the source root.
func javaSources(t *testing.T, root string) map[string]string {
	t.Helper()
	sources := map[string]string{}
	for _, module := range modules {
		for name, data := range javatest.Files(t, filepath.Join(root, module, "src", "main", "java")) {
			if path.Base(name) != "module-info.java" {
				sources[name] = string(data)
			}
		}
	}
	return sources
}

func jars(t *testing.T, names ...string) []string {
	t.Helper()
	var paths []string
	for _, name := range names {
		paths = append(paths, javatest.Jar(t, name))
	}
	return paths
}

// compile gives a jar, since japicmp reads no directories.
func compile(t *testing.T, sources map[string]string) string {
	t.Helper()
	classes, jar := javatest.Javac17.Compile(t, sources, jars(t, provided...)...), filepath.Join(t.TempDir(), "api.jar")
	if output, err := javatest.Default(t).Command("jar", "cf", jar, "-C", classes, ".").CombinedOutput(); err != nil {
		t.Fatalf("jar: %v\n%s", err, output)
	}
	return jar
}

// javaBreaks lists the changes by which a source or a class file that worked before would now fail.
func javaBreaks(t *testing.T, before, after string) string {
	t.Helper()
	tool := javatest.Classpath(jars(t, "japicmp", "javassist", "guava")...)
	classpath := javatest.Classpath(jars(t, provided...)...)
	output, err := javatest.Default(t).Command("java", "-XX:TieredStopAtLevel=1", "-cp", tool, "japicmp.JApiCmp",
		"--old", before, "--new", after, "--old-classpath", classpath, "--new-classpath", classpath, "--exclude", notAPI,
		"--only-modified", "--error-on-binary-incompatibility", "--error-on-source-incompatibility").CombinedOutput()
	if err == nil {
		return ""
	}
	_, list, found := strings.Cut(string(output), incompatible)
	if !found {
		t.Fatalf("japicmp: %v\n%s", err, output)
	}
	list, _, _ = strings.Cut(list, "\n")
	for _, element := range optionalElements(t, after) {
		list = strings.ReplaceAll(list+",", element+"():METHOD_ABSTRACT_ADDED_TO_CLASS,", "")
	}
	return strings.Trim(list, ", \r")
}

// optionalElements names the elements of annotations that have a default. japicmp takes a new one
// for an abstract method, though no use of the annotation has to change.
func optionalElements(t *testing.T, jar string) []string {
	t.Helper()
	var elements []string
	for name, data := range javatest.Files(t, javatest.Unzip(t, jar)) {
		if path.Ext(name) != ".class" {
			continue
		}
		class, err := classfile.Parse(name, data)
		javatest.Check(t, err)
		for _, method := range class.Methods {
			if class.Find(method.Attributes, "AnnotationDefault") != nil {
				elements = append(elements, strings.ReplaceAll(class.Name(), "/", ".")+"."+class.Pool.UTF8(method.Name))
			}
		}
	}
	return elements
}
