package tree

import (
	"bytes"
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"time"

	"signalj/internal/atomicfile"
)

// Update writes the changes in place, keeping each file's mode.
func (t *Tree) Update(classes map[*Class][]byte) error {
	changes, err := t.assemble(classes)
	if err != nil {
		return err
	}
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

// Copy writes all files below out, or one jar to out, with the changes. A file that is not changed keeps its
// modification time, and one that out already has is left alone. Nothing is deleted.
func (t *Tree) Copy(out string, classes map[*Class][]byte) error {
	changes, err := t.assemble(classes)
	if err != nil {
		return err
	}
	if strings.EqualFold(filepath.Ext(out), ".jar") {
		if len(t.files) != 1 || len(t.jars) != 1 {
			return fmt.Errorf("%s can be the copy of one jar only; for other input, name a directory", out)
		}
		out, t.files[0].name = filepath.Dir(out), filepath.Base(out)
	}
	var batch atomicfile.Batch
	defer batch.Discard()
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
		if err := stageCopy(&batch, f, filepath.Join(out, f.name), data, changes[f.real] != nil); err != nil {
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
