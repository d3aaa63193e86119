package classfile

import (
	"encoding/binary"
	"slices"
)

func readPool(r *reader, text string) *Pool {
	count := r.u2()
	if count == 0 || (count-1)*3 > r.remaining() {
		r.fail("truncated: a constant pool count of %d does not fit the %d bytes left", count, r.remaining())
		return &Pool{}
	}
	p := &Pool{constants: allocate(r, count, func(p *Parser) *arena[Constant] { return &p.constants }), read: count}
	start := r.pos
	for i := 1; i < count && r.err == nil; i += p.constants[i].Tag.slots() {
		p.readConstant(r, Index(i), text)
		if i+p.constants[i].Tag.slots() > count {
			r.fail("constant %d is two slots wide and overruns the pool", i)
		}
	}
	p.encoded = r.data[start:r.pos]
	for i := 1; i < count && r.err == nil; i++ {
		if !p.wellLinked(&p.constants[i]) {
			r.failAt(start+p.encodedSize(i), "constant %d refers to a constant of the wrong kind", i)
		} else if c := &p.constants[i]; c.Tag == TagClass && !isClassName(p.UTF8(c.First)) {
			r.failAt(start+p.encodedSize(i), "constant %d is %q, which is no class name", i, p.UTF8(c.First))
		}
	}
	return p
}

func (p *Pool) readConstant(r *reader, i Index, text string) {
	c, start := &p.constants[i], r.pos
	c.Tag = Tag(r.u1())
	switch c.Tag {
	case TagUTF8:
		raw := r.bytes(r.u2())
		if isPlainASCII(raw) {
			c.Text = text[r.pos-len(raw) : r.pos]
			return
		}
		var ok bool
		if c.Text, ok = decodeModifiedUTF8(raw); !ok {
			r.failAt(start, "constant %d is not modified UTF-8", i)
		}
	case TagInteger, TagFloat:
		c.Bits = uint64(r.u4())
	case TagLong, TagDouble:
		c.Bits = uint64(r.u4())<<32 | uint64(r.u4())
	case TagClass, TagString, TagMethodType, TagModule, TagPackage:
		c.First = Index(r.u2())
	case TagFieldref, TagMethodref, TagInterfaceMethodref, TagNameAndType, TagDynamic, TagInvokeDynamic:
		c.First, c.Second = Index(r.u2()), Index(r.u2())
	case TagMethodHandle:
		c.Handle, c.First = HandleKind(r.u1()), Index(r.u2())
	default:
		r.failAt(start, "constant %d has the unknown tag %d", i, c.Tag)
	}
}

func (p *Pool) wellLinked(c *Constant) bool {
	switch c.Tag {
	case TagClass, TagString, TagMethodType, TagModule, TagPackage:
		return p.tag(c.First) == TagUTF8
	case TagFieldref, TagMethodref, TagInterfaceMethodref:
		return p.tag(c.First) == TagClass && p.tag(c.Second) == TagNameAndType
	case TagNameAndType:
		return p.tag(c.First) == TagUTF8 && p.tag(c.Second) == TagUTF8
	case TagDynamic, TagInvokeDynamic:
		return p.tag(c.Second) == TagNameAndType
	case TagMethodHandle:
		target := p.tag(c.First)
		if c.Handle <= HandlePutStatic {
			return c.Handle >= HandleGetField && target == TagFieldref
		}
		return c.Handle <= HandleInvokeInterface && (target == TagMethodref || target == TagInterfaceMethodref)
	}
	return true
}

func (p *Pool) tag(i Index) Tag {
	if int(i) < len(p.constants) {
		return p.constants[i].Tag
	}
	return 0
}

// readIndex reads the index of a constant that must have one of the tags. Tag 0 allows index 0.
func (p *Pool) readIndex(r *reader, tags ...Tag) Index {
	i := Index(r.u2())
	if tag := p.tag(i); !slices.Contains(tags, tag) || tag == 0 && i != 0 {
		r.failAt(r.pos-2, "constant %d is missing or of the wrong kind", i)
	}
	return i
}

// encodedSize is the number of bytes that the constants below index end take.
func (p *Pool) encodedSize(end int) int {
	r, again, text := &reader{data: p.encoded}, Pool{constants: make([]Constant, end)}, string(p.encoded)
	for i := 1; i < end; i += again.constants[i].Tag.slots() {
		again.readConstant(r, Index(i), text)
	}
	return r.pos
}

func (p *Pool) write(w *writer) {
	if err := p.Overflow(); err != nil {
		w.fail("%w", err)
	}
	w.u2(len(p.constants))
	w.bytes(p.encoded)
	for i := p.read; i < len(p.constants); i++ {
		p.writeConstant(w, Index(i))
	}
}

func (p *Pool) writeConstant(w *writer, i Index) {
	c := &p.constants[i]
	if c.Tag == 0 {
		return
	}
	w.u1(int(c.Tag))
	switch c.Tag {
	case TagUTF8:
		raw := AppendModifiedUTF8(make([]byte, 0, len(c.Text)), c.Text)
		w.count(len(raw), "bytes in a string")
		w.bytes(raw)
	case TagInteger, TagFloat:
		w.u4(uint32(c.Bits))
	case TagLong, TagDouble:
		w.data = binary.BigEndian.AppendUint64(w.data, c.Bits)
	case TagClass, TagString, TagMethodType, TagModule, TagPackage:
		w.index(c.First)
	case TagMethodHandle:
		w.u1(int(c.Handle))
		w.index(c.First)
	default:
		w.index(c.First)
		w.index(c.Second)
	}
}
