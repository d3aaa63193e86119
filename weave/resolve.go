package weave

import (
	"fmt"
	"path"
	"slices"
	"strings"

	cf "signalj/classfile"
)

// lineage returns a class and its known supertypes, in the order of field resolution (JVMS 5.4.3.2).
func (k *catalog) lineage(c *class, below ...*class) []*class {
	if c == nil {
		return nil
	}
	if known := c.lineage.Load(); known != nil {
		return *known
	}
	if slices.Contains(below, c) {
		check(fmt.Errorf("%s: class %s is its own supertype", c.input.Path, javaName(c.name)))
	}
	lineage := []*class{c}
	for _, parent := range c.parents {
		for _, ancestor := range k.lineage(k.lookup(c, parent), append(below, c)...) {
			if !slices.Contains(lineage, ancestor) {
				lineage = append(lineage, ancestor)
			}
		}
	}
	c.lineage.Store(&lineage)
	return lineage
}

func (k *catalog) mayHaveSignals(c *class) bool {
	return slices.ContainsFunc(k.lineage(c), func(c *class) bool { return c.hasAnnotation || c.hasRecord })
}

// resolveSignal returns the signal that a field reference means, or nil for any other field.
func (p *program) resolveSignal(from *class, field cf.Ref) *signal {
	owner := p.lookup(from, field.Class)
	if !p.mayHaveSignals(owner) {
		return nil
	}
	s, _ := p.resolveField(owner, field)
	return s
}

// resolveField tells whether a class in sight declares the field, and gives its signal if it is one.
func (p *program) resolveField(owner *class, field cf.Ref) (s *signal, declared bool) {
	for _, c := range p.lineage(owner) {
		if s, declared = p.load(c).fields[member{field.Name, field.Descriptor}]; declared {
			return s, true
		}
	}
	return nil, false
}

// signalAt returns the signal that an instruction reads or writes directly, or nil.
func (p *program) signalAt(m *method, at int) *signal {
	in := m.code.Insns[at]
	if !in.Op.IsFieldAccess() {
		return nil
	}
	s := p.resolveSignal(m.file.class, m.ref(at))
	if s == nil || s.isStatic() != (in.Op == cf.Getstatic || in.Op == cf.Putstatic) {
		return nil // The JVM refuses a mismatch, and so it should stay.
	}
	return s
}

// resolveMethod returns the declared target of a call (JVMS 5.4.3.3), or nil if it is out of sight.
func (p *program) resolveMethod(from *class, ref cf.Ref) *method {
	if m := p.findMethod(p.lookup(from, ref.Class), ref); m != nil && !isJDK(ref.Class) {
		return m.decoded()
	}
	return nil
}

// findMethod returns the method of a name and descriptor that a class declares or inherits, or nil.
func (p *program) findMethod(owner *class, ref cf.Ref) *method {
	var inherited *method
	for _, c := range p.lineage(owner) {
		m := p.load(c).methods[member{ref.Name, ref.Descriptor}]
		switch {
		case m == nil:
		case c == owner || !c.access.Has(cf.Interface):
			return m
		case !m.Access.Has(cf.Static|cf.Private) && (inherited == nil || slices.Contains(p.lineage(c), inherited.file.class)):
			inherited = m
		}
	}
	return inherited
}

func isVirtual(op cf.Opcode) bool { return op == cf.Invokevirtual || op == cf.Invokeinterface }

func (f *classFile) isVirtual(handle cf.Index) bool {
	kind := f.Pool.At(handle).Handle
	return kind == cf.HandleInvokeVirtual || kind == cf.HandleInvokeInterface
}

// isAccessible reports whether code in one class may name another. An unknown class counts as public.
func (p *program) isAccessible(from *class, name string) bool {
	if element := strings.TrimLeft(name, "["); element != name {
		name = cf.TypeOf(element).Class
	}
	if name == "" || path.Dir(name) == path.Dir(from.name) {
		return true
	}
	c := p.lookup(from, name)
	return c == nil || c.access.Has(cf.Public)
}
