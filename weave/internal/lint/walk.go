package lint

import (
	"slices"

	"signalj/weave/internal/catalog"
	"signalj/weave/internal/flow"
	"signalj/weave/internal/format"
	"signalj/weave/internal/infer"

	cf "signalj/classfile"
)

// Several checks ask what some code does while it runs, in whatever method. Unlike the search that
// decides kinds, this one enters constructors and overrides, and leaves out what runs only later.

// These bound one walk. What lies further off makes a poor warning, and costs time.
const (
	maxFrames       = 100
	maxInstructions = 10_000
)

// walk is one such search.
type walk struct {
	*classPass
	// visit gets each instruction, and ends the walk by returning true.
	visit func(f *frame, at int) bool
	// entersHandedOver is set to follow a function that is given to a method which may run it or keep it.
	entersHandedOver bool
	// tellsAges is set to work out which arguments are old. Otherwise all count as old.
	tellsAges bool
	// stays, if set, picks the classes whose methods it enters.
	stays func(*catalog.Class) bool
	// isPartial is set once it has met code that it could not follow.
	isPartial bool

	open         []*frame
	seen         map[frameKey]bool
	instructions int
}

// finds walks a region of one of the class's scopes, and tells whether visit ended it.
func (p *classPass) finds(in *infer.Scope, r flow.Region, visit func(f *frame, at int) bool) bool {
	return (&walk{classPass: p, visit: visit}).from(rootFrame(in), r)
}

// findsOld is like finds for the accesses to signals that the code has not made itself.
func (p *classPass) findsOld(in *infer.Scope, r flow.Region, visit func(f *frame, at int, use catalog.FieldUse) bool) {
	root := rootFrame(in)
	root.start = r.Start
	(&walk{classPass: p, tellsAges: true, visit: func(f *frame, at int) bool {
		use, _ := p.FieldUseAt(f.Method, at)
		return use.Signal != nil && p.touchesOld(f, at, use) && visit(f, at, use)
	}}).from(root, r)
}

func (w *walk) from(root *frame, r flow.Region) bool {
	return w.through(root, r) || w.finish()
}

// finish goes through the frames that have been entered.
func (w *walk) finish() bool {
	for ; len(w.open) > 0; w.open = w.open[1:] {
		if f := w.open[0]; w.through(f, f.Graph().Whole()) {
			return true
		}
	}
	return false
}

func (w *walk) through(f *frame, r flow.Region) bool {
	deferred := w.deferredIn(f, r)
	for at := r.Start; at < r.End; at++ {
		if f.Graph().Before[at] == nil || slices.ContainsFunc(deferred, func(d flow.Region) bool { return d.Contains(at) }) {
			continue
		}
		if w.visit(f, at) {
			return true
		}
		if op := f.Code.Insns[at].Op; f.LambdaTarget(at) != 0 {
			w.handOver(f, at)
		} else if op.IsInvoke() || op == cf.Invokedynamic {
			w.call(f, at)
		}
	}
	return false
}

// deferredIn returns the definitions and subscribed arguments in a region, whose reads are their own.
func (w *walk) deferredIn(f *frame, r flow.Region) []flow.Region {
	var deferred []flow.Region
	for at := r.Start; at < r.End; at++ {
		if call := f.APICall(at); call != nil && !call.IsOperator {
			if operands, ok := f.Graph().Operands(at, len(flow.Parameters(f.Ref(at).Descriptor))); ok {
				deferred = append(deferred, operands[0])
			}
		}
	}
	if f.IsInitializer() && r == f.Graph().Whole() {
		for _, field := range w.Load(f.File.Outline).Signals {
			for _, a := range w.Signal(field).Definitions {
				if a.Method == f.Method {
					deferred = append(deferred, flow.Region{Start: a.Value.Start, End: a.At + 1})
				}
			}
		}
	}
	return deferred
}

func (w *walk) enter(f *frame) {
	if w.seen == nil {
		w.seen = map[frameKey]bool{}
	}
	switch {
	case w.seen[f.frameKey], w.stays != nil && !w.stays(f.File.Outline):
	case w.isFull() || f.Decoded().Code == nil:
		w.isPartial = true
	default:
		w.instructions += len(f.Code.Insns)
		w.seen[f.frameKey], w.open = true, append(w.open, f)
	}
}

func (w *walk) isFull() bool { return len(w.seen) >= maxFrames || w.instructions >= maxInstructions }

func (w *walk) call(f *frame, at int) {
	ref, op := f.Ref(at), f.Code.Insns[at].Op
	if use, _ := w.FieldUseAt(f.Method, at); use.Signal != nil || ref.Class == format.SignalsClass || ref.Name == catalog.ProbeFetcher {
		return
	}
	if w.isFull() {
		w.isPartial = true
		return
	}
	if op == cf.Invokedynamic || isLibraryCall(ref) {
		w.callBack(f, at)
		return
	}
	for _, target := range w.targets(f.File.Outline, ref, flow.IsVirtual(op)) {
		if w.tellsAges {
			w.enter(w.bind(f, at, target, maxTrace))
		} else {
			w.enter(oldFrame(target))
		}
	}
}

// targets returns the methods that a call of the application may run.
func (w *walk) targets(from *catalog.Class, ref cf.Ref, virtual bool) []*catalog.Method {
	var targets []*catalog.Method
	declared := w.FindMethod(w.Lookup(from, ref.Class), ref)
	if declared != nil && !declared.Access.Has(cf.Abstract) {
		targets = append(targets, declared)
	} else if declared != nil || !isInherited(w.Index, from, ref) {
		w.isPartial = true
	}
	if !virtual || declared != nil && declared.Access.Has(cf.Private|cf.Final) {
		return targets
	}
	subclasses := w.Descendants(ref.Class)
	if len(subclasses) > maxOverrides {
		w.isPartial = true
		return targets
	}
	w.isPartial = w.isPartial || from.Input.WovenAlone || declared != nil && declared.File.Outline.InLibrary
	for _, c := range subclasses {
		if m := w.FindMethod(c, ref); m != nil && !m.Access.Has(cf.Abstract) && !slices.Contains(targets, m) {
			targets = append(targets, m)
		}
	}
	return targets
}

// maxOverrides is the most subclasses of which any one is likely enough to be the one meant.
const maxOverrides = 8

// isInherited holds for a method that a class in sight can only have from Object or Enum.
func isInherited(index *catalog.Index, from *catalog.Class, ref cf.Ref) bool {
	c := index.Lookup(from, ref.Class)
	return c != nil && !c.Access.Has(cf.Interface) && (c.Access.Has(cf.Enum) || !slices.ContainsFunc(index.Lineage(c), func(ancestor *catalog.Class) bool {
		superclass := ancestor.Parents[max(len(ancestor.Parents)-1, 0):]
		return len(superclass) > 0 && superclass[0] != format.ObjectType.Class && index.Lookup(ancestor, superclass[0]) == nil
	}))
}

// handOver follows a lambda that the code passes on.
func (w *walk) handOver(f *frame, at int) {
	if when := runsWhen(f.Method, at); when == now || when == unknown && w.entersHandedOver {
		w.enterLambda(f, at)
	}
}

func (w *walk) enterLambda(f *frame, at int) {
	handle := f.LambdaTarget(at)
	ref := f.File.Pool.Ref(handle)
	if isLibraryCall(ref) {
		w.isPartial = w.isPartial || f.File.IsVirtual(handle) && !isInert(ref) || slices.Contains(flow.Parameters(ref.Descriptor), format.ObjectDescriptor)
		return
	}
	for _, target := range w.targets(f.File.Outline, ref, f.File.IsVirtual(handle)) {
		w.enter(w.lambda(f, at, target))
	}
}

// readAt returns the label of the signal that an instruction reads, or nothing.
func (p *classPass) readAt(f *frame, at int) string {
	if use, _ := p.FieldUseAt(f.Method, at); use.Signal != nil && use.Reads {
		return use.Signal.Label
	}
	if field := p.CollectionAt(f.Method, at); field != nil && !p.onlyEdits(f.Method, at) {
		return field.Label
	}
	if v := f.localAt(at); v != nil && f.Code.Insns[at].Op.IsLoad() && !f.passesToLambda(at) {
		return v.Label
	}
	return ""
}

func (p *classPass) onlyEdits(m *catalog.Method, load int) bool {
	return !slices.ContainsFunc(p.CollectionUses(m), func(u catalog.CollectionUse) bool { return u.Load == load && !u.IsEdit })
}

// eachEffect visits the calls of effect, each with a walk that has entered what it is given.
func (p *classPass) eachEffect(visit func(in *infer.Scope, at int, body *walk)) {
	for _, in := range p.Scopes {
		for at := range in.Code.Insns {
			if in.APIName(at) != "effect" || in.Superseded {
				continue
			}
			body, root := &walk{classPass: p, entersHandedOver: true}, rootFrame(in)
			for _, origin := range in.Graph().Origins(at, 0, nil) {
				if insn := in.Code.Insns[origin]; in.LambdaTarget(origin) != 0 {
					body.enterLambda(root, origin)
				} else if insn.Op == cf.New {
					body.enterMethod(root, p.Pool.ClassName(insn.Index), catalog.Member{Name: "run", Descriptor: "()V"}, false)
				} else {
					body.isPartial = true
				}
			}
			visit(in, at, body)
		}
	}
}

// isOutOfSight holds for a call of the application's or a third party's method whose code is not known.
func (p *classPass) isOutOfSight(f *frame, at int) bool {
	ref := f.Ref(at)
	if handle := f.LambdaTarget(at); handle != 0 && runsWhen(f.Method, at) == now {
		ref = f.File.Pool.Ref(handle)
	} else if !f.Code.Insns[at].Op.IsInvoke() {
		return false
	}
	if isLibraryCall(ref) || ref.Name == flow.Constructor || ref.Class == format.SignalsClass {
		return false
	}
	if target := p.ResolveMethod(f.File.Outline, ref); target != nil {
		return target.Code == nil
	}
	return !isInherited(p.Index, f.File.Outline, ref)
}
