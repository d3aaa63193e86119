package rewrite

import (
	"signalj/weave/internal/asm"
	"signalj/weave/internal/catalog"
	"signalj/weave/internal/format"

	cf "signalj/classfile"
)

// untrackedRead appends code that returns a signal's value. It gives the jumps by which that gives up.
type untrackedRead func(*asm.Builder) []int

// addLoopGetter adds the getter that is told whether reads are tracked. The branch is here and not in
// its caller, where a coverage tool would count it. A nil read means that the answer is of no use.
func (r *rewriter) addLoopGetter(s *signal, read untrackedRead) {
	b := r.assemble()
	if read == nil {
		r.callGetter(b, s)
	} else {
		tracked := b.Load(intType, len(s.Receiver())).Jump(cf.Ifne)
		b.Land(s.frame(intType), append(read(b), tracked)...)
		r.callOwn(s.loadReceiver(b).Int(detourLength), r.addDetour(s))
	}
	if b.Return(cf.TypeOf(s.Ref.Descriptor)); s.IsStatic() {
		r.addMethod(r.accessorVisibility(s), s.LoopGetter(s.Owner.Name), b)
	} else {
		r.addInstanceAccessor(s, s.LoopGetter(s.Owner.Name), b)
	}
}

// detourLength is one more than the recursive calls that HotSpot inlines.
const detourLength = 2

// addDetour adds a method that calls itself some times, and then the getter. It keeps the runtime's code
// out of the loop getter, which HotSpot would no longer inline once it had compiled it with all that.
func (r *rewriter) addDetour(s *signal) cf.Ref {
	t, left := cf.TypeOf(s.Ref.Descriptor), len(s.Receiver())
	detour := s.member("detour", format.MethodDescriptor(s.Ref.Descriptor, append(s.Receiver(), "I")...))
	b := r.assemble()
	arrived := b.Load(intType, left).Jump(cf.Ifeq)
	callPrivate(s.loadReceiver(b).Load(intType, left).Int(1).Op(cf.Isub), detour, !s.IsStatic()).Return(t).Land(s.frame(intType), arrived)
	return r.addPrivate(detour, !s.IsStatic(), r.callGetter(b, s).Return(t))
}

func (r *rewriter) callGetter(b *asm.Builder, s *signal) *asm.Builder {
	return r.callAccessor(s.loadReceiver(b), catalog.FieldUse{Ref: s.Ref, Signal: s.Field}, (*catalog.Field).Getter)
}
