package weave

import (
	"bytes"
	"encoding/binary"
	"fmt"
	"hash/crc32"
	"io"

	"signalj/internal/delta"
)

// A woven class ends in an attribute that describes it. docs/woven-format.md gives the layout.
const (
	recordAttribute = "signalj.Woven"
	wovenFormat     = 2

	attributeLengthSize = 4
	maxOriginalSize     = 64 << 20
)

// record is what a woven class says of itself.
type record struct {
	kinds map[string]kind // by field name
	// original is nil if another tool has rewritten the class since it was woven.
	original []byte
}

// appendRecord finishes a woven class whose last attribute is an empty record.
func appendRecord(woven, original []byte, signals []*signal) []byte {
	base := woven[:len(woven)-attributeLengthSize]
	body := binary.BigEndian.AppendUint16(nil, wovenFormat)
	body = binary.BigEndian.AppendUint16(body, uint16(len(signals)))
	for _, s := range signals {
		body = binary.BigEndian.AppendUint16(append(body, byte(s.kind)), uint16(len(s.field.Name)))
		body = append(body, s.field.Name...)
	}
	body = binary.BigEndian.AppendUint32(body, crc32.ChecksumIEEE(base))
	body = binary.BigEndian.AppendUint32(body, crc32.ChecksumIEEE(original))
	body = append(body, delta.Make(base, original)...)
	return append(binary.BigEndian.AppendUint32(base, uint32(len(body))), body...)
}

func readRecord(file *classFile, data []byte) *record {
	path := file.class.input.Path
	attribute := file.Find(file.Attributes, recordAttribute)
	r := bytes.NewReader(attribute.Data)
	intact := func(ok bool) {
		if !ok {
			check(fmt.Errorf("%s: its %s attribute is damaged; compile the class again", path, recordAttribute))
		}
	}
	read := func(into any) { intact(binary.Read(r, binary.BigEndian, into) == nil) }
	var format, count uint16
	if read(&format); format > wovenFormat {
		check(fmt.Errorf("%s: it is woven in format %d, and this weaver knows up to %d; use a later signalj-weave", path, format, wovenFormat))
	}
	found := &record{kinds: map[string]kind{}}
	for read(&count); count > 0; count-- {
		var entry struct {
			Kind   kind
			Length uint16
		}
		read(&entry)
		name := make([]byte, entry.Length)
		read(name)
		intact(entry.Kind >= source && entry.Kind <= cached)
		found.kinds[string(name)] = entry.Kind
	}
	var checksums struct{ Base, Original uint32 }
	read(&checksums)
	base := data[:len(data)-len(attribute.Data)-attributeLengthSize]
	if crc32.ChecksumIEEE(base) == checksums.Base {
		original, err := delta.Apply(base, must(io.ReadAll(r)), maxOriginalSize)
		intact(err == nil && crc32.ChecksumIEEE(original) == checksums.Original)
		found.original = original
	}
	return found
}
