package main

import (
	"archive/zip"
	"bytes"
	"fmt"
	"io/fs"
	"maps"
	"os"
	"path"
	"path/filepath"
	"regexp"
	"slices"
	"strings"

	cf "signalj/classfile"
)

const (
	corpusSize = 12_000
	// One class in this many declares signals.
	signalSpacing = 33
)

// corpus holds classes by path.
type corpus map[string][]byte

func (c corpus) names() []string { return slices.Sorted(maps.Keys(c)) }

// jdkCorpus takes whole modules of the JDK, as many as fit, and gives some of their classes signals.
func (b *bench) jdkCorpus() corpus {
	root := filepath.Join(b.work, "modules")
	run(b.Command("jimage", "extract", "--dir", root, filepath.Join(b.Home(), "lib", "modules")))
	c := corpus{}
	for _, entry := range must(os.ReadDir(root)) {
		if module := readModule(filepath.Join(root, entry.Name())); entry.Name() != "java.base" && len(c)+len(module) <= corpusSize {
			maps.Copy(c, module)
		}
	}
	check(os.RemoveAll(root))
	sinceMarked := 0
	for _, name := range c.names() {
		if sinceMarked++; sinceMarked >= signalSpacing && c.markFields(name) {
			sinceMarked -= signalSpacing
		}
	}
	return c
}

// readModule leaves out the packages that only the JDK may define.
func readModule(dir string) corpus {
	module := corpus{}
	check(fs.WalkDir(os.DirFS(dir), ".", func(name string, _ fs.DirEntry, err error) error {
		if strings.HasSuffix(name, ".class") && strings.Contains(name, "/") && !strings.HasPrefix(name, "java/") {
			module[name] = must(os.ReadFile(filepath.Join(dir, name)))
		}
		return err
	}))
	return module
}

// markFields makes a source of each field that is not final, and tells whether there is one.
func (c corpus) markFields(name string) (marked bool) {
	class := must(cf.Parse(name, c[name]))
	for i, field := range class.Fields {
		if field.Access.Has(cf.Final | cf.Synthetic) {
			continue
		}
		pool := class.Pool
		source := cf.ElementValue{Tag: 'e', EnumType: pool.AddUTF8("Lsignalj/Signal$Kind;"), Constant: pool.AddUTF8("SOURCE")}
		signal := cf.Annotation{Type: pool.AddUTF8("Lsignalj/Signal;"), Elements: []cf.Element{{Name: pool.AddUTF8("value"), Value: source}}}
		check(class.EncodeAnnotations(&class.Fields[i].Attributes, cf.Invisible, append(must(class.DecodeAnnotations(field.Attributes, cf.Invisible)), signal)))
		marked = true
	}
	c[name] = must(class.Bytes())
	return marked
}

var packageName = regexp.MustCompile(`(com|javax|jdk|org|sun)(/\w+)*/`)

// relocated moves the classes to other packages, so that no tool takes them for the JDK's own.
// The names keep their length, and so the files stay valid.
func (c corpus) relocated(number int) corpus {
	packages := map[string]bool{}
	for name := range c {
		packages[path.Dir(name)+"/"] = true
	}
	rename := func(name []byte) []byte {
		if !packages[string(name)] {
			return name
		}
		return fmt.Appendf(nil, "%c%d%s", name[0], number, name[2:])
	}
	moved := corpus{}
	for name, data := range c {
		moved[string(packageName.ReplaceAllFunc([]byte(name), rename))] = packageName.ReplaceAllFunc(data, rename)
	}
	return moved
}

func (c corpus) subset(names []string) corpus {
	part := corpus{}
	for _, name := range names {
		part[name] = c[name]
	}
	return part
}

// write gives a directory these classes. It leaves alone those that it has, to spare the disk.
func (c corpus) write(dir string) string {
	for name, data := range c {
		file := filepath.Join(dir, name)
		if present, err := os.ReadFile(file); err != nil || !bytes.Equal(present, data) {
			check(os.MkdirAll(filepath.Dir(file), 0o777))
			check(os.WriteFile(file, data, 0o666))
		}
	}
	return dir
}

func (c corpus) writeJar(file string) string {
	var jar bytes.Buffer
	archive := zip.NewWriter(&jar)
	for _, name := range c.names() {
		must(must(archive.Create(name)).Write(c[name]))
	}
	check(archive.Close())
	check(os.WriteFile(file, jar.Bytes(), 0o666))
	return file
}

// containing returns the classes below a directory whose bytes hold the text.
func (c corpus) containing(dir, text string) []string {
	return slices.DeleteFunc(c.names(), func(name string) bool {
		return !bytes.Contains(must(os.ReadFile(filepath.Join(dir, name))), []byte(text))
	})
}
