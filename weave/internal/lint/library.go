package lint

import (
	"slices"
	"strings"

	"signalj/weave/internal/catalog"
	"signalj/weave/internal/flow"
	"signalj/weave/internal/format"

	cf "signalj/classfile"
)

// What the JDK and Kotlin's library do with the objects and functions that they are given.

func isLibraryCall(ref cf.Ref) bool {
	return catalog.IsPlatform(ref.Class) || strings.HasPrefix(ref.Class, "kotlin/") || strings.HasPrefix(ref.Class, "[") || format.IsCollection(ref.Class)
}

func hasAnyPrefix(text string, prefixes ...string) bool {
	return slices.ContainsFunc(prefixes, func(prefix string) bool { return strings.HasPrefix(text, prefix) })
}

func isFunction(class string) bool {
	return hasAnyPrefix(class, "java/util/function/", "kotlin/jvm/functions/", "kotlin/Lazy", "java/lang/Runnable", "java/util/concurrent/Callable",
		"java/util/Comparator", "java/lang/Comparable", "java/lang/reflect/", "java/lang/invoke/")
}

type timing uint8

const (
	unknown timing = iota
	now
	// later is on another thread or after the code has ended, or else untracked.
	later
)

// consumerOf returns the instruction that takes what another makes, or -1.
func consumerOf(m *catalog.Method, made int) int {
	g := m.Graph()
	consumer := g.ConsumerOf(made+1, g.Height(made+1)-1)
	for consumer >= 0 && m.Code.Insns[consumer].Op == cf.Checkcast {
		consumer = g.ConsumerOf(consumer+1, g.Height(consumer+1)-1)
	}
	return consumer
}

// runsWhen tells when the function that an instruction makes will run.
func runsWhen(m *catalog.Method, made int) timing {
	consumer := consumerOf(m, made)
	if consumer < 0 {
		return unknown
	}
	switch ref := m.Ref(consumer); {
	case m.LambdaTarget(consumer) != 0: // Kotlin wraps its lambdas for Java's interfaces.
		return runsWhen(m, consumer)
	case !m.Code.Insns[consumer].Op.IsInvoke():
		return unknown
	case ref.Class == format.SignalsClass && slices.Contains([]string{"batch", "scope", "fold", "reduce"}, ref.Name):
		return now
	case ref.Class == format.SignalsClass, startsTask(ref):
		return later
	case !isLibraryCall(ref), ref.Class == "java/util/stream/Collector":
		return unknown
	case hasAnyPrefix(ref.Name, "add", "put", "offer", "push", "set") && ref.Name != "setAll":
		return later
	case format.FollowsEdits(ref):
		return later
	case (format.IsCollection(ref.Class) || hasAnyPrefix(ref.Class, "java/util/", "java/lang/Iterable", "kotlin/collections/", "kotlin/sequences/")) && ref.Name != flow.Constructor:
		return now
	}
	return unknown
}

// startsTask holds for a call that has its function run on another thread, or at another time.
func startsTask(ref cf.Ref) bool {
	return ref.Name == "invokeLater" || ref.Name == "runLater" || hasAnyPrefix(ref.Class, "java/lang/Thread", "javax/swing/Timer") && ref.Class != "java/lang/ThreadLocal" && ref.Name != "run" ||
		isLibraryCall(ref) && (hasAnyPrefix(ref.Name, "execute", "submit", "schedule") || strings.HasSuffix(ref.Name, "Async"))
}

// isInert holds for a method that runs nothing which its receiver holds. Any other object may be, or keep, a function.
func isInert(ref cf.Ref) bool {
	if _, asksElements := callBacks[ref.Name]; catalog.IsContainer(ref.Class) || isStream("L"+ref.Class+";") || ref.Class == "java/util/Optional" {
		return !asksElements && !hasAnyPrefix(ref.Name, "sort", "distinct")
	}
	return catalog.IsValueClass(ref.Class) || startsTask(ref) || ref.Name == "getClass" || ref.Name == "setText" ||
		hasAnyPrefix(ref.Class, "java/io/Print", "java/util/Map$Entry", "java/util/Random", "java/util/concurrent/atomic/", "java/util/logging/Logger", "java/time/", "java/math/")
}

var (
	toString = catalog.Member{Name: "toString", Descriptor: "()Ljava/lang/String;"}
	hashCode = catalog.Member{Name: "hashCode", Descriptor: "()I"}
	equals   = catalog.Member{Name: "equals", Descriptor: "(Ljava/lang/Object;)Z"}
)

// callBacks holds the method that each of the library's calls on the objects that it is given.
var callBacks = map[string]catalog.Member{
	"makeConcatWithConstants": toString, "makeConcat": toString, "append": toString, "valueOf": toString, "toString": toString,
	"format": toString, "formatted": toString, "printf": toString, "print": toString, "println": toString, "stringPlus": toString,
	"hash": hashCode, "hashCode": hashCode, "equals": equals, "areEqual": equals,
}

// callBack follows a call of the library to the application's methods that it runs.
func (w *walk) callBack(f *frame, at int) {
	ref, op := f.Ref(at), f.Code.Insns[at].Op
	method, callsBack := callBacks[ref.Name]
	operands := len(flow.Parameters(ref.Descriptor))
	if ref.Name == "requireNonNull" || strings.HasPrefix(ref.Name, "checkNotNull") {
		return // Compilers add these.
	}
	if flow.IsVirtual(op) {
		// The receiver may be the application's.
		receiver := f.Graph().Before[at].Peek(operands).Class
		if !isLibraryCall(cf.Ref{Class: receiver}) {
			w.enterOld(f, at, operands, receiver, catalog.MemberOf(ref))
		}
		// Any list may be a signal collection in a program that has some.
		w.isPartial = w.isPartial || (w.UsesCollections || f.File.Outline.Input.WovenAlone) && catalog.IsContainer(ref.Class) && !catalog.ChangesReceiver(ref)
		w.isPartial = w.isPartial || !isInert(ref) && (isLibraryCall(cf.Ref{Class: receiver}) || !callsBack) || len(w.Subtypes[receiver]) > 0 && catalog.IsPlatform(receiver)
	}
	if startsTask(ref) {
		return
	}
	for above := range operands {
		for _, operand := range elementsOf(f.Method, at, above) {
			switch t := f.Graph().Before[operand[0]].Peek(operand[1]); {
			case t.Kind != cf.Object || catalog.IsValueClass(t.Class) || isMadeHere(f, operand[0], operand[1]):
			case callsBack && !isLibraryCall(cf.Ref{Class: t.Class}):
				w.enterOld(f, operand[0], operand[1], t.Class, method)
			default:
				w.isPartial = true // It may call any of that object's methods, or of its elements'.
			}
		}
	}
}

// isMadeHere holds for an operand that is a lambda, which is judged where it is made.
func isMadeHere(f *frame, at, above int) bool {
	origins := f.Graph().Origins(at, above, nil)
	return len(origins) == 1 && f.LambdaTarget(origins[0]) != 0
}

// elementsOf returns an operand's position and the number of entries above it. For a fresh array,
// as of variable arguments, it returns those of the elements.
func elementsOf(m *catalog.Method, at, above int) [][2]int {
	g := m.Graph()
	origins := g.Origins(at, above, nil)
	if len(origins) != 1 || m.Code.Insns[origins[0]].Op != cf.Anewarray {
		return [][2]int{{at, above}}
	}
	var elements [][2]int
	for store := origins[0]; store < at; store++ {
		if m.Code.Insns[store].Op == cf.Aastore && slices.Equal(g.Origins(store, 2, nil), origins) {
			elements = append(elements, [2]int{store, 0})
		}
	}
	return elements
}

func (w *walk) enterOld(f *frame, at, above int, class string, method catalog.Member) {
	if !w.tellsAges || w.isOld(f, at, above) {
		w.enterMethod(f, class, method, true)
	}
}

func (w *walk) enterMethod(f *frame, class string, method catalog.Member, orOverride bool) {
	for _, target := range w.targets(f.File.Outline, cf.Ref{Class: class, Name: method.Name, Descriptor: method.Descriptor}, orOverride) {
		w.enter(oldFrame(target))
	}
}
