package survey

import (
	"strings"

	"signalj/internal/network"
	"signalj/weave/internal/catalog"
	"signalj/weave/internal/diag"
	"signalj/weave/internal/format"
	"signalj/weave/internal/infer"

	cf "signalj/classfile"
)

var nodeKinds = map[format.Kind]network.Kind{format.Inferred: network.Source, format.Source: network.Source, format.Composite: network.Composite, format.Cached: network.Cached}

// field returns the node of a signal field.
func (s *surveyor) field(field *catalog.Field) *network.Node {
	if n := s.fields[field.ID()]; n != nil {
		return n
	}
	f := s.inferrer.Signal(field)
	n := s.net.Add(&network.Node{
		Kind: nodeKinds[f.Kind], Class: diag.JavaName(f.Owner.Name), Name: f.Label, Place: s.PlaceOfField(f.Owner, f.Ref.Name),
		Qualified: f.Subject().Qualified, Type: typeName(f.Ref.Descriptor), Reason: f.Reason, Suppressed: f.Suppressed,
	})
	if s.fields[f.ID()] = n; f.Kind.IsComposite() {
		s.undefined = append(s.undefined, f)
	}
	return n
}

func (s *surveyor) define(f *infer.Signal) {
	s.inferrer.Facts(f.Owner) // for the locals that a definition may capture
	for _, a := range f.Definitions {
		if n := s.field(f.Field); a.Obstacle == "" {
			if n.Place.Line == 0 || a.Place().Line < n.Place.Line {
				n.Place.Line = a.Place().Line
			}
			s.dependOnCode(n, s.enter(a.Scope), a.Value, a.Core.Start, f.Label)
		}
	}
}

func (s *surveyor) declareLocal(in *scope, v *infer.Local) {
	n := s.nodeAt(in, v.First[0], nodeKinds[v.Kind], v.Label)
	n.Qualified, n.IsLocal, n.Reason, n.Suppressed = v.Subject().Qualified, true, v.Reason, v.Suppressed
	if named := in.VariableAt(v.Slot, v.Ranges[0].Start); named != nil {
		n.Type = typeName(in.File.Pool.UTF8(named.Descriptor))
	}
	s.locals[v] = n
	if v.Kind.IsComposite() && v.Initializer != nil {
		s.dependOnCode(n, in, v.Initializer.Value, v.Initializer.Core.Start, v.Label)
		return
	}
	for _, at := range v.First {
		n.Writes = append(n.Writes, in.Place(at))
	}
}

func (s *surveyor) addLocalAccess(in *scope, at int) {
	insn := in.Code.Insns[at]
	n := s.locals[in.LocalAt(at)]
	if n == nil {
		return
	}
	if insn.Op.IsLoad() || insn.Op == cf.Iinc {
		n.Reads = append(n.Reads, in.Place(at))
	}
	if insn.Op.IsStore() || insn.Op == cf.Iinc {
		n.Writes = append(n.Writes, in.Place(at))
	}
}

// FieldAccess is a read or a write of a signal field.
type FieldAccess struct {
	field  catalog.FieldID
	where  diag.Place
	writes bool
}

// Accesses returns what the network needs of a class's accesses, in a form that outlasts its facts.
func Accesses(facts *infer.Class) []FieldAccess {
	var all []FieldAccess
	for _, a := range facts.Accesses {
		if a.Reads {
			all = append(all, FieldAccess{a.ID(), a.Place(), false})
		}
		// A composite's definition is no write.
		if a.Writes && (!a.Kind.IsComposite() || a.Assigns()) {
			all = append(all, FieldAccess{a.ID(), a.Place(), true})
		}
	}
	return all
}

func (s *surveyor) addAccess(a FieldAccess) {
	if n := s.field(s.fieldOf(a.field)); a.writes {
		n.Writes = append(n.Writes, a.where)
	} else {
		n.Reads = append(n.Reads, a.where)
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
	return diag.JavaName(cf.TypeOf(descriptor).Class)
}
