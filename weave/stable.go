package weave

import (
	"slices"

	cf "signalj/classfile"
)

// A definition is stable if every evaluation that does not throw reads the same signals. The
// runtime then tracks one evaluation, and trusts its edges for all others.

// readsAlike reports whether every evaluation makes the read at an instruction on the same
// object, or else none does.
func (r *rewriter) readsAlike(d *definition, at int) bool {
	return r.hasLastingReceiver(d, at) && !d.isConditional(at)
}

// hasLastingReceiver holds if the object comes from a captured variable, through final fields.
// One that is still null makes the evaluation throw. Only the class's own fields count, since
// another class may drop the modifier without this one being woven again.
func (r *rewriter) hasLastingReceiver(d *definition, at int) bool {
	for ; at > 0 && !d.graph().IsJumpTarget(at); at-- {
		switch in := d.code.Insns[at-1]; {
		case in.Op == cf.Aload:
			return d.isParameter(in.Local)
		case in.Op == cf.Checkcast:
		case !isFieldRead(in.Op) || !r.isOwnFinal(d.ref(at-1)) || r.signalAt(d.method, at-1) != nil:
			return false
		case in.Op == cf.Getstatic:
			return true
		}
	}
	return false
}

func (r *rewriter) isOwnFinal(ref cf.Ref) bool {
	pool := r.file.Pool
	return ref.Class == r.file.Name() && slices.ContainsFunc(r.file.Fields, func(field cf.Member) bool {
		return field.Access.Has(cf.Final) && pool.UTF8(field.Name) == ref.Name && pool.UTF8(field.Descriptor) == ref.Descriptor
	})
}

// isConditional reports whether something that can change decides if an instruction runs.
func (d *definition) isConditional(at int) bool {
	if len(d.code.Handlers) > 0 {
		return true
	}
	// undecided is where the paths from such decisions have all met again.
	undecided, loops := 0, false
	for i := range d.code.Insns {
		in := &d.code.Insns[i]
		in.Targets(func(target int) {
			loops = loops || target <= i
			if i < at && (i < undecided || in.Op != cf.Goto && !d.testsCapture(i)) {
				undecided = max(undecided, target)
			}
		})
	}
	return loops || at < undecided
}

// testsCapture holds for a jump whose one operand is a captured variable.
func (d *definition) testsCapture(at int) bool {
	op := d.code.Insns[at].Op
	return (op == cf.Ifnull || op == cf.Ifnonnull || op >= cf.Ifeq && op <= cf.Ifle) && at > 0 && !d.graph().IsJumpTarget(at) &&
		d.code.Insns[at-1].Op.IsLoad() && d.isParameter(d.code.Insns[at-1].Local)
}
