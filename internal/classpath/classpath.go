// Package classpath finds classes in read-only directories and jars.
package classpath

import (
	"archive/zip"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"strings"

	"signalj/weave"
)

// maxClassSize bounds what a jar's entry may inflate to.
const maxClassSize = 64 << 20

// Path is a list of directories and jars. A jar is opened when a search first gets to it.
type Path struct{ entries []*entry }

type entry struct {
	path    string
	isDir   bool
	archive *zip.ReadCloser
	classes map[string]*zip.File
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
		p.entries = append(p.entries, &entry{path: path, isDir: info.IsDir()})
	}
	return p, nil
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
	if e.isDir {
		path := filepath.Join(e.path, filepath.FromSlash(file))
		if _, err := os.Stat(path); errors.Is(err, os.ErrPermission) {
			return nil, err
		} else if err != nil {
			return nil, nil
		}
		return &weave.Input{Path: path, Read: func() ([]byte, error) { return os.ReadFile(path) }}, nil
	}
	if err := e.open(); err != nil || e.classes[file] == nil {
		return nil, err
	}
	path := e.path + "!/" + file
	return &weave.Input{Path: path, Read: func() ([]byte, error) {
		data, err := inflate(e.classes[file])
		if err != nil {
			return nil, fmt.Errorf("%s: %w", path, err)
		}
		return data, nil
	}}, nil
}

func (e *entry) open() (err error) {
	if e.archive != nil {
		return nil
	}
	if e.archive, err = zip.OpenReader(e.path); err != nil {
		return fmt.Errorf("--classpath: %s is neither a directory nor a jar: %w", e.path, err)
	}
	e.classes = make(map[string]*zip.File, len(e.archive.File))
	for _, f := range e.archive.File {
		e.classes[f.Name] = f
	}
	return nil
}

func inflate(f *zip.File) ([]byte, error) {
	// The reader fails if the content is longer than declared.
	if f.UncompressedSize64 > maxClassSize {
		return nil, fmt.Errorf("its %d bytes exceed the limit of %d for a class", f.UncompressedSize64, maxClassSize)
	}
	r, err := f.Open()
	if err != nil {
		return nil, err
	}
	defer r.Close()
	return io.ReadAll(r)
}

// Close closes the jars that were opened.
func (p *Path) Close() {
	for _, e := range p.entries {
		if e.archive != nil {
			_ = e.archive.Close() // It was only read.
		}
	}
}
