package javatest

import (
	"archive/zip"
	"io/fs"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"sync"
	"testing"

	"signalj/internal/atomicfile"
)

var downloads sync.Mutex

// Jar returns the path of group:artifact:version[:jar:classifier], which Maven fetches on first need.
func Jar(t testing.TB, coordinates string) string {
	t.Helper()
	downloads.Lock()
	defer downloads.Unlock()
	path := cachePath(strings.ReplaceAll(coordinates, ":", "_") + ".jar")
	if _, err := os.Stat(path); err == nil {
		return path
	}
	dir := t.TempDir()
	maven := exec.Command("mvn", "-B", "-q", "org.apache.maven.plugins:maven-dependency-plugin:3.11.0:copy", "-Dartifact="+coordinates, "-DoutputDirectory="+dir)
	maven.Dir = dir
	if output, err := maven.CombinedOutput(); err != nil {
		t.Fatalf("Maven cannot fetch %s: %v\n%s", coordinates, err, output)
	}
	for _, jar := range Files(t, dir) {
		Check(t, atomicfile.Write(path, jar))
	}
	return path
}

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
