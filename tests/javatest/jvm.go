// Package javatest gives tests real JDKs, compilers and libraries.
package javatest

import (
	"bufio"
	_ "embed" // for the server's source
	"errors"
	"fmt"
	"hash/crc32"
	"io"
	"os"
	"path/filepath"
	"strconv"
	"strings"
	"sync"
	"testing"
	"time"

	"signalj/internal/atomicfile"
	"signalj/internal/jdk"
	"signalj/internal/runtimejar"
)

//go:embed Server.java
var serverSource []byte

// requestTimeout turns a hang in woven code into a failure.
const requestTimeout = 3 * time.Minute

// JVM is a JDK with a long-lived process that compiles and runs programs. It ends with the tests.
type JVM struct {
	jdk.JDK
	mutex    sync.Mutex
	process  *os.Process
	requests io.Writer
	replies  *bufio.Reader
}

var (
	defaultJVM = sync.OnceValues(func() (*JVM, error) {
		found, err := jdk.Find()
		return &JVM{JDK: found}, err
	})
	jvm25 = sync.OnceValues(func() (*JVM, error) {
		found, err := FindJDK25()
		return &JVM{JDK: found}, err
	})
)

// FindJDK25 looks in $JDK25 and where Debian installs JDKs.
func FindJDK25() (jdk.JDK, error) {
	homes, _ := filepath.Glob("/usr/lib/jvm/*-25-*")
	for _, home := range append([]string{os.Getenv("JDK25")}, homes...) {
		if found, err := jdk.At(home); home != "" && err == nil {
			return found, nil
		}
	}
	return jdk.JDK{}, errors.New("JDK 25 is not installed; set JDK25 to its home")
}

// Default returns the JDK that the command would use. The tests need 17 or later.
func Default(t testing.TB) *JVM {
	t.Helper()
	jvm, err := defaultJVM()
	Check(t, err)
	return jvm
}

// Java25 returns JDK 25. Without it the test is skipped, except in CI.
func Java25(t testing.TB) *JVM {
	t.Helper()
	jvm, err := jvm25()
	if err != nil {
		missing(t, err)
	}
	return jvm
}

// Check ends the test on an error.
func Check(t testing.TB, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

// cachePath is where the tests keep a file between runs.
func cachePath(name string) string {
	dir, err := os.UserCacheDir()
	if err != nil {
		dir = os.TempDir()
	}
	return filepath.Join(dir, "signalj-weave-tests", name)
}

var runtimeJar = sync.OnceValues(func() (string, error) {
	jvm, err := defaultJVM()
	if err != nil {
		return "", err
	}
	jar, err := runtimejar.Build(jvm.JDK)
	if err != nil {
		return "", err
	}
	return cached("signalj-runtime.jar", jar)
})

// Runtime returns the path of the runtime's jar.
func Runtime(t testing.TB) string {
	t.Helper()
	path, err := runtimeJar()
	Check(t, err)
	return path
}

// cached stores a file under its checksum, so that tests of different checkouts do not collide.
func cached(name string, data []byte) (string, error) {
	path := cachePath(filepath.Join(fmt.Sprintf("%08x", crc32.ChecksumIEEE(data)), name))
	if _, err := os.Stat(path); err == nil {
		return path, nil
	}
	return path, atomicfile.Write(path, data)
}

func (j *JVM) start() error {
	source, err := cached("javatest/Server.java", serverSource)
	if err != nil {
		return err
	}
	server := j.Command("java", "-XX:+UseSerialGC", "-XX:TieredStopAtLevel=1", "-XX:-OmitStackTraceInFastThrow", source)
	server.Env = append(os.Environ(), "LC_ALL=C.UTF-8")
	requests, err := server.StdinPipe()
	if err != nil {
		return err
	}
	replies, err := server.StdoutPipe()
	if err != nil {
		return err
	}
	if err := server.Start(); err != nil {
		return err
	}
	j.process, j.requests, j.replies = server.Process, requests, bufio.NewReader(replies)
	return nil
}

// ask returns the output of a request, which is also in the error if the request failed.
func (j *JVM) ask(words ...string) (string, error) {
	j.mutex.Lock()
	defer j.mutex.Unlock()
	if j.process == nil {
		if err := j.start(); err != nil {
			return "", err
		}
	}
	process := j.process
	defer time.AfterFunc(requestTimeout, func() { _ = process.Kill() }).Stop()
	var ok bool
	var size int
	_, err := fmt.Fprintln(j.requests, strings.Join(words, "\t"))
	if err == nil {
		_, err = fmt.Fscanln(j.replies, &ok, &size)
	}
	output := make([]byte, size)
	if err == nil {
		_, err = io.ReadFull(j.replies, output)
	}
	if err != nil {
		j.process = nil
		return "", fmt.Errorf("the JVM ended or timed out in %s: %w", words[0], err)
	}
	if !ok {
		return string(output), fmt.Errorf("%s failed:\n%s", words[0], output)
	}
	return string(output), nil
}

// Classpath joins entries.
func Classpath(entries ...string) string { return strings.Join(entries, string(os.PathListSeparator)) }

// Run runs a main class in a class loader of its own, and returns all that it printed.
func (j *JVM) Run(classpath, main string, args ...string) (string, error) {
	return j.ask(append([]string{"run", classpath, main}, args...)...)
}

// Verify puts each class below a directory through the JVM's verifier, and returns their number.
func (j *JVM) Verify(dir string, libraries ...string) (int, error) {
	output, err := j.ask("verify", Classpath(append([]string{dir}, libraries...)...), dir)
	if err != nil {
		return 0, err
	}
	return strconv.Atoi(output)
}
