package infer

import (
	"path"

	"signalj/weave/internal/diag"
	"signalj/weave/internal/format"

	cf "signalj/classfile"
)

// requireSource checks the argument of ref, which must name a source field as it is.
func (p *analysis) requireSource(a Argument) {
	refuse := func(hint, format string, args ...any) {
		p.Errors.Error(diag.NotASource, a.Place(a.Call), hint, format, args...)
	}
	use, read, boxed := p.ReferencedAt(a.Method, a.Value)
	if use.Signal == nil {
		refuse("Name a field that is declared @Signal, without a getter. To hand out a value for reading, use a lambda.", "the argument of ref is not a source field")
		return
	}
	isPrimitive := len(use.Ref.Descriptor) == 1
	switch s := p.Signal(use.Signal); {
	case s.Kind.IsComposite():
		refuse("To hand it out for reading, use a lambda.", "the argument of ref must be a source field, and %s is a composite", s.Label)
	case isPrimitive && boxed != use.Ref.Descriptor || !isPrimitive && boxed != "":
		refuse("Remove the cast.", "the argument of ref is not a source field, but a conversion of %s", s.Label)
	case a.Code.Insns[read].Op.IsInvoke() && s.Access.Has(cf.Protected) && path.Dir(s.Owner.Name) != path.Dir(p.Name()):
		p.Errors.Error(diag.UnsupportedCode, a.Place(a.Call), "Call ref in the subclass itself.", "%s is protected, so a nested class cannot take a reference to it", s.Label)
	case p.Major < format.InvokedynamicVersion:
		p.Errors.Error(diag.UnsupportedCode, a.Place(a.Call), "Compile for Java 8 or later.", "class version %d is too old for ref", p.Major)
	default:
		p.Referenced = append(p.Referenced, Access{a.Method, a.Call, s, false, true})
	}
}
