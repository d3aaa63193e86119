// Package jdk finds the user's JDK.
package jdk

import (
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
)

// JDK is an installed JDK.
type JDK struct{ bin string }

// Find returns the JDK that JAVA_HOME names, or else the one whose javac is on the PATH.
func Find() (JDK, error) {
	home, where := os.Getenv("JAVA_HOME"), "JAVA_HOME is not set"
	if home != "" {
		if found, err := At(home); err == nil {
			return found, nil
		}
		where = fmt.Sprintf("JAVA_HOME (%s) has no bin/javac", home)
	}
	found, err := locate("javac")
	if err != nil {
		return JDK{}, fmt.Errorf("no JDK found: %s, and there is no javac on the PATH. Install JDK 11 or later", where)
	}
	return found, nil
}

// At returns the JDK in a directory.
func At(home string) (JDK, error) { return locate(filepath.Join(home, "bin", "javac")) }

// locate follows links, so that all tools come from one installation.
func locate(javac string) (JDK, error) {
	path, err := exec.LookPath(javac)
	if err != nil {
		return JDK{}, err
	}
	resolved, err := filepath.EvalSymlinks(path)
	// A version manager's shim picks its tool by the name that it is called under.
	if err == nil && filepath.Base(resolved) == filepath.Base(path) {
		path = resolved
	}
	return JDK{filepath.Dir(path)}, nil
}

// Home is the directory of the installation.
func (j JDK) Home() string { return filepath.Dir(j.bin) }

// Command prepares a run of one of the JDK's tools.
func (j JDK) Command(tool string, args ...string) *exec.Cmd {
	return exec.Command(filepath.Join(j.bin, tool), args...)
}

// Javac prepares a short compilation of UTF-8 sources.
func (j JDK) Javac(args ...string) *exec.Cmd {
	return j.Command("javac", append([]string{"-J-XX:TieredStopAtLevel=1", "-encoding", "UTF-8"}, args...)...)
}

// Identity differs between any two compilers.
func (j JDK) Identity() (string, error) {
	if release, err := os.ReadFile(filepath.Join(j.Home(), "release")); err == nil {
		return string(release), nil
	}
	version, err := j.Command("javac", "-version").CombinedOutput()
	if err != nil {
		return "", fmt.Errorf("%s does not run: %w: %s", filepath.Join(j.bin, "javac"), err, version)
	}
	return string(version), nil
}
