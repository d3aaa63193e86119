//go:build linux

package e2e

import (
	"archive/zip"
	"bytes"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
	"time"

	cf "signalj/classfile"
	"signalj/tests/javatest"
)

// manyClasses returns a program in two roots, unwoven and woven.
func manyClasses(t *testing.T) (unwoven, woven map[string][]byte) {
	unwoven = map[string][]byte{}
	sources := program("static class C0 { @Signal static int x; }" +
		repeat(150, "static class C%[2]d { @Signal static int x; @Signal static int y = C%[1]d.x + 1; }") +
		"static class Large { @Signal int a;" + repeat(100, "@Signal int f%d = a + %d;") + "}")
	for name, data := range javatest.Files(t, javatest.Javac17.Compile(t, sources)) {
		unwoven[fmt.Sprint(len(name)%2, "/", name)] = data
	}
	dir := fill(t, unwoven)
	mustWeave(t, dir)
	return unwoven, javatest.Files(t, dir)
}

func fill(t *testing.T, files map[string][]byte) string {
	dir := t.TempDir()
	for name, data := range files {
		javatest.WriteFile(t, filepath.Join(dir, name), data)
	}
	return dir
}

func TestKilledAtAnyMoment(t *testing.T) {
	t.Parallel()
	unwoven, woven := manyClasses(t)
	interrupted := 0
	for round := 0; round < 12 || interrupted == 0 && round < 100; round++ {
		dir := fill(t, unwoven)
		weaver := exec.Command("signalj-weave", dir)
		javatest.Check(t, weaver.Start())
		// Nothing can go wrong before the first file appears, so the moment counts from then.
		for deadline := time.Now().Add(time.Second); time.Now().Before(deadline); {
			if staged, _ := filepath.Glob(filepath.Join(dir, "*", ".signalj*")); len(staged) > 0 {
				break
			}
		}
		time.Sleep(time.Duration(round%12*round%12) * 200 * time.Microsecond)
		_ = weaver.Process.Kill() // It may be done already.
		_ = weaver.Wait()
		files := javatest.Files(t, dir)
		if len(files) > len(unwoven) {
			interrupted++
		}
		for name := range unwoven {
			if !bytes.Equal(files[name], unwoven[name]) && !bytes.Equal(files[name], woven[name]) {
				t.Fatalf("%s is not whole", name)
			}
		}
		mustWeave(t, dir)
		expectFiles(t, dir, woven, "after the next run")
	}
	if interrupted == 0 {
		t.Error("no kill came in the middle of writing")
	}
}

// A limit on file size makes a write fail part way, as a full disk does.
func TestFailedWriteChangesNothing(t *testing.T) {
	t.Parallel()
	unwoven, woven := manyClasses(t)
	dir := fill(t, unwoven)
	output, err := exec.Command("sh", "-c", `ulimit -f 16; signalj-weave "$0"; echo "status $?"`, dir).CombinedOutput()
	if javatest.Check(t, err); !strings.Contains(string(output), "cannot write "+dir) || !strings.Contains(string(output), "status 2") {
		t.Fatal(string(output))
	}
	expectFiles(t, dir, unwoven, "after the failure")
	mustWeave(t, dir)
	expectFiles(t, dir, woven, "after the next run")
}

func TestConcurrentRunsAndAnyOrderGiveTheSame(t *testing.T) {
	t.Parallel()
	unwoven, woven := manyClasses(t)
	for round := range 6 {
		dir := fill(t, unwoven)
		var runs []*exec.Cmd
		for i, roots := range [][]string{{"1", "0"}, {"0", "1"}, {"."}} {
			run := exec.Command("signalj-weave", roots...)
			run.Dir, run.Env, run.Stderr = dir, append(os.Environ(), fmt.Sprint("GOMAXPROCS=", 1+i*i*2)), &bytes.Buffer{}
			javatest.Check(t, run.Start())
			runs = append(runs, run)
			time.Sleep(time.Duration(round) * 10 * time.Millisecond)
		}
		for _, run := range runs {
			if err := run.Wait(); err != nil {
				t.Fatalf("%v: %s", err, run.Stderr)
			}
		}
		expectFiles(t, dir, woven, "after three runs at once")
	}
}

// frameBomb is a small class whose frames each append to 60,000 locals.
func frameBomb(t *testing.T) []byte {
	class, err := cf.Parse("Main.class", javatest.Files(t, javatest.Javac17.Compile(t, counter))["Main.class"])
	javatest.Check(t, err)
	code, err := class.DecodeCode(&class.Methods[0])
	javatest.Check(t, err)
	javatest.Check(t, code.Prepend(make([]cf.Insn, 5000)...))
	locals := make([]cf.Type, 60_001)
	for at := range 5000 {
		code.Frames = append(code.Frames, cf.Frame{At: at, Locals: locals[:60_000+at%2]})
	}
	javatest.Check(t, class.EncodeCode(&class.Methods[0], code))
	data, err := class.Bytes()
	javatest.Check(t, err)
	return data
}

func TestLimitsRefuseQuicklyInLittleMemory(t *testing.T) {
	t.Parallel()
	claiming := func(count int, name string, size uint64) string {
		var data bytes.Buffer
		w := zip.NewWriter(&data)
		for i := range count {
			_, err := w.CreateRaw(&zip.FileHeader{Name: fmt.Sprint(i, name), Method: zip.Deflate, UncompressedSize64: size})
			javatest.Check(t, err)
		}
		javatest.Check(t, w.Close())
		return writeJar(t, data.Bytes())
	}
	sparse := func(name string, size int64) string {
		path := javatest.WriteFile(t, filepath.Join(t.TempDir(), name), nil)
		javatest.Check(t, os.Truncate(path, size))
		return path
	}
	for cause, input := range map[string]string{
		"Huge.class: its 1073741824 bytes exceed": filepath.Dir(sparse("Huge.class", 1<<30)),
		"0.class: its 8589934592 bytes exceed":    claiming(1, ".class", 8<<30),
		"its classes inflate to more":             claiming(200, ".class", 15<<20),
		"more than the limit of 500000 entries":   claiming(500_001, "", 0),
		"huge.jar: it is larger":                  sparse("huge.jar", 3<<30),
		"frames expand to more":                   fill(t, map[string][]byte{"Main.class": frameBomb(t)}),
	} {
		// The shell keeps the test's own memory out of the child's peak.
		weaver := exec.Command("sh", "-c", `signalj-weave "$0" & child=$!; while grep VmHWM /proc/$child/status 2>/dev/null; do :; done; wait $child`, input)
		output, _ := weaver.CombinedOutput()
		peak := 0
		for line := range strings.Lines(string(output)) {
			var kilobytes int
			_, _ = fmt.Sscanf(line, "VmHWM: %d", &kilobytes) // Other lines count as 0.
			peak = max(peak, kilobytes)
		}
		state := weaver.ProcessState
		if state.ExitCode() != 2 || !strings.Contains(string(output), cause) || peak > 256<<10 || state.UserTime() > 5*time.Second {
			t.Errorf("%s: status %d, %d KB, %v:\n%.2000s", cause, state.ExitCode(), peak, state.UserTime(), output)
		}
	}
}
