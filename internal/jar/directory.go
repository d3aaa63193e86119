package jar

import (
	"bytes"
	"errors"
	"fmt"
)

// The layout is that of PKWARE's APPNOTE, section 4.3.
const (
	localSignature, localSize     = 0x04034b50, 30
	recordSignature, recordSize   = 0x02014b50, 46
	end64Signature, end64Size     = 0x06064b50, 56
	locatorSignature, locatorSize = 0x07064b50, 20
	endSize                       = 22

	stored, deflated = 0, 8
	hasDescriptor    = 1 << 3 // a flag: sizes and checksum follow the data
	zip64Extra       = 1
	inZip64          = 0xFFFFFFFF // stands for a number that is found in a zip64 structure
)

var errDamaged = errors.New("its directory is damaged")

// directory is the end of an archive, from its central directory on.
type directory struct {
	tail      []byte
	tailStart int64
	// base is what the archive's offsets count from. A script may have been put before it.
	base int64
	// pointers are the places in tail, other than the records, that hold offsets.
	pointers []number
}

// number is a little-endian integer of four or eight bytes, in place.
type number []byte

func (n number) get() uint64 {
	if len(n) == 8 {
		return le.Uint64(n)
	}
	return uint64(le.Uint32(n))
}

func (n number) set(v uint64) {
	if len(n) == 8 {
		le.PutUint64(n, v)
	} else {
		le.PutUint32(n, uint32(v))
	}
}

// record is an entry of the central directory.
type record []byte

// The numbers that may move to the zip64 extra field, in its order.
const (
	sizeField = iota
	compressedSizeField
	offsetField
)

func (r record) method() int      { return int(le.Uint16(r[10:])) }
func (r record) checksum() number { return number(r[16:20]) }
func (r record) nameEnd() int     { return recordSize + int(le.Uint16(r[28:])) }
func (r record) extraEnd() int    { return r.nameEnd() + int(le.Uint16(r[30:])) }

func (r record) field(which int) number {
	_, wide, _ := cutExtra(r[r.nameEnd():r.extraEnd()], zip64Extra)
	var n number
	for _, at := range []int{24, 20, 42}[:which+1] {
		if n = number(r[at : at+4]); n.get() == inZip64 && len(wide) >= 8 {
			n, wide = wide[:8], wide[8:]
		}
	}
	return n
}

// cutExtra splits extra fields around the content of the one with the id.
func cutExtra(extra []byte, id uint16) (before, content, after []byte) {
	for at := 0; at+4 <= len(extra); {
		end := min(at+4+int(le.Uint16(extra[at+2:])), len(extra))
		if le.Uint16(extra[at:]) == id {
			return extra[:at], extra[at+4 : end], extra[end:]
		}
		at = end
	}
	return extra, nil, nil
}

func (a *Archive) readDirectory() error {
	// The end record is followed by a comment of up to 64 KB, and preceded by the zip64 ones.
	lastStart := max(a.file.Size()-(0xFFFF+endSize+locatorSize+end64Size), 0)
	last, err := a.read(lastStart, a.file.Size()-lastStart)
	if err != nil {
		return err
	}
	end := findEnd(last)
	if end < 0 {
		return errors.New("it has no zip directory")
	}
	size, offset, first := number(last[end+12:end+16]), end+16, end
	pointers := [][2]int{{end + 16, 4}}
	if end64 := end - locatorSize - end64Size; end64 >= 0 && le.Uint32(last[end-locatorSize:]) == locatorSignature && le.Uint32(last[end64:]) == end64Signature {
		size, offset, first = number(last[end64+40:end64+48]), end64+48, end64
		pointers = append(pointers, [2]int{end - locatorSize + 8, 8}, [2]int{end64 + 48, 8})
	}
	if size.get() > maxDirectorySize {
		return fmt.Errorf("its directory is larger than the limit of %d bytes", maxDirectorySize)
	}
	a.tailStart = lastStart + int64(first) - int64(size.get())
	a.base = a.tailStart - int64(number(last[offset:offset+len(size)]).get())
	if a.tail, err = a.read(a.tailStart, a.file.Size()-a.tailStart); err != nil || a.base < 0 {
		return errDamaged
	}
	for _, p := range pointers {
		at := len(a.tail) - len(last) + p[0]
		a.pointers = append(a.pointers, a.tail[at:at+p[1]])
	}
	return a.readRecords(a.tail[:size.get()])
}

// findEnd takes the last signature whose comment fits, since a comment may hold one too.
func findEnd(last []byte) int {
	found := -1
	for before := len(last); ; {
		at := bytes.LastIndex(last[:before], []byte("PK\x05\x06"))
		if at < 0 {
			return found
		}
		if before = at; at+endSize > len(last) {
			continue
		}
		if left := len(last) - at - endSize - int(le.Uint16(last[at+20:])); left == 0 {
			return at
		} else if left > 0 && found < 0 {
			found = at
		}
	}
}

func (a *Archive) readRecords(records []byte) error {
	for len(records) > 0 {
		if len(a.Entries) == maxEntries {
			return fmt.Errorf("it has more than the limit of %d entries", maxEntries)
		}
		if len(records) < recordSize || le.Uint32(records) != recordSignature {
			return errDamaged
		}
		r := record(records)
		size := r.extraEnd() + int(le.Uint16(r[32:]))
		if size > len(records) || r.field(offsetField).get() >= uint64(a.tailStart-a.base) {
			return errDamaged
		}
		a.Entries = append(a.Entries, &Entry{Name: string(r[recordSize:r.nameEnd()]), archive: a, record: r[:size]})
		records = records[size:]
	}
	return nil
}
