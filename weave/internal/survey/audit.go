package survey

import (
	"errors"
	"slices"

	"signalj/internal/network"
	"signalj/weave/internal/abort"
	"signalj/weave/internal/catalog"
	"signalj/weave/internal/diag"

	cf "signalj/classfile"
)

// Suspects returns the read-only classes that may touch a signal.
func Suspects(index *catalog.Index, libraries []network.Library) []*catalog.Class {
	classes := make([]catalog.Input, len(libraries))
	for i, library := range libraries {
		classes[i] = catalog.Input{Path: library.Path, Read: library.Read}
	}
	outlines, failures := catalog.OutlineAll(classes)
	abort.If(errors.Join(slices.DeleteFunc(failures, isUnloadable)...))
	var concerned []*catalog.Class
	seen := map[string]bool{}
	for _, outline := range outlines {
		// The JVM takes the first class of a name, and the inputs come first.
		if outline == nil || seen[outline.Name] || index.ByName[outline.Name] != nil {
			continue
		}
		seen[outline.Name], outline.InLibrary = true, true
		if index.NeedsAttention(outline) {
			concerned = append(concerned, outline)
		}
	}
	return concerned
}

// isUnloadable holds for a file that is only named like a class. Jars do have such resources.
func isUnloadable(err error) bool {
	_, malformed := errors.AsType[*cf.Error](err)
	return malformed || catalog.IsHarmlessFuture(err)
}

// Audit reports where a read-only class touches a signal field directly, as only unwoven code does.
func Audit(p *catalog.Loader, c *catalog.Class) (report diag.Report) {
	stored := catalog.ReadContents(c, false)
	reported := map[catalog.FieldID]bool{}
	p.EachAccess(stored, p.ConcernOf(stored), func(m *catalog.Method, at int, found catalog.FieldUse) {
		s := found.Signal
		// A woven class reaches its own fields in their accessors, and inherited ones before super(...).
		if stored.Record != nil && (s.Owner.Name == c.Name || !m.Code.Insns[at].Op.IsFieldAccess() || m.WritesUninitializedThis(at)) || reported[s.ID()] {
			return
		}
		reported[s.ID()] = true
		report.Error(diag.UnwovenAccess, m.Place(at), "Weave that class too. As it is, its writes are no updates, and it reads a composite as 0 or null.",
			"%s touches the signal %s, but is not woven for it", c.Input.Path, s.Label)
	})
	return report
}
