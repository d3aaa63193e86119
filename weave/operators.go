package weave

import (
	"slices"

	"signalj/internal/asm"
	"signalj/internal/flow"
)

// outermostOperators returns the code of each operator's call that is in no other call's arguments.
func (m *method) outermostOperators(code flow.Region) []flow.Region {
	g := m.graph()
	var taken, found []flow.Region
	// From the end, since a call comes after its arguments.
	for at := code.End - 1; at >= code.Start; at-- {
		call := m.apiCall(at)
		if call == nil || g.Before[at] == nil || slices.ContainsFunc(taken, func(r flow.Region) bool { return r.Contains(at) }) {
			continue
		}
		operands, ok := g.Operands(at, len(parametersOf(m.ref(at).Descriptor)))
		switch {
		case !ok: // reported when the call itself is woven
		case call.isOperator:
			found = append(found, flow.Region{Start: operands[0].Start, End: at + 1})
			taken = append(taken, found[len(found)-1])
		default:
			taken = append(taken, operands[0])
		}
	}
	slices.Reverse(found)
	return found
}

// liftOperators gives each outermost operator of a definition a method that starts it, and has the
// definition read it instead. It returns the code that calls each, and the regions that went.
func (r *rewriter) liftOperators(d *definition, e *edits) (starters []*asm.Builder, regions []flow.Region) {
	regions = d.outermostOperators(d.graph().Whole())
	for _, region := range regions {
		result := resultOf(d.ref(region.End - 1).Descriptor)
		read := r.assemble()
		if starter := r.liftOperator(d, region, result); starter != nil {
			starters = append(starters, starter.loadCaptures(r.assemble()).Call(starter.self()))
			read.Add(starter.vacate...)
		}
		e.replace(region, read.Int(d.operators).Call(callOperator).Unbox(result))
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
