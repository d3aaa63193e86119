package javatest

import (
	"os/exec"
	"path/filepath"
	"testing"
)

// release is the commit of the latest release, 0.2.0.
const release = "bcb90adab78f6af36226366c112bdf9f85120a71"

// Released unpacks the sources of the latest release into a new directory.
// Without its commit the test is skipped, except in CI.
func Released(t testing.TB) string {
	t.Helper()
	archive := filepath.Join(t.TempDir(), "release.zip")
	git := exec.Command("git", "-C", Checkout("."), "archive", "-0", "-o", archive, release)
	if output, err := git.CombinedOutput(); err != nil {
		missing(t, "the release's commit "+release+" is needed; use a full git clone: "+err.Error()+"\n"+string(output))
	}
	return Unzip(t, archive)
}
