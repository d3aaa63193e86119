package rewrite

import (
	"slices"

	"signalj/weave/internal/asm"
	"signalj/weave/internal/catalog"
	"signalj/weave/internal/flow"

	cf "signalj/classfile"
)

// Each accessor is known by its static form. For an instance signal that only forwards to a method of the
// object, and serves the classes of earlier formats, those that reach the field through a bridge, and describe.

const visibilityFlags = cf.Public | cf.Protected | cf.Private

// callAccessor calls one of the accessors of the signal that a use names.
func (r *rewriter) callAccessor(b *asm.Builder, use catalog.FieldUse, accessor func(*catalog.Field, string) cf.Ref) *asm.Builder {
	s := use.Signal
	ref := accessor(s, use.Ref.Class)
	if s.IsStatic() || use.Bridged || !s.HasInstanceAccessors() {
		return b.CallIn(ref, s.InInterface())
	}
	return r.callInstanceAccessor(b, s, ref)
}

func (r *rewriter) callInstanceAccessor(b *asm.Builder, s *catalog.Field, static cf.Ref) *asm.Builder {
	op := cf.Invokevirtual
	if s.Access.Has(cf.Private) && static.Class == r.file.Name() {
		op = cf.Invokespecial
	}
	static.Name = s.InstanceName(static.Name)
	return b.Invoke(op, withoutReceiver(static))
}

// addAccessor adds both forms. The visibility is that of the static one.
func (r *rewriter) addAccessor(s *signal, visibility cf.Access, static cf.Ref, b *asm.Builder) {
	if !s.IsStatic() {
		r.addInstanceAccessor(s, static, b)
		b = r.forwarder(s, static)
	}
	r.addMethod(visibility, static, b)
}

// addInstanceAccessor adds a method that must act as the field does on a proxy or a mock. Those
// that are subclasses leave a final method alone, and those that rewrite the class a bridge.
func (r *rewriter) addInstanceAccessor(s *signal, static cf.Ref, b *asm.Builder) {
	access := s.Access & visibilityFlags
	if access != cf.Private {
		access |= cf.Final | cf.Bridge
	}
	static.Name = s.InstanceName(static.Name)
	r.instanceMethods[r.addMethod(access, static, b).Self()] = true
}

func (r *rewriter) forwarder(s *signal, static cf.Ref) *asm.Builder {
	b := r.assemble()
	for _, parameter := range flow.Parameters(static.Descriptor) {
		b.Load(cf.TypeOf(parameter), b.MaxLocals)
	}
	r.callInstanceAccessor(b, s.Field, static)
	if result := flow.Result(static.Descriptor); result != "V" {
		return b.Return(cf.TypeOf(result))
	}
	return b.Op(cf.Return)
}

// addBinder adds the accessor for signal arguments. A caller may have reached the field through a
// bridge, so its static form is one step more visible than a private or protected field.
func (r *rewriter) addBinder(s *signal, b *asm.Builder) {
	var visibility cf.Access
	if s.Access.Has(cf.Public | cf.Protected) {
		visibility = cf.Public
	}
	r.addAccessor(s, visibility, s.Binder(s.Owner.Name), b.Return(objectType))
}

// accessorVisibility is a signal's own, unless nested classes reach a source through a bridge: ref needs more than a bridge gives.
func (r *rewriter) accessorVisibility(s *signal) cf.Access {
	if !s.Kind.IsComposite() && s.Access.Has(cf.Private) && slices.ContainsFunc(r.methods, func(m *method) bool { return m.IsBridge() }) {
		return 0
	}
	return s.Access & visibilityFlags
}
