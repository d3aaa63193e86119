package survey

import (
	"slices"
	"strings"

	"signalj/internal/network"
	"signalj/weave/internal/catalog"
	"signalj/weave/internal/diag"
	"signalj/weave/internal/flow"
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
	n := s.net.Add(&network.Node{
		Kind: network.Source, Class: diag.JavaName(field.Owner.Name), Name: field.Label, Place: s.PlaceOfField(field.Owner, field.Ref.Name),
		Qualified: field.Subject().Qualified, Type: typeName(field.Ref.Descriptor), Suppressed: field.Suppressed, IsDistinct: field.IsDistinct,
	})
	if s.fields[field.ID()] = n; !field.IsMarked() {
		n.IsCollection, n.Reason = true, "it holds a signal collection"
		s.undefined = append(s.undefined, func() { s.defineView(field, n) })
		return n
	}
	f := s.inferrer.Signal(field)
	if n.Kind, n.Reason = nodeKinds[f.Kind], f.Reason; f.Kind.IsComposite() {
		s.undefined = append(s.undefined, func() { s.define(f) })
	}
	return n
}

// defineView finds what a collection follows whose initializer is a view, or another's collection.
func (s *surveyor) defineView(field *catalog.Field, n *network.Node) {
	facts := s.inferrer.Facts(field.Owner)
	for _, in := range facts.Scopes {
		for at, insn := range in.Code.Insns {
			if !flow.IsFieldWrite(insn.Op) || in.Ref(at) != field.Ref || !in.Initializes(at, field) || !slices.ContainsFunc(in.Graph().Origins(at, 0, nil), func(origin int) bool {
				return flow.Result(in.Ref(origin).Descriptor) == "L"+format.LiveListClass+";" || s.CollectionFrom(in.Method, origin) != nil
			}) {
				continue
			}
			if a := in.AssignmentAt(at, len(field.Receiver())+1); a.Obstacle == "" {
				n.Kind, n.Reason = network.Cached, "it is a view"
				s.dependOnCode(n, s.enter(in), a.Value, a.Core.Start, field.Label)
			}
		}
	}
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
	n.Qualified, n.IsLocal, n.IsDistinct, n.Reason, n.Suppressed = v.Subject().Qualified, true, v.IsDistinct, v.Reason, v.Suppressed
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
func Accesses(loader *catalog.Loader, facts *infer.Class) []FieldAccess {
	var all []FieldAccess
	for _, in := range facts.Scopes {
		for _, use := range loader.CollectionUses(in.Method) {
			all = append(all, FieldAccess{use.ID(), in.Place(use.At), use.IsEdit})
		}
	}
	for _, a := range slices.Concat(facts.Accesses, facts.Referenced) {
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
