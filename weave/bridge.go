package weave

import (
	"slices"
	"strings"

	cf "signalj/classfile"
)

// Before Java 11 a compiler reaches a private field of an enclosing class, and at any version
// an inherited protected one, through a synthetic method such as access$000. The program must
// mean the same either way, so the weaver looks through these bridges.

const bridgePrefix = "access$"

func (m *method) isBridge() bool {
	return m.Access.Has(cf.Synthetic) && m.Access.Has(cf.Static) && strings.HasPrefix(m.name(), bridgePrefix)
}

// fieldUse is an instruction's access to a field, direct or through a bridge.
type fieldUse struct {
	field  cf.Ref
	signal *signal // nil for a plain field
	// Both are set for a bridge that stands for x++.
	reads, writes bool
}

// fieldUseAt returns the access if the instruction only reads a field, or if it writes one.
func (p *program) fieldUseAt(m *method, at int) (fieldUse, bool) {
	op, ref := m.code.Insns[at].Op, m.ref(at)
	if op.IsFieldAccess() {
		return fieldUse{ref, p.signalAt(m, at), isFieldRead(op), isFieldWrite(op)}, true
	}
	if op != cf.Invokestatic || !strings.HasPrefix(ref.Name, bridgePrefix) {
		return fieldUse{}, false
	}
	bridge := p.resolveMethod(m.file.class, ref)
	if bridge == nil || bridge.code == nil || !bridge.isBridge() {
		return fieldUse{}, false
	}
	// A bridge that calls a method, or computes, is more than a read.
	onlyReads := !slices.ContainsFunc(bridge.withoutProbes(), func(in cf.Insn) bool {
		return !in.Op.IsLoad() && !isFieldRead(in.Op) && !in.Op.IsReturn()
	})
	reads := false
	for i, in := range bridge.code.Insns {
		if reads = reads || isFieldRead(in.Op); isFieldWrite(in.Op) || isFieldRead(in.Op) && onlyReads {
			return fieldUse{bridge.ref(i), p.signalAt(bridge, i), reads, isFieldWrite(in.Op)}, true
		}
	}
	return fieldUse{}, false
}
