package javatest

import (
	"archive/zip"
	"io/fs"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"signalj/weave"
)

// Unzip unpacks a jar into a new directory.
func Unzip(t testing.TB, jar string) string {
	t.Helper()
	archive, err := zip.OpenReader(jar)
	Check(t, err)
	defer archive.Close()
	dir := t.TempDir()
	Check(t, os.CopyFS(dir, archive))
	return dir
}

// Files returns the content of each file below a directory, by its path there.
func Files(t testing.TB, dir string) map[string][]byte {
	t.Helper()
	files := map[string][]byte{}
	Check(t, fs.WalkDir(os.DirFS(dir), ".", func(name string, entry fs.DirEntry, err error) error {
		if err == nil && entry.Type().IsRegular() {
			files[name], err = os.ReadFile(filepath.Join(dir, name))
		}
		return err
	}))
	return files
}

// Modules extracts all classes of the JDK into a new directory.
func (j *JVM) Modules(t testing.TB) string {
	t.Helper()
	dir := t.TempDir()
	if output, err := j.Command("jimage", "extract", "--dir", dir, filepath.Join(j.Home(), "lib", "modules")).CombinedOutput(); err != nil {
		t.Fatalf("jimage: %v\n%s", err, output)
	}
	return dir
}

// Inputs gives the weaver the classes among files, as if they lay in a directory.
func Inputs(dir string, files map[string][]byte) []weave.Input {
	var inputs []weave.Input
	for name, data := range files {
		if strings.HasSuffix(name, ".class") {
			inputs = append(inputs, weave.Input{Path: filepath.Join(dir, name), Read: func() ([]byte, error) { return data, nil }})
		}
	}
	return inputs
}
