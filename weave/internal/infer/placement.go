package infer

import (
	"strings"

	"signalj/weave/internal/abort"
	"signalj/weave/internal/catalog"
	"signalj/weave/internal/diag"
	"signalj/weave/internal/format"

	cf "signalj/classfile"
)

var targetNames = map[cf.TargetKind]string{
	cf.TargetField: "a type argument", cf.TargetLocal: "a type argument", cf.TargetResource: "a type argument",
	cf.TargetReturn: "a return type", cf.TargetParameter: "a parameter", cf.TargetReceiver: "a parameter",
	cf.TargetCatch: "a parameter", cf.TargetCast: "a cast", cf.TargetThrows: "a throws clause",
	cf.TargetSupertype: "a supertype",
}

// checkAnnotations reports each @Signal that is on no field or local variable.
func (p *analysis) checkAnnotations() {
	if !p.Outline.HasAnnotation {
		return
	}
	inspect := func(annotations []cf.TypeAnnotation, subject string, where func(cf.TypeAnnotation) diag.Place) {
		for _, a := range annotations {
			if !p.IsSignal(a.Annotation) || catalog.MarksVariable(a) {
				continue
			}
			target, known := targetNames[a.Target]
			if !known {
				target = "a use of a type"
			}
			p.Errors.Error(diag.MisplacedAnnotation, where(a), "Only a field or a local variable can be a signal. Put @Signal before its type, or remove it.",
				"@Signal is on %s, in %s", target, subject)
		}
	}
	outside := func(attributes []cf.Attribute, name string, where func(name string) diag.Place) {
		subject := strings.TrimSuffix(diag.SimpleName(p.Name())+"."+name, ".")
		inspect(abort.Must(p.DecodeTypeAnnotations(attributes, cf.Invisible)), subject, func(cf.TypeAnnotation) diag.Place { return where(name) })
	}
	outside(p.Attributes, "", p.Place)
	for _, field := range p.Fields {
		outside(field.Attributes, p.Pool.UTF8(field.Name), func(name string) diag.Place { return p.PlaceOfField(p.Outline, name) })
	}
	for _, declared := range p.Methods {
		m := p.MethodOf(declared)
		if p.Find(m.Attributes, string(cf.Invisible)+"TypeAnnotations") != nil {
			m.Decoded() // for its line
		}
		if m.Code == nil {
			outside(m.Attributes, m.Origin, p.Place)
			continue
		}
		if !m.Access.Has(cf.Bridge) {
			outside(m.Attributes, m.Origin, func(string) diag.Place { return m.Place(0) })
		}
		inspect(m.Code.InvisibleAnnotations, diag.SimpleName(p.Name())+"."+m.Origin, func(a cf.TypeAnnotation) diag.Place {
			switch {
			case len(a.Scopes) > 0:
				return m.Place(max(a.Scopes[0].Start-1, 0))
			case a.Target == cf.TargetCatch && a.Operand < len(m.Code.Handlers):
				return m.Place(m.Code.Handlers[a.Operand].Target)
			}
			return m.Place(max(a.At, 0))
		})
	}
}

// checkHandles reports method handles that would get round the weaver.
func (p *analysis) checkHandles(m *catalog.Method) {
	pool := p.Pool
	for at, in := range m.Code.Insns {
		constants := []cf.Index{in.Index}
		if in.Op == cf.Invokedynamic {
			constants = m.Bootstrap(at).Arguments
		}
		for _, i := range constants {
			handle, ref := pool.At(i), pool.Ref(i)
			switch {
			case handle.Tag != cf.TagMethodHandle:
			case format.APIMethodOf(ref) != nil:
				p.Errors.Error(diag.MethodReference, m.Place(at), "Call it directly, so that the weaver can see which signal it gets.",
					"a method reference to Signals.%s cannot be woven", ref.Name)
			case handle.Handle <= cf.HandlePutStatic:
				// A record's generated methods do this, but its final fields have errors of their own.
				if s := p.ResolveSignal(p.Outline, ref); s != nil && !p.Signal(s).Faulty {
					p.Errors.Error(diag.UnsupportedCode, m.Place(at), "Use an ordinary class and ordinary field accesses.",
						"%s is accessed through a method handle, which cannot be woven", s.Label)
				}
			}
		}
	}
}

// checkNames makes sure that the names of the added members are free and legal.
func (p *analysis) checkNames() bool {
	if name := p.WeaversMember(); name != "" {
		p.Errors.Error(diag.StaleClass, p.Place(name), "If a tool has stripped the attribute from a woven class, compile the class again. Otherwise rename the member.",
			"%s has the weaver's member %s, but no %s attribute", diag.JavaName(p.Name()), name, format.RecordAttribute)
		return false
	}
	seen := map[string]bool{}
	for _, s := range p.Signals {
		if seen[s.Ref.Name] || strings.ContainsAny(s.Ref.Name, "<>") {
			p.Errors.Error(diag.UnsupportedCode, p.Place(s.Ref.Name), "Weave before obfuscating.", "%s has a name that is not unique or not a Java name", s.Label)
			return false
		}
		seen[s.Ref.Name] = true
	}
	return true
}
