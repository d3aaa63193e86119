package javatest

import (
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
)

// Compiler is a way to compile Java.
type Compiler struct {
	Name string
	// Release is the Java version that it accepts.
	Release int
	// HasLines is false if it records no source positions.
	HasLines bool

	jvm   func(testing.TB) *JVM
	ecj   string // its library, if it is ecj
	flags []string
}

// Debian's ecj package has the older of these versions.
const (
	oldECJ = "ecj-3.32"
	newECJ = "ecj-3.46"
)

// Javac17 is the compiler for tests that need only one.
var Javac17 = Compiler{"javac17", 17, true, Default, "", []string{"--release", "17"}}

// Compilers are those whose output the weaver must understand, with and without debug information.
var Compilers = []Compiler{
	Javac17,
	{"javac8", 8, true, Default, "", []string{"--release", "8", "-g"}},
	{"javac17-nodebug", 17, false, Default, "", []string{"--release", "17", "-g:none"}},
	{"ecj", 17, true, Default, oldECJ, []string{"-17"}},
	{"javac25", 25, true, Java25, "", []string{"-g"}},
	{"javac25-nodebug", 25, false, Java25, "", []string{"-g:none"}},
	{"ecj25", 25, true, Java25, newECJ, []string{"-25", "-g"}},
	{"ecj8-nodebug", 8, false, Java25, newECJ, []string{"--release", "8", "-g:none"}},
}

// With returns the compiler with other flags.
func (c Compiler) With(flags ...string) Compiler {
	c.flags = flags
	return c
}

// JVM returns the JVM that runs what the compiler makes.
func (c Compiler) JVM(t testing.TB) *JVM { return c.jvm(t) }

// Compile compiles sources, given by path, into a new directory. The runtime is on the classpath.
func (c Compiler) Compile(t testing.TB, sources map[string]string, libraries ...string) string {
	t.Helper()
	classes := t.TempDir()
	c.CompileInto(t, classes, sources, libraries...)
	return classes
}

// CompileInto is like Compile for a directory that exists, and whose classes the sources may use.
func (c Compiler) CompileInto(t testing.TB, classes string, sources map[string]string, libraries ...string) {
	t.Helper()
	request := []string{"javac", ""}
	if c.ecj != "" {
		request = []string{"ecj", Jar(t, c.ecj)}
	}
	classpath := Classpath(append([]string{classes, Runtime(t)}, libraries...)...)
	request = slices.Concat(request, c.flags, []string{"-nowarn", "-proc:none", "-encoding", "UTF-8", "-cp", classpath, "-d", classes})
	dir := t.TempDir()
	for _, name := range slices.Sorted(maps.Keys(sources)) {
		if strings.HasSuffix(name, ".java") {
			request = append(request, WriteFile(t, filepath.Join(dir, name), []byte(sources[name])))
		}
	}
	_, err := c.jvm(t).ask(request...)
	Check(t, err)
}

// WriteFile writes a file and its directories, and returns its path.
func WriteFile(t testing.TB, path string, data []byte) string {
	t.Helper()
	Check(t, os.MkdirAll(filepath.Dir(path), 0o777))
	Check(t, os.WriteFile(path, data, 0o666))
	return path
}
