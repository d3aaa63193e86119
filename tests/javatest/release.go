package javatest

import (
	"os/exec"
	"path/filepath"
	"testing"
)

// releases holds the commit of each release.
var releases = map[string]string{
	"0.1.0": "a9ceb23770f02134f38be92bacb178f67cdefe30",
	"0.2.0": "bcb90adab78f6af36226366c112bdf9f85120a71",
}

const latestRelease = "0.2.0"

// Released unpacks the sources of the latest release into a new directory.
// Without its commit the test is skipped, except in CI.
func Released(t testing.TB) string {
	t.Helper()
	return unpackRelease(t, latestRelease)
}

// ReleasedWeaver builds the command of a release, and returns its path.
func ReleasedWeaver(t testing.TB, version string) string {
	t.Helper()
	weaver := filepath.Join(t.TempDir(), "signalj-weave.exe")
	// With -trimpath, the build cache serves the release in whatever directory it lies.
	build := exec.Command("go", "build", "-C", unpackRelease(t, version), "-trimpath", "-buildvcs=false", "-o", weaver, "./cmd/signalj-weave")
	if output, err := build.CombinedOutput(); err != nil {
		t.Fatalf("cannot build version %s: %v\n%s", version, err, output)
	}
	return weaver
}

func unpackRelease(t testing.TB, version string) string {
	t.Helper()
	archive := filepath.Join(t.TempDir(), "release.zip")
	git := exec.Command("git", "-C", Checkout("."), "archive", "-0", "-o", archive, releases[version])
	if output, err := git.CombinedOutput(); err != nil {
		missing(t, "the release's commit "+releases[version]+" is needed; use a full git clone: "+err.Error()+"\n"+string(output))
	}
	return Unzip(t, archive)
}
