package catalog

import (
	"slices"
	"strings"

	"signalj/weave/internal/flow"
	"signalj/weave/internal/format"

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

// MutatedOperand returns how many operands lie above the collection or array that an instruction changes, or -1.
func (m *Method) MutatedOperand(at int) int {
	switch op, ref := m.Code.Insns[at].Op, m.Ref(at); {
	case op >= cf.Iastore && op <= cf.Sastore:
		return 2
	case flow.IsVirtual(op) && ChangesReceiver(ref):
		return flow.Above(ref, -1)
	case m.LambdaTarget(at) != 0:
		if target := m.File.Pool.Ref(m.LambdaTarget(at)); len(flow.Parameters(ref.Descriptor)) == 1 && m.File.IsVirtual(m.LambdaTarget(at)) && ChangesReceiver(target) {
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

// ChangesReceiver holds for a method that changes its collection.
func ChangesReceiver(ref cf.Ref) bool {
	return IsContainer(ref.Class) && ref.Name != "sorted" && slices.ContainsFunc(changeReceiver, func(prefix string) bool { return strings.HasPrefix(ref.Name, prefix) })
}

// IsContainer holds for a collection of any kind, and for an iterator.
func IsContainer(class string) bool {
	return IsPlainCollection(class) || format.IsCollection(class) || class == "java/util/Collection" || class == "java/util/Iterator" || class == "java/util/ListIterator"
}

// ContainersAt returns the origins of an operand, or of the collection of which it is a view or a row.
// It does not look through the loads for which isOrigin holds.
func (m *Method) ContainersAt(at, above int, isOrigin func(load int) bool) []int {
	var all []int
	isElement := !m.Code.Insns[at].Op.IsInvoke() && m.LambdaTarget(at) == 0
	// An array's initializer copies it for each element, and may be very long.
	stop := func(from int) bool {
		return isOrigin(from) || isElement && m.Code.Insns[from].Op == cf.Dup
	}
	for _, origin := range m.Graph().Origins(at, above, stop) {
		if ref := m.Ref(origin); origin < at && flow.IsVirtual(m.Code.Insns[origin].Op) && IsContainer(ref.Class) && slices.Contains(liveViews, ref.Name) {
			all = append(all, m.ContainersAt(origin, flow.Above(ref, -1), isOrigin)...)
		} else if origin < at && isElement && m.Code.Insns[origin].Op == cf.Aaload {
			all = append(all, m.ContainersAt(origin, 1, isOrigin)...)
		} else {
			all = append(all, origin)
		}
	}
	return all
}

// IsPlainCollection holds for the JDK's collections.
func IsPlainCollection(name string) bool {
	kinds := []string{"List", "Set", "Map", "Queue", "Deque", "Vector", "Stack", "Hashtable", "Properties"}
	return strings.HasPrefix(name, "java/util/") && slices.ContainsFunc(kinds, func(kind string) bool { return strings.HasSuffix(name, kind) })
}
