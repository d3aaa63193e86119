package weave

import (
	"bytes"
	"slices"

	"signalj/internal/network"
	"signalj/weave/internal/abort"
	"signalj/weave/internal/catalog"
	"signalj/weave/internal/diag"
	"signalj/weave/internal/infer"
	"signalj/weave/internal/lint"
	"signalj/weave/internal/rewrite"
	"signalj/weave/internal/survey"
)

// batchSize is the number of classes that one [worker] takes. It bounds what is in memory, and
// does not depend on the machine, so neither do the diagnostics.
const batchSize = 32

// findings are what outlasts a [worker]. They refer to no class's contents.
type findings struct {
	changed        []Output
	woven, signals int
	errors         diag.Report
	warnings       lint.Findings
	definitions    []*infer.NamedInputs
	// assigned holds the sources that are assigned after their construction.
	assigned []catalog.FieldID
	// accesses is filled only if the whole network is wanted.
	accesses []survey.FieldAccess
}

func (f *findings) add(more *findings) {
	f.changed = append(f.changed, more.changed...)
	f.woven += more.woven
	f.signals += more.signals
	f.errors = append(f.errors, more.errors...)
	f.warnings.Add(more.warnings)
	f.definitions = append(f.definitions, more.definitions...)
	f.assigned = append(f.assigned, more.assigned...)
	f.accesses = append(f.accesses, more.accesses...)
}

// run is one call of [Weave].
type run struct {
	*catalog.Index
	options Options
	findings
}

// worker takes a batch of classes through the stages, and then drops all that it has loaded.
type worker struct {
	*infer.Inferrer
	options Options
	findings
}

// all runs the stages in order, and returns what they have to say.
func (r *run) all() diag.Report {
	r.each(slices.DeleteFunc(slices.Clone(r.Inputs), func(c *catalog.Class) bool { return !r.NeedsAttention(c) && (c.Input.WovenAlone || !r.CallsGetters(c)) }), (*worker).weave)
	r.NewLoader().CheckUnparsed()
	r.errors = slices.Concat(r.errors, infer.CheckCycles(r.definitions), infer.New(r.Index).CheckRivals())
	program := lint.Program{Index: r.Index, Assigned: map[catalog.FieldID]bool{}, Network: func() *network.Network { return survey.Feedback(r.Index) }}
	for _, field := range r.assigned {
		program.Assigned[field] = true
	}
	if inspection := r.options.Inspection; inspection != nil {
		r.each(survey.Suspects(r.Index, inspection.Libraries), (*worker).audit)
		survey.Whole(r.Index, &inspection.Network, r.accesses)
		program.Network = func() *network.Network { return &inspection.Network }
	}
	return append(r.errors, program.Warnings(r.warnings, r.options.Suppress)...)
}

// each does the work for each class, on all processors, and takes over the findings in order.
func (r *run) each(classes []*catalog.Class, work func(*worker, *catalog.Class)) {
	batches := (len(classes) + batchSize - 1) / batchSize
	found, failures := make([]findings, batches), make([]error, batches)
	catalog.InBatches(len(classes), batchSize, func(from, to int) {
		w, batch := &worker{Inferrer: infer.New(r.Index), options: r.options}, from/batchSize
		for _, c := range classes[from:to] {
			if failures[batch] = abort.Guard(c.Input.Path, func() { work(w, c) }); failures[batch] != nil {
				return
			}
		}
		found[batch] = w.findings
	})
	for i := range found {
		abort.If(failures[i])
		r.add(&found[i])
	}
}

func (w *worker) weave(c *catalog.Class) {
	facts := w.Facts(c)
	woven := rewrite.Class(w.Loader, facts)
	errors := slices.Concat(facts.Errors, woven.Errors)
	w.errors = append(w.errors, errors...)
	w.warnings.Add(lint.Class(w.Inferrer, facts, woven.IsWoven && len(errors) == 0, w.options.Suppress))
	w.definitions = append(w.definitions, facts.NamedInputs()...)
	for _, a := range slices.Concat(facts.Accesses, facts.Referenced) {
		if a.Assigns() {
			w.assigned = append(w.assigned, a.ID())
		}
	}
	if w.options.Inspection != nil {
		w.accesses = append(w.accesses, survey.Accesses(w.Loader, facts)...)
	}
	if woven.IsWoven {
		w.woven++
		w.signals += len(facts.Signals)
	}
	switch output := (Output{c.Input.Path, woven.Data}); {
	case bytes.Equal(woven.Data, facts.Stored):
	case w.options.Emit != nil:
		w.options.Emit(output)
	default:
		w.changed = append(w.changed, output)
	}
}

func (w *worker) audit(c *catalog.Class) { w.errors = append(w.errors, survey.Audit(w.Loader, c)...) }
