package weave

import (
	"fmt"
	"slices"

	cf "signalj/classfile"
)

// kind mirrors signalj.Signal.Kind. Woven classes store the numbers.
type kind uint8

const (
	inferred kind = iota
	source
	composite
	cached
)

var kindNames = []string{"INFERRED", "SOURCE", "COMPOSITE", "CACHED"}

func (k kind) isComposite() bool { return k >= composite }

// marking is what @Signal says of a variable, and what follows from it.
type marking struct {
	// kind is as declared until it has been inferred.
	declared, kind kind
	// reason says why it has its kind.
	reason string
	// suppressed holds the codes of the warnings that are silenced for it.
	suppressed []string
}

func (f *classFile) markingOf(a cf.Annotation) marking {
	k := f.kindOf(a)
	return marking{k, k, fmt.Sprintf("it is declared @Signal(%s)", kindNames[k]), f.suppressedBy(a)}
}

// signal is a field with @Signal.
type signal struct {
	owner  *class
	field  cf.Ref
	access cf.Access
	label  string // Class.field
	marking
	// faulty is set once an error about its kind or definition is out, to spare follow-up errors.
	faulty bool
	// definitions holds a composite's definition in each constructor, once it is woven.
	definitions []*fieldDefinition
}

// fieldID names a signal field alike in every [program].
type fieldID struct {
	owner *class
	name  string
}

// id takes the name from the label, which unlike the field keeps no class file in memory.
func (s *signal) id() fieldID { return fieldID{s.owner, s.label[len(s.label)-len(s.field.Name):]} }

func (s *signal) isStatic() bool    { return s.access.Has(cf.Static) }
func (s *signal) inInterface() bool { return s.owner.access.Has(cf.Interface) }

// receiver is the parameter that an accessor takes first, if any.
func (s *signal) receiver() []string {
	if s.isStatic() {
		return nil
	}
	return []string{"L" + s.owner.name + ";"}
}

// accessor names one of the signal's static methods. Like the field, it is inherited, so a
// caller names it through the class that it named the field through.
func (s *signal) accessor(prefix, through, result string, parameters ...string) cf.Ref {
	if s.inInterface() {
		through = s.owner.name
	}
	return cf.Ref{Class: through, Name: prefix + s.field.Name, Descriptor: methodDescriptor(result, append(s.receiver(), parameters...)...)}
}

func (s *signal) getter(through string) cf.Ref {
	return s.accessor(getPrefix, through, s.field.Descriptor)
}
func (s *signal) binder(through string) cf.Ref {
	return s.accessor(bindPrefix, through, objectDescriptor)
}

func (s *signal) setter(through string) cf.Ref {
	return s.accessor(setPrefix, through, "V", s.field.Descriptor)
}

func (c *contents) declareFields() {
	c.fields = make(map[member]*signal, len(c.Fields))
	for _, field := range c.Fields {
		ref := cf.Ref{Class: c.Name(), Name: c.Pool.UTF8(field.Name), Descriptor: c.Pool.UTF8(field.Descriptor)}
		var s *signal
		if marked, ok := c.fieldMarking(field); ok {
			s = &signal{owner: c.class, field: ref, access: field.Access, label: simpleName(c.Name()) + "." + ref.Name, marking: marked}
			c.signals = append(c.signals, s)
		}
		c.fields[member{ref.Name, ref.Descriptor}] = s
	}
}

// fieldMarking goes by the annotation in a class that will be woven, and otherwise by how it was.
func (c *contents) fieldMarking(field cf.Member) (marking, bool) {
	marked, ok := c.annotationOn(field)
	if c.record != nil && !c.isWeavable() {
		marked.kind, ok = c.record.kinds[c.Pool.UTF8(field.Name)]
		marked.reason = "its class was woven so"
	}
	return marked, ok
}

func (c *contents) annotationOn(field cf.Member) (marking, bool) {
	if !c.class.hasAnnotation {
		return marking{}, false
	}
	annotations := must(c.DecodeAnnotations(field.Attributes, cf.Invisible))
	// In `int @Signal [] xs` and `java.lang.@Signal String s` it is only a type annotation.
	for _, a := range must(c.DecodeTypeAnnotations(field.Attributes, cf.Invisible)) {
		if marksVariable(a) {
			annotations = append(annotations, a.Annotation)
		}
	}
	if i := slices.IndexFunc(annotations, c.isSignal); i >= 0 {
		return c.markingOf(annotations[i]), true
	}
	return marking{}, false
}

func (c *contents) isWeavable() bool {
	return (!c.class.inLibrary || c.class.input.WovenAlone) && c.original != nil
}

func (f *classFile) isSignal(a cf.Annotation) bool { return f.Pool.UTF8(a.Type) == signalAnnotation }

// element gives the zero value if the annotation leaves the element out.
func (f *classFile) element(a cf.Annotation, name string) cf.ElementValue {
	for _, e := range a.Elements {
		if f.Pool.UTF8(e.Name) == name {
			return e.Value
		}
	}
	return cf.ElementValue{}
}

func (f *classFile) kindOf(a cf.Annotation) kind {
	value := f.element(a, "value")
	if value.Tag == 0 {
		return inferred
	}
	name := f.Pool.UTF8(value.Constant)
	k := slices.Index(kindNames, name)
	if k < 0 {
		check(fmt.Errorf("%s: this weaver does not know @Signal(%s); use a later signalj-weave", f.class.input.Path, name))
	}
	return kind(k)
}

// marksVariable holds for an annotation written before a variable's type. Java attaches
// that to the element type of an array, and to the innermost of nested classes.
func marksVariable(a cf.TypeAnnotation) bool {
	return (a.Target == cf.TargetField || a.Target == cf.TargetLocal || a.Target == cf.TargetResource) &&
		!slices.ContainsFunc(a.Path, func(step cf.PathStep) bool { return step.Kind > cf.StepNestedType })
}
