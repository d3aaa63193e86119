package survey

import (
	"cmp"
	"slices"
	"sync"

	"signalj/weave/internal/abort"
	"signalj/weave/internal/catalog"
	"signalj/weave/internal/flow"
	"signalj/weave/internal/format"

	cf "signalj/classfile"
)

// digest is all that the call graph keeps of a class.
type digest struct {
	routines []*routine // in file order
	byMember map[catalog.Member]*routine
	lambdas  []lambda
}

// lambda is a lambda or method reference, with the method and the interface that it implements.
type lambda struct {
	method, descriptor string
	target             call
}

// digestBatch is the number of classes that one loader digests.
const digestBatch = 16

func (g *callGraph) digestOf(c *catalog.Class) *digest {
	if g.digests[c] == nil {
		g.digestAll([]*catalog.Class{c})
	}
	return g.digests[c]
}

// digestAll works on all processors.
func (g *callGraph) digestAll(classes []*catalog.Class) {
	var wanted []*catalog.Class
	var results []*digest
	for _, c := range classes {
		if g.digests[c] == nil {
			g.digests[c] = &digest{}
			wanted, results = append(wanted, c), append(results, g.digests[c])
		}
	}
	failures := make([]error, len(wanted))
	catalog.InBatches(len(wanted), digestBatch, func(from, to int) {
		s := &scanner{Loader: g.NewLoader()}
		for i := from; i < to; i++ {
			failures[i] = abort.Guard(wanted[i].Input.Path, func() { s.digest(wanted[i], results[i]) })
		}
	})
	abort.If(cmp.Or(failures...))
}

// scanner turns code into routines.
type scanner struct {
	*catalog.Loader
	// refs holds one copy of each reference of the class at work, by its constant.
	refs map[cf.Index]*cf.Ref
	// isFarFromSignals is set for a method whose field accesses need no look.
	isFarFromSignals bool
}

func (s *scanner) digest(c *catalog.Class, d *digest) {
	s.refs = map[cf.Index]*cf.Ref{}
	skimmer := skimmers.Get().(*catalog.Skimmer)
	skimmer.Skim(s.Loader, c, func(m *catalog.Method, isConcerned bool) {
		s.isFarFromSignals = !isConcerned
		s.add(d, m)
	})
	skimmers.Put(skimmer)
	d.byMember = make(map[catalog.Member]*routine, len(d.routines))
	for _, r := range d.routines {
		d.byMember[r.Member] = r
	}
}

var skimmers = sync.Pool{New: func() any { return new(catalog.Skimmer) }}

func (s *scanner) add(d *digest, m *catalog.Method) {
	r := newRoutine(m)
	d.routines = append(d.routines, r)
	s.include(r, m, flow.Region{End: len(m.Code.Insns)})
	for at := 0; len(m.File.Bootstraps) > 0 && at < len(m.Code.Insns); at++ {
		if m.LambdaTarget(at) != 0 {
			d.lambdas = append(d.lambdas, lambda{m.Ref(at).Name, m.Ref(at).Descriptor, s.callAt(m, at)})
		}
	}
}

// include adds a region of its method to a routine.
func (s *scanner) include(r *routine, m *catalog.Method, region flow.Region) {
	if !s.isFarFromSignals {
		s.includeCollections(r, m, region)
	}
	for at := region.Start; at < region.End; at++ {
		op := m.Code.Insns[at].Op
		isCall := op.IsInvoke() || op == cf.Invokedynamic && m.LambdaTarget(at) != 0
		if !s.isFarFromSignals && (isCall || op.IsFieldAccess()) {
			if found, _ := s.FieldUseAt(m, at); found.Signal != nil {
				if isHandedOver(m, at) {
					found.Reads, found.Writes = false, true
				}
				r.addAccess(m, found, at)
				continue
			} else if s.CollectionFrom(m, at) != nil {
				continue
			}
		}
		if !isCall {
			continue
		}
		c := s.callAt(m, at)
		if isHandlerFor(m, at+1) {
			c.way = kept
		}
		if !s.leadsNowhere(m, c) && !r.repeats(c) {
			r.calls = append(r.calls, c)
		}
	}
}

func (s *scanner) includeCollections(r *routine, m *catalog.Method, region flow.Region) {
	for _, u := range s.CollectionUses(m) {
		switch {
		case !region.Contains(u.At):
		case !u.IsEdit:
			r.accesses[reading] = append(r.accesses[reading], access{u.ID(), u.At})
		case !r.owner.InLibrary && !u.Fills(m):
			r.accesses[writing] = append(r.accesses[writing], access{u.ID(), u.At})
		}
	}
}

// isHandedOver holds for the load of ref's argument. Whoever gets the reference may assign it.
func isHandedOver(m *catalog.Method, load int) bool {
	return m.APIName(load+1) == "ref" || m.APIName(load+2) == "ref" && m.Code.Insns[load+1].Op == cf.Invokestatic
}

func (s *scanner) callAt(m *catalog.Method, at int) call {
	in := m.Code.Insns[at]
	c := call{at: at, way: dispatched, virtual: flow.IsVirtual(in.Op), untracked: suspendsTracking(m, at) || suspendsTracking(m, at+1)}
	if handle := m.LambdaTarget(at); handle != 0 {
		in.Index, c.isLambda, c.virtual = handle, true, m.File.IsVirtual(handle)
	}
	if c.named = s.refs[in.Index]; c.named == nil {
		c.named = new(m.File.Pool.Ref(in.Index))
		s.refs[in.Index] = c.named
	}
	switch name := m.APIName(at); {
	case c.isLambda:
	case name == "batch", name == "scope", name == "onClose", name == "effect", m.HidesReads(at), in.Op == cf.Invokeinterface && isFunctional(c.named.Class):
		c.way = traced
	case c.named.Name == flow.Constructor && isAnonymous(c.named.Class):
		c.way = allMethods
	}
	return c
}

func (s *scanner) leadsNowhere(m *catalog.Method, c call) bool {
	class := c.named.Class
	return c.way != traced && catalog.IsJDK(class) && (!c.virtual || class == format.ObjectType.Class || s.Subtypes[class] == nil) && s.LookupInput(m.File.Outline, class) == nil
}

// repeatWindow is how many of a routine's latest calls a new one is compared with.
const repeatWindow = 16

// repeats holds for a call that tells nothing new, since a search takes the first.
func (r *routine) repeats(c call) bool {
	return c.way == dispatched && slices.ContainsFunc(r.calls[max(len(r.calls)-repeatWindow, 0):], func(earlier call) bool {
		return earlier.named == c.named && earlier.way == c.way && earlier.virtual == c.virtual && earlier.untracked == c.untracked
	}) && !catalog.TakesFunction(c.named.Descriptor)
}

func (r *routine) addAccess(m *catalog.Method, found catalog.FieldUse, at int) {
	s := found.Signal
	if found.Reads {
		r.accesses[reading] = append(r.accesses[reading], access{s.ID(), at})
	}
	// An object that is being made has no handlers yet.
	if found.Writes && !r.owner.InLibrary && !m.Initializes(at, s) {
		r.accesses[writing] = append(r.accesses[writing], access{s.ID(), at})
	}
}

// isHandlerFor holds for a call that keeps its last argument for later, and does not run it.
func isHandlerFor(m *catalog.Method, at int) bool {
	return m.APIName(at) == "subscribe" || m.APIName(at) == "onChange" || format.FollowsEdits(m.Ref(at))
}

func suspendsTracking(m *catalog.Method, at int) bool {
	return m.HidesReads(at) || m.APIName(at) == "onClose" || m.APIName(at) == "effect"
}
