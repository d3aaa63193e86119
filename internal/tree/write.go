package tree

import (
	"bytes"
	"fmt"
	"os"
	"path/filepath"
	"time"

	"signalj/internal/atomicfile"
)

// Changes holds new contents by [File.Real].
type Changes map[string][]byte

// Update writes the changes in place, keeping each file's mode.
func (t *Tree) Update(changes Changes) error {
	var batch atomicfile.Batch
	defer batch.Discard()
	for path, data := range changes {
		info, err := os.Stat(path)
		if err != nil {
			return err
		}
		if err := batch.Stage(path, data, info.Mode().Perm(), time.Time{}); err != nil {
			return err
		}
	}
	return batch.Commit()
}

// Copy writes all files below out, with the changes. A file that is not changed keeps its
// modification time, and one that out already has is left alone. Nothing is deleted.
func (t *Tree) Copy(out string, changes Changes) error {
	var batch atomicfile.Batch
	defer batch.Discard()
	first := map[string]File{}
	for _, f := range t.Files {
		data, err := changes.content(f)
		if err != nil {
			return err
		}
		if other, taken := first[f.Name]; taken {
			if known, err := changes.content(other); err != nil || !bytes.Equal(known, data) {
				return fmt.Errorf("%s and %s differ, and both would be copied to %s", other.Path, f.Path, filepath.Join(out, f.Name))
			}
			continue
		}
		first[f.Name] = f
		if err := stageCopy(&batch, f, filepath.Join(out, f.Name), data, changes[f.Real] != nil); err != nil {
			return err
		}
	}
	for _, name := range append([]string{"."}, t.Directories...) {
		if err := os.MkdirAll(filepath.Join(out, name), 0o777); err != nil {
			return err
		}
	}
	return batch.Commit()
}

func (c Changes) content(f File) ([]byte, error) {
	if data, changed := c[f.Real]; changed {
		return data, nil
	}
	return f.Read()
}

func stageCopy(batch *atomicfile.Batch, f File, target string, data []byte, changed bool) error {
	if present, err := os.ReadFile(target); err == nil && bytes.Equal(present, data) {
		return nil
	}
	info, err := os.Stat(f.Path)
	if err != nil {
		return err
	}
	modified := info.ModTime()
	if changed {
		modified = time.Time{}
	}
	return batch.Stage(target, data, info.Mode().Perm(), modified)
}
