package classfile

import "unsafe"

// Parser parses one class after another in the same memory, which suits a scan of many.
// The zero value is ready to use.
type Parser struct {
	constants  arena[Constant]
	members    arena[Member]
	attributes arena[Attribute]
}

// Parse is like the function [Parse]. The class lasts until the next call. Its strings share
// the memory of data, which must not change while they are in use.
func (p *Parser) Parse(file string, data []byte) (*Class, error) {
	p.constants.reset()
	p.members.reset()
	p.attributes.reset()
	return parse(&reader{file: file, data: data, memory: p}, unsafe.String(unsafe.SliceData(data), len(data)))
}

// arena hands out pieces of one slice.
type arena[T any] struct{ used []T }

func (a *arena[T]) reset() {
	clear(a.used)
	a.used = a.used[:0]
}

func (a *arena[T]) take(n int) []T {
	if n > cap(a.used)-len(a.used) {
		a.used = make([]T, 0, n+2*cap(a.used))
	}
	start := len(a.used)
	a.used = a.used[:start+n]
	return a.used[start : start+n : start+n]
}

// allocate takes the memory from the reader's parser, if it has one.
func allocate[T any](r *reader, n int, in func(*Parser) *arena[T]) []T {
	if r.memory == nil {
		return make([]T, n)
	}
	return in(r.memory).take(n)
}
