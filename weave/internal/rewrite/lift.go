package rewrite

import (
	"errors"
	"fmt"
	"slices"

	"signalj/weave/internal/abort"
	"signalj/weave/internal/asm"
	"signalj/weave/internal/catalog"
	"signalj/weave/internal/diag"
	"signalj/weave/internal/flow"
	"signalj/weave/internal/format"

	cf "signalj/classfile"
)

// maxCaptureSlots leaves room below the JVM's 255 for the owner, and for a lambda's own receiver.
const maxCaptureSlots = 250

// lifted is code that has been copied out of a host method into a static method of its own.
// That takes the captured variables as parameters, with the host's this first.
type lifted struct {
	*method
	captures []capture
	// vacate is what the host must do in place of the code, for its later frames to hold.
	vacate []cf.Insn
}

// capture is a variable of the host.
type capture struct {
	slot int
	flow.Value
}

func (l *lifted) captureDescriptors() []string {
	descriptors := make([]string, len(l.captures))
	for i, c := range l.captures {
		descriptors[i] = flow.Descriptor(c.Type)
	}
	return descriptors
}

func (l *lifted) loadCaptures(b *asm.Builder) *asm.Builder {
	for _, c := range l.captures {
		b.Load(c.Type, c.slot)
	}
	return b
}

// lift copies a region that leaves a value of the result type on the stack. The new method has
// the extra parameters after the captured ones. The error says why the code cannot move.
func (r *rewriter) lift(host *method, region flow.Region, result string, extra ...string) (*lifted, error) {
	if r.file.Major < format.InvokedynamicVersion || r.file.Major < format.InterfaceMethodsVersion && r.file.Access.Has(cf.Interface) {
		return nil, fmt.Errorf("class version %d is too old; compile for Java 8 or later", r.file.Major)
	}
	mover := &mover{rewriter: r, host: host.Graph(), probes: host.Probes, region: region, slots: map[variable]int{}, entering: map[variable]bool{}, keepsReceiver: host.Receiver}
	g := host.Graph()
	if slices.Contains(g.Before[region.Start:region.End], nil) {
		return nil, errors.New("it holds unreachable code, whose types are unknown")
	}
	if slices.ContainsFunc(g.Written(region), func(slot int) bool { return g.IsLive(region.End, slot, g.Whole()) }) {
		return nil, errors.New("it assigns a local variable that is used afterwards")
	}
	l := &lifted{vacate: r.resetWritten(g, region)}
	var err error
	var prologue []cf.Insn
	if l.captures, prologue, err = mover.capture(len(extra)); err != nil {
		return nil, err
	}
	code, err := mover.extract(cf.TypeOf(result))
	if err != nil {
		return nil, err
	}
	abort.If(code.Prepend(prologue...))
	l.method = r.newSynthetic(cf.Private|host.Access&cf.Strict, format.MethodDescriptor(result, append(l.captureDescriptors(), extra...)...), code)
	if host.Probes != nil && mover.entering[variable{host.Probes.Slot, 1}] {
		l.Probes = &catalog.ProbeArray{Slot: mover.slots[variable{host.Probes.Slot, 1}], Fetch: host.Probes.Fetch}
	}
	l.Starts = moveStarts(host.Starts, func(at int) int {
		if !region.Contains(at) {
			return -1
		}
		return at - region.Start + len(prologue)
	})
	l.Origin, l.Receiver = host.Origin, len(l.captures) > 0 && l.captures[0].This
	r.nameCapturedNodes(l, host)
	return l, nil
}

// variable is a slot as used for values of one width. A compiler reuses slots for both.
type variable struct{ slot, size int }

// mover copies one region. It numbers the variables afresh, in order of appearance, so that
// the copies of one initializer in several constructors come out the same.
type mover struct {
	*rewriter
	host   *flow.Graph
	probes *catalog.ProbeArray
	region flow.Region
	slots  map[variable]int
	used   int
	// entering holds the variables that have their value from the start.
	entering map[variable]bool
	// keepsReceiver is set for a part of an object's definition, which belongs to the object even if it does not use it.
	keepsReceiver bool
}

func (mv *mover) slotOf(v variable) int {
	if _, known := mv.slots[v]; !known {
		mv.slots[v] = mv.used
		mv.used += v.size
	}
	return mv.slots[v]
}

// resetWritten gives a default value to each variable that a region leaves set.
func (r *rewriter) resetWritten(g *flow.Graph, region flow.Region) []cf.Insn {
	b := r.assemble()
	for _, slot := range g.Written(region) {
		if t := g.Before[region.End].Locals[slot].Type; t.Kind != cf.Top {
			b.Zero(t).Store(t, slot)
		}
	}
	return b.Insns
}

// initialized is the type that a value has once the host's constructor is done.
func (mv *mover) initialized(t cf.Type) cf.Type {
	if t.Kind == cf.UninitializedThis {
		return mv.ownType()
	}
	return t
}

func (r *rewriter) ownType() cf.Type { return cf.Type{Kind: cf.Object, Class: r.file.Name()} }

// capture picks the parameters. The prologue sets the rest: a further name for this, a variable
// known to be null, which has no type to declare, and a coverage tool's array.
func (mv *mover) capture(extraSlots int) (captures []capture, prologue []cf.Insn, err error) {
	var implied []capture
	inputs := mv.host.Inputs(mv.region)
	if mv.keepsReceiver && !slices.Contains(inputs, 0) && mv.host.Before[mv.region.Start].Locals[0].This {
		inputs = slices.Insert(inputs, 0, 0)
	}
	for _, slot := range inputs {
		c := capture{slot, mv.host.Before[mv.region.Start].Locals[slot]}
		mv.entering[variable{slot, c.Size()}] = true
		switch {
		case c.This && (len(captures) == 0 || !captures[0].This):
			c.Type = mv.ownType()
			captures = slices.Insert(captures, 0, c)
		case c.This, c.Kind == cf.Null, mv.probes.IsIn(slot):
			implied = append(implied, c)
		case c.Kind == cf.Uninitialized:
			return nil, nil, errors.New("it uses an object that is still under construction")
		case c.Kind == cf.Object && !mv.IsAccessible(mv.file.Outline, c.Class):
			return nil, nil, fmt.Errorf("it captures a value of the inaccessible class %s", diag.JavaName(c.Class))
		default:
			captures = append(captures, c)
		}
	}
	for _, c := range captures {
		mv.slotOf(variable{c.slot, c.Size()})
	}
	if mv.used > maxCaptureSlots {
		return nil, nil, errors.New("it uses more local variables than a method can have parameters")
	}
	mv.used += extraSlots
	b := mv.assemble()
	for _, c := range implied {
		switch {
		case c.This:
			b.Load(c.Type, 0)
		case mv.probes.IsIn(c.slot):
			b.Add(mv.probes.Fetch...)
		default:
			b.Zero(c.Type)
		}
		b.Store(c.Type, mv.slotOf(variable{c.slot, 1}))
	}
	return captures, b.Insns, nil
}

func (mv *mover) extract(result cf.Type) (*cf.Code, error) {
	tail := mv.assemble().Return(result)
	if err := mv.copyOutlyingHandlers(tail); err != nil {
		return nil, err
	}
	code, err := mv.host.Code.Extract(mv.region.Start, mv.region.End, tail.Insns...)
	if err != nil {
		return nil, err
	}
	for i := range code.Insns {
		if in := &code.Insns[i]; in.Op.IsLoad() || in.Op.IsStore() || in.Op == cf.Iinc {
			*in = cf.Insn{Op: in.Op, Value: in.Value, Local: mv.slotOf(variable{in.Local, flow.LocalType(in.Op).Size()})}
		}
	}
	code.MaxLocals = mv.used
	mv.adaptFrames(code)
	code.Handlers, code.Frames = append(tail.Handlers, code.Handlers...), append(code.Frames, tail.Frames...)
	code.Variables, code.GenericVariables = mv.adaptVariables(code.Variables), mv.adaptVariables(code.GenericVariables)
	// They would need new slots and handler numbers too, and nothing reads them in a synthetic method.
	code.VisibleAnnotations, code.InvisibleAnnotations = nil, nil
	return code, nil
}

// copyOutlyingHandlers brings along handlers that cover only part of the region but stand after
// it, as the one does that turns a record accessor's exception into a MatchException.
// It adds them to tail, with positions that count from the start of the region.
func (mv *mover) copyOutlyingHandlers(tail *asm.Builder) error {
	insns, start, size := mv.host.Code.Insns, mv.region.Start, mv.region.End-mv.region.Start
	for _, h := range mv.host.Code.Handlers {
		if h.Start < start || h.End >= mv.region.End || mv.region.Contains(h.Target) || mv.host.Before[h.Target] == nil {
			continue
		}
		last := h.Target
		for last < len(insns)-1 && insns[last].Op.FallsThrough() && !insns[last].Op.HasTarget() {
			last++
		}
		inputs := mv.host.Inputs(flow.Region{Start: h.Target, End: last + 1})
		if insns[last].Op != cf.Athrow || slices.ContainsFunc(inputs, func(slot int) bool { return !mv.probes.IsIn(slot) }) {
			return errors.New("an exception handler covers only part of it")
		}
		target := size + len(tail.Insns)
		tail.Handlers = append(tail.Handlers, cf.Handler{Start: h.Start - start, End: h.End - start, Target: target, Catch: h.Catch})
		tail.Frames = append(tail.Frames, cf.Frame{At: target, Stack: []cf.Type{mv.host.Before[h.Target].Peek(0).Type}})
		tail.Add(mv.probes.Strip(insns[h.Target : last+1])...)
	}
	return nil
}

// adaptFrames drops from each frame the host's stack, and the variables that have no value here.
func (mv *mover) adaptFrames(code *cf.Code) {
	end := mv.region.End - mv.region.Start
	joinsAtEnd := false
	for i := range code.Insns {
		code.Insns[i].Targets(func(target int) { joinsAtEnd = joinsAtEnd || target == end })
	}
	if !joinsAtEnd {
		code.Frames = slices.DeleteFunc(code.Frames, func(f cf.Frame) bool { return f.At == end })
	}
	unset := map[variable][]bool{}
	for v := range mv.slots {
		if !mv.entering[v] {
			unset[v] = mv.host.BeforeStore(mv.region.Start, v.slot, mv.region)
		}
	}
	for i, f := range code.Frames {
		locals := make([]cf.Type, mv.used)
		for slot, t := range flow.SlotTypes(f.Locals, 0) {
			v := variable{slot, t.Size()}
			if moved, known := mv.slots[v]; known && (mv.entering[v] || !unset[v][mv.region.Start+f.At]) {
				locals[moved] = mv.initialized(t)
			}
		}
		var stack []cf.Type
		for _, t := range f.Stack[mv.host.Height(mv.region.Start):] {
			stack = append(stack, mv.initialized(t))
		}
		code.Frames[i] = cf.Frame{At: f.At, Locals: flow.FrameLocals(locals), Stack: stack}
	}
}

func (mv *mover) adaptVariables(variables []cf.Variable) []cf.Variable {
	var kept []cf.Variable
	for _, named := range variables {
		v := variable{named.Slot, cf.TypeOf(mv.file.Pool.UTF8(named.Descriptor)).Size()}
		if moved, known := mv.slots[v]; known && (mv.entering[v] || named.Start > 0) {
			named.Slot = moved
			kept = append(kept, named)
		}
	}
	return kept
}
