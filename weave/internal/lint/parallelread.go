package lint

import (
	"maps"
	"slices"
	"strings"

	"signalj/weave/internal/catalog"
	"signalj/weave/internal/diag"
	"signalj/weave/internal/flow"
	"signalj/weave/internal/infer"

	cf "signalj/classfile"
)

func init() { register(check{code: "parallel-read", class: parallelRead}) }

// A definition or effect reads signals in a parallel stream. Only its own thread's reads are tracked.
func parallelRead(p *classPass) {
	inspect := func(subjects []diag.Subject, what string) func(*frame, int) bool {
		return func(f *frame, at int) bool {
			if read := readInParallel(p, f, at); read != "" {
				p.warn(f.Place(at), subjects, "Use a sequential stream, or copy the signals' values into a list first.",
					"%s reads %s in a parallel stream, so it misses the updates of what other threads read", what, read)
			}
			return false
		}
	}
	for v, a := range p.Definitions() {
		p.finds(a.Scope, a.Value, inspect(about(v.Subject), v.Label))
	}
	for _, a := range p.Arguments {
		p.finds(a.Scope, a.Value, inspect(nil, "the argument of "+a.Callee))
	}
	p.eachEffect(func(_ *infer.Scope, _ int, body *walk) {
		body.visit = inspect(nil, "an effect")
		body.finish()
	})
}

// readInParallel returns the label of a signal that a stream reads which an instruction makes parallel, or nothing.
func readInParallel(p *classPass, f *frame, at int) (label string) {
	if !makesParallel(f, at) {
		return ""
	}
	stages := stagesAround(f.Method, at)
	if slices.ContainsFunc(stages, func(stage int) bool { return stage > at && f.Ref(stage).Name == "sequential" }) {
		return ""
	}
	functions := &walk{classPass: p, visit: func(f *frame, at int) bool {
		label = p.readAt(f, at)
		return label != ""
	}}
	for _, stage := range stages {
		count := len(flow.Parameters(f.Ref(stage).Descriptor))
		if count == 0 {
			continue
		}
		arguments, _ := f.Graph().Expression(stage, count)
		for made := arguments.Start; made < arguments.End; made++ {
			if f.LambdaTarget(made) != 0 {
				functions.enterLambda(f, made)
			} else if in := f.Code.Insns[made]; in.Op == cf.New {
				enterFunction(functions, f, f.File.Pool.ClassName(in.Index))
			}
		}
	}
	functions.finish()
	return label
}

func makesParallel(f *frame, at int) bool {
	ref := f.Ref(at)
	if ref.Class == "java/util/stream/StreamSupport" {
		return at > 0 && f.Code.Insns[at-1].Op == cf.Iconst1
	}
	return (ref.Name == "parallelStream" || ref.Name == "parallel") && isStream(flow.Result(ref.Descriptor))
}

// enterFunction follows an object that stands for a lambda.
func enterFunction(w *walk, f *frame, class string) {
	c := w.Lookup(f.File.Outline, class)
	if c == nil || !slices.ContainsFunc(c.Parents, isFunction) {
		return
	}
	loaded := w.Load(c)
	for _, declared := range loaded.Methods {
		if m := loaded.MethodOf(declared); hasAnyPrefix(m.Name(), "apply", "accept", "test", "compare") {
			w.enter(oldFrame(m))
		}
	}
}

func isStream(descriptor string) bool {
	return strings.HasPrefix(descriptor, "Ljava/util/stream/") && strings.HasSuffix(descriptor, "Stream;")
}

// stagesAround returns the calls of one stream's pipeline, before and after one of them.
func stagesAround(m *catalog.Method, stage int) []int {
	receivers := map[int][]int{}
	for at, in := range m.Code.Insns {
		if ref := m.Ref(at); in.Op == cf.Invokeinterface && isStream("L"+ref.Class+";") {
			receivers[at] = m.Graph().Origins(at, flow.Above(ref, -1), nil)
		}
	}
	stages := []int{stage}
	for i := 0; i < len(stages); i++ {
		for _, other := range slices.Sorted(maps.Keys(receivers)) {
			if !slices.Contains(stages, other) && (slices.Contains(receivers[other], stages[i]) || slices.Contains(receivers[stages[i]], other)) {
				stages = append(stages, other)
			}
		}
	}
	return stages
}
