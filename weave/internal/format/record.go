package format

import (
	"bytes"
	"encoding/binary"
	"fmt"
	"hash/crc32"
	"io"

	"signalj/weave/internal/abort"
	"signalj/weave/internal/delta"
)

// A woven class ends in an attribute that describes it. docs/woven-format.md gives the layout.
const (
	RecordAttribute = "signalj.Woven"
	Current         = 3

	attributeLengthSize = 4
	maxOriginalSize     = 64 << 20
)

// Record is what a woven class says of itself.
type Record struct {
	Edition
	Kinds map[string]Kind // by field name
	// Original is nil if another tool has rewritten the class since it was woven.
	Original []byte
}

// Entry is one signal field in a record.
type Entry struct {
	Name string
	Kind Kind
}

// AppendRecord finishes a woven class whose last attribute is an empty record.
func AppendRecord(woven, original []byte, tag uint32, signals []Entry) []byte {
	base := woven[:len(woven)-attributeLengthSize]
	body := binary.BigEndian.AppendUint16(nil, Current)
	body = binary.BigEndian.AppendUint32(body, tag)
	body = binary.BigEndian.AppendUint16(body, uint16(len(signals)))
	for _, s := range signals {
		body = binary.BigEndian.AppendUint16(append(body, byte(s.Kind)), uint16(len(s.Name)))
		body = append(body, s.Name...)
	}
	body = binary.BigEndian.AppendUint32(body, crc32.ChecksumIEEE(base))
	body = binary.BigEndian.AppendUint32(body, crc32.ChecksumIEEE(original))
	body = append(body, delta.Make(base, original)...)
	return append(binary.BigEndian.AppendUint32(base, uint32(len(body))), body...)
}

// ReadRecord decodes the attribute of a class file.
func ReadRecord(path string, attribute, data []byte) *Record {
	r := bytes.NewReader(attribute)
	intact := func(ok bool) {
		if !ok {
			abort.If(fmt.Errorf("%s: its %s attribute is damaged; compile the class again", path, RecordAttribute))
		}
	}
	read := func(into any) { intact(binary.Read(r, binary.BigEndian, into) == nil) }
	var format, count uint16
	if read(&format); format > Current {
		abort.If(fmt.Errorf("%s: it is woven in format %d, and this weaver knows up to %d; use a later signalj-weave", path, format, Current))
	}
	found := &Record{Edition: Edition{Format: int(format)}, Kinds: map[string]Kind{}}
	if found.HasInstanceAccessors() {
		read(&found.Tag)
	}
	for read(&count); count > 0; count-- {
		var entry struct {
			Kind   Kind
			Length uint16
		}
		read(&entry)
		name := make([]byte, entry.Length)
		read(name)
		intact(entry.Kind >= Source && entry.Kind <= Cached)
		found.Kinds[string(name)] = entry.Kind
	}
	var checksums struct{ Base, Original uint32 }
	read(&checksums)
	base := data[:len(data)-len(attribute)-attributeLengthSize]
	if crc32.ChecksumIEEE(base) == checksums.Base {
		original, err := delta.Apply(base, abort.Must(io.ReadAll(r)), maxOriginalSize)
		intact(err == nil && crc32.ChecksumIEEE(original) == checksums.Original)
		found.Original = original
	}
	return found
}
