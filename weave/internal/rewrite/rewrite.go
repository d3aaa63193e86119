// Package rewrite takes a class and its facts, and gives the woven class.
package rewrite

import (
	"slices"

	"signalj/weave/internal/catalog"
	"signalj/weave/internal/diag"
	"signalj/weave/internal/format"
	"signalj/weave/internal/infer"

	cf "signalj/classfile"
)

// Result is what becomes of a class.
type Result struct {
	// Data is what its file should hold.
	Data []byte
	// IsWoven is set if it declares or uses a signal.
	IsWoven bool
	// Errors are those that only moving its code brings to light.
	Errors diag.Report
}

// rewriter weaves one class, in a parse of its own.
type rewriter struct {
	*catalog.Loader
	facts   *infer.Class
	file    *catalog.File
	signals []*signal
	methods []*method // those of the class, then the added ones
	errors  diag.Report
	// serial numbers the added methods that belong to no field.
	serial int
	// byScope holds the method that is made from each scope.
	byScope map[*infer.Scope]*method
	// costs remembers [rewriter.inlineCost], and knownFlags [rewriter.compositeFlags].
	costs, knownFlags map[*signal]int
	accessorCalls     map[catalog.FieldUse]cf.Insn
	// reads holds the read that each getter's constant stands for, if the signal has one for loops too.
	reads map[cf.Index]catalog.FieldUse
	// instanceMethods holds the added methods that are written as methods of their object.
	instanceMethods map[cf.Ref]bool
}

// signal is a field of the class.
type signal struct {
	*infer.Signal
	// definitions holds those of a composite that have been lifted.
	definitions []*fieldDefinition
}

// Class weaves a class. It goes on despite errors in the facts, to find any more.
func Class(loader *catalog.Loader, facts *infer.Class) Result {
	if facts.IsFinished && facts.Original == nil {
		return Result{Data: facts.Stored, IsWoven: true}
	} else if facts.IsFinished {
		return Result{Data: facts.Original}
	}
	r := newRewriter(loader, facts)
	r.rewriteCode()
	failed := len(facts.Errors)+len(r.errors) > 0
	if !failed {
		r.markConstructors()
	}
	if len(r.signals) == 0 && !slices.ContainsFunc(r.methods, func(m *method) bool { return m.edited }) {
		return Result{facts.Original, false, r.errors}
	}
	if failed {
		return Result{facts.Stored, true, r.errors}
	}
	data := r.finish()
	return Result{data, true, r.errors}
}

func newRewriter(loader *catalog.Loader, facts *infer.Class) *rewriter {
	r := &rewriter{
		Loader: loader, facts: facts, file: catalog.ParseClass(facts.Outline, facts.Original),
		byScope: map[*infer.Scope]*method{}, costs: map[*signal]int{}, accessorCalls: map[catalog.FieldUse]cf.Insn{},
		knownFlags: map[*signal]int{}, reads: map[cf.Index]catalog.FieldUse{}, instanceMethods: map[cf.Ref]bool{},
	}
	for _, s := range facts.Signals {
		r.signals = append(r.signals, &signal{Signal: s})
	}
	for _, declared := range r.file.Methods {
		if scope := facts.ScopeOf(facts.MethodOf(declared)); scope != nil {
			r.methods = append(r.methods, r.newMethod(scope))
		} else {
			r.methods = append(r.methods, &method{Method: catalog.NewMethod(r.file, declared)})
		}
	}
	return r
}

func (r *rewriter) rewriteCode() {
	r.rewriteLocals()
	r.moveDefinitions()
	// Code that is lifted out of a method joins the list, and is treated like any other.
	for i := 0; i < len(r.methods); i++ {
		if m := r.methods[i]; m.Code != nil && (m.scope == nil || !m.scope.Faulty) {
			r.bindArguments(m)
			r.labelCollections(m)
			r.redirectAccesses(m)
		}
	}
}

func (r *rewriter) finish() []byte {
	for _, m := range r.methods {
		r.askTrackingOnce(m)
	}
	r.isolateStaticInitializer()
	r.addSignalMembers()
	r.pinSerialVersion(r.facts.File)
	data, err := r.encode()
	if err != nil {
		r.errors.Error(diag.TooLarge, r.file.Place(""), "Split the method or the class.", "woven, %v", err)
		return r.facts.Stored
	}
	entries := make([]format.Entry, len(r.signals))
	for i, s := range r.signals {
		entries[i] = format.Entry{Name: s.Ref.Name, Kind: s.Kind}
	}
	return format.AppendRecord(data, r.facts.Original, r.facts.Edition().Tag, entries)
}
