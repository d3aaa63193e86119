package catalog

import (
	"fmt"
	"strings"

	"signalj/weave/internal/abort"
	"signalj/weave/internal/flow"
	"signalj/weave/internal/format"

	cf "signalj/classfile"
)

// Contents is a class in full, as its compiler wrote it. Nothing edits it.
type Contents struct {
	*File
	Stored   []byte // what the file holds
	Original []byte // the same before any weaving, or nil if that cannot be had
	Record   *format.Record

	Signals       []*Field
	FieldsByName  map[Member]*Field // nil for a plain field
	MethodsByName map[Member]*Method

	// collections is found on demand.
	collections *[]*Field
}

// Member tells a field or method from the others of its class.
type Member struct{ Name, Descriptor string }

// MemberOf leaves the class out of a reference.
func MemberOf(ref cf.Ref) Member { return Member{ref.Name, ref.Descriptor} }

// File is one parse of a class.
type File struct {
	*cf.Class
	Outline    *Class
	Bootstraps []cf.Bootstrap

	// sourceMap is parsed on demand.
	sourceMap []lineRange
}

// ParseClass gives a parse that nothing else shares.
func ParseClass(c *Class, data []byte) *File {
	parsed := abort.Must(cf.Parse(c.Input.Path, data))
	return &File{Class: parsed, Outline: c, Bootstraps: abort.Must(parsed.DecodeBootstraps())}
}

// ReadContents gives a woven class as it is, unless restore is set.
func ReadContents(c *Class, restore bool) *Contents {
	data := abort.Must(c.Input.Read())
	loaded := &Contents{File: ParseClass(c, data), Stored: data, Original: data}
	// Another run may have woven the file since it was indexed.
	if record := loaded.Find(loaded.Attributes, format.RecordAttribute); record != nil {
		loaded.Record = format.ReadRecord(c.Input.Path, record.Data, data)
		if loaded.Original = loaded.Record.Original; loaded.Original != nil && restore {
			loaded.File = ParseClass(c, loaded.Original)
		}
	}
	loaded.MethodsByName = make(map[Member]*Method, len(loaded.Methods))
	for _, declared := range loaded.Methods {
		m := NewMethod(loaded.File, declared)
		loaded.MethodsByName[Member{m.Name(), m.Descriptor()}] = m
	}
	loaded.declareFields()
	if flaw := loaded.flaw(); flaw != "" {
		abort.If(fmt.Errorf("%s: it is no valid class: %s", c.Input.Path, flaw))
	}
	return loaded
}

// MethodOf returns the method for one of the class's declarations.
func (c *Contents) MethodOf(declared cf.Member) *Method {
	return c.MethodsByName[Member{c.Pool.UTF8(declared.Name), c.Pool.UTF8(declared.Descriptor)}]
}

// flaw names a breach of the JVM's rules on which the generated code would stumble, or is empty.
func (c *Contents) flaw() string {
	if strings.HasPrefix(c.Name(), "[") {
		return "it has an array's name"
	}
	for _, s := range c.Signals {
		if !cf.IsFieldDescriptor(s.Ref.Descriptor) {
			return fmt.Sprintf("field %s has the descriptor %q", s.Ref.Name, s.Ref.Descriptor)
		}
		if s.InInterface() && !s.IsStatic() {
			return fmt.Sprintf("field %s of an interface is not static", s.Ref.Name)
		}
	}
	for _, declared := range c.Methods {
		if c.Pool.UTF8(declared.Name) == flow.Constructor && (declared.Access.Has(cf.Static) || c.Access.Has(cf.Interface)) {
			return "it has a constructor that is static or in an interface"
		}
	}
	return ""
}

// HasNestmates reports whether other classes can reach its private members.
func (f *File) HasNestmates() bool {
	return f.Find(f.Attributes, "NestHost") != nil || f.Find(f.Attributes, "NestMembers") != nil
}

// WeaversMember returns the name of a field or method that only the weaver should have made, if any.
func (f *File) WeaversMember() string {
	for _, members := range [][]cf.Member{f.Fields, f.Methods} {
		for _, declared := range members {
			if name := f.Pool.UTF8(declared.Name); strings.HasPrefix(name, format.MemberPrefix) {
				return name
			}
		}
	}
	return ""
}
