package lint

import (
	"path"
	"slices"
	"strings"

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
				!mayThrow(p, a, caught) || v.Local != nil && isOnlyReadWithin(p, a.Scope, v.Local, h, map[*infer.Local]bool{}) {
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

// mayThrow holds if the definition, or what it calls, is likely to throw something that is caught.
func mayThrow(p *classPass, a *infer.Assignment, caught string) bool {
	isBroad := slices.Contains([]string{"java/lang/Throwable", "java/lang/Exception", "java/lang/RuntimeException"}, caught)
	isChecked := !isBroad && !slices.ContainsFunc(withAncestors(p, caught), isUnchecked)
	return caught == "java/lang/NullPointerException" || p.finds(a.Scope, a.Value, func(f *frame, at int) bool {
		// A method's own try most likely deals with it.
		if f.Method != a.Method && slices.ContainsFunc(f.Code.Handlers, func(h cf.Handler) bool { return h.Catch != 0 && h.Start <= at && at < h.End }) {
			return false
		}
		switch op, ref := f.Code.Insns[at].Op, f.Ref(at); {
		case op == cf.Athrow:
			return isBroad || slices.Contains(withAncestors(p, f.Graph().Before[at].Peek(0).Class), caught)
		case op == cf.Idiv, op == cf.Ldiv, op == cf.Irem, op == cf.Lrem:
			return (isBroad || caught == "java/lang/ArithmeticException") && !dividesByConstant(f, at)
		case op >= cf.Iaload && op <= cf.Saload:
			return isBroad || strings.HasSuffix(caught, "IndexOutOfBoundsException")
		case op == cf.Checkcast:
			return caught == "java/lang/ClassCastException"
		case !op.IsInvoke():
			return false
		case !isLibraryCall(ref):
			target := p.ResolveMethod(f.File.Outline, ref)
			declares := target != nil && target.File.Find(target.Attributes, "Exceptions") != nil
			return declares && (isBroad || isChecked) || p.isOutOfSight(f, at) && (target == nil || !isChecked)
		case isChecked:
			return !catalog.IsValueClass(ref.Class) && !catalog.IsContainer(ref.Class) && areaOf(ref.Class) == areaOf(caught) && !neverThrows(ref)
		case caught == "java/lang/NumberFormatException":
			return !neverThrows(ref) && (hasAnyPrefix(ref.Name, "parse", "valueOf", "decode") || strings.HasPrefix(ref.Class, "java/math/") || isFunction(ref.Class))
		default:
			return !neverThrows(ref)
		}
	})
}

// withAncestors ends at the first class of the JDK, whose hierarchy is not in sight.
func withAncestors(p *classPass, class string) []string {
	names := []string{class}
	if c := p.Lookup(p.Outline, class); c != nil {
		for _, ancestor := range p.Lineage(c) {
			names = append(names, ancestor.Parents...)
		}
	}
	return names
}

func isUnchecked(class string) bool {
	return catalog.IsPlatform(class) && (strings.HasSuffix(class, "Error") || hasAnyPrefix(path.Base(class), "Runtime", "Unchecked", "IllegalArgument", "IllegalState", "IllegalFormat",
		"NumberFormat", "Arithmetic", "IndexOutOf", "ArrayIndex", "StringIndex", "ClassCast", "UnsupportedOperation", "NoSuchElement", "InputMismatch",
		"ConcurrentModification", "DateTime", "PatternSyntax", "InvalidPath", "MissingResource", "Completion", "Cancellation", "Security"))
}

// areaOf groups the JDK's classes with the checked exceptions that they throw.
func areaOf(class string) string {
	switch {
	case hasAnyPrefix(class, "java/nio/", "java/net/", "java/util/zip/", "java/util/jar/"):
		return "java/io"
	case hasAnyPrefix(class, "java/lang/Thread", "java/lang/InterruptedException"):
		return "java/util/concurrent"
	case strings.HasPrefix(class, "java/lang/reflect/"):
		return "java/lang"
	}
	return path.Dir(class)
}

// neverThrows leaves null aside. It covers all ways in which compilers spell boxing and concatenation.
func neverThrows(ref cf.Ref) bool {
	switch ref.Class {
	case "java/lang/Math", "java/lang/StrictMath":
		return !strings.HasSuffix(ref.Name, "Exact") && ref.Name != "floorDiv" && ref.Name != "floorMod"
	case "java/lang/StringBuilder", "java/lang/Object", "java/util/Objects", "kotlin/jvm/internal/Intrinsics":
		return true
	case "java/lang/String":
		return !hasAnyPrefix(ref.Name, "charAt", "codePoint", "sub", "format", "repeat", "matches", "split", "replaceAll", "replaceFirst")
	}
	return asm.Boxes(ref) != "" || asm.Unboxes(ref) != "" || slices.Contains([]string{"size", "isEmpty", "contains", "containsKey", "toString", "equals", "hashCode"}, ref.Name)
}

func dividesByConstant(f *frame, at int) bool {
	return !slices.ContainsFunc(f.Graph().Origins(at, 0, nil), func(origin int) bool {
		op := f.Code.Insns[origin].Op
		return op < cf.IconstM1 || op >= cf.Iload || op == cf.Iconst0 || op == cf.Lconst0
	})
}

// isOnlyReadWithin holds for a local that is evaluated only in the try, which then catches as before.
func isOnlyReadWithin(p *classPass, in *infer.Scope, v *infer.Local, handler cf.Handler, seen map[*infer.Local]bool) bool {
	reads := 0
	seen[v] = true
	for at := range in.Code.Insns {
		if in.LocalAt(at) != v {
			continue
		}
		if reads++; rootFrame(in).passesToLambda(at) ||
			!slices.ContainsFunc(in.Code.Handlers, func(h cf.Handler) bool { return h.Target == handler.Target && h.Start <= at && at < h.End }) ||
			slices.ContainsFunc(p.Arguments, func(a infer.Argument) bool { return a.Scope == in && a.Value.Contains(at) }) {
			return false
		}
		for reader, a := range p.Definitions() {
			if a.Method == in.Method && a.Value.Contains(at) && (reader.Local == nil || a.Scope == in && !seen[reader.Local] && !isOnlyReadWithin(p, in, reader.Local, handler, seen)) {
				return false
			}
		}
	}
	return reads > 0
}
