package e2e

import (
	"archive/zip"
	"bytes"
	"cmp"
	"encoding/binary"
	"flag"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	cf "signalj/classfile"
	"signalj/tests/javatest"
)

// Each fixture holds programs as a weaver left them. That of a released format is never made again.
const (
	format1 = "../../testdata/format-1.zip"
	format2 = "../../testdata/format-2.zip"
	format3 = "../../testdata/format-3.zip"
)

var writeFormat3 = flag.Bool("write-format-3", false, "make the fixture of format 3 again, which is allowed until it is released")

func TestFormat1StillRunsAndWeaves(t *testing.T) {
	t.Parallel()
	root, jvm := javatest.Unzip(t, format1), javatest.Default(t)
	library := filepath.Join(root, "library")
	user := javatest.Javac17.Compile(t, modelUser, library)
	mustWeave(t, "--classpath", library, user)
	expectOutput(t, jvm, "4\n107\n", user, library)

	expectStoredPrograms(t, root)
}

func TestFormat2StillRunsAndWeaves(t *testing.T) {
	t.Parallel()
	expectStoredPrograms(t, javatest.Unzip(t, format2))
}

func TestFormat3StillRunsAndWeaves(t *testing.T) {
	if *writeFormat3 {
		writeFixture(t, format3, "access-hidden-signals", "access-in-loops", "init-objects-do-not-wait", "update-stores-every-type",
			"init-class-in-definition", "init-constructor-reads-itself", "app-distinct", "app-load", "app-ref-announce", "app-views",
			"distinct-is-lazy", "scope-rules", "time-operators", "debug-explain",
			"define-every-type", "executor-rules", "flow-rules", "operators-nested", "update-on-change",
			"api-window", "load-idle-again-shared", "operators-window-of-time")
	}
	t.Parallel()
	expectStoredPrograms(t, javatest.Unzip(t, format3))
}

func writeFixture(t *testing.T, path string, cases ...string) {
	var data bytes.Buffer
	archive := zip.NewWriter(&data)
	for _, name := range cases {
		c := readCase(t, "../../testdata/cases/"+name+".txtar")
		classes := javatest.Javac17.Compile(t, c.files)
		mustWeave(t, classes)
		javatest.Check(t, os.WriteFile(filepath.Join(classes, "stdout"), []byte(c.files["stdout"]), 0o644))
		files := javatest.Files(t, classes)
		for _, file := range slices.Sorted(maps.Keys(files)) {
			entry, err := archive.Create(name + "/" + filepath.ToSlash(file))
			javatest.Check(t, err)
			_, err = entry.Write(files[file])
			javatest.Check(t, err)
		}
	}
	javatest.Check(t, archive.Close())
	javatest.Check(t, os.WriteFile(path, data.Bytes(), 0o644))
}

// expectStoredPrograms runs each program as it is, and again once the present weaver has had it.
func expectStoredPrograms(t *testing.T, root string) {
	jvm := javatest.Default(t)
	expected, _ := filepath.Glob(filepath.Join(root, "*", "stdout"))
	if len(expected) == 0 {
		t.Fatal("no programs")
	}
	for _, stdout := range expected {
		expectOutput(t, jvm, string(readFile(t, stdout)), filepath.Dir(stdout))
		mustWeave(t, filepath.Dir(stdout))
		expectOutput(t, jvm, string(readFile(t, stdout)), filepath.Dir(stdout))
	}
}

// calledBy returns the methods and fields that a fixture's classes name.
func calledBy(t *testing.T, fixture string) map[cf.Ref]bool {
	called := map[cf.Ref]bool{}
	for name, data := range javatest.Files(t, javatest.Unzip(t, fixture)) {
		if strings.HasSuffix(name, ".class") {
			class, err := cf.Parse(name, data)
			javatest.Check(t, err)
			for i := range class.Pool.Len() {
				called[class.Pool.Ref(cf.Index(i))] = true
			}
		}
	}
	return called
}

// A method that no stored class calls could be broken unnoticed. A new one needs a new format, and its fixture.
func TestFixturesCallTheWholeABI(t *testing.T) {
	t.Parallel()
	// The present format calls all methods but these.
	retired := map[string]string{"declare(Ljava/lang/Object;Ljava/lang/String;Z)Ljava/lang/Object;": format1}
	called := map[string]map[cf.Ref]bool{format1: calledBy(t, format1), format3: calledBy(t, format3)}
	abi, err := cf.Parse("Woven.class", readFile(t, filepath.Join(javatest.Unzip(t, javatest.Runtime(t)), "signalj/abi/Woven.class")))
	javatest.Check(t, err)
	for _, m := range abi.Methods {
		ref := cf.Ref{Class: abi.Name(), Name: abi.Pool.UTF8(m.Name), Descriptor: abi.Pool.UTF8(m.Descriptor)}
		if fixture := cmp.Or(retired[ref.Name+ref.Descriptor], format3); m.Access.Has(cf.Public) && !called[fixture][ref] {
			t.Errorf("nothing in %s calls %v", fixture, ref)
		}
	}
}

func TestLaterFormatIsNamed(t *testing.T) {
	t.Parallel()
	dir := javatest.Javac17.Compile(t, counter)
	mustWeave(t, dir)
	path := filepath.Join(dir, "Main.class")
	class, err := cf.Parse(path, readFile(t, path))
	javatest.Check(t, err)
	binary.BigEndian.PutUint16(class.Find(class.Attributes, "signalj.Woven").Data, 4)
	for i := range class.Methods {
		if method := &class.Methods[i]; strings.HasPrefix(class.Pool.UTF8(method.Name), "signalj$newNode") {
			code, err := class.DecodeCode(method)
			javatest.Check(t, err)
			code.Insns[0].Op = cf.Iconst4
			javatest.Check(t, class.EncodeCode(method, code))
		}
	}
	data, err := class.Bytes()
	javatest.Check(t, err)
	javatest.Check(t, os.WriteFile(path, data, 0o644))
	mustFail(t, 2, "woven in format 4, and this weaver knows up to 3", dir)
	output, _ := javatest.Default(t).Run(javatest.Classpath(dir, javatest.Runtime(t)), "Main")
	if !strings.Contains(output, "is woven in format 4, and this signalj runtime knows formats up to 3") {
		t.Error(output)
	}
}
