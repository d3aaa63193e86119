// Package tree reads directories of classes and writes the woven ones back.
package tree

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path"
	"path/filepath"
	"slices"
	"strings"

	"signalj/internal/atomicfile"
)

// File is a file below one of the scanned directories.
type File struct {
	// Name is its path from that directory, with forward slashes.
	Name string
	// Path is where it is found, and Real where it is once links are followed.
	Path, Real string
}

// IsClass leaves out the ._X.class files in which macOS keeps attributes.
func (f File) IsClass() bool {
	return strings.HasSuffix(f.Name, ".class") && !strings.HasPrefix(path.Base(f.Name), "._")
}

// Read returns the file's content.
func (f File) Read() ([]byte, error) { return os.ReadFile(f.Path) }

// Tree is the content of some directories.
type Tree struct {
	Files []File
	// Directories are named like files.
	Directories []string

	skipped string
}

// Scan lists the directories, following links. It leaves out the subdirectory skip, if there is one.
func Scan(directories []string, skip string) (*Tree, error) {
	t := &Tree{}
	if skip != "" {
		t.skipped, _ = realPath(skip) // If it does not exist yet, there is nothing to leave out.
	}
	for _, dir := range directories {
		if err := checkDirectory(dir); err != nil {
			return nil, err
		}
		resolved, err := realPath(dir)
		if err != nil {
			return nil, err
		}
		if err := t.walk(File{Path: dir, Real: resolved}, nil); err != nil {
			return nil, err
		}
	}
	return t, nil
}

func realPath(name string) (string, error) {
	absolute, err := filepath.Abs(name)
	if err != nil {
		return "", err
	}
	return filepath.EvalSymlinks(absolute)
}

func checkDirectory(dir string) error {
	info, err := os.Stat(dir)
	switch {
	case errors.Is(err, fs.ErrNotExist):
		return fmt.Errorf("%s: no such directory; compile first, and name the directory that holds the classes", dir)
	case err != nil || info.IsDir():
		return err
	case strings.HasSuffix(dir, ".java"):
		return fmt.Errorf("%s is a source file; name the directory of its compiled classes, or use `signalj-weave run %s`", dir, dir)
	case strings.HasSuffix(dir, ".jar"):
		return fmt.Errorf("%s is a jar, and only directories are woven; weave the classes before packing them, or name the jar in --classpath", dir)
	}
	return fmt.Errorf("%s is a file; name the directory that holds the classes", dir)
}

// walk keeps the real paths of the directories above, since a link may lead back to one.
func (t *Tree) walk(dir File, above []string) error {
	entries, err := os.ReadDir(dir.Path)
	if err != nil {
		return err
	}
	above = append(above, dir.Real)
	for _, entry := range entries {
		f := File{path.Join(dir.Name, entry.Name()), filepath.Join(dir.Path, entry.Name()), filepath.Join(dir.Real, entry.Name())}
		mode := entry.Type()
		if mode&fs.ModeSymlink != 0 {
			if mode, err = f.follow(); err != nil && f.IsClass() {
				return fmt.Errorf("%s is a link that leads nowhere: %w", f.Path, err)
			}
		}
		switch {
		case mode.IsDir() && f.Real != t.skipped && !slices.Contains(above, f.Real):
			t.Directories = append(t.Directories, f.Name)
			if err := t.walk(f, above); err != nil {
				return err
			}
		case mode.IsRegular() && !atomicfile.IsTemporary(entry.Name()):
			t.Files = append(t.Files, f)
		}
	}
	return nil
}

func (f *File) follow() (fs.FileMode, error) {
	info, err := os.Stat(f.Path)
	if err != nil {
		return fs.ModeSymlink, err
	}
	f.Real, err = filepath.EvalSymlinks(f.Real)
	return info.Mode(), err
}
