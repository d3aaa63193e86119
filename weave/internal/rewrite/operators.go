package rewrite

import (
	"signalj/weave/internal/asm"
	"signalj/weave/internal/diag"
	"signalj/weave/internal/flow"
	"signalj/weave/internal/format"
)

// liftOperators gives each outermost operator of a definition a method that starts it, and has the
// definition read it instead. It returns the code that calls each, and the regions that went.
func (r *rewriter) liftOperators(d *definition, e *edits) (starters []*asm.Builder, regions []flow.Region) {
	regions = d.OutermostOperators(d.Graph().Whole())
	for _, region := range regions {
		result := flow.Result(d.Ref(region.End - 1).Descriptor)
		read := r.assemble()
		if starter := r.liftOperator(d, region, result); starter != nil {
			starters = append(starters, r.callOwn(starter.loadCaptures(r.assemble()), starter.Self()))
			read.Add(starter.vacate...)
		}
		e.replace(region, read.Int(d.operators).Call(format.CallOperator).Unbox(result))
		d.operators++
		d.unbounded = true
	}
	return starters, regions
}

func (r *rewriter) liftOperator(d *definition, region flow.Region, result string) *lifted {
	call := region.End - 1
	name := d.Ref(call).Name
	starter, err := r.lift(d.method, region, result)
	if err != nil {
		r.errors.Immovable(d.Place(call), "the call of "+name, err)
		return nil
	}
	for i, c := range starter.captures {
		if c.This {
			starter.captures[i].slot = 0
		} else if !d.isParameter(c.slot) {
			r.errors.Error(diag.MisplacedOperator, d.Place(call), "An operator starts once, before any evaluation. Give its input a composite of its own.",
				"the operator %s uses a variable that is bound inside the definition", name)
			return nil
		}
	}
	starter.startsOperator = true
	starter.Member.Descriptor = r.file.Pool.AddUTF8(format.MethodDescriptor(objectDescriptor, starter.captureDescriptors()...))
	r.add(starter.method, r.nextName(format.MemberPrefix+"operator$"))
	r.instanceMethods[starter.Self()] = starter.Receiver
	return starter
}
