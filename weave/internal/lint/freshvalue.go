package lint

import (
	"signalj/weave/internal/catalog"
	"signalj/weave/internal/diag"
	"signalj/weave/internal/flow"
	"signalj/weave/internal/format"
	"signalj/weave/internal/infer"

	cf "signalj/classfile"
)

func init() { register(check{code: "fresh-value", class: freshValue}) }

// An inferred composite looks like a container to fill.
func freshValue(p *classPass) {
	for v, a := range p.Definitions() {
		if what := container(a); what != "" && v.Declared == format.Inferred {
			p.warn(a.Place(), about(v.Subject),
				"Declare it @Signal(SOURCE) to keep one and change it, @Signal(CACHED) to make one per update, or @Signal(COMPOSITE) if this is meant.",
				"%s is a composite, so each read makes a new %s", v.Label, what).StrictOnly = p.Reach(a.Scope, a.Core) != infer.ReadsSignal
		}
	}
}

// container names the array or collection that a value is, if it is a new one.
func container(a *infer.Assignment) string {
	for _, at := range a.Graph().Producers(a.Value.End) {
		switch op, ref := a.Code.Insns[at].Op, a.Ref(at); {
		case op == cf.Newarray, op == cf.Anewarray, op == cf.Multianewarray:
			return "array"
		case op >= cf.Iastore && op <= cf.Sastore && !infer.CopiesBefore(a.Method, at): // the end of an array's initializer
			return "array"
		case ref.Name == flow.Constructor && catalog.IsPlainCollection(ref.Class):
			return diag.SimpleName(ref.Class)
		case op.IsInvoke() && (format.IsCollection(ref.Class) || ref.Class == format.SignalsClass && ref.Name == "liveList") && a.MakesCollection(at):
			return "view"
		}
	}
	return ""
}
