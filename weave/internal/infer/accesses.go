package infer

import (
	"slices"
	"sort"

	"signalj/weave/internal/catalog"
	"signalj/weave/internal/diag"
	"signalj/weave/internal/flow"
	"signalj/weave/internal/format"
)

// Access is a read or a write of a signal field. A bridge counts where it is called.
type Access struct {
	*catalog.Method
	At int
	*Signal
	// Both are set for a bridge that stands for x++.
	Reads, Writes bool
}

// Place is where it happens.
func (a Access) Place() diag.Place { return a.Method.Place(a.At) }

// Assigns holds for a write that is no part of making the signal's object or class.
func (a Access) Assigns() bool { return a.Writes && !a.Initializes(a.At, a.Field) }

// AccessesIn returns the accesses of a region.
func (c *Class) AccessesIn(m *catalog.Method, r flow.Region) []Access {
	all := c.accessesOf[m]
	from := func(at int) int { return sort.Search(len(all), func(i int) bool { return all[i].At >= at }) }
	return all[from(r.Start):from(r.End)]
}

func (p *analysis) findAccesses(concern catalog.Concern) {
	p.Accessed, p.accessesOf = map[*catalog.Field]*Signal{}, map[*catalog.Method][]Access{}
	p.EachAccess(p.Contents, concern, func(m *catalog.Method, at int, use catalog.FieldUse) {
		a := Access{m, at, p.Signal(use.Signal), use.Reads, use.Writes}
		p.Accesses, p.accessesOf[m], p.Accessed[a.Field] = append(p.Accesses, a), append(p.accessesOf[m], a), a.Signal
		p.checkAccess(a)
	})
}

func (p *analysis) checkAccess(a Access) {
	switch {
	case !p.checkWoven(a.Field, a.Method, a.At):
	case a.Writes && a.Kind.IsComposite():
		if !a.Faulty && !slices.ContainsFunc(a.Definitions, func(d *Assignment) bool { return d.Method == a.Method && d.At == a.At }) {
			p.reportAssignedComposite(a.Place(), a.Label)
		}
	case a.InInterface() && (p.Major < format.InterfaceMethodsVersion || !p.IsAccessible(p.Outline, a.Owner.Name)):
		p.Errors.Error(diag.UnsupportedCode, a.Place(), "Make the interface public and compile for Java 8 or later, or move the signal to a class.",
			"%s is declared in an interface whose methods this class cannot call", a.Label)
	}
}

// checkWoven reports a signal that belongs to a library which nobody has woven.
func (p *analysis) checkWoven(s *catalog.Field, m *catalog.Method, at int) bool {
	owner := p.Load(s.Owner)
	if owner.Record == nil && !owner.IsWeavable() {
		p.Errors.Error(diag.UnwovenLibrary, m.Place(at), "Weave that class as well, before this one or in the same run.",
			"%s is a signal of %s, which is not woven and is read-only here", s.Label, s.Owner.Input.Path)
		return false
	}
	return true
}

func (p *analysis) reportAssignedComposite(where diag.Place, label string) {
	p.Errors.Error(diag.AssignedComposite, where, "If its initializer is only a starting value, declare it @Signal(SOURCE).",
		"%s is a composite and cannot be assigned", label)
}

// checkUnrestorable handles a woven class that another tool has rewritten since. It cannot be
// woven again, which is fine for as long as it still suits its neighbours.
func (p *analysis) checkUnrestorable() {
	for _, m := range p.MethodsByName {
		if m.Decoded().Code == nil {
			continue
		}
		for at := range m.Code.Insns {
			if s := p.SignalAt(m, at); s != nil && s.Owner != p.Outline {
				p.Errors.Error(diag.StaleClass, m.Place(at), "Compile the class again.",
					"%s has become a signal, but another tool has changed %s since it was woven, so it cannot be woven again", s.Label, diag.JavaName(p.Name()))
			}
		}
	}
}
