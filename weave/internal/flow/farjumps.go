package flow

import (
	"cmp"
	"slices"

	cf "signalj/classfile"
)

// WidenConditionals lets every conditional jump span any distance: it is inverted, to hop over
// a goto. The graph is spent afterwards.
func (g *Graph) WidenConditionals() error {
	code := g.Code
	var edits []cf.Replacement
	for at, in := range code.Insns {
		if !in.Op.IsConditional() || g.Before[at] == nil {
			continue
		}
		edits = append(edits, cf.Replacement{Start: at, End: at + 1, Insns: []cf.Insn{
			{Op: inverse(in.Op), Target: at + 1}, {Op: cf.Goto, Target: in.Target},
		}})
		if g.frames[at+1] == nil && g.class.Major >= 50 {
			after := g.Before[at+1]
			code.Frames = append(code.Frames, cf.Frame{At: at + 1, Locals: FrameLocals(types(after.Locals)), Stack: types(after.Stack)})
		}
	}
	slices.SortFunc(code.Frames, func(a, b cf.Frame) int { return cmp.Compare(a.At, b.At) })
	_, err := code.Replace(edits)
	return err
}

// inverse relies on opposite conditions being neighbours.
func inverse(op cf.Opcode) cf.Opcode {
	first := cf.Ifeq
	if op >= cf.Ifnull {
		first = cf.Ifnull
	}
	return first + ((op - first) ^ 1)
}

func types(values []Value) []cf.Type {
	all := make([]cf.Type, len(values))
	for i, v := range values {
		all[i] = v.Type
	}
	return all
}
