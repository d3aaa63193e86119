// Package jar reads zip archives, and replaces entries in them while every other byte stays.
//
// archive/zip cannot serve: it rebuilds the headers that it copies, cannot copy the deflated
// directory entries that the jar tool writes, and reads any number of entries before one can object.
package jar

import (
	"bytes"
	"compress/flate"
	"encoding/binary"
	"errors"
	"fmt"
	"hash/crc32"
	"io"
	"os"
	"path"
	"strings"
)

// Limits, far above real use, that keep a hostile archive from taking time or memory.
const (
	MaxClassSize     = 16 << 20
	maxSize          = 2 << 30 // of the archive, and of all its classes inflated
	maxEntries       = 500_000
	maxDirectorySize = 64 << 20
	maxNestedSize    = 128 << 20 // of a nested jar that must be inflated
)

var le = binary.LittleEndian

// Archive is an open jar.
type Archive struct {
	Entries []*Entry // in the directory's order

	path   string
	file   *io.SectionReader
	closer io.Closer
	directory
}

// Entry is a file in an archive.
type Entry struct {
	Name string

	archive *Archive
	record  record
}

// Open reads an archive's directory.
func Open(name string) (*Archive, error) {
	file, err := os.Open(name)
	if err != nil {
		return nil, err
	}
	info, err := file.Stat()
	var a *Archive
	if err == nil {
		a, err = open(name, io.NewSectionReader(file, 0, info.Size()))
	}
	if err != nil {
		return nil, errors.Join(err, file.Close())
	}
	a.closer = file
	return a, nil
}

func open(name string, file *io.SectionReader) (*Archive, error) {
	a := &Archive{path: name, file: file}
	if file.Size() > maxSize {
		return nil, fmt.Errorf("%s: it is larger than the limit of %d bytes", name, maxSize)
	}
	if err := a.readDirectory(); err != nil {
		return nil, fmt.Errorf("%s is not a readable jar: %w", name, err)
	}
	var inflated uint64
	for _, e := range a.Entries {
		if strings.HasSuffix(e.Name, ".class") {
			inflated += min(e.record.field(sizeField).get(), MaxClassSize)
		}
	}
	if inflated > maxSize {
		return nil, fmt.Errorf("%s: its classes inflate to more than the limit of %d bytes", name, maxSize)
	}
	return a, nil
}

// Close closes the file. It was only read, so nothing can go wrong that matters.
func (a *Archive) Close() {
	if a.closer != nil {
		_ = a.closer.Close()
	}
}

// IsSigned reports whether the jar has a signature, which any change would break. That takes a block
// file too: Spring Boot writes an empty BOOT.SF into jars that nobody has signed.
func (a *Archive) IsSigned() bool {
	var hasDigests, hasBlock bool
	for _, e := range a.Entries {
		if dir, name := path.Split(strings.ToUpper(e.Name)); dir == "META-INF/" {
			kind := path.Ext(name)
			hasDigests = hasDigests || kind == ".SF"
			hasBlock = hasBlock || kind == ".RSA" || kind == ".DSA" || kind == ".EC" || kind != ".SF" && strings.HasPrefix(name, "SIG-")
		}
	}
	return hasDigests && hasBlock
}

func (a *Archive) read(offset, size int64) ([]byte, error) {
	if offset < 0 || size < 0 || offset+size > a.file.Size() {
		return nil, errors.New("it is cut short")
	}
	data := make([]byte, size)
	_, err := io.ReadFull(io.NewSectionReader(a.file, offset, size), data)
	return data, err
}

// Path names the entry in messages. It is never a path of the file system.
func (e *Entry) Path() string { return e.archive.path + "!/" + e.Name }

// Read returns the content of a class.
func (e *Entry) Read() ([]byte, error) {
	data, err := e.inflate(MaxClassSize)
	if err != nil {
		return nil, fmt.Errorf("%s: %w", e.Path(), err)
	}
	return data, nil
}

// OpenNested opens an entry that is itself a jar. It lasts as long as the outer one.
func (e *Entry) OpenNested() (*Archive, error) {
	content, err := e.compressed()
	if err == nil && e.record.method() != stored {
		var data []byte
		data, err = e.inflate(maxNestedSize)
		content = io.NewSectionReader(bytes.NewReader(data), 0, int64(len(data)))
	}
	if err != nil {
		return nil, fmt.Errorf("%s: %w", e.Path(), err)
	}
	return open(e.Path(), content)
}

func (e *Entry) start() int64 { return e.archive.base + int64(e.record.field(offsetField).get()) }

// localHeader returns the header before the entry's data, with its name and extra fields.
func (e *Entry) localHeader() ([]byte, error) {
	fixed, err := e.archive.read(e.start(), localSize)
	if err != nil || le.Uint32(fixed) != localSignature {
		return nil, errors.New("its header is missing")
	}
	return e.archive.read(e.start(), localSize+int64(le.Uint16(fixed[26:]))+int64(le.Uint16(fixed[28:])))
}

func (e *Entry) compressed() (*io.SectionReader, error) {
	header, err := e.localHeader()
	size := e.record.field(compressedSizeField).get()
	if err == nil && size > maxSize {
		err = errors.New("it is cut short")
	}
	return io.NewSectionReader(e.archive.file, e.start()+int64(len(header)), int64(size)), err
}

func (e *Entry) inflate(limit uint64) ([]byte, error) {
	size := e.record.field(sizeField).get()
	if size > limit {
		return nil, fmt.Errorf("its %d bytes exceed the limit of %d", size, limit)
	}
	compressed, err := e.compressed()
	if err != nil {
		return nil, err
	}
	var content io.Reader = compressed
	if e.record.method() == deflated {
		content = flate.NewReader(compressed)
	} else if e.record.method() != stored {
		return nil, fmt.Errorf("its compression method %d is not one that Java reads", e.record.method())
	}
	data := make([]byte, size)
	if _, err := io.ReadFull(content, data); err != nil || crc32.ChecksumIEEE(data) != uint32(e.record.checksum().get()) {
		return nil, errors.New("its content is damaged or encrypted")
	}
	return data, nil
}
