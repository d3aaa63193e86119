package lint

import (
	"slices"
	"strings"

	"signalj/weave/internal/catalog"
	"signalj/weave/internal/flow"
	"signalj/weave/internal/infer"

	cf "signalj/classfile"
)

var (
	// changeReceiver holds how the names start of the methods that change a collection.
	changeReceiver = []string{"add", "remove", "retain", "put", "set", "clear", "sort", "replace", "compute", "merge", "offer", "poll", "push", "pop", "insert", "drain"}
	// changeFirst holds the helpers that change their first argument.
	changeFirst = []string{"sort", "parallelSort", "sortWith", "shuffle", "reverse", "swap", "rotate", "fill", "setAll", "addAll", "removeAll", "retainAll", "replaceAll"}
	// liveViews holds the methods whose result changes its collection when it is changed.
	liveViews = []string{"iterator", "listIterator", "keySet", "values", "entrySet", "subList"}
)

// mutatedOperand returns how many operands lie above the collection or array that an instruction changes, or -1.
func mutatedOperand(m *catalog.Method, at int) int {
	switch op, ref := m.Code.Insns[at].Op, m.Ref(at); {
	case op >= cf.Iastore && op <= cf.Sastore:
		return 2
	case flow.IsVirtual(op) && changesReceiver(ref):
		return flow.Above(ref, -1)
	case m.LambdaTarget(at) != 0:
		if target := m.File.Pool.Ref(m.LambdaTarget(at)); len(flow.Parameters(ref.Descriptor)) == 1 && m.File.IsVirtual(m.LambdaTarget(at)) && changesReceiver(target) {
			return 0
		}
	case op != cf.Invokestatic:
	case ref.Class == "java/lang/System" && ref.Name == "arraycopy":
		return flow.Above(ref, 2)
	case (ref.Class == "java/util/Collections" || ref.Class == "java/util/Arrays" || strings.HasPrefix(ref.Class, "kotlin/collections/")) && slices.Contains(changeFirst, ref.Name):
		return flow.Above(ref, 0)
	}
	return -1
}

func changesReceiver(ref cf.Ref) bool {
	return isContainer(ref.Class) && hasAnyPrefix(ref.Name, changeReceiver...)
}

func isContainer(class string) bool {
	return isCollection(class) || class == "java/util/Collection" || class == "java/util/Iterator" || class == "java/util/ListIterator"
}

// containersAt returns the origins of an operand, or of the collection of which it is a view or a row.
func containersAt(in *infer.Scope, at, above int) []int {
	var all []int
	isElement := !in.Code.Insns[at].Op.IsInvoke() && in.LambdaTarget(at) == 0
	// An array's initializer copies it for each element, and may be very long.
	stop := func(from int) bool {
		return in.LocalAt(from) != nil || isElement && in.Code.Insns[from].Op == cf.Dup
	}
	for _, origin := range in.Graph().Origins(at, above, stop) {
		if ref := in.Ref(origin); origin < at && flow.IsVirtual(in.Code.Insns[origin].Op) && isContainer(ref.Class) && slices.Contains(liveViews, ref.Name) {
			all = append(all, containersAt(in, origin, flow.Above(ref, -1))...)
		} else if origin < at && isElement && in.Code.Insns[origin].Op == cf.Aaload {
			all = append(all, containersAt(in, origin, 1)...)
		} else {
			all = append(all, origin)
		}
	}
	return all
}
