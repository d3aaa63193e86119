// Package classpath finds classes in read-only directories and jars.
package classpath

import (
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"strings"

	"signalj/internal/jar"
	"signalj/internal/tree"
	"signalj/weave"
)

// Path is a list of directories and jars. A jar is opened when a search first gets to it.
type Path struct{ entries []*entry }

type entry struct {
	directory string
	// open is set instead for a jar.
	open func() (*jar.Archive, error)
	// optional is set for a file that may only be named like a jar.
	optional bool
	archive  *jar.Archive
	classes  map[string]*jar.Entry
}

// Split lists the entries of class paths as java reads them: DIR/* stands for the jars in DIR.
func Split(lists []string) ([]string, error) {
	var paths []string
	for _, list := range lists {
		for _, path := range filepath.SplitList(list) {
			if filepath.Base(path) != "*" {
				if path != "" {
					paths = append(paths, path)
				}
				continue
			}
			files, err := os.ReadDir(filepath.Dir(path))
			if err != nil {
				return nil, fmt.Errorf("--classpath: %w", err)
			}
			for _, file := range files {
				if strings.EqualFold(filepath.Ext(file.Name()), ".jar") {
					paths = append(paths, filepath.Join(filepath.Dir(path), file.Name()))
				}
			}
		}
	}
	return paths, nil
}

// ReadList returns the entries in a UTF-8 file that has one per line.
func ReadList(file string) ([]string, error) {
	text, err := os.ReadFile(file)
	if err != nil {
		return nil, fmt.Errorf("--classpath-file: %w", err)
	}
	return strings.FieldsFunc(strings.TrimPrefix(string(text), "\ufeff"), func(r rune) bool { return r == '\n' || r == '\r' }), nil
}

// New checks that each entry exists: a mistyped one would leave its signals' users unwoven.
func New(paths []string) (*Path, error) {
	p := &Path{}
	for _, path := range paths {
		info, err := os.Stat(path)
		if err != nil {
			return nil, fmt.Errorf("--classpath: %w", err)
		}
		e := &entry{directory: path}
		if !info.IsDir() {
			e = &entry{open: func() (*jar.Archive, error) { return jar.Open(path) }}
		}
		p.entries = append(p.entries, e)
	}
	return p, nil
}

// PrependNested puts first the libraries that an application carries inside its own jar.
func (p *Path) PrependNested(jars []*jar.Entry) {
	nested := make([]*entry, len(jars))
	for i, inner := range jars {
		nested[i] = &entry{open: inner.OpenNested, optional: true}
	}
	p.entries = append(nested, p.entries...)
}

// Find returns the first class with the internal name, or nil.
func (p *Path) Find(name string) (*weave.Input, error) {
	file := name + ".class"
	// The name comes from a class file, which may say anything.
	if !filepath.IsLocal(filepath.FromSlash(file)) {
		return nil, nil
	}
	for _, e := range p.entries {
		if input, err := e.find(file); input != nil || err != nil {
			return input, err
		}
	}
	return nil, nil
}

func (e *entry) find(file string) (*weave.Input, error) {
	if e.open == nil {
		path := filepath.Join(e.directory, filepath.FromSlash(file))
		if _, err := os.Stat(path); errors.Is(err, os.ErrPermission) {
			return nil, err
		} else if err != nil {
			return nil, nil
		}
		return &weave.Input{Path: path, Read: func() ([]byte, error) { return tree.ReadClass(path) }}, nil
	}
	if err := e.index(); err != nil || e.classes[file] == nil {
		return nil, err
	}
	return &weave.Input{Path: e.classes[file].Path(), Read: e.classes[file].Read}, nil
}

func (e *entry) index() (err error) {
	if e.classes != nil {
		return nil
	}
	e.classes = map[string]*jar.Entry{}
	if e.archive, err = e.open(); err != nil && e.optional {
		return nil
	} else if err != nil {
		return fmt.Errorf("--classpath: %w", err)
	}
	for _, f := range e.archive.Entries {
		e.classes[f.Name] = f
	}
	return nil
}

// All returns the classes of all entries, in order.
func (p *Path) All() ([]weave.Input, error) {
	var all []weave.Input
	for _, e := range p.entries {
		if e.open == nil {
			files, err := tree.Scan([]string{e.directory}, "")
			if err != nil {
				return nil, err
			}
			for _, c := range files.Classes {
				all = append(all, weave.Input{Path: c.Path, Read: c.Read})
			}
		} else if err := e.index(); err != nil {
			return nil, err
		} else if e.archive != nil {
			for _, f := range e.archive.Entries {
				if strings.HasSuffix(f.Name, ".class") {
					all = append(all, weave.Input{Path: f.Path(), Read: f.Read})
				}
			}
		}
	}
	return all, nil
}

// Close closes the jars that were opened.
func (p *Path) Close() {
	for _, e := range p.entries {
		if e.archive != nil {
			e.archive.Close()
		}
	}
}
