package builds

import (
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"signalj/tests/javatest"
)

// project is a copy of an example, outside the checkout and on a path with a space.
type project struct {
	*testing.T
	dir     string
	command []string
	env     []string
}

func copyExample(t *testing.T, name string, command ...string) *project {
	p := &project{T: t, dir: filepath.Join(t.TempDir(), "my project"), command: command}
	javatest.Check(t, os.CopyFS(p.dir, os.DirFS(javatest.Checkout("examples/"+name))))
	p.env = append(os.Environ(), "XDG_CACHE_HOME="+t.TempDir(), "MAVEN_OPTS=-XX:TieredStopAtLevel=1")
	return p
}

func (p *project) run(succeeds bool, args ...string) string {
	p.Helper()
	build := exec.Command(p.command[0], append(p.command[1:], args...)...)
	build.Dir, build.Env = p.dir, p.env
	output, err := build.CombinedOutput()
	if (err == nil) != succeeds {
		p.Fatalf("%v: %v\n%s", args, err, output)
	}
	return string(output)
}

func (p *project) expect(output string, texts ...string) {
	p.Helper()
	for _, text := range texts {
		if !strings.Contains(output, text) {
			p.Fatalf("%q is not in:\n%s", text, output)
		}
	}
}

func (p *project) read(name string) string {
	p.Helper()
	data, err := os.ReadFile(filepath.Join(p.dir, name))
	javatest.Check(p, err)
	return string(data)
}

func (p *project) edit(name, old, replacement string) {
	p.Helper()
	text := p.read(name)
	p.expect(text, old)
	javatest.WriteFile(p, filepath.Join(p.dir, name), []byte(strings.Replace(text, old, replacement, 1)))
}

// java runs a main class from jars of the project and the distribution's runtime.
func (p *project) java(main string, jars ...string) string {
	p.Helper()
	classpath := []string{javatest.Dist(p, "repo/signalj/signalj-runtime/0.2.0/signalj-runtime-0.2.0.jar")}
	for _, jar := range jars {
		classpath = append(classpath, filepath.Join(p.dir, jar))
	}
	output, err := javatest.Default(p).Command("java", "-cp", javatest.Classpath(classpath...), main).CombinedOutput()
	if err != nil {
		p.Fatalf("%v\n%s", err, output)
	}
	return string(output)
}
