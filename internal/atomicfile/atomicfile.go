// Package atomicfile replaces files so that each is whole at every moment.
package atomicfile

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"strings"
	"sync"
	"syscall"
	"time"
)

const temporaryPrefix = ".signalj-weave-"

// IsTemporary reports whether a file name is that of a replacement in the making.
func IsTemporary(name string) bool { return strings.HasPrefix(name, temporaryPrefix) }

// removeIfAbandoned removes a temporary file if the process that made it has been killed.
func removeIfAbandoned(path string) {
	var pid int
	if _, err := fmt.Sscanf(filepath.Base(path), temporaryPrefix+"%d-", &pid); err != nil {
		return
	}
	// Windows fails in the first call, and other systems in the second.
	if process, err := os.FindProcess(pid); err != nil || errors.Is(process.Signal(syscall.Signal(0)), os.ErrProcessDone) {
		_ = os.Remove(path) // If it stays, it does no harm to this run.
	}
}

// Batch writes new contents beside their files, and moves them into place only when all are
// written. A full disk therefore changes nothing. The zero value is an empty batch.
// Files may be staged concurrently.
type Batch struct {
	mutex    sync.Mutex
	staged   []replacement
	prepared map[string]bool
	// system is nil for the real one.
	system *fileSystem
}

type replacement struct{ temporary, target string }

// Stage prepares a file's new content. A zero time leaves the modification time at now.
func (b *Batch) Stage(path string, data []byte, mode fs.FileMode, modified time.Time) error {
	if target, err := filepath.EvalSymlinks(path); err == nil {
		path = target // A link stays a link.
	}
	if info, err := os.Stat(path); err == nil && !info.Mode().IsRegular() {
		return fmt.Errorf("cannot write %s: it is not a regular file", path)
	}
	return writeError(path, b.write(path, data, mode, modified))
}

// Replace is like Stage for a file that exists and is no link. It keeps the file's mode.
func (b *Batch) Replace(path string, data []byte) error {
	info, err := os.Stat(path)
	if err != nil {
		return err
	}
	return writeError(path, b.write(path, data, info.Mode().Perm(), time.Time{}))
}

func writeError(path string, err error) error {
	if err != nil {
		return fmt.Errorf("cannot write %s: %w", path, err)
	}
	return nil
}

func (b *Batch) write(path string, data []byte, mode fs.FileMode, modified time.Time) error {
	if err := b.prepare(filepath.Dir(path)); err != nil {
		return err
	}
	file, err := os.CreateTemp(filepath.Dir(path), fmt.Sprint(temporaryPrefix, os.Getpid(), "-"))
	if err != nil {
		return err
	}
	b.mutex.Lock()
	b.staged = append(b.staged, replacement{file.Name(), path})
	b.mutex.Unlock()
	_, err = file.Write(data)
	if err = errors.Join(err, file.Chmod(mode), file.Close()); err != nil || modified.IsZero() {
		return err
	}
	return os.Chtimes(file.Name(), time.Time{}, modified)
}

// prepare makes a directory, and clears it of what a killed run has left.
func (b *Batch) prepare(dir string) error {
	b.mutex.Lock()
	defer b.mutex.Unlock()
	if b.prepared[dir] {
		return nil
	}
	if b.prepared == nil {
		b.prepared = map[string]bool{}
	}
	b.prepared[dir] = true
	entries, _ := os.ReadDir(dir) // It need not exist yet.
	for _, entry := range entries {
		if IsTemporary(entry.Name()) {
			removeIfAbandoned(filepath.Join(dir, entry.Name()))
		}
	}
	return os.MkdirAll(dir, 0o777)
}

// Discard removes what is staged and not committed.
func (b *Batch) Discard() {
	for _, r := range b.staged {
		_ = os.Remove(r.temporary) // The error that led here matters more.
	}
	b.staged = nil
}

// Write replaces one file, and makes its directory if need be.
func Write(path string, data []byte) error {
	var b Batch
	defer b.Discard()
	if err := b.Stage(path, data, 0o644, time.Time{}); err != nil {
		return err
	}
	return b.Commit()
}
