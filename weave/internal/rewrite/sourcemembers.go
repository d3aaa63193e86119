package rewrite

import (
	"signalj/weave/internal/asm"
	"signalj/weave/internal/format"

	cf "signalj/classfile"
)

func (r *rewriter) addSourceMembers(s *signal) {
	t := cf.TypeOf(s.Ref.Descriptor)
	get := r.assemble().Call(format.CallTracking)
	untracked := get.Jump(cf.Ifeq)
	s.loadNode(get).Call(format.CallRead).Land(s.frame(), untracked)
	r.addAccessor(s, r.accessorVisibility(s), s.Getter(s.Owner.Name), s.loadField(get, s.Ref).Return(t))
	r.addLoopGetter(s, func(b *asm.Builder) []int {
		s.loadField(b, s.Ref).Return(t)
		return nil
	})

	setter := r.delegatingSetter
	if s.IsDistinct || r.file.Major < format.InvokedynamicVersion {
		setter = r.announcingSetter
	}
	r.addAccessor(s, r.accessorVisibility(s), s.Setter(s.Owner.Name), setter(s))
	r.addBinder(s, s.loadField(s.loadNode(r.assemble()), s.Ref).Box(s.Ref.Descriptor).Call(format.CallBound))
	if s.IsDistinct {
		r.addNode(s, r.makeDistinctSource(s))
	} else {
		r.addNode(s, r.describeNode(s).Call(format.CallSource))
	}
}

// delegatingSetter leaves the store of an observed source to the runtime. It keeps the node on the
// stack, to stay within the 35 bytes that HotSpot inlines anywhere.
func (r *rewriter) delegatingSetter(s *signal) *asm.Builder {
	t, c, value := cf.TypeOf(s.Ref.Descriptor), format.CarrierOf(s.Ref.Descriptor), len(s.Receiver())
	b := r.assemble()
	observed := s.loadField(b, s.nodeField()).Op(cf.Dup).Jump(cf.Ifnonnull)
	s.storeField(b.Op(cf.Pop), s.Ref, value)
	// Another thread may have made the node meanwhile, and read the old value.
	observedSince := s.loadField(b, s.nodeField()).Op(cf.Dup).Jump(cf.Ifnonnull)
	b.Op(cf.Return).LandWith(s.frame(t), []cf.Type{objectType}, observed, observedSince)
	s.loadOwner(b).Load(t, value).Convert(c.Widen)

	narrowed := s.loadReceiver(r.assemble()).Load(cf.TypeOf(c.Wide), 1).Convert(c.Narrow).Cast(t)
	store := s.member("store", format.MethodDescriptor("V", s.ownerDescriptor(), c.Wide))
	r.addPrivate(store, !s.IsStatic(), s.putField(narrowed, s.Ref).Op(cf.Return))
	accept := cf.Ref{Class: c.Store, Name: "accept", Descriptor: format.MethodDescriptor("V", objectDescriptor, c.Wide)}
	return r.implement(b, accept, store).Call(c.Assign()).Op(cf.Return)
}

// announcingSetter makes the store itself, unless a distinct source's node does, and then tells the runtime.
func (r *rewriter) announcingSetter(s *signal) *asm.Builder {
	t, c, value := cf.TypeOf(s.Ref.Descriptor), format.CarrierOf(s.Ref.Descriptor), len(s.Receiver())
	b, node := r.assemble(), value+t.Size()
	var hasNode []int
	if s.IsDistinct {
		s.loadField(b, s.nodeField()).Op(cf.Dup).Store(objectType, node)
		hasNode = append(hasNode, s.loadOwner(b).Call(format.CallOwns).Jump(cf.Ifne))
	}
	s.storeField(b, s.Ref, value)
	unobserved := s.loadField(b, s.nodeField()).Store(objectType, node).Load(objectType, node).Jump(cf.Ifnull)
	if s.IsDistinct {
		b.Land(s.frame(t, objectType), hasNode...)
	}
	s.loadOwner(b.Load(objectType, node)).Load(t, value).Convert(c.Widen)
	return b.Call(c.Assigned()).Land(s.frame(t), unobserved).Op(cf.Return)
}

// makeDistinctSource adds the functions with which the node reads and writes the field, and returns the code that makes it.
func (r *rewriter) makeDistinctSource(s *signal) *asm.Builder {
	descriptor := format.MethodDescriptor(objectDescriptor, append(s.Receiver(), objectDescriptor)...)
	load := r.addPrivate(s.member("load", descriptor), !s.IsStatic(), s.loadField(r.assemble(), s.Ref).Box(s.Ref.Descriptor).Return(objectType))
	unboxed := s.loadReceiver(r.assemble()).Load(objectType, len(s.Receiver())).Unbox(s.Ref.Descriptor)
	store := r.addPrivate(s.member("store", descriptor), !s.IsStatic(), s.putField(unboxed, s.Ref).Zero(objectType).Return(objectType))
	create := r.function(s.loadReceiver(r.describeNode(s)), load)
	return r.function(s.loadReceiver(create), store).Call(format.CallDistinctSource)
}
