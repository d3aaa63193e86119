package classfile

import (
	"cmp"
	"fmt"
	"slices"
)

// DecodeCode returns a method's body, or nil if it has none.
func (c *Class) DecodeCode(method *Member) (*Code, error) {
	a := c.Find(method.Attributes, "Code")
	if a == nil {
		return nil, nil
	}
	r := c.open(a)
	code := &Code{MaxStack: r.u2(), MaxLocals: r.u2()}
	var positions positionTable
	code.Insns, positions = c.readInsns(r)
	code.Handlers = readTable(r, 8, func() Handler {
		h := Handler{positions.read(r, false), positions.read(r, true), positions.read(r, false), c.Pool.readIndex(r, TagClass, 0)}
		if h.Start >= h.End {
			r.fail("an exception handler covers no code")
		}
		return h
	})
	entry, ok := c.EntryLocals(method)
	if !ok {
		r.failAt(0, "the method descriptor %q is not valid", c.Pool.UTF8(method.Descriptor))
	}
	attributes := c.readAttributes(r)
	if err := r.finish(); err != nil {
		return nil, err
	}
	tables := c.codeTables(code, entry)
	for _, attribute := range attributes {
		part := tablePart{Attribute: attribute}
		if i := c.tableIndex(tables, attribute); i >= 0 {
			r, before := c.open(&attribute), tables[i].size()
			tables[i].read(r, positions)
			if err := r.finish(); err != nil {
				return nil, err
			}
			part.Data, part.entries = nil, tables[i].size()-before
		}
		code.layout = append(code.layout, part)
	}
	return code, nil
}

// AppendInsns adds a method's instructions to a slice, and leaves its tables alone, which is several
// times faster than [Class.DecodeCode]. Jump targets are left as byte offsets.
func (c *Class) AppendInsns(insns []Insn, method *Member) ([]Insn, error) {
	a := c.Find(method.Attributes, "Code")
	if a == nil {
		return insns, nil
	}
	outer := c.open(a)
	outer.u4() // the sizes of the stack and the locals
	r := codeReader(outer)
	for r.remaining() > 0 {
		insns = append(insns, c.readInsn(r))
	}
	return insns, cmp.Or(outer.err, r.err)
}

// EncodeCode makes code the method's body. The method's flags and descriptor must be set.
// A goto too far for two bytes is widened; such a conditional jump gives [ErrFarJump].
func (c *Class) EncodeCode(method *Member, code *Code) error {
	w := &writer{data: make([]byte, 0, 64+8*len(code.Insns))}
	entry, ok := c.EntryLocals(method)
	if !ok {
		w.fail("the descriptor is not valid")
	}
	w.count(code.MaxStack, "stack slots")
	w.count(code.MaxLocals, "local variable slots")
	offsets := w.insns(code.Insns)
	writeTable(w, "exception handlers", code.Handlers, func(h Handler) {
		w.u2(offsets.strict(w, h.Start))
		w.u2(offsets.strict(w, h.End))
		w.u2(offsets.strict(w, h.Target))
		w.index(h.Catch)
	})
	w.attributes(c.encodeTables(w, code, entry, offsets))
	if w.err != nil {
		return fmt.Errorf("method %s.%s: %w", c.Name(), c.Pool.UTF8(method.Name), w.err)
	}
	c.Set(&method.Attributes, "Code", w.data)
	return nil
}

func (c *Class) encodeTables(w *writer, code *Code, entry []Type, offsets offsetTable) []Attribute {
	tables := c.codeTables(code, entry)
	layout := slices.Clone(code.layout)
	last := make([]int, len(tables)) // each table's last part, counted from 1
	for n, part := range layout {
		if i := c.tableIndex(tables, part.Attribute); i >= 0 {
			last[i] = n + 1
		}
	}
	for i, table := range tables {
		if last[i] == 0 && table.size() > 0 {
			layout = append(layout, tablePart{Attribute: Attribute{Name: c.Pool.AddUTF8(table.name)}})
			last[i] = len(layout)
		}
	}
	written := make([]int, len(tables))
	attributes := make([]Attribute, len(layout))
	for n, part := range layout {
		attributes[n] = part.Attribute
		i := c.tableIndex(tables, part.Attribute)
		if i < 0 {
			continue
		}
		end := tables[i].size()
		if n+1 != last[i] {
			end = min(end, written[i]+part.entries)
		}
		body := &writer{err: w.err}
		tables[i].write(body, offsets, written[i], end)
		attributes[n].Data, w.err, written[i] = body.data, body.err, end
	}
	return attributes
}

// codeTable ties an attribute name to a table of Code and to its encoding.
type codeTable struct {
	name  string
	size  func() int
	read  func(*reader, positionTable)
	write func(w *writer, offsets offsetTable, from, to int)
}

func (c *Class) tableIndex(tables []codeTable, a Attribute) int {
	name := c.Pool.UTF8(a.Name)
	return slices.IndexFunc(tables, func(t codeTable) bool { return t.name == name })
}

func newCodeTable[T any](name string, table *[]T, read func(*reader, positionTable) T, write func(*writer, T, offsetTable)) codeTable {
	return codeTable{
		name: name,
		size: func() int { return len(*table) },
		read: func(r *reader, positions positionTable) {
			for n := r.count(1); n > 0 && r.err == nil; n-- {
				*table = append(*table, read(r, positions))
			}
		},
		write: func(w *writer, offsets offsetTable, from, to int) {
			writeTable(w, name+" entries", (*table)[from:to], func(t T) { write(w, t, offsets) })
		},
	}
}

func (c *Class) codeTables(code *Code, entry []Type) []codeTable {
	frames := &frameCodec{pool: c.Pool, locals: entry, offset: -1, copied: &c.copiedTypes}
	return []codeTable{
		newCodeTable("LineNumberTable", &code.Lines, readLine, (*writer).line),
		newCodeTable("LocalVariableTable", &code.Variables, c.readVariable, (*writer).variable),
		newCodeTable("LocalVariableTypeTable", &code.GenericVariables, c.readVariable, (*writer).variable),
		newCodeTable("StackMapTable", &code.Frames, frames.read, frames.write),
		newCodeTable("RuntimeVisibleTypeAnnotations", &code.VisibleAnnotations, c.readTypeAnnotation, (*writer).typeAnnotation),
		newCodeTable("RuntimeInvisibleTypeAnnotations", &code.InvisibleAnnotations, c.readTypeAnnotation, (*writer).typeAnnotation),
	}
}

func readLine(r *reader, positions positionTable) Line {
	return Line{positions.tolerant(r.u2()), r.u2()}
}

func (w *writer) line(l Line, offsets offsetTable) {
	w.u2(offsets.tolerant(w, l.At))
	w.u2(l.Number)
}

func (c *Class) readVariable(r *reader, positions positionTable) Variable {
	v := Variable{positions.readRange(r), c.Pool.readIndex(r, TagUTF8), c.Pool.readIndex(r, TagUTF8)}
	v.Slot = r.u2()
	return v
}

func (w *writer) variable(v Variable, offsets offsetTable) {
	offsets.writeRange(w, v.Scope)
	w.index(v.Name)
	w.index(v.Descriptor)
	w.u2(v.Slot)
}
