package atomicfile

import (
	"cmp"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"runtime"
	"sync/atomic"
	"syscall"
	"time"

	"golang.org/x/sync/errgroup"
)

// A virus scanner or an indexer opens a new file for a moment. The pauses double, to 2.5 s in all.
const (
	firstPause = 5 * time.Millisecond
	retries    = 9
)

// fileSystem holds the calls of a commit that may fail.
type fileSystem struct {
	rename, link func(from, to string) error
	isBusy       func(error) bool
}

var realSystem = &fileSystem{os.Rename, os.Link, func(err error) bool {
	const accessDenied, sharingViolation = syscall.Errno(5), syscall.Errno(32)
	return runtime.GOOS == "windows" && (errors.Is(err, accessDenied) || errors.Is(err, sharingViolation))
}}

// backup names the old content while a commit lasts.
func (r replacement) backup() string { return r.temporary + "-old" }

// Commit moves the staged files into place. If one cannot be moved, it puts the others back.
func (b *Batch) Commit() error {
	system := cmp.Or(b.system, realSystem)
	moved := make([]bool, len(b.staged))
	var next atomic.Int64
	var movers errgroup.Group
	for range runtime.GOMAXPROCS(0) {
		movers.Go(func() error {
			for i := int(next.Add(1)) - 1; i < len(b.staged); i = int(next.Add(1)) - 1 {
				if err := system.replace(b.staged[i]); err != nil {
					next.Store(int64(len(b.staged)))
					return writeError(b.staged[i].target, err)
				}
				moved[i] = true
			}
			return nil
		})
	}
	err := movers.Wait()
	for i, r := range b.staged {
		if err != nil && moved[i] {
			err = errors.Join(err, system.restore(r))
		} else {
			_ = os.Remove(r.backup()) // One that stays is swept by the next run.
		}
	}
	if err == nil {
		b.staged = nil
	}
	return err
}

func (s *fileSystem) replace(r replacement) error {
	if err := s.link(r.target, r.backup()); err != nil {
		// The file is new, or the file system has no hard links.
		if err := copyFile(r.target, r.backup()); err != nil && !errors.Is(err, fs.ErrNotExist) {
			return err
		}
	}
	return s.move(r.temporary, r.target)
}

func (s *fileSystem) restore(r replacement) error {
	err := s.move(r.backup(), r.target)
	if errors.Is(err, fs.ErrNotExist) {
		err = os.Remove(r.target)
	}
	if err != nil {
		return fmt.Errorf("%s keeps its new content: %w", r.target, err)
	}
	return nil
}

func (s *fileSystem) move(from, to string) error {
	err := s.rename(from, to)
	for attempt := 0; attempt < retries && err != nil && s.isBusy(err); attempt++ {
		time.Sleep(firstPause << attempt)
		err = s.rename(from, to)
	}
	return err
}

func copyFile(from, to string) error {
	info, err := os.Stat(from)
	if err != nil {
		return err
	}
	data, err := os.ReadFile(from)
	if err == nil {
		err = os.WriteFile(to, data, info.Mode().Perm())
	}
	if err != nil {
		return err
	}
	return os.Chtimes(to, time.Time{}, info.ModTime())
}
