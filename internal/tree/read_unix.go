//go:build unix

package tree

import (
	"errors"
	"io"
	"io/fs"
	"syscall"
)

// rawFile does without os.File, whose offer of each file to the poller doubles the system calls.
type rawFile int

func openFile(name string) (io.ReadCloser, int64, error) {
	fd, err := syscall.Open(name, syscall.O_RDONLY|syscall.O_CLOEXEC, 0)
	for errors.Is(err, syscall.EINTR) {
		fd, err = syscall.Open(name, syscall.O_RDONLY|syscall.O_CLOEXEC, 0)
	}
	if err != nil {
		return nil, 0, &fs.PathError{Op: "open", Path: name, Err: err}
	}
	var info syscall.Stat_t
	if err := syscall.Fstat(fd, &info); err != nil {
		return nil, 0, errors.Join(&fs.PathError{Op: "stat", Path: name, Err: err}, syscall.Close(fd))
	}
	return rawFile(fd), info.Size, nil
}

func (f rawFile) Read(into []byte) (int, error) {
	n, err := syscall.Read(int(f), into)
	switch {
	case errors.Is(err, syscall.EINTR):
		return 0, nil
	case err == nil && n == 0:
		return 0, io.EOF
	}
	return max(n, 0), err
}

func (f rawFile) Close() error { return syscall.Close(int(f)) }
