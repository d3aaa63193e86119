package catalog

import (
	"signalj/weave/internal/diag"
	"signalj/weave/internal/format"

	cf "signalj/classfile"
)

// Field is a field with @Signal, or one that holds a signal collection.
type Field struct {
	Owner  *Class
	Ref    cf.Ref
	Access cf.Access
	Label  string // Class.field
	// Number is its place among the signals of its class, or -1 if it has no annotation.
	Number int
	Marking
	format.Edition
}

// FieldID names a signal field alike to every [Loader].
type FieldID struct {
	Owner *Class
	Name  string
}

// ID takes the name from the label, which unlike the field keeps no class file in memory.
func (s *Field) ID() FieldID { return FieldID{s.Owner, s.Label[len(s.Label)-len(s.Ref.Name):]} }

// Subject is the field as warnings know it.
func (s *Field) Subject() diag.Subject {
	return diag.Subject{Label: s.Label, Qualified: diag.JavaName(s.Owner.Name) + "." + s.Ref.Name, Suppressed: s.Suppressed}
}

// IsStatic holds for a field of the class itself.
func (s *Field) IsStatic() bool { return s.Access.Has(cf.Static) }

// InInterface holds for an interface's constant.
func (s *Field) InInterface() bool { return s.Owner.Access.Has(cf.Interface) }

// Receiver is the parameter that an accessor takes first, if any.
func (s *Field) Receiver() []string {
	if s.IsStatic() {
		return nil
	}
	return []string{"L" + s.Owner.Name + ";"}
}

// accessor names one of the signal's static methods. Like the field, it is inherited, so a
// caller names it through the class that it named the field through.
func (s *Field) accessor(prefix, through, result string, parameters ...string) cf.Ref {
	if s.InInterface() {
		through = s.Owner.Name
	}
	return cf.Ref{Class: through, Name: prefix + s.Ref.Name, Descriptor: format.MethodDescriptor(result, append(s.Receiver(), parameters...)...)}
}

// Getter names the accessor for reads.
func (s *Field) Getter(through string) cf.Ref {
	return s.accessor(format.GetPrefix, through, s.Ref.Descriptor)
}

// LoopGetter names the accessor for reads that is told whether they are tracked.
func (s *Field) LoopGetter(through string) cf.Ref {
	return s.accessor(format.GetPrefix, through, s.Ref.Descriptor, "Z")
}

// Binder names the accessor for signal arguments.
func (s *Field) Binder(through string) cf.Ref {
	return s.accessor(format.BindPrefix, through, format.ObjectDescriptor)
}

// Setter names the accessor for assignments.
func (s *Field) Setter(through string) cf.Ref {
	return s.accessor(format.SetPrefix, through, "V", s.Ref.Descriptor)
}

func (c *Contents) declareFields() {
	c.FieldsByName = make(map[Member]*Field, len(c.Fields))
	for _, field := range c.Fields {
		ref := cf.Ref{Class: c.Name(), Name: c.Pool.UTF8(field.Name), Descriptor: c.Pool.UTF8(field.Descriptor)}
		var s *Field
		if marked, ok := c.fieldMarking(field); ok {
			s = c.newField(field, len(c.Signals), marked)
			c.Signals = append(c.Signals, s)
		}
		c.FieldsByName[MemberOf(ref)] = s
	}
}

// IsWeavable holds for a class that is woven from its compiler's bytes, in this run or its own.
func (c *Contents) IsWeavable() bool {
	return (!c.Outline.InLibrary || c.Outline.Input.WovenAlone) && c.Original != nil
}

func (c *Contents) newField(declared cf.Member, number int, marked Marking) *Field {
	ref := cf.Ref{Class: c.Name(), Name: c.Pool.UTF8(declared.Name), Descriptor: c.Pool.UTF8(declared.Descriptor)}
	return &Field{Owner: c.Outline, Ref: ref, Access: declared.Access, Number: number, Label: diag.SimpleName(c.Name()) + "." + ref.Name, Marking: marked, Edition: c.Edition()}
}

// Edition is the one that the class is sure to have when it runs. An agent may fail to weave
// a library's class again, as when a coverage tool has changed it first.
func (c *Contents) Edition() format.Edition {
	if c.Record != nil && (c.Outline.InLibrary || c.Original == nil) {
		return c.Record.Edition
	}
	return format.CurrentEdition(c.Name())
}

// IsMarked holds for a field with @Signal.
func (s *Field) IsMarked() bool { return s.Number >= 0 }
