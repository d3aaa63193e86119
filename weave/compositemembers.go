package weave

import (
	"slices"

	cf "signalj/classfile"
)

func (r *rewriter) addCompositeMembers(s *signal) {
	if !s.inInterface() {
		i := slices.IndexFunc(r.file.Fields, func(f cf.Member) bool {
			return r.file.Pool.UTF8(f.Name) == s.field.Name && r.file.Pool.UTF8(f.Descriptor) == s.field.Descriptor
		})
		r.file.Fields[i].Access |= cf.Transient
	}
	flags, hasInputs := flagFixed, false
	if s.needsSelector() {
		r.addField(cf.Final|s.access&cf.Static, s.selector())
	}
	for _, v := range s.variants() {
		flags = flags&v.flags()&flagFixed | (flags|v.flags())&flagOperators
		hasInputs = hasInputs || v.inputs != nil
		for _, h := range v.holders {
			if h.added {
				r.addField(cf.Final|s.access&cf.Static, h.Ref)
			}
		}
	}
	if s.kind == cached {
		flags |= flagCached
	}
	if r.inlineCost(s) <= maxInlineCost {
		flags |= flagInlined
	}
	evaluate := r.dispatcher(s, "evaluate", s.resultDescriptor(), func(v *variant) *method { return v.method })
	create := r.function(r.describeNode(s).Int(flags), evaluate)
	if hasInputs {
		r.function(create, r.dispatcher(s, "inputs", arrayDescriptor, func(v *variant) *method { return v.inputs }))
	} else {
		create.Zero(objectType)
	}
	r.addCompositeGetter(s, flags, evaluate)
	r.addBinder(s, s.loadNode(r.assemble()))
	r.addNode(s, create.Call(callComposite))
}

func (r *rewriter) addCompositeGetter(s *signal, flags int, evaluate cf.Ref) {
	b, t := r.assemble(), cf.TypeOf(s.field.Descriptor)
	if flags&flagInlined != 0 {
		toRuntime := []int{b.Call(callTracking).Jump(cf.Ifne)}
		if flags&flagFixed == 0 {
			// If it is observed, its dependencies are what its latest evaluation read, this one included.
			toRuntime = append(toRuntime, s.loadField(b, s.nodeField()).Jump(cf.Ifnonnull))
		} else if !s.isStatic() {
			s.loadField(b, s.nodeField()).Op(cf.Pop) // for the NullPointerException
		}
		s.loadOwner(b).Call(evaluate).Return(t).Land(s.frame(), toRuntime...)
	}
	r.addMethod(s.access&visibilityFlags, s.getter(s.owner.name), s.loadNode(b).Call(carrierOf(s.field.Descriptor).read()).Cast(t).Return(t))
}

// dispatcher returns a function of the owner that calls the right variant's method with what it captured.
func (r *rewriter) dispatcher(s *signal, role, result string, target func(*variant) *method) cf.Ref {
	variants := s.variants()
	if len(variants) == 1 && len(variants[0].holders) == 0 {
		return target(variants[0]).self()
	}
	owner := append(s.receiver(), objectDescriptor)[0]
	ref, b := s.member(role, methodDescriptor(result, owner)), r.assemble()
	call := func(v *variant) {
		if target(v) == nil {
			b.Array().Return(objectType) // no inputs
			return
		}
		s.loadReceiver(b)
		for _, h := range v.holders {
			s.loadField(b, h.Ref)
		}
		if s.isStatic() {
			b.Zero(objectType)
		}
		b.Call(target(v).self()).Return(cf.TypeOf(result))
	}
	if !s.needsSelector() {
		call(variants[0])
		return r.addMethod(cf.Private, ref, b).self()
	}
	for i, v := range variants {
		other := s.loadField(b, s.selector()).Int(i + 1).Jump(cf.IfIcmpne)
		call(v)
		b.Land([]cf.Type{cf.TypeOf(owner)}, other)
	}
	return r.addMethod(cf.Private, ref, b.String(s.label).Call(callUndefined).Op(cf.Athrow)).self()
}
