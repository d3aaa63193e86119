package rewrite

import (
	"encoding/binary"
	"math"

	"signalj/weave/internal/abort"
	"signalj/weave/internal/catalog"
	"signalj/weave/internal/format"

	cf "signalj/classfile"
)

// Once a getter has been tracked anywhere, the JIT compiler keeps its test inside every loop that calls
// it. A test of a local variable is moved out, by compiling the loop twice. Whether reads are tracked
// cannot change to yes while a method runs, so one that reads in a loop asks at its entry.

// maxCompiledSize is the length of the longest code that HotSpot compiles. A method must not outgrow it
// for the sake of speed, and so comes nowhere near the JVM's own limits either.
const maxCompiledSize = 8000

// The most bytes that the question takes, and each use of its answer.
const (
	questionSize = 7
	answerSize   = 4
)

// askTrackingOnce needs no analysis of the method. It must come before a static initializer is
// isolated, so that the question follows that call.
func (r *rewriter) askTrackingOnce(m *method) {
	if !m.edited || len(r.reads) == 0 {
		return
	}
	reads, slot := r.readsInLoops(m.Code), m.Code.MaxLocals
	if len(reads) == 0 || max(slot, m.Code.MaxStack) == math.MaxUint16 || !m.fitsIn(maxCompiledSize-questionSize-answerSize*len(reads)) {
		return
	}
	var replacements []cf.Replacement
	for _, at := range reads {
		call := r.callAccessor(r.assemble().Load(intType, slot), r.reads[m.Code.Insns[at].Index], (*catalog.Field).LoopGetter)
		replacements = append(replacements, cf.Replacement{Start: at, End: at + 1, Insns: call.Insns})
	}
	m.addLocals(intType)
	m.Code.MaxStack++
	abort.Must(m.Code.Replace(replacements))
	abort.If(m.Code.Prepend(r.assemble().Call(format.CallTracking).Store(intType, slot).Insns...))
	m.Starts = nil
	m.Reshape()
}

// readsInLoops returns the calls of getters that lie between a backward jump and its target.
func (r *rewriter) readsInLoops(code *cf.Code) (reads []int) {
	start := len(code.Insns) // of the loops that end here or later
	for at := len(code.Insns) - 1; at >= 0; at-- {
		in := &code.Insns[at]
		in.Targets(func(target int) { start = min(start, target) })
		if _, isRead := r.reads[in.Index]; isRead && in.Op.IsInvoke() && start <= at {
			reads = append(reads, at)
		}
	}
	return reads
}

// fitsIn reports whether the code takes at most so many bytes.
func (m *method) fitsIn(size int) bool {
	const lengthOffset = 4 // in the attribute
	trial := cf.Member{Access: m.Access, Name: m.Member.Name, Descriptor: m.Member.Descriptor}
	return m.File.EncodeCode(&trial, m.Code) == nil && int(binary.BigEndian.Uint32(trial.Attributes[0].Data[lengthOffset:])) <= size
}
