package classfile

// Bootstrap is an entry of the bootstrap method table.
type Bootstrap struct {
	Method    Index
	Arguments []Index
}

// DecodeBootstraps returns the class's bootstrap method table.
func (c *Class) DecodeBootstraps() ([]Bootstrap, error) {
	return decodeTable(c, c.Attributes, "BootstrapMethods", 4, func(r *reader) Bootstrap {
		return Bootstrap{
			Method:    c.Pool.readIndex(r, TagMethodHandle),
			Arguments: readTable(r, 2, func() Index { return c.Pool.readIndex(r, loadableTags...) }),
		}
	})
}

// EncodeBootstraps replaces the class's bootstrap method table.
func (c *Class) EncodeBootstraps(table []Bootstrap) error {
	w := &writer{}
	writeTable(w, "bootstrap methods", table, func(b Bootstrap) {
		w.index(b.Method)
		writeTable(w, "bootstrap arguments", b.Arguments, w.index)
	})
	if w.err == nil {
		c.Set(&c.Attributes, "BootstrapMethods", w.data)
	}
	return w.err
}

// InnerClass is an entry of the InnerClasses attribute.
// A local class has no Outer, and an anonymous class no SimpleName either.
type InnerClass struct {
	Inner, Outer, SimpleName Index
	Access                   Access
}

// DecodeInnerClasses returns the nested classes that the class is, declares or mentions.
func (c *Class) DecodeInnerClasses() ([]InnerClass, error) {
	return decodeTable(c, c.Attributes, "InnerClasses", 8, func(r *reader) InnerClass {
		p := c.Pool
		return InnerClass{p.readIndex(r, TagClass), p.readIndex(r, TagClass, 0), p.readIndex(r, TagUTF8, 0), Access(r.u2())}
	})
}

// DecodeParameterFlags returns the flags of a method's parameters, if the compiler recorded them.
func (c *Class) DecodeParameterFlags(method *Member) ([]Access, error) {
	a := c.Find(method.Attributes, "MethodParameters")
	if a == nil {
		return nil, nil
	}
	r := c.open(a)
	flags := make([]Access, r.u1())
	for i := range flags {
		c.Pool.readIndex(r, TagUTF8, 0)
		flags[i] = Access(r.u2())
	}
	return flags, r.finish()
}

// SourceFile returns the name of the class's source file, or "" if it is not recorded.
func (c *Class) SourceFile() string {
	if a := c.Find(c.Attributes, "SourceFile"); a != nil {
		return c.Pool.UTF8(Index(c.open(a).u2()))
	}
	return ""
}
