package main

import (
	"os"
	"path/filepath"
	"testing"
	"time"

	"github.com/rogpeppe/go-internal/testscript"

	"signalj/tests/javatest"
)

func TestMain(m *testing.M) { testscript.Main(m, map[string]func(){"signalj-weave": main}) }

// longAgo is the modification time that the age command gives and the aged command expects.
var longAgo = time.Date(2001, time.February, 3, 4, 5, 6, 0, time.UTC)

func TestScripts(t *testing.T) {
	example, err := filepath.Abs("../../examples/Motor.java")
	javatest.Check(t, err)
	home, runtime, cache := javatest.Default(t).Home(), javatest.Runtime(t), t.TempDir()
	testscript.Run(t, testscript.Params{
		Dir: "../../testdata/scripts",
		Setup: func(env *testscript.Env) error {
			for name, value := range map[string]string{
				"JAVA_HOME": home, "RUNTIME": runtime, "XDG_CACHE_HOME": cache, "EXAMPLE": example, "LC_ALL": "C.UTF-8",
				"PATH": env.Getenv("PATH") + string(os.PathListSeparator) + filepath.Join(home, "bin"),
			} {
				env.Setenv(name, value)
			}
			return nil
		},
		Cmds: map[string]func(*testscript.TestScript, bool, []string){
			"age": func(ts *testscript.TestScript, _ bool, files []string) {
				for _, file := range files {
					ts.Check(os.Chtimes(ts.MkAbs(file), longAgo, longAgo))
				}
			},
			"aged": func(ts *testscript.TestScript, negated bool, files []string) {
				for _, file := range files {
					info, err := os.Stat(ts.MkAbs(file))
					if ts.Check(err); info.ModTime().Equal(longAgo) == negated {
						ts.Fatalf("%s was modified at %v", file, info.ModTime())
					}
				}
			},
			// status N ARG... runs signalj-weave and expects that exit status.
			"status": func(ts *testscript.TestScript, _ bool, args []string) {
				got := "exit status 0"
				if err := ts.Exec("signalj-weave", args[1:]...); err != nil {
					got = err.Error()
				}
				if got != "exit status "+args[0] {
					ts.Fatalf("got %s", got)
				}
			},
		},
	})
}
