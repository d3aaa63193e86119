package catalog

import (
	"slices"
	"strings"

	"signalj/weave/internal/flow"

	cf "signalj/classfile"
)

// Before Java 11 a compiler reaches a private field of an enclosing class, and at any version
// an inherited protected one, through a synthetic method such as access$000. The program must
// mean the same either way, so the weaver looks through these bridges.

const bridgePrefix = "access$"

// IsBridge holds for such a method.
func (m *Method) IsBridge() bool {
	return m.Access.Has(cf.Synthetic) && m.Access.Has(cf.Static) && strings.HasPrefix(m.Name(), bridgePrefix)
}

// FieldUse is an instruction's access to a field, direct or through a bridge.
type FieldUse struct {
	Ref    cf.Ref
	Signal *Field // nil for a plain field
	// Both are set for a bridge that stands for x++.
	Reads, Writes bool
	// Bridged is set if the class has no access to the field itself.
	Bridged bool
}

// FieldUseAt returns the access if the instruction only reads a field, or if it writes one.
func (p *Loader) FieldUseAt(m *Method, at int) (FieldUse, bool) {
	op, ref := m.Code.Insns[at].Op, m.Ref(at)
	if op.IsFieldAccess() {
		return FieldUse{ref, p.SignalAt(m, at), flow.IsFieldRead(op), flow.IsFieldWrite(op), false}, true
	}
	if op != cf.Invokestatic || !strings.HasPrefix(ref.Name, bridgePrefix) {
		return FieldUse{}, false
	}
	bridge := p.ResolveMethod(m.File.Outline, ref)
	if bridge == nil || bridge.Code == nil || !bridge.IsBridge() {
		return FieldUse{}, false
	}
	// A bridge that calls a method, or computes, is more than a read.
	onlyReads, reads := bridge.onlyReads(), false
	for i, in := range bridge.Code.Insns {
		if reads = reads || flow.IsFieldRead(in.Op); flow.IsFieldWrite(in.Op) || flow.IsFieldRead(in.Op) && onlyReads {
			return FieldUse{bridge.Ref(i), p.SignalAt(bridge, i), reads, flow.IsFieldWrite(in.Op), true}, true
		}
	}
	return FieldUse{}, false
}

// GetterOf returns the signal that a method does nothing but return, or nil.
func (p *Loader) GetterOf(from *Class, ref cf.Ref) *Field { return p.returnedBy(from, ref, p.SignalAt) }

func (p *Loader) returnedBy(from *Class, ref cf.Ref, fieldAt func(*Method, int) *Field) *Field {
	if !p.MayHaveSignals(p.Lookup(from, ref.Class)) {
		return nil
	}
	m := p.ResolveMethod(from, ref)
	if m == nil || m.Code == nil || !m.onlyReads() {
		return nil
	}
	for at := range slices.Backward(m.Code.Insns) {
		if m.Code.Insns[at].Op.IsFieldAccess() {
			return fieldAt(m, at)
		}
	}
	return nil
}

func (m *Method) onlyReads() bool {
	return !slices.ContainsFunc(m.withoutProbes(), func(in cf.Insn) bool { return !in.Op.IsLoad() && !flow.IsFieldRead(in.Op) && !in.Op.IsReturn() })
}

// ReferencedAt returns the field that an operand only loads and converts, with the position of the
// load and the primitive type that is boxed, if any.
func (p *Loader) ReferencedAt(m *Method, operand flow.Region) (use FieldUse, read int, boxed string) {
	if read, boxed = m.SkipConversions(operand); read >= operand.Start {
		if found, ok := p.FieldUseAt(m, read); ok && !found.Writes {
			use = found
		}
	}
	return use, read, boxed
}
