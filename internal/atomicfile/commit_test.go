package atomicfile

import (
	"errors"
	"fmt"
	"maps"
	"os"
	"path/filepath"
	"strings"
	"sync/atomic"
	"testing"
	"time"
)

const files = 12

var errBusy = errors.New("the file is in use")

// commit replaces some files and adds as many. It returns the directory's content before and after.
func commit(t *testing.T, system *fileSystem) (before, after map[string]string, err error) {
	dir, before := t.TempDir(), map[string]string{}
	batch := Batch{system: system}
	for i := range files {
		name := fmt.Sprint(i)
		if i%2 == 0 {
			before[name] = "old"
			err = errors.Join(err, os.WriteFile(filepath.Join(dir, name), []byte("old"), 0o644))
		}
		err = errors.Join(err, batch.Stage(filepath.Join(dir, name), []byte("new"), 0o644, time.Time{}))
	}
	if err != nil {
		t.Fatal(err)
	}
	err = batch.Commit()
	batch.Discard()
	entries, _ := os.ReadDir(dir)
	after = map[string]string{}
	for _, entry := range entries {
		data, _ := os.ReadFile(filepath.Join(dir, entry.Name()))
		after[entry.Name()] = string(data)
	}
	return before, after, err
}

// failing fails the renames whose numbers, from 1, are picked.
func failing(isPicked func(number int) bool, isBusy bool) *fileSystem {
	var renames atomic.Int32
	return &fileSystem{
		rename: func(from, to string) error {
			if isPicked(int(renames.Add(1))) {
				return errBusy
			}
			return os.Rename(from, to)
		},
		link:   os.Link,
		isBusy: func(err error) bool { return isBusy && errors.Is(err, errBusy) },
	}
}

func TestAnyFailedRenameChangesNothing(t *testing.T) {
	for _, hasLinks := range []bool{true, false} {
		for unlucky := 1; unlucky <= files; unlucky++ {
			system := failing(func(number int) bool { return number == unlucky }, false)
			if !hasLinks {
				system.link = func(_, _ string) error { return errors.ErrUnsupported }
			}
			if before, after, err := commit(t, system); !errors.Is(err, errBusy) || !maps.Equal(before, after) {
				t.Errorf("rename %d, links %v: %v, and the files are %v", unlucky, hasLinks, err, after)
			}
		}
	}
}

func TestBusyFileIsTriedAgain(t *testing.T) {
	_, after, err := commit(t, failing(func(number int) bool { return number <= 4 }, true))
	if err != nil || len(after) != files || strings.Contains(fmt.Sprint(after), "old") {
		t.Errorf("%v, and the files are %v", err, after)
	}
}

func TestFileThatCannotBePutBackIsNamed(t *testing.T) {
	if _, _, err := commit(t, failing(func(number int) bool { return number > 4 }, false)); !strings.Contains(fmt.Sprint(err), "keeps its new content") {
		t.Error(err)
	}
}
