package lint

import (
	"slices"

	"signalj/weave/internal/catalog"
	"signalj/weave/internal/diag"
	"signalj/weave/internal/format"

	cf "signalj/classfile"
)

func init() { register(check{code: "missing-supertype", program: missingSupertype}) }

// A class uses a field that only a missing supertype could declare. Were that a signal, the access
// would stay unwoven. Each missing class is reported once.
func missingSupertype(p *programPass) {
	reported := map[string]bool{}
	for _, c := range p.Inputs {
		checkSupertypes(p, c, reported)
	}
}

func checkSupertypes(p *programPass, c *catalog.Class, reported map[string]bool) {
	// At load time, all that exists is in sight.
	if c.Input.WovenAlone || !slices.ContainsFunc(c.FieldOwners, func(owner string) bool { return unreportedSupertype(p.Index, p.Lookup(c, owner), reported) != "" }) {
		return
	}
	loader := p.NewLoader() // There may be many, and little is shared between them.
	file := loader.Load(c).File
	for i := range file.Pool.Len() {
		if file.Pool.At(cf.Index(i)).Tag != cf.TagFieldref {
			continue
		}
		field := file.Pool.Ref(cf.Index(i))
		owner := p.Lookup(c, field.Class)
		absent := unreportedSupertype(p.Index, owner, reported)
		if absent == "" {
			continue
		}
		if _, declared := loader.ResolveField(owner, field); declared {
			continue
		}
		reported[absent] = true
		p.warn(file.Place(""), nil, "Name its library in --classpath. If the field is a signal, this use of it is not woven.",
			"the field %s may come from %s, a supertype of %s that is missing", field.Name, diag.JavaName(absent), diag.JavaName(field.Class))
	}
}

// unreportedSupertype returns a supertype of a class that is neither in sight nor the platform's.
func unreportedSupertype(p *catalog.Index, c *catalog.Class, reported map[string]bool) string {
	for _, ancestor := range slices.Backward(p.Lineage(c)) {
		for _, name := range slices.Backward(ancestor.Parents) {
			if !reported[name] && !catalog.IsPlatform(name) && name != format.SourceRefClass && name != format.LiveListClass && p.Lookup(ancestor, name) == nil {
				return name
			}
		}
	}
	return ""
}
