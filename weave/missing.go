package weave

import (
	"slices"
	"strings"

	cf "signalj/classfile"
)

// checkSupertypes warns if a class uses a field that only a missing supertype could declare.
// Were that a signal, the access would stay unwoven. Each missing class is reported once.
func (p *program) checkSupertypes(c *class, reported map[string]bool) {
	// At load time, all that exists is in sight.
	if c.input.WovenAlone || !slices.ContainsFunc(c.fieldOwners, func(owner string) bool { return p.unreportedSupertype(p.lookup(c, owner), reported) != "" }) {
		return
	}
	defer clear(p.loaded) // There may be many, and little is shared between them.
	file := p.load(c).classFile
	for i := range file.Pool.Len() {
		if file.Pool.At(cf.Index(i)).Tag != cf.TagFieldref {
			continue
		}
		field := file.Pool.Ref(cf.Index(i))
		owner := p.lookup(c, field.Class)
		absent := p.unreportedSupertype(owner, reported)
		if absent == "" {
			continue
		}
		if _, declared := p.resolveField(owner, field); declared {
			continue
		}
		reported[absent] = true
		p.report(missingSupertype, file.place(""), "Name its library in --classpath. If the field is a signal, this use of it is not woven.",
			"the field %s may come from %s, a supertype of %s that is missing", field.Name, javaName(absent), javaName(field.Class))
	}
}

// unreportedSupertype returns a supertype of a class that is neither in sight nor the platform's.
func (p *program) unreportedSupertype(c *class, reported map[string]bool) string {
	for _, ancestor := range slices.Backward(p.lineage(c)) {
		for _, name := range slices.Backward(ancestor.parents) {
			if !reported[name] && !isPlatform(name) && p.lookup(ancestor, name) == nil {
				return name
			}
		}
	}
	return ""
}

func isPlatform(name string) bool {
	return slices.ContainsFunc([]string{"java/", "javax/", "jdk/", "sun/", "com/sun/", "org/w3c/", "org/xml/"}, func(prefix string) bool {
		return strings.HasPrefix(name, prefix)
	})
}
