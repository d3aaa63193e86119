package rewrite

import (
	"slices"

	"signalj/weave/internal/asm"
	"signalj/weave/internal/format"

	cf "signalj/classfile"
)

// The runtime keeps its network locked while it evaluates a definition that never blocks: one that can
// neither wait for another thread nor run long.

// isBrief judges a definition's own instructions, before its accesses are redirected.
func (r *rewriter) isBrief(d *definition) bool {
	// A handler that does not follow what it covers makes a loop.
	if slices.ContainsFunc(d.Code.Handlers, func(h cf.Handler) bool { return h.Target < h.End }) {
		return false
	}
	for at := range d.Code.Insns {
		if r.mayBlock(d, at) {
			return false
		}
	}
	return true
}

func (r *rewriter) mayBlock(d *definition, at int) (blocks bool) {
	switch in, ref := d.Code.Insns[at], d.Ref(at); in.Op {
	case cf.Getstatic, cf.Putstatic, cf.New, cf.Newarray, cf.Anewarray, cf.Multianewarray, cf.Monitorenter, cf.Jsr, cf.Invokedynamic:
		return true
	case cf.Getfield, cf.Putfield:
		s := r.SignalAt(d.Method, at)
		return s != nil && (in.Op == cf.Putfield || !s.HasInstanceAccessors())
	case cf.Invokestatic, cf.Invokevirtual, cf.Invokespecial, cf.Invokeinterface:
		return ref != format.CallValue && ref != format.CallOperator && ref.Class != "java/lang/Math" && asm.Boxes(ref) == "" && asm.Unboxes(ref) == ""
	case cf.Ldc, cf.LdcW, cf.Ldc2W:
		return r.file.Pool.At(in.Index).Tag == cf.TagDynamic
	default:
		in.Targets(func(target int) { blocks = blocks || target <= at })
		return blocks
	}
}

// neverBlocks judges a definition that has the flags so far. If it is fixed or inlined it may run
// untracked, and then the composites that it reads may be evaluated in place.
func (r *rewriter) neverBlocks(d *definition, flags int) bool {
	if !d.brief || flags&(format.FlagFixed|format.FlagInlined) == 0 {
		return d.brief
	}
	for _, read := range d.reads {
		if read.Kind.IsComposite() && (read.Owner != r.file.Outline || r.compositeFlags(r.signals[read.Number])&format.FlagNeverBlocks == 0) {
			return false
		}
	}
	return true
}
