package rewrite

import (
	"slices"

	"signalj/weave/internal/asm"
	"signalj/weave/internal/format"

	cf "signalj/classfile"
)

func (r *rewriter) addCompositeMembers(s *signal) {
	if !s.InInterface() {
		i := slices.IndexFunc(r.file.Fields, func(f cf.Member) bool {
			return r.file.Pool.UTF8(f.Name) == s.Ref.Name && r.file.Pool.UTF8(f.Descriptor) == s.Ref.Descriptor
		})
		r.file.Fields[i].Access |= cf.Transient
	}
	flags, hasInputs := r.compositeFlags(s), false
	if s.needsSelector() {
		r.addField(cf.Final|s.Access&cf.Static, s.selector())
	}
	for _, v := range s.variants() {
		hasInputs = hasInputs || v.inputs != nil
		for _, h := range v.holders {
			if h.added {
				r.addField(cf.Final|s.Access&cf.Static, h.Ref)
			}
		}
	}
	evaluate := r.dispatcher(s, "evaluate", s.resultDescriptor(), func(v *variant) *method { return v.method })
	create := r.function(r.describeNode(s).Int(flags), evaluate)
	if hasInputs {
		r.function(create, r.dispatcher(s, "inputs", format.ArrayDescriptor, func(v *variant) *method { return v.inputs }))
	} else {
		create.Zero(objectType)
	}
	r.addCompositeGetters(s, flags, evaluate)
	r.addBinder(s, s.loadNode(r.assemble()))
	r.addNode(s, create.Call(format.CallComposite))
}

// compositeFlags gives the flags of one of the class's composites, once all definitions are lifted.
func (r *rewriter) compositeFlags(s *signal) int {
	if flags, known := r.knownFlags[s]; known {
		return flags
	}
	flags, variants := format.FlagFixed, s.variants()
	for _, v := range variants {
		flags = flags&v.flags()&format.FlagFixed | (flags|v.flags())&format.FlagOperators
	}
	flags |= declaredFlags(s.Kind, s.IsDistinct)
	if r.inlineCost(s) <= maxInlineCost {
		flags |= format.FlagInlined
	}
	r.knownFlags[s] = flags // Whatever leads back here may block.
	if !slices.ContainsFunc(variants, func(v *variant) bool { return !r.neverBlocks(v.definition, flags) }) {
		r.knownFlags[s] |= format.FlagNeverBlocks
	}
	return r.knownFlags[s]
}

func declaredFlags(kind format.Kind, isDistinct bool) (flags int) {
	if kind == format.Cached {
		flags |= format.FlagCached
	}
	if isDistinct {
		flags |= format.FlagDistinct
	}
	return flags
}

func (r *rewriter) addCompositeGetters(s *signal, flags int, evaluate cf.Ref) {
	b, t := r.assemble(), cf.TypeOf(s.Ref.Descriptor)
	var inPlace untrackedRead
	if flags&format.FlagInlined != 0 {
		inPlace = func(b *asm.Builder) (toRuntime []int) {
			if flags&format.FlagFixed == 0 {
				// If it is observed, its dependencies are what its latest evaluation read, this one included.
				toRuntime = append(toRuntime, s.loadField(b, s.nodeField()).Jump(cf.Ifnonnull))
			}
			r.callOwn(s.loadOwner(b), evaluate).Return(t)
			return toRuntime
		}
		tracked := b.Call(format.CallTracking).Jump(cf.Ifne)
		b.Land(s.frame(), append(inPlace(b), tracked)...)
	}
	r.addAccessor(s, r.accessorVisibility(s), s.Getter(s.Owner.Name), s.loadNode(b).Call(format.CarrierOf(s.Ref.Descriptor).Read()).Cast(t).Return(t))
	r.addLoopGetter(s, inPlace)
}

// dispatcher returns a function of the owner that calls the right variant's method with what it captured.
func (r *rewriter) dispatcher(s *signal, role, result string, target func(*variant) *method) cf.Ref {
	variants := s.variants()
	if len(variants) == 1 && len(variants[0].holders) == 0 {
		return target(variants[0]).Self()
	}
	owner := s.ownerDescriptor()
	ref, b := s.member(role, format.MethodDescriptor(result, owner)), r.assemble()
	call := func(v *variant) {
		if target(v) == nil {
			b.Array().Return(objectType) // no inputs
			return
		}
		s.loadReceiver(b)
		for _, h := range v.holders {
			s.loadField(b, h.Ref)
		}
		if s.IsStatic() {
			b.Zero(objectType)
		}
		r.callOwn(b, target(v).Self()).Return(cf.TypeOf(result))
	}
	if !s.needsSelector() {
		call(variants[0])
		return r.addPrivate(ref, !s.IsStatic(), b)
	}
	for i, v := range variants {
		other := s.loadField(b, s.selector()).Int(i + 1).Jump(cf.IfIcmpne)
		call(v)
		b.Land([]cf.Type{cf.TypeOf(owner)}, other)
	}
	return r.addPrivate(ref, !s.IsStatic(), b.String(s.Label).Call(format.CallUndefined).Op(cf.Athrow))
}
