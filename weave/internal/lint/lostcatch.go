package lint

import (
	"slices"

	"signalj/weave/internal/asm"
	"signalj/weave/internal/catalog"
	"signalj/weave/internal/diag"
	"signalj/weave/internal/infer"

	cf "signalj/classfile"
)

func init() { register(check{code: "lost-catch", class: lostCatch}) }

// A definition stands in a try. It is evaluated where it is read, so that does not catch what it throws.
func lostCatch(p *classPass) {
	for v, a := range p.Definitions() {
		for _, h := range a.Code.Handlers {
			caught := p.Pool.ClassName(h.Catch)
			if h.Catch == 0 || h.Start > a.Value.Start || h.End < a.Value.End || a.Value.Contains(h.Target) || isCompilers(a.Method, h) ||
				!mayThrow(p, a, caught) || v.Local != nil && isOnlyReadWithin(a.Scope, v.Local, h) {
				continue
			}
			p.warn(a.Place(), about(v.Subject), "Move the try into a method that the definition calls. If this is only a starting value, declare it @Signal(SOURCE).",
				"%s is a composite, so it is evaluated where it is read, and the catch of %s does not apply", v.Label, diag.SimpleName(caught))
			break
		}
	}
}

// isCompilers holds for the handlers that close a resource, or wrap the failure of a record's accessor.
func isCompilers(m *catalog.Method, h cf.Handler) bool {
	for at := h.Target; m.File.Pool.ClassName(h.Catch) == "java/lang/Throwable" && at < len(m.Code.Insns); at++ {
		if ref := m.Ref(at); ref.Name == "addSuppressed" || ref.Class == "java/lang/MatchException" {
			return true
		}
	}
	return false
}

var commonChecked = []string{"java/io/IOException", "java/lang/InterruptedException", "java/sql/SQLException"}

func mayThrow(p *classPass, a *infer.Assignment, caught string) bool {
	isChecked := slices.Contains(commonChecked, caught)
	for at := a.Value.Start; at < a.Value.End; at++ {
		switch op, ref := a.Code.Insns[at].Op, a.Ref(at); {
		case op.IsInvoke() && catalog.IsValueClass(ref.Class):
			// Boxing and concatenation are spelled differently by each compiler.
			if !isChecked && asm.Boxes(ref) == "" && asm.Unboxes(ref) == "" && ref.Class != "java/lang/StringBuilder" && (ref.Class != "java/lang/String" || ref.Name != "valueOf") {
				return true
			}
		case op.IsInvoke():
			_, isField := p.FieldUseAt(a.Method, at)
			if target := p.ResolveMethod(p.Outline, ref); !isField && (!isChecked || target == nil || target.File.Find(target.Attributes, "Exceptions") != nil) {
				return true
			}
		case op == cf.Athrow, op == cf.Idiv, op == cf.Ldiv, op == cf.Irem, op == cf.Lrem, op >= cf.Iaload && op <= cf.Saload, op == cf.Checkcast:
			if !isChecked {
				return true
			}
		}
	}
	return caught == "java/lang/NullPointerException"
}

// isOnlyReadWithin holds for a local whose reads are all in the try, which then catches as before.
func isOnlyReadWithin(in *infer.Scope, v *infer.Local, handler cf.Handler) bool {
	reads := 0
	for at := range in.Code.Insns {
		if in.LocalAt(at) != v {
			continue
		}
		if reads++; rootFrame(in).passesToLambda(at) ||
			!slices.ContainsFunc(in.Code.Handlers, func(h cf.Handler) bool { return h.Target == handler.Target && h.Start <= at && at < h.End }) {
			return false
		}
	}
	return reads > 0
}
