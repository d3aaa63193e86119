package classfile

import (
	"encoding/binary"
	"fmt"
)

// Error reports malformed input.
type Error struct {
	File   string
	Offset int // from the start of the file
	Cause  string
}

func (e *Error) Error() string {
	return fmt.Sprintf("%s: malformed class file at offset %d: %s", e.File, e.Offset, e.Cause)
}

// reader is a cursor that keeps its first failure and yields zeros from then on,
// so that decoders need check only once, at the end.
type reader struct {
	file string
	base int // file offset of data[0]
	data []byte
	pos  int
	err  error
	// memory is set while a [Parser] reads.
	memory *Parser
}

func (r *reader) failAt(pos int, format string, args ...any) {
	if r.err == nil {
		r.err = &Error{File: r.file, Offset: r.base + pos, Cause: fmt.Sprintf(format, args...)}
	}
	r.pos = len(r.data)
}

func (r *reader) fail(format string, args ...any) { r.failAt(r.pos, format, args...) }

func (r *reader) remaining() int { return len(r.data) - r.pos }

func (r *reader) bytes(n int) []byte {
	if n < 0 || n > r.remaining() {
		r.fail("truncated: %d more bytes expected, %d left", uint32(n), r.remaining())
		return nil
	}
	r.pos += n
	return r.data[r.pos-n : r.pos : r.pos]
}

// u1 and u2 leave only the failure to [reader.bytes], which then gives no bytes.
func (r *reader) u1() int {
	if at := r.pos; at < len(r.data) {
		r.pos++
		return int(r.data[at])
	}
	return len(r.bytes(1))
}

func (r *reader) u2() int {
	if at := r.pos; at+1 < len(r.data) {
		r.pos += 2
		return int(r.data[at])<<8 | int(r.data[at+1])
	}
	return len(r.bytes(2))
}

func (r *reader) u4() uint32 {
	if b := r.bytes(4); b != nil {
		return binary.BigEndian.Uint32(b)
	}
	return 0
}

// count reads a table's length and distrusts it: each entry takes at least entrySize bytes.
func (r *reader) count(entrySize int) int {
	n := r.u2()
	if n*entrySize > r.remaining() {
		r.failAt(r.pos-2, "truncated: a table of %d entries does not fit in the %d bytes left", n, r.remaining())
		return 0
	}
	return n
}

// finish returns the first failure, or complains of bytes that nothing consumed.
func (r *reader) finish() error {
	if r.remaining() > 0 {
		r.fail("%d unexpected bytes at the end", r.remaining())
	}
	return r.err
}

func readTable[T any](r *reader, entrySize int, entry func() T) []T {
	table := make([]T, r.count(entrySize))
	for i := 0; i < len(table) && r.err == nil; i++ {
		table[i] = entry()
	}
	return table
}

// writer is the counterpart of reader. It refuses values that the format cannot hold.
type writer struct {
	data []byte
	err  error
}

func (w *writer) fail(format string, args ...any) {
	if w.err == nil {
		w.err = fmt.Errorf(format, args...)
	}
}

func (w *writer) bytes(b []byte) { w.data = append(w.data, b...) }
func (w *writer) u1(v int)       { w.data = append(w.data, byte(v)) }
func (w *writer) u2(v int)       { w.data = binary.BigEndian.AppendUint16(w.data, uint16(v)) }
func (w *writer) u4(v uint32)    { w.data = binary.BigEndian.AppendUint32(w.data, v) }
func (w *writer) index(i Index)  { w.u2(int(i)) }

const maxU2 = 0xFFFF

func (w *writer) count(n int, what string) {
	if n < 0 || n > maxU2 {
		w.fail("%d %s exceed the JVM's limit of %d", n, what, maxU2)
	}
	w.u2(n)
}

func writeTable[T any](w *writer, what string, table []T, entry func(T)) {
	w.count(len(table), what)
	for _, t := range table {
		entry(t)
	}
}
