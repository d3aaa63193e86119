package catalog

import (
	"fmt"
	"slices"

	"signalj/weave/internal/abort"
	"signalj/weave/internal/format"

	cf "signalj/classfile"
)

// Marking is what @Signal says of a variable.
type Marking struct {
	Declared   format.Kind
	IsDistinct bool
	// Suppressed holds the codes of the warnings that are silenced for it.
	Suppressed []string
}

// MarkingOf decodes a @Signal.
func (f *File) MarkingOf(a cf.Annotation) Marking {
	distinct := f.element(a, "distinct")
	return Marking{f.kindOf(a), distinct.Tag != 0 && f.Pool.At(distinct.Constant).Bits != 0, f.suppressedBy(a)}
}

// fieldMarking goes by the annotation in a class that will be woven, and otherwise by how it was.
func (c *Contents) fieldMarking(field cf.Member) (Marking, bool) {
	marked, ok := c.annotationOn(field)
	if c.Record != nil && !c.IsWeavable() {
		_, ok = c.Record.Kinds[c.Pool.UTF8(field.Name)]
	}
	return marked, ok
}

func (c *Contents) annotationOn(field cf.Member) (Marking, bool) {
	if !c.Outline.HasAnnotation {
		return Marking{}, false
	}
	annotations := abort.Must(c.DecodeAnnotations(field.Attributes, cf.Invisible))
	// In `int @Signal [] xs` and `java.lang.@Signal String s` it is only a type annotation.
	for _, a := range abort.Must(c.DecodeTypeAnnotations(field.Attributes, cf.Invisible)) {
		if MarksVariable(a) {
			annotations = append(annotations, a.Annotation)
		}
	}
	if i := slices.IndexFunc(annotations, c.IsSignal); i >= 0 {
		return c.MarkingOf(annotations[i]), true
	}
	return Marking{}, false
}

// IsSignal holds for @Signal.
func (f *File) IsSignal(a cf.Annotation) bool { return f.Pool.UTF8(a.Type) == format.SignalAnnotation }

// element gives the zero value if the annotation leaves the element out.
func (f *File) element(a cf.Annotation, name string) cf.ElementValue {
	for _, e := range a.Elements {
		if f.Pool.UTF8(e.Name) == name {
			return e.Value
		}
	}
	return cf.ElementValue{}
}

func (f *File) kindOf(a cf.Annotation) format.Kind {
	value := f.element(a, "value")
	if value.Tag == 0 {
		return format.Inferred
	}
	name := f.Pool.UTF8(value.Constant)
	k := slices.Index(format.KindNames, name)
	if k < 0 {
		abort.If(fmt.Errorf("%s: this weaver does not know @Signal(%s); use a later signalj-weave", f.Outline.Input.Path, name))
	}
	return format.Kind(k)
}

// MarksVariable holds for an annotation written before a variable's type. Java attaches
// that to the element type of an array, and to the innermost of nested classes.
func MarksVariable(a cf.TypeAnnotation) bool {
	return (a.Target == cf.TargetField || a.Target == cf.TargetLocal || a.Target == cf.TargetResource) &&
		!slices.ContainsFunc(a.Path, func(step cf.PathStep) bool { return step.Kind > cf.StepNestedType })
}

func (f *File) suppressedBy(a cf.Annotation) []string {
	var codes []string
	for _, code := range f.element(a, "suppress").Array {
		codes = append(codes, f.Pool.UTF8(code.Constant))
	}
	return codes
}
