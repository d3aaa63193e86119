package main

import (
	"fmt"
	"log"
	"maps"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
)

const (
	rounds      = 9
	aspectClass = "signalj/bench/weavers/Intercept.class"
	aspectJar   = libraries + "/org.aspectj.aspectjrt.jar"
)

func (b *bench) measureWeaver() {
	original := b.jdkCorpus()
	classes := original.relocated(0)
	first := b.compareWeavers(classes)
	b.compareWithLibraries(classes)
	all := corpus{}
	for number := range 10 {
		maps.Copy(all, original.relocated(number))
	}
	dir := filepath.Join(b.work, "large")
	large := &contender{name: fmt.Sprint(len(all), " classes"), prepare: func() *exec.Cmd { return exec.Command(weaver, all.write(dir)) }}
	small := &contender{name: fmt.Sprint(len(classes), " classes"), prepare: first.prepare}
	race(5, small, large)
	b.table("First weave of", "Seconds", "Peak MB")
	for _, c := range []*contender{small, large} {
		b.row(c.name, fmt.Sprintf("%.3f", c.time()), fmt.Sprintf("%.0f", peakMegabytes(c.prepare())))
	}
}

// compareWeavers returns the first weave.
func (b *bench) compareWeavers(classes corpus) *contender {
	dir, out := filepath.Join(b.work, "classes"), filepath.Join(b.work, "out")
	byteBuddyOut := filepath.Join(b.work, "byte-buddy")
	check(os.MkdirAll(byteBuddyOut, 0o777))
	discard := must(os.OpenFile(os.DevNull, os.O_WRONLY, 0))
	defer discard.Close()
	reading := &contender{name: "reading the files with `find` and two of `cat`", prepare: func() *exec.Cmd {
		command := exec.Command("sh", "-c", `find "$0" -name '*.class' -print0 | xargs -0 -n 500 -P 2 cat`, classes.write(dir))
		command.Stdout = discard
		return command
	}}
	first := &contender{name: "first weave", prepare: func() *exec.Cmd { return exec.Command(weaver, classes.write(dir)) }}
	second := &contender{name: "second weave", prepare: func() *exec.Cmd { return exec.Command(weaver, dir) }}
	checking := &contender{name: "`check`", prepare: func() *exec.Cmd { return exec.Command(weaver, "check", classes.write(dir)) }}
	handlers := b.farReachingHandlers(classes.write(dir))
	reaching := &contender{name: "first weave, with handlers that call into Swing and javac", prepare: func() *exec.Cmd {
		return exec.Command(weaver, classes.write(dir), handlers)
	}}
	aspectJ := &contender{name: "AspectJ's binary weaver", slow: true, prepare: func() *exec.Cmd { return b.ajc(classes.write(dir), out) }}
	byteBuddy := &contender{name: "Byte Buddy's plugin engine", slow: true, prepare: func() *exec.Cmd {
		path := classpath(javaClasses, libraries+"/net.bytebuddy.byte-buddy.jar", runtimeJar)
		return b.Command("java", "-cp", path, "signalj.bench.weavers.ByteBuddyWeave", classes.write(dir), byteBuddyOut)
	}}
	all := []*contender{reading, first, second, checking, reaching, aspectJ, byteBuddy}
	race(rounds, all...)
	b.timeTable(fmt.Sprint(len(classes), " classes"), reading, all...)

	// The comparison holds only if all three found the accesses.
	byByteBuddy := len(classes.containing(byteBuddyOut, "ByteBuddyWeave"))
	run(first.prepare())
	ours, byAspectJ := len(classes.containing(dir, "signalj$")), len(classes.containing(out, "Intercept"))
	if min(byAspectJ, byByteBuddy) < ours*9/10 {
		log.Fatalf("bench: we changed %d classes, AspectJ only %d and Byte Buddy %d", ours, byAspectJ, byByteBuddy)
	}
	fmt.Fprintf(&b.report, "\n%d classes declare signals. signalj-weave changes %d, AspectJ %d and Byte Buddy %d.\n",
		len(classes.containing(dir, "Lsignalj/Signal;")), ours, byAspectJ, byByteBuddy)
	fmt.Fprintf(&b.report, "With those handlers it takes %.1f times as long as without, and %.0f MB at its peak.\n", reaching.time()/first.time(), peakMegabytes(reaching.prepare()))
	return first
}

// farReachingHandlers compiles a class that makes the search for loops go through most of the others.
func (b *bench) farReachingHandlers(classes string) string {
	dir := corpus{"Far.java": []byte(`class Far {
		@signalj.Signal int a;
		void start() {
			signalj.Signals.subscribe(a, v -> c0m.sun.tools.javac.Main.compile(new String[0]));
			signalj.Signals.subscribe(a, v -> new j0vax.swing.JTable().doLayout());
			a = 1;
		}
	}`)}.write(filepath.Join(b.work, "handlers"))
	run(b.Javac("-cp", classpath(classes, runtimeJar), filepath.Join(dir, "Far.java")))
	return dir
}

func (b *bench) aspect() string {
	return corpus{aspectClass: must(os.ReadFile(filepath.Join(javaClasses, aspectClass)))}.write(filepath.Join(b.work, "aspect"))
}

func (b *bench) ajc(dir, out string, jars ...string) *exec.Cmd {
	return b.Command("java", "-cp", tools+"/aspectjtools.jar", "org.aspectj.tools.ajc.Main", "-17", "-nowarn", "-Xlint:ignore",
		"-inpath", classpath(dir, b.aspect()), "-classpath", classpath(append(jars, aspectJar, runtimeJar)...), "-d", out)
}

// compareWithLibraries takes a project from the middle of the classes, and packs the others in jars.
func (b *bench) compareWithLibraries(classes corpus) {
	const projectSize, jarCount = 200, 100
	names := classes.names()
	start := len(names) / 2
	project, dir := classes.subset(names[start:start+projectSize]), filepath.Join(b.work, "project")
	// Libraries ship woven.
	wovenDir := classes.write(filepath.Join(b.work, "classes"))
	run(exec.Command(weaver, wovenDir))
	others := slices.Delete(names, start, start+projectSize)
	var jars []string
	for part := range slices.Chunk(others, (len(others)+jarCount-1)/jarCount) {
		library := corpus{}
		for _, name := range part {
			library[name] = must(os.ReadFile(filepath.Join(wovenDir, name)))
		}
		jars = append(jars, library.writeJar(filepath.Join(b.work, fmt.Sprintf("library%d.jar", len(jars)))))
	}
	ours := &contender{name: "first weave", prepare: func() *exec.Cmd {
		return exec.Command(weaver, "--classpath", classpath(jars...), project.write(dir))
	}}
	aspectJ := &contender{name: "AspectJ's binary weaver", prepare: func() *exec.Cmd {
		return b.ajc(project.write(dir), filepath.Join(b.work, "project-out"), jars...)
	}}
	race(rounds, ours, aspectJ)
	b.timeTable(fmt.Sprintf("%d classes and %d jars", len(project), len(jars)), ours, ours, aspectJ)
}
