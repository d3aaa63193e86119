package weave

import (
	"strings"

	cf "signalj/classfile"
	"signalj/internal/network"
)

var nodeKinds = map[kind]network.Kind{inferred: network.Source, source: network.Source, composite: network.Composite, cached: network.Cached}

// field returns the node of a signal field.
func (s *surveyor) field(f *signal) *network.Node {
	if n := s.fields[f.id()]; n != nil {
		return n
	}
	s.inferKinds(f)
	n := s.net.Add(&network.Node{
		Kind: nodeKinds[f.kind], Class: javaName(f.owner.name), Name: f.label, Place: s.placeOfField(f.owner, f.field.Name).shown(),
		Qualified: f.subject().qualified, Type: typeName(f.field.Descriptor), Reason: f.reason, Suppressed: f.suppressed,
	})
	if s.fields[f.id()] = n; f.kind.isComposite() {
		s.undefined = append(s.undefined, f)
	}
	return n
}

func (s *surveyor) define(f *signal) {
	for _, m := range definers(s.load(f.owner).initializers(), f) {
		if a := s.findDefinition(m, f); a != nil && a.obstacle == "" {
			n := s.field(f)
			if n.Place.Line == 0 || a.place().line < n.Place.Line {
				n.Place.Line = a.place().line
			}
			s.dependOnCode(n, s.scopeOf(m), a.value, f.label)
		}
	}
}

func (s *surveyor) declareLocal(in *scope, v *local) {
	n := s.nodeAt(in, v.first[0], nodeKinds[v.kind], v.label)
	n.Qualified, n.IsLocal, n.Reason, n.Suppressed = v.subject(in.method).qualified, true, v.reason, v.suppressed
	if named := in.variableAt(v.slot, v.scopes[0].Start); named != nil {
		n.Type = typeName(in.file.Pool.UTF8(named.Descriptor))
	}
	s.locals[v] = n
	if v.kind.isComposite() {
		s.dependOnCode(n, in, assignmentAt(in.method, v.first[0], 1).value, v.label)
		return
	}
	for _, at := range v.first {
		n.Writes = append(n.Writes, in.place(at).shown())
	}
}

func (s *surveyor) addLocalAccess(in *scope, at int) {
	insn := in.code.Insns[at]
	n := s.locals[localAt(in.locals, insn.Local, at)]
	if n == nil {
		return
	}
	if insn.Op.IsLoad() || insn.Op == cf.Iinc {
		n.Reads = append(n.Reads, in.place(at).shown())
	}
	if insn.Op.IsStore() || insn.Op == cf.Iinc {
		n.Writes = append(n.Writes, in.place(at).shown())
	}
}

// fieldAccess is a read or a write of a signal field.
type fieldAccess struct {
	field  fieldID
	where  place
	writes bool
}

// eachAccess visits the places at which a class reads or writes a signal field. A bridge counts
// where it is called.
func (p *program) eachAccess(c *contents, visit func(m *method, at int, found fieldUse)) {
	concern := p.concernOf(c)
	for _, declared := range c.Methods {
		m := c.method(declared)
		if !concern.includes(c.classFile, declared) || m.isBridge() || m.decoded().code == nil {
			continue
		}
		for at := range m.code.Insns {
			if found, ok := p.fieldUseAt(m, at); ok && found.signal != nil {
				visit(m, at, found)
			}
		}
	}
}

func (p *program) noteAccesses(c *contents) {
	p.eachAccess(c, func(m *method, at int, found fieldUse) {
		s := p.inferKinds(found.signal)
		if found.reads {
			p.accesses = append(p.accesses, fieldAccess{s.id(), m.place(at), false})
		}
		// A composite's definition is no write.
		if found.writes && (!s.kind.isComposite() || !m.initializes(at, s)) {
			p.accesses = append(p.accesses, fieldAccess{s.id(), m.place(at), true})
		}
	})
}

func (s *surveyor) addAccess(a fieldAccess) {
	for _, declared := range s.load(a.field.owner).signals {
		switch {
		case declared.field.Name != a.field.name:
		case a.writes:
			s.field(declared).Writes = append(s.field(declared).Writes, a.where.shown())
		default:
			s.field(declared).Reads = append(s.field(declared).Reads, a.where.shown())
		}
	}
}

var primitiveNames = map[string]string{"Z": "boolean", "B": "byte", "C": "char", "S": "short", "I": "int", "J": "long", "F": "float", "D": "double"}

func typeName(descriptor string) string {
	if element, isArray := strings.CutPrefix(descriptor, "["); isArray {
		return typeName(element) + "[]"
	}
	if name, isPrimitive := primitiveNames[descriptor]; isPrimitive {
		return name
	}
	return javaName(cf.TypeOf(descriptor).Class)
}
