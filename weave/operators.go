package weave

import (
	"maps"
	"slices"

	"signalj/internal/asm"
	"signalj/internal/flow"
)

// liftOperators gives each outermost operator of a definition a method that starts it, and has the
// definition read it instead. It returns the code that calls each, and the regions that went.
func (r *rewriter) liftOperators(d *definition, e *edits) (starters []*asm.Builder, regions []flow.Region) {
	g := d.graph()
	// Operators inside the arguments of another call belong to that call, which comes after them.
	var taken []flow.Region
	found := map[int]flow.Region{}
	for at := len(d.code.Insns) - 1; at >= 0; at-- {
		call := d.apiCall(at)
		if call == nil || g.Before[at] == nil || slices.ContainsFunc(taken, func(r flow.Region) bool { return r.Contains(at) }) {
			continue
		}
		operands, ok := g.Operands(at, len(parametersOf(d.ref(at).Descriptor)))
		switch {
		case !ok: // reported when the call itself is woven
		case call.isOperator:
			found[at] = flow.Region{Start: operands[0].Start, End: at + 1}
			taken = append(taken, found[at])
		default:
			taken = append(taken, operands[0])
		}
	}
	for _, at := range slices.Sorted(maps.Keys(found)) {
		result := resultOf(d.ref(at).Descriptor)
		read := r.assemble()
		if starter := r.liftOperator(d, found[at], result); starter != nil {
			starters = append(starters, starter.loadCaptures(r.assemble()).Call(starter.self()))
			read.Add(starter.vacate...)
		}
		e.replace(found[at], read.Int(d.operators).Call(callOperator).Unbox(result))
		regions = append(regions, found[at])
		d.operators++
		d.unbounded = true
	}
	return starters, regions
}

func (r *rewriter) liftOperator(d *definition, region flow.Region, result string) *lifted {
	call := region.End - 1
	name := d.ref(call).Name
	starter, err := r.lift(d.method, region, result)
	if err != nil {
		r.reportImmovable(d.place(call), "the call of "+name, err)
		return nil
	}
	for i, c := range starter.captures {
		if c.This {
			starter.captures[i].slot = 0
		} else if !d.isParameter(c.slot) {
			r.report(misplacedOperator, d.place(call), "An operator starts once, before any evaluation. Give its input a composite of its own.",
				"the operator %s uses a variable that is bound inside the definition", name)
			return nil
		}
	}
	starter.startsOperator = true
	starter.Descriptor = r.file.Pool.AddUTF8(methodDescriptor(objectDescriptor, starter.captureDescriptors()...))
	r.add(starter.method, r.nextName(memberPrefix+"operator$"))
	return starter
}
