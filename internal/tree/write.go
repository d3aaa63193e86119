package tree

import (
	"bytes"
	"cmp"
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"sync"
	"time"

	"signalj/internal/atomicfile"
)

// Writer takes the changed classes of a tree, and makes all changes or none.
type Writer struct {
	tree  *Tree
	batch atomicfile.Batch

	mutex sync.Mutex
	// held are the changes that cannot be staged as they come.
	held map[*Class][]byte
	err  error
}

// Writer prepares to write in place, keeping each file's mode, or else the complete copy.
func (t *Tree) Writer() *Writer {
	return &Writer{tree: t, held: map[*Class][]byte{}}
}

// Add takes the new content of a class. It may be called concurrently. A failure is left to Commit.
func (w *Writer) Add(c *Class, data []byte) {
	var err error
	staged := w.tree.out == "" && c.entry == nil
	if staged {
		err = w.batch.Replace(c.real, data)
	}
	w.mutex.Lock()
	defer w.mutex.Unlock()
	if w.err = cmp.Or(w.err, err); !staged {
		w.held[c] = data
	}
}

// Discard takes back all that has not been committed.
func (w *Writer) Discard() { w.batch.Discard() }

// Commit makes the changes.
func (w *Writer) Commit() error {
	changes, err := w.tree.assemble(w.held)
	if err = cmp.Or(w.err, err); err != nil {
		return err
	}
	if w.tree.out != "" {
		return w.tree.copy(changes, &w.batch)
	}
	for path, data := range changes {
		if err := w.batch.Replace(path, data); err != nil {
			return err
		}
	}
	return w.batch.Commit()
}

// copy writes all files below out, or one jar to out, with the changes. A file that is not changed keeps its
// modification time, and one that out already has is left alone. Nothing is deleted.
func (t *Tree) copy(changes contents, batch *atomicfile.Batch) error {
	out := t.out
	if strings.EqualFold(filepath.Ext(out), ".jar") {
		if len(t.files) != 1 || len(t.jars) != 1 {
			return fmt.Errorf("%s can be the copy of one jar only; for other input, name a directory", out)
		}
		out, t.files[0].name = filepath.Dir(out), filepath.Base(out)
	}
	first := map[string]file{}
	for _, f := range t.files {
		data, err := changes.content(f)
		if err != nil {
			return err
		}
		if other, taken := first[f.name]; taken {
			if known, err := changes.content(other); err != nil || !bytes.Equal(known, data) {
				return fmt.Errorf("%s and %s differ, and both would be copied to %s", other.path, f.path, filepath.Join(out, f.name))
			}
			continue
		}
		first[f.name] = f
		if err := stageCopy(batch, f, filepath.Join(out, f.name), data, changes[f.real] != nil); err != nil {
			return err
		}
	}
	for _, name := range append([]string{"."}, t.directories...) {
		if err := os.MkdirAll(filepath.Join(out, name), 0o777); err != nil {
			return err
		}
	}
	return batch.Commit()
}

func (c contents) content(f file) ([]byte, error) {
	if data, changed := c[f.real]; changed {
		return data, nil
	}
	return os.ReadFile(f.path)
}

func stageCopy(batch *atomicfile.Batch, f file, target string, data []byte, changed bool) error {
	if present, err := os.ReadFile(target); err == nil && bytes.Equal(present, data) {
		return nil
	}
	info, err := os.Stat(f.path)
	if err != nil {
		return err
	}
	modified := info.ModTime()
	if changed {
		modified = time.Time{}
	}
	return batch.Stage(target, data, info.Mode().Perm(), modified)
}
