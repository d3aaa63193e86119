package rewrite

import cf "signalj/classfile"

// A source of another object is one of a definition's inputs, like those of this, if every
// evaluation reads it on the same object. Then the runtime need not track that read.

// capturedObject is a captured variable, or the outer instance or variable that the compiler keeps
// in a field of one. Other final fields do not count, since deserializers overwrite them.
type capturedObject struct {
	slot  int
	field cf.Index
}

func (o capturedObject) load() []cf.Insn {
	load := []cf.Insn{{Op: cf.Aload, Local: o.slot}}
	if o.field != 0 {
		load = append(load, cf.Insn{Op: cf.Getfield, Index: o.field})
	}
	return load
}

// capturedReads finds the reads of captured objects' sources that come before anything can jump or
// throw, other than for one of those objects being null.
func (r *rewriter) capturedReads(d *definition) map[int]capturedObject {
	reads := map[int]capturedObject{}
	for at, in := range d.Code.Insns {
		if d.Graph().Before[at] == nil || d.Graph().IsJumpTarget(at) || in.Op != cf.Getfield && !isPlainArithmetic(in.Op) {
			break
		}
		if in.Op != cf.Getfield {
			continue
		}
		s := r.SignalAt(d.Method, at)
		if s != nil && r.facts.Accessed[s].Kind.IsComposite() {
			break
		}
		if d.Graph().Before[at].Peek(0).This {
			continue
		}
		object, isCaptured := r.capturedObjectBefore(d, at)
		if s == nil || !isCaptured {
			break
		}
		reads[at] = object
	}
	return reads
}

func isPlainArithmetic(op cf.Opcode) bool {
	dividesIntegers := op == cf.Idiv || op == cf.Ldiv || op == cf.Irem || op == cf.Lrem
	return op <= cf.Sipush || op.IsLoad() || op >= cf.Iadd && op <= cf.Dcmpg && !dividesIntegers
}

func (r *rewriter) capturedObjectBefore(d *definition, at int) (object capturedObject, found bool) {
	in := d.Code.Insns[at-1]
	if in.Op == cf.Getfield && d.Graph().Before[at-1].Peek(0).This && r.file.IsCompilersField(d.Ref(at-1)) {
		object.field, in = in.Index, d.Code.Insns[at-2]
	}
	object.slot = in.Local
	return object, in.Op == cf.Aload && d.isParameter(in.Local)
}
