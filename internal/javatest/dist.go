package javatest

import (
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"testing"
)

// Checkout returns the path of a file of this repository.
func Checkout(name string) string {
	_, here, _, _ := runtime.Caller(0)
	return filepath.Join(filepath.Dir(here), "..", "..", name)
}

// missing skips the test, except in CI.
func missing(t testing.TB, advice any) {
	t.Helper()
	if os.Getenv("CI") == "" {
		t.Skip(advice)
	}
	t.Fatal(advice)
}

// Dist returns a file of the distribution that `make test` builds.
func Dist(t testing.TB, name string) string {
	t.Helper()
	path := Checkout(filepath.Join("build", "dist", name))
	if _, err := os.Stat(path); err != nil {
		missing(t, "there is no distribution to test; run `make test`")
	}
	return path
}

// Weaver returns the distribution's binary for this platform.
func Weaver(t testing.TB) string {
	t.Helper()
	return Dist(t, "signalj-weave-"+runtime.GOOS+"-"+runtime.GOARCH)
}

// NeedGradle makes sure that gradle is on the PATH. As root on Debian it installs it.
func NeedGradle(t testing.TB) {
	t.Helper()
	if _, err := exec.LookPath("gradle"); err == nil {
		return
	}
	if _, err := exec.LookPath("apt-get"); err != nil || os.Geteuid() != 0 {
		missing(t, "install Gradle, for example with `sudo apt-get install gradle`")
	}
	if output, err := exec.Command("sh", "-c", "apt-get update -qq && DEBIAN_FRONTEND=noninteractive apt-get install -y -qq gradle").CombinedOutput(); err != nil {
		t.Fatalf("cannot install Gradle: %v\n%s", err, output)
	}
}

// LocalRepository returns a local Maven repository that holds the distribution, as after
// `make install`. It is not the user's own, and keeps what Maven downloads into it.
func LocalRepository(t testing.TB) string {
	t.Helper()
	repository := cachePath("maven-repository")
	Check(t, os.RemoveAll(filepath.Join(repository, "signalj")))
	Check(t, os.CopyFS(repository, os.DirFS(Dist(t, "repo"))))
	return repository
}
