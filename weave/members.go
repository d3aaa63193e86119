package weave

import (
	cf "signalj/classfile"
	"signalj/internal/asm"
)

const visibilityFlags = cf.Public | cf.Protected | cf.Private

// addSignalMembers adds each signal's node field and accessors.
func (r *rewriter) addSignalMembers() {
	for _, s := range r.signals {
		if s.kind.isComposite() {
			r.addCompositeMembers(s)
		} else {
			r.addSourceMembers(s)
		}
	}
}

func (s *signal) nodeField() cf.Ref { return s.member("node", objectDescriptor) }

func (s *signal) nodeGetter() cf.Ref {
	return s.member("node", methodDescriptor(objectDescriptor, s.receiver()...))
}

// The accessors have the owner in slot 0, unless the signal is static.

func (s *signal) loadReceiver(b *asm.Builder) *asm.Builder {
	if s.isStatic() {
		return b
	}
	return b.Load(objectType, 0)
}

// loadOwner pushes the owner as the runtime knows it, which is null for a static signal.
func (s *signal) loadOwner(b *asm.Builder) *asm.Builder {
	if s.isStatic() {
		return b.Zero(objectType)
	}
	return b.Load(objectType, 0)
}

func (s *signal) loadField(b *asm.Builder, field cf.Ref) *asm.Builder {
	if s.isStatic() {
		return b.Field(cf.Getstatic, field)
	}
	return b.Load(objectType, 0).Field(cf.Getfield, field)
}

func (s *signal) storeField(b *asm.Builder, field cf.Ref, slot int) *asm.Builder {
	op := cf.Putfield
	if s.isStatic() {
		op = cf.Putstatic
	}
	return s.loadReceiver(b).Load(cf.TypeOf(field.Descriptor), slot).Field(op, field)
}

func (s *signal) loadNode(b *asm.Builder) *asm.Builder { return s.loadReceiver(b).Call(s.nodeGetter()) }

// frame gives the locals of an accessor: its receiver, then more.
func (s *signal) frame(more ...cf.Type) []cf.Type {
	if s.isStatic() {
		return more
	}
	return append([]cf.Type{{Kind: cf.Object, Class: s.owner.name}}, more...)
}

// addBinder adds the accessor for signal arguments. A caller may have reached the field through a
// bridge, so it is one step more visible than a private or protected field.
func (r *rewriter) addBinder(s *signal, b *asm.Builder) {
	var visibility cf.Access
	if s.access.Has(cf.Public | cf.Protected) {
		visibility = cf.Public
	}
	r.addMethod(visibility, s.binder(s.owner.name), b.Return(objectType))
}

func (r *rewriter) addSourceMembers(s *signal) {
	t, c, value := cf.TypeOf(s.field.Descriptor), carrierOf(s.field.Descriptor), len(s.receiver())

	get := r.assemble().Call(callTracking)
	untracked := get.Jump(cf.Ifeq)
	s.loadNode(get).Call(callRead).Land(s.frame(), untracked)
	r.addMethod(s.access&visibilityFlags, s.getter(s.owner.name), s.loadField(get, s.field).Return(t))

	set, node := s.storeField(r.assemble(), s.field, value), value+t.Size()
	unobserved := s.loadField(set, s.nodeField()).Store(objectType, node).Load(objectType, node).Jump(cf.Ifnull)
	s.loadOwner(set.Load(objectType, node)).Load(t, value)
	if c.widen != cf.Nop {
		set.Op(c.widen)
	}
	set.Call(c.assigned()).Land(s.frame(t), unobserved).Op(cf.Return)
	r.addMethod(s.access&visibilityFlags, s.setter(s.owner.name), set)

	r.addBinder(s, s.loadField(s.loadNode(r.assemble()), s.field).Box(s.field.Descriptor).Call(callBound))
	r.addNode(s, r.describeNode(s).Call(callSource))
}

// describeNode pushes the arguments that every node is made with.
func (r *rewriter) describeNode(s *signal) *asm.Builder {
	return s.loadOwner(r.assemble().Int(wovenFormat)).String(s.label).Int(typeLetter(s.field.Descriptor))
}

// addNode adds the method that gives a signal's node, which create makes on first need.
func (r *rewriter) addNode(s *signal, create *asm.Builder) {
	if s.inInterface() {
		r.addHeldNode(s, create)
		return
	}
	// Beside a volatile source it is volatile too, so that a write cannot miss a new observer.
	r.addField(cf.Transient|s.access&(cf.Static|cf.Volatile), s.nodeField())
	node := len(s.receiver())
	testNode := func(b *asm.Builder, op cf.Opcode) int {
		s.loadField(b, s.nodeField()).Op(cf.Dup).Store(objectType, node)
		return s.loadOwner(b).Call(callOwns).Jump(op)
	}
	// The rare path has a method of its own, to keep the common one small enough to inline.
	maker := s.member("newNode", s.nodeGetter().Descriptor)
	get := r.assemble()
	missing := testNode(get, cf.Ifeq)
	get.Load(objectType, node).Return(objectType).Land(s.frame(), missing)
	r.addMethod(cf.Private, s.nodeGetter(), s.loadReceiver(get).Call(maker).Return(objectType))

	fresh, lock := node+1, node+2
	locked := s.frame(objectType, objectType, objectType)
	b := r.assemble().Add(create.Insns...).Op(cf.Dup).Store(objectType, fresh).Store(objectType, node)
	s.loadOwner(b).Call(callLock).Op(cf.Dup).Store(objectType, lock).Op(cf.Monitorenter)
	start := len(b.Insns)
	beaten := testNode(b, cf.Ifne)
	s.storeField(b.Load(objectType, fresh).Store(objectType, node), s.nodeField(), node)
	b.Land(locked, beaten).Load(objectType, lock).Op(cf.Monitorexit)
	end := len(b.Insns)
	b.Load(objectType, node).Return(objectType)
	b.Handlers = []cf.Handler{{Start: start, End: end, Target: len(b.Insns)}}
	b.Frame(locked, []cf.Type{throwableType}).Load(objectType, lock).Op(cf.Monitorexit, cf.Athrow)
	r.addMethod(cf.Private, maker, b)
}

// addHeldNode is for an interface, which can have no field that changes.
func (r *rewriter) addHeldNode(s *signal, create *asm.Builder) {
	b := r.assemble()
	key := func() *asm.Builder { return b.Class(cf.Ldc, s.owner.name).String(s.field.Name) }
	missing := key().Call(callHeld).Op(cf.Dup).Store(objectType, 0).Jump(cf.Ifnull)
	b.Load(objectType, 0).Return(objectType).Land(nil, missing)
	r.addMethod(cf.Private, s.nodeGetter(), key().Add(create.Insns...).Call(callHold).Return(objectType))
}
