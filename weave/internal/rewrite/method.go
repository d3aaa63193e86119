package rewrite

import (
	"errors"

	"signalj/weave/internal/abort"
	"signalj/weave/internal/catalog"
	"signalj/weave/internal/flow"
	"signalj/weave/internal/infer"

	cf "signalj/classfile"
)

// method is a method of the class being written.
type method struct {
	*catalog.Method
	// scope is the compiler's code that it is made from. It is nil for an added method, and for
	// one that has nothing to do with signals.
	scope *infer.Scope
	// moved gives the position that each of the scope's has once the locals are rewritten.
	moved []int
	// handles holds the added slot for the node of each signal local.
	handles map[*infer.Local]int
	// startsOperator is set for a method that ends in an operator's call and gives its node.
	startsOperator bool
	// named holds the signals of this that a definition names.
	named map[*catalog.Field]bool
	// edited is set if the code must be encoded again, and needsCheck if it must be analysed too.
	edited, needsCheck bool
}

// newMethod copies a scope's code, since the facts keep the compiler's.
func (r *rewriter) newMethod(scope *infer.Scope) *method {
	m := &method{Method: scope.CopyTo(r.file), scope: scope}
	r.byScope[scope], m.Starts = m, map[int]int{}
	for call, operands := range scope.APICalls {
		m.Starts[call] = operands.Start
	}
	return m
}

// locate returns where a region of the scope is now.
func (m *method) locate(r flow.Region) flow.Region {
	if m.moved == nil {
		return r
	}
	return flow.Region{Start: m.moved[r.Start], End: m.moved[r.End]}
}

// moveStarts returns the starts of the calls that an edit keeps, which moved gives -1 for others.
func moveStarts(starts map[int]int, moved func(at int) int) map[int]int {
	kept := map[int]int{}
	for call, start := range starts {
		if moved(call) >= 0 && moved(start) >= 0 {
			kept[moved(call)] = moved(start)
		}
	}
	return kept
}

// addLocals adds variables of one slot each, which must be set before the first frame.
func (m *method) addLocals(types ...cf.Type) {
	for i, f := range m.Code.Frames {
		m.Code.Frames[i].Locals = flow.FrameLocals(append(flow.SlotTypes(f.Locals, m.Code.MaxLocals), types...))
	}
	m.Code.MaxLocals += len(types)
}

func (m *method) changed() {
	m.Reshape()
	m.edited, m.needsCheck = true, true
}

func (m *method) encode() error {
	if m.needsCheck {
		// Unreachable code is verified too, so the size never shrinks.
		m.Code.MaxStack = max(m.Code.MaxStack, m.Graph().MaxStack)
	}
	err := m.File.EncodeCode(&m.Member, m.Code)
	if errors.Is(err, cf.ErrFarJump) {
		abort.If(m.Graph().WidenConditionals())
		err = m.File.EncodeCode(&m.Member, m.Code)
	}
	return err
}
