package weave

import (
	cf "signalj/classfile"
)

// contents is a class in full, as its compiler wrote it. Nothing edits it.
type contents struct {
	*classFile
	stored   []byte // what the file holds
	original []byte // the same before any weaving, or nil if that cannot be had
	record   *record

	signals  []*signal
	fields   map[member]*signal // nil for a plain field
	methods  map[member]*method
	inferred bool
}

type member struct{ name, descriptor string }

// classFile is one parse of a class.
type classFile struct {
	*cf.Class
	class      *class
	bootstraps []cf.Bootstrap
}

func parseClass(c *class, data []byte) *classFile {
	parsed := must(cf.Parse(c.input.Path, data))
	return &classFile{parsed, c, must(parsed.DecodeBootstraps())}
}

func (p *program) load(c *class) *contents {
	if c.contents != nil {
		return c.contents
	}
	data := must(c.input.Read())
	loaded := &contents{classFile: parseClass(c, data), stored: data, original: data}
	// Another run may have woven the file since it was indexed.
	if loaded.Find(loaded.Attributes, recordAttribute) != nil {
		loaded.record = readRecord(loaded.classFile, data)
		if loaded.original = loaded.record.original; loaded.original != nil {
			loaded.classFile = parseClass(c, loaded.original)
		}
	}
	loaded.methods = make(map[member]*method, len(loaded.Methods))
	for _, declared := range loaded.Methods {
		m := newMethod(loaded.classFile, declared)
		loaded.methods[member{m.name(), m.descriptor()}] = m
	}
	loaded.declareFields()
	c.contents = loaded
	return loaded
}
