package weave

import (
	"errors"
	"slices"

	cf "signalj/classfile"
	"signalj/internal/network"
)

// audit reports the read-only classes that touch a signal field directly, as only unwoven code does.
func (p *program) audit(libraries []network.Library) {
	classes := make([]Input, len(libraries))
	for i, library := range libraries {
		classes[i] = Input{Path: library.Path, Read: library.Read}
	}
	outlines, failures := outlineAll(classes)
	check(errors.Join(slices.DeleteFunc(failures, isUnloadable)...))
	var concerned []*class
	seen := map[string]bool{}
	for _, outline := range outlines {
		// The JVM takes the first class of a name, and the inputs come first.
		if outline == nil || seen[outline.name] || p.byName[outline.name] != nil {
			continue
		}
		seen[outline.name], outline.inLibrary = true, true
		if p.needsAttention(outline) {
			concerned = append(concerned, outline)
		}
	}
	p.each(concerned, (*program).auditClass)
}

// isUnloadable holds for a file that is only named like a class. Jars do have such resources.
func isUnloadable(err error) bool {
	_, malformed := errors.AsType[*cf.Error](err)
	return malformed || isHarmlessFuture(err)
}

func (p *program) auditClass(c *class) {
	stored := readContents(c, false)
	reported := map[fieldID]bool{}
	p.eachAccess(stored, func(m *method, at int, found fieldUse) {
		s := found.signal
		// A woven class reaches its own fields in their accessors, and inherited ones before super(...).
		if stored.record != nil && (s.owner.name == c.name || !m.code.Insns[at].Op.IsFieldAccess() || m.writesUninitializedThis(at)) || reported[s.id()] {
			return
		}
		reported[s.id()] = true
		p.report(unwovenAccess, m.place(at), "Weave that class too. As it is, its writes are no updates, and it reads a composite as 0 or null.",
			"%s touches the signal %s, but is not woven for it", c.input.Path, s.label)
	})
}
