// Package flow follows values through a method: the types before each instruction, the
// instructions that compute an operand, and where a local variable is live.
//
// Types at a merge come from the method's stack map frames, so no class hierarchy is needed.
package flow

import (
	"fmt"
	"slices"

	cf "signalj/classfile"
)

// Value is what is known of a local variable or a stack entry.
type Value struct {
	cf.Type
	This bool // it is the receiver on every path
}

// State holds one Value per local slot and one per stack entry, however wide.
// States share their slices.
type State struct{ Locals, Stack []Value }

// Peek returns the stack entry with n others above it.
func (s *State) Peek(n int) Value { return s.Stack[len(s.Stack)-1-n] }

// Graph is the analysis of one method body, valid until the body is edited.
type Graph struct {
	Code *cf.Code
	// Before holds the state before each instruction, or nil if it is unreachable.
	Before   []*State
	MaxStack int
	// Starts may say where the operands of a call begin, by its position. In code that has been
	// edited, the signs that [Graph.Expression] goes by are not the compiler's.
	Starts map[int]int

	class *cf.Class
	// floor is the lowest stack entry that each instruction pops, copies or pushes.
	floor   []int
	sources [][]int // of the jumps to each position
	frames  []*cf.Frame
	stores  [][]int // of references, by slot; made on demand
	// Without frames, the types at a merge are those of one path and prove nothing.
	strict bool
	work   []int
	budget int
}

// stateBudget bounds the memory of one analysis, in Values. Large real methods use a hundredth.
const stateBudget = 4 << 20

// Analyze follows all paths through code, the body of method. It fails on code that the JVM's
// verifier would reject for a wrong stack height or kind of value, so it also checks edits.
// With receiver set, slot 0 starts as the receiver even if the method is static.
func Analyze(class *cf.Class, method *cf.Member, code *cf.Code, receiver bool) (*Graph, error) {
	size := len(code.Insns)
	g := &Graph{
		Code: code, class: class, strict: class.Major > 50, budget: stateBudget,
		Before: make([]*State, size), floor: make([]int, size),
		sources: make([][]int, size+1), frames: make([]*cf.Frame, size),
	}
	for at, in := range code.Insns {
		// Checked here, since the queries about slots look at unreachable code too.
		if (in.Op.IsLoad() || in.Op.IsStore() || in.Op == cf.Iinc) && in.Local+LocalType(in.Op).Size() > code.MaxLocals {
			return nil, fmt.Errorf("instruction %d: there is no local variable %d", at, in.Local)
		}
		in.Targets(func(target int) { g.sources[target] = append(g.sources[target], at) })
	}
	for i := range code.Frames {
		g.frames[code.Frames[i].At] = &code.Frames[i]
	}
	types, _ := class.EntryLocals(method)
	locals, err := g.slots(types)
	if err != nil {
		return nil, err
	}
	if len(types) > 0 && isReference(types[0].Kind) {
		locals[0].This = receiver || !method.Access.Has(cf.Static)
	}
	if err := g.reach(0, State{Locals: locals}, false); err != nil {
		return nil, err
	}
	for len(g.work) > 0 {
		at := g.work[len(g.work)-1]
		g.work = g.work[:len(g.work)-1]
		if err := g.visit(at); err != nil {
			return nil, fmt.Errorf("instruction %d: %w", at, err)
		}
	}
	return g, nil
}

func (g *Graph) visit(at int) error {
	before, in := *g.Before[at], &g.Code.Insns[at]
	m := machine{Graph: g, State: before, at: at, lowest: len(before.Stack)}
	m.Stack = slices.Clone(m.Stack)
	m.execute(in)
	g.floor[at] = m.lowest
	if g.budget -= len(m.Stack); g.budget < 0 {
		m.fail("the method is too large to analyse")
	}
	arrive := func(target int, s State, byJump bool) {
		if m.err == nil {
			m.err = g.reach(target, s, byJump)
		}
	}
	for _, h := range g.Code.Handlers {
		if h.Start <= at && at < h.End {
			arrive(h.Target, State{before.Locals, []Value{object("java/lang/Throwable")}}, true)
		}
	}
	in.Targets(func(target int) { arrive(target, m.State, true) })
	if in.Op == cf.Jsr {
		arrive(at+1, before, false)
	} else if in.Op.FallsThrough() {
		arrive(at+1, m.State, false)
	}
	return m.err
}

// reach merges a state into the one before an instruction.
func (g *Graph) reach(at int, s State, byJump bool) error {
	if at >= len(g.Before) {
		return fmt.Errorf("control runs off the end of the code")
	}
	g.MaxStack = max(g.MaxStack, width(s.Stack))
	known := g.Before[at]
	switch {
	case g.frames[at] == nil && g.strict && byJump:
		return fmt.Errorf("the jump target %d has no stack map frame", at)
	case known == nil && g.frames[at] == nil:
		known = &s
	case known == nil:
		var err error
		if known, err = g.declared(g.frames[at]); err != nil {
			return err
		}
	}
	if len(s.Stack) != len(known.Stack) {
		return fmt.Errorf("the stack holds %d values on one path to instruction %d, and %d on another", len(s.Stack), at, len(known.Stack))
	}
	if g.frames[at] != nil && (!assignable(s.Stack, known.Stack) || g.strict && !assignable(s.Locals, known.Locals)) {
		return fmt.Errorf("the values do not match the stack map frame at instruction %d", at)
	}
	locals, localsChanged := keepReceivers(known.Locals, s.Locals)
	stack, stackChanged := keepReceivers(known.Stack, s.Stack)
	if g.Before[at] == nil || localsChanged || stackChanged {
		g.Before[at], g.work = &State{locals, stack}, append(g.work, at)
	}
	return nil
}

// declared is a frame's state, with every reference the receiver until a path shows otherwise.
func (g *Graph) declared(f *cf.Frame) (*State, error) {
	locals, err := g.slots(f.Locals)
	s := &State{Locals: locals}
	for _, t := range f.Stack {
		s.Stack = append(s.Stack, Value{Type: t})
	}
	for _, values := range [][]Value{s.Locals, s.Stack} {
		for i := range values {
			values[i].This = isReference(values[i].Kind)
		}
	}
	return s, err
}

func (g *Graph) slots(types []cf.Type) ([]Value, error) {
	if g.budget -= g.Code.MaxLocals; g.budget < 0 {
		return nil, fmt.Errorf("the method is too large to analyse")
	}
	locals, slot := make([]Value, g.Code.MaxLocals), 0
	for _, t := range types {
		if slot+t.Size() > len(locals) {
			return nil, fmt.Errorf("there are more local variables than the %d declared", len(locals))
		}
		locals[slot].Type = t
		slot += t.Size()
	}
	return locals, nil
}

func keepReceivers(known, arriving []Value) (merged []Value, changed bool) {
	merged = known
	for i := range known {
		if known[i].This && !arriving[i].This {
			if !changed {
				merged, changed = slices.Clone(known), true
			}
			merged[i].This = false
		}
	}
	return merged, changed
}

func assignable(from, to []Value) bool {
	for i, t := range to {
		switch f := from[i]; {
		case t.Kind == cf.Top, f.Type == t.Type:
		case t.Kind == cf.Object && (f.Kind == cf.Object || f.Kind == cf.Null):
		default:
			return false
		}
	}
	return true
}

func isReference(k cf.Kind) bool { return k >= cf.Null }

func object(class string) Value { return Value{Type: cf.Type{Kind: cf.Object, Class: class}} }

func width(values []Value) (slots int) {
	for _, v := range values {
		slots += v.Size()
	}
	return slots
}

// IsJumpTarget reports whether any jump leads to the position.
func (g *Graph) IsJumpTarget(at int) bool { return len(g.sources[at]) > 0 }

// IsJoin reports whether a forward jump leads to the position, as at the end of a conditional.
func (g *Graph) IsJoin(at int) bool { return g.IsJumpTarget(at) && g.sources[at][0] < at }

// FrameLocals turns one type per slot into the form that a stack map frame has.
func FrameLocals(slots []cf.Type) []cf.Type {
	var types []cf.Type
	for slot := 0; slot < len(slots); slot += slots[slot].Size() {
		types = append(types, slots[slot])
	}
	for len(types) > 0 && types[len(types)-1].Kind == cf.Top {
		types = types[:len(types)-1]
	}
	return types
}

// SlotTypes is the inverse of [FrameLocals], for a method with at least size slots.
func SlotTypes(locals []cf.Type, size int) []cf.Type {
	slots := make([]cf.Type, 0, size)
	for _, t := range locals {
		if slots = append(slots, t); t.Size() == 2 {
			slots = append(slots, cf.Type{})
		}
	}
	return append(slots, make([]cf.Type, max(size-len(slots), 0))...)
}
