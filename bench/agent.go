package main

import (
	"fmt"
	"log"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
)

const (
	loadedClasses = "3000"
	loadClasses   = "signalj/bench/weavers/LoadClasses"
	aspectJConfig = `<aspectj><aspects><aspect name="signalj.bench.weavers.Intercept"/></aspects><weaver options="-Xlint:ignore -nowarn"/></aspectj>`
)

func (b *bench) measureAgent() {
	application := b.jdkCorpus().relocated(0)
	list := filepath.Join(b.work, "classes.txt")
	names := strings.NewReplacer("/", ".", ".class", "").Replace(strings.Join(application.names(), "\n"))
	check(os.WriteFile(list, []byte(names), 0o666))
	application[loadClasses+".class"] = must(os.ReadFile(filepath.Join(javaClasses, loadClasses+".class")))
	jar := application.writeJar(filepath.Join(b.work, "application.jar"))
	aspect := corpus{"META-INF/aop.xml": []byte(aspectJConfig)}.write(b.aspect())
	start := func(name string, flags ...string) *contender {
		return &contender{name: name, prepare: func() *exec.Cmd {
			return b.Command("java", append(flags, "-cp", classpath(jar, runtimeJar, aspect), loadClasses, list, loadedClasses)...)
		}}
	}
	plain := start("no agent")
	loadable := run(plain.prepare())
	check(os.WriteFile(list, []byte(loadable), 0o666))
	agents := []*contender{
		start("signalj-agent", "-javaagent:"+agentJar),
		start("JaCoCo's agent", "-javaagent:"+tools+"/org.jacoco.agent-runtime.jar=output=none"),
		start("AspectJ's load-time weaver", "-javaagent:"+tools+"/aspectjweaver.jar"),
	}
	for _, c := range agents {
		if run(c.prepare()) != loadable {
			log.Fatalf("bench: with %s the application loads other classes", c.name)
		}
	}
	race(rounds, append(agents, plain)...)
	b.table("Loading "+loadedClasses+" classes", "Seconds", "Added")
	for _, c := range append([]*contender{plain}, agents...) {
		b.row(c.name, fmt.Sprintf("%.2f", c.time()), fmt.Sprintf("%.2f", c.time()-plain.time()))
	}
}
