package lint

import (
	"slices"
	"strings"

	"signalj/weave/internal/abort"
	"signalj/weave/internal/catalog"

	cf "signalj/classfile"
)

func init() { register(check{code: "empty-field", class: emptyField}) }

// A composite has an annotation for a framework, which will look for the value in the field.
func emptyField(p *classPass) {
	for _, field := range p.Fields {
		declared := p.FieldsByName[catalog.Member{Name: p.Pool.UTF8(field.Name), Descriptor: p.Pool.UTF8(field.Descriptor)}]
		if declared == nil || !p.Signal(declared).Kind.IsComposite() {
			continue
		}
		for _, a := range abort.Must(p.DecodeAnnotations(field.Attributes, cf.Visible)) {
			if class := cf.TypeOf(p.Pool.UTF8(a.Type)).Class; !isOnlyAMarker(class) {
				p.warn(p.PlaceOfField(p.Outline, declared.Ref.Name), about(declared.Subject()), "Put the annotation on a getter that returns it.",
					"%s is a composite, so whatever reads its field for @%s finds nothing there", declared.Label, annotationName(class))
			}
		}
	}
}

func annotationName(class string) string { return class[strings.LastIndexAny(class, "/$")+1:] }

// isOnlyAMarker holds for an annotation that tells of nullness, says to leave the field out, or is for people.
func isOnlyAMarker(class string) bool {
	if strings.Contains(class, "/validation/") {
		return false // Its NotNull is checked against the field.
	}
	name := strings.ToLower(annotationName(class))
	return slices.ContainsFunc([]string{
		"null", "ignore", "transient", "exclude", "omit", "hidden", "deprecated", "suppress", "generated", "visiblefortesting", "guardedby", "keep", "internal", "experimental",
	}, func(word string) bool { return strings.Contains(name, word) })
}
