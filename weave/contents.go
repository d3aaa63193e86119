package weave

import (
	"fmt"
	"strings"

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
	if p.loaded[c] == nil {
		p.loaded[c] = readContents(c, true)
	}
	return p.loaded[c]
}

// readContents gives a woven class as it is, unless restore is set.
func readContents(c *class, restore bool) *contents {
	data := must(c.input.Read())
	loaded := &contents{classFile: parseClass(c, data), stored: data, original: data}
	// Another run may have woven the file since it was indexed.
	if loaded.Find(loaded.Attributes, recordAttribute) != nil {
		loaded.record = readRecord(loaded.classFile, data)
		if loaded.original = loaded.record.original; loaded.original != nil && restore {
			loaded.classFile = parseClass(c, loaded.original)
		}
	}
	loaded.methods = make(map[member]*method, len(loaded.Methods))
	for _, declared := range loaded.Methods {
		m := newMethod(loaded.classFile, declared)
		loaded.methods[member{m.name(), m.descriptor()}] = m
	}
	loaded.declareFields()
	if flaw := loaded.flaw(); flaw != "" {
		check(fmt.Errorf("%s: it is no valid class: %s", c.input.Path, flaw))
	}
	return loaded
}

func (c *contents) method(declared cf.Member) *method {
	return c.methods[member{c.Pool.UTF8(declared.Name), c.Pool.UTF8(declared.Descriptor)}]
}

// flaw names a breach of the JVM's rules on which the generated code would stumble, or is empty.
func (c *contents) flaw() string {
	if strings.HasPrefix(c.Name(), "[") {
		return "it has an array's name"
	}
	for _, s := range c.signals {
		if !cf.IsFieldDescriptor(s.field.Descriptor) {
			return fmt.Sprintf("field %s has the descriptor %q", s.field.Name, s.field.Descriptor)
		}
		if s.inInterface() && !s.isStatic() {
			return fmt.Sprintf("field %s of an interface is not static", s.field.Name)
		}
	}
	for _, declared := range c.Methods {
		if c.Pool.UTF8(declared.Name) == constructorName && (declared.Access.Has(cf.Static) || c.Access.Has(cf.Interface)) {
			return "it has a constructor that is static or in an interface"
		}
	}
	return ""
}
