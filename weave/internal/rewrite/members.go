package rewrite

import (
	"signalj/weave/internal/asm"
	"signalj/weave/internal/format"

	cf "signalj/classfile"
)

// addSignalMembers adds each signal's node field and accessors.
func (r *rewriter) addSignalMembers() {
	for _, s := range r.signals {
		if s.Kind.IsComposite() {
			r.addCompositeMembers(s)
		} else {
			r.addSourceMembers(s)
		}
	}
}

func (s *signal) nodeField() cf.Ref { return s.member("node", objectDescriptor) }

func (s *signal) nodeGetter() cf.Ref {
	return s.member("node", format.MethodDescriptor(objectDescriptor, s.Receiver()...))
}

// The accessors have the owner in slot 0, unless the signal is static.

func (s *signal) loadReceiver(b *asm.Builder) *asm.Builder {
	if s.IsStatic() {
		return b
	}
	return b.Load(objectType, 0)
}

// ownerDescriptor is the type of the owner, for a function that the runtime passes it to.
func (s *signal) ownerDescriptor() string { return append(s.Receiver(), objectDescriptor)[0] }

// loadOwner pushes the owner as the runtime knows it, which is null for a static signal.
func (s *signal) loadOwner(b *asm.Builder) *asm.Builder {
	if s.IsStatic() {
		return b.Zero(objectType)
	}
	return b.Load(objectType, 0)
}

func (s *signal) loadField(b *asm.Builder, field cf.Ref) *asm.Builder {
	if s.IsStatic() {
		return b.Field(cf.Getstatic, field)
	}
	return b.Load(objectType, 0).Field(cf.Getfield, field)
}

func (s *signal) storeField(b *asm.Builder, field cf.Ref, slot int) {
	s.putField(s.loadReceiver(b).Load(cf.TypeOf(field.Descriptor), slot), field)
}

// putField takes the receiver, if any, and the value from the stack.
func (s *signal) putField(b *asm.Builder, field cf.Ref) *asm.Builder {
	if s.IsStatic() {
		return b.Field(cf.Putstatic, field)
	}
	return b.Field(cf.Putfield, field)
}

func (s *signal) loadNode(b *asm.Builder) *asm.Builder {
	return callPrivate(s.loadReceiver(b), s.nodeGetter(), !s.IsStatic())
}

// frame gives the locals of an accessor: its receiver, then more.
func (s *signal) frame(more ...cf.Type) []cf.Type {
	if s.IsStatic() {
		return more
	}
	return append([]cf.Type{{Kind: cf.Object, Class: s.Owner.Name}}, more...)
}

// describeNode pushes the arguments that every node is made with.
func (r *rewriter) describeNode(s *signal) *asm.Builder {
	return s.loadOwner(r.assemble().Int(format.Current)).String(s.Label).Int(format.TypeLetter(s.Ref.Descriptor))
}

// addNode adds the method that gives a signal's node, which create makes on first need.
func (r *rewriter) addNode(s *signal, create *asm.Builder) {
	if s.InInterface() {
		r.addHeldNode(s, create)
		return
	}
	// Beside a volatile source it is volatile too, so that a write cannot miss a new observer.
	r.addField(cf.Transient|s.Access&(cf.Static|cf.Volatile), s.nodeField())
	node := len(s.Receiver())
	testNode := func(b *asm.Builder, op cf.Opcode) int {
		s.loadField(b, s.nodeField()).Op(cf.Dup).Store(objectType, node)
		return s.loadOwner(b).Call(format.CallOwns).Jump(op)
	}
	// The rare path has a method of its own, to keep the common one small enough to inline.
	maker := s.member("newNode", s.nodeGetter().Descriptor)
	get := r.assemble()
	missing := testNode(get, cf.Ifeq)
	get.Load(objectType, node).Return(objectType).Land(s.frame(), missing)
	r.addPrivate(s.nodeGetter(), !s.IsStatic(), callPrivate(s.loadReceiver(get), maker, !s.IsStatic()).Return(objectType))

	fresh, lock := node+1, node+2
	locked := s.frame(objectType, objectType, objectType)
	b := r.assemble().Add(create.Insns...).Op(cf.Dup).Store(objectType, fresh).Store(objectType, node)
	s.loadOwner(b).Call(format.CallLock).Op(cf.Dup).Store(objectType, lock).Op(cf.Monitorenter)
	start := len(b.Insns)
	beaten := testNode(b, cf.Ifne)
	s.storeField(b.Load(objectType, fresh).Store(objectType, node), s.nodeField(), node)
	b.Land(locked, beaten).Load(objectType, lock).Op(cf.Monitorexit)
	end := len(b.Insns)
	b.Load(objectType, node).Return(objectType)
	b.Handlers = []cf.Handler{{Start: start, End: end, Target: len(b.Insns)}}
	b.Frame(locked, []cf.Type{throwableType}).Load(objectType, lock).Op(cf.Monitorexit, cf.Athrow)
	r.addPrivate(maker, !s.IsStatic(), b)
}

// addHeldNode is for an interface, which can have no field that changes.
func (r *rewriter) addHeldNode(s *signal, create *asm.Builder) {
	b := r.assemble()
	key := func() *asm.Builder { return b.Class(cf.Ldc, s.Owner.Name).String(s.Ref.Name) }
	missing := key().Call(format.CallHeld).Op(cf.Dup).Store(objectType, 0).Jump(cf.Ifnull)
	b.Load(objectType, 0).Return(objectType).Land(nil, missing)
	r.addMethod(cf.Private, s.nodeGetter(), key().Add(create.Insns...).Call(format.CallHold).Return(objectType))
}
