package jar

import (
	"bytes"
	"cmp"
	"compress/flate"
	"errors"
	"fmt"
	"hash/crc32"
	"io"
	"slices"
)

// Rewrite writes the archive with new content for some entries. They keep their place, time and
// compression method. The archive cannot be read afterwards.
func (a *Archive) Rewrite(w io.Writer, changes map[*Entry][]byte) error {
	entries := slices.SortedStableFunc(slices.Values(a.Entries), func(x, y *Entry) int { return cmp.Compare(x.start(), y.start()) })
	starts := make([]int64, len(entries), len(entries)+1)
	for i, e := range entries {
		if starts[i] = e.start(); i > 0 && starts[i] == starts[i-1] {
			return fmt.Errorf("%s shares its data with %s", e.Path(), entries[i-1].Name)
		}
	}
	starts = append(starts, a.tailStart)
	var copied, shift int64
	copyUpTo := func(end int64) error {
		_, err := io.Copy(w, io.NewSectionReader(a.file, copied, end-copied))
		return err
	}
	for i, e := range entries {
		offset := e.record.field(offsetField)
		moved := offset.get() + uint64(shift)
		if content, changed := changes[e]; changed {
			replacement, err := e.replace(content)
			if err == nil {
				err = copyUpTo(starts[i])
			}
			if err == nil {
				_, err = w.Write(replacement)
			}
			if err != nil {
				return err
			}
			copied, shift = starts[i+1], shift+int64(len(replacement))-(starts[i+1]-starts[i])
		}
		offset.set(moved)
	}
	if err := copyUpTo(a.tailStart); err != nil {
		return err
	}
	if a.tailStart+shift >= inZip64 {
		return errors.New("the woven jar would exceed 4 GB")
	}
	for _, pointer := range a.pointers {
		if len(pointer) == 8 || pointer.get() != inZip64 {
			pointer.set(pointer.get() + uint64(shift))
		}
	}
	_, err := w.Write(a.tail)
	return err
}

// replace returns the entry's header and data for new content, and updates its record to match.
func (e *Entry) replace(content []byte) ([]byte, error) {
	old, err := e.localHeader()
	if err != nil {
		return nil, fmt.Errorf("%s: %w", e.Path(), err)
	}
	data := content
	if e.record.method() == deflated {
		data = deflate(content)
	}
	// The sizes go in the header itself, so it needs neither a descriptor nor the zip64 field.
	nameEnd := localSize + int(le.Uint16(old[26:]))
	before, _, after := cutExtra(old[nameEnd:], zip64Extra)
	header := slices.Concat(old[:nameEnd], before, after)
	le.PutUint16(header[28:], uint16(len(header)-nameEnd))
	header[6] &^= hasDescriptor
	e.record[8] &^= hasDescriptor
	for i, n := range []number{e.record.checksum(), e.record.field(compressedSizeField), e.record.field(sizeField)} {
		value := []uint64{uint64(crc32.ChecksumIEEE(content)), uint64(len(data)), uint64(len(content))}[i]
		n.set(value)
		le.PutUint32(header[14+4*i:], uint32(value))
	}
	return append(header, data...), nil
}

func deflate(content []byte) []byte {
	var data bytes.Buffer
	// The level is valid and the buffer takes everything, so none of this can fail.
	w, _ := flate.NewWriter(&data, flate.DefaultCompression)
	_, _ = w.Write(content)
	_ = w.Close()
	return data.Bytes()
}
