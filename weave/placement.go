package weave

import (
	"strings"

	cf "signalj/classfile"
)

var targetNames = map[cf.TargetKind]string{
	cf.TargetField: "a type argument", cf.TargetLocal: "a type argument", cf.TargetResource: "a type argument",
	cf.TargetReturn: "a return type", cf.TargetParameter: "a parameter", cf.TargetReceiver: "a parameter",
	cf.TargetCatch: "a parameter", cf.TargetCast: "a cast", cf.TargetThrows: "a throws clause",
	cf.TargetSupertype: "a supertype",
}

// checkAnnotations reports each @Signal that is on no field or local variable.
func (r *rewriter) checkAnnotations() {
	if !r.file.class.hasAnnotation {
		return
	}
	inspect := func(annotations []cf.TypeAnnotation, subject string, where func(cf.TypeAnnotation) place) {
		for _, a := range annotations {
			if !r.file.isSignal(a.Annotation) || marksVariable(a) {
				continue
			}
			target, known := targetNames[a.Target]
			if !known {
				target = "a use of a type"
			}
			r.report(misplacedAnnotation, where(a), "Only a field or a local variable can be a signal. Put @Signal before its type, or remove it.",
				"@Signal is on %s, in %s", target, subject)
		}
	}
	outside := func(attributes []cf.Attribute, name string, where place) {
		subject := strings.TrimSuffix(simpleName(r.file.Name())+"."+name, ".")
		inspect(must(r.file.DecodeTypeAnnotations(attributes, cf.Invisible)), subject, func(cf.TypeAnnotation) place { return where })
	}
	outside(r.file.Attributes, "", r.file.place(""))
	for _, field := range r.file.Fields {
		name := r.file.Pool.UTF8(field.Name)
		outside(field.Attributes, name, r.placeOfField(r.file.class, name))
	}
	for _, m := range r.methods {
		if r.file.Find(m.Attributes, string(cf.Invisible)+"TypeAnnotations") != nil {
			m.decoded() // for its line
		}
		if m.code == nil {
			outside(m.Attributes, m.origin, r.file.place(m.origin))
			continue
		}
		if !m.Access.Has(cf.Bridge) {
			outside(m.Attributes, m.origin, m.place(0))
		}
		inspect(m.code.InvisibleAnnotations, simpleName(r.file.Name())+"."+m.origin, func(a cf.TypeAnnotation) place {
			switch {
			case len(a.Scopes) > 0:
				return m.place(max(a.Scopes[0].Start-1, 0))
			case a.Target == cf.TargetCatch && a.Operand < len(m.code.Handlers):
				return m.place(m.code.Handlers[a.Operand].Target)
			}
			return m.place(max(a.At, 0))
		})
	}
}

// placeOfField stands in for a declaration, which has no line in a class file: it is the field's first assignment.
func (p *program) placeOfField(c *class, name string) place {
	loaded := p.load(c)
	for _, m := range loaded.initializers() {
		for at, in := range m.code.Insns {
			if ref := m.ref(at); isFieldWrite(in.Op) && ref.Class == c.name && ref.Name == name {
				where := m.place(at)
				where.member = loaded.place(name).member
				return where
			}
		}
	}
	return loaded.place(name)
}

// checkHandles reports method handles that would get round the weaver.
func (r *rewriter) checkHandles(m *method) {
	pool := r.file.Pool
	for at, in := range m.code.Insns {
		constants := []cf.Index{in.Index}
		if in.Op == cf.Invokedynamic {
			constants = m.bootstrap(at).Arguments
		}
		for _, i := range constants {
			handle, ref := pool.At(i), pool.Ref(i)
			switch {
			case handle.Tag != cf.TagMethodHandle:
			case apiMethodOf(ref) != nil:
				r.report(methodReference, m.place(at), "Call it directly, so that the weaver can see which signal it gets.",
					"a method reference to Signals.%s cannot be woven", ref.Name)
			case handle.Handle <= cf.HandlePutStatic:
				// A record's generated methods do this, but its final fields have errors of their own.
				if s := r.resolveSignal(r.file.class, ref); s != nil && !r.inferKinds(s).faulty {
					r.report(unsupportedCode, m.place(at), "Use an ordinary class and ordinary field accesses.",
						"%s is accessed through a method handle, which cannot be woven", s.label)
				}
			}
		}
	}
}
