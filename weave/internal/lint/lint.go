// Package lint gives the warnings. Each is one file, which registers a function of the facts about
// a class, or of the whole program.
package lint

import (
	"fmt"
	"slices"

	cf "signalj/classfile"
	"signalj/internal/network"
	"signalj/weave/internal/catalog"
	"signalj/weave/internal/diag"
	"signalj/weave/internal/infer"
)

// check is one warning. It has either function, or both.
type check struct {
	code diag.Code
	// class runs for each class that may have to do with signals or their getters, on any thread.
	class func(*classPass)
	// program runs once, after all classes.
	program func(*programPass)
}

var checks []check

func register(c check) { checks = append(checks, c) }

// Codes lists the warnings.
func Codes() []string {
	var codes []string
	for _, c := range checks {
		codes = append(codes, string(c.code))
	}
	slices.Sort(codes)
	return codes
}

// Findings are what the checks of some classes leave for [Program.Warnings].
type Findings struct {
	warnings []*finding
	// notes are facts that a check of one class needs to know of all others.
	notes []any
}

// Add takes over the findings of more classes.
func (f *Findings) Add(more Findings) {
	f.warnings, f.notes = append(f.warnings, more.warnings...), append(f.notes, more.notes...)
}

// finding is a warning that may yet depend on the rest of the program.
type finding struct {
	diag.Diagnostic
	// onlyIf may be nil. It must keep no class's contents in memory.
	onlyIf func(*Program) bool
}

// pass is one check at work.
type pass struct {
	code         diag.Code
	suppressions diag.Suppressions
	findings     *Findings
}

// warn reports a warning about the first of the signals, unless it is silenced for any.
func (p *pass) warn(at diag.Place, subjects []diag.Subject, hint, format string, args ...any) *finding {
	found := &finding{Diagnostic: diag.Diagnostic{Place: at, Code: p.code, Message: fmt.Sprintf(format, args...), Hint: hint}}
	if len(subjects) > 0 {
		found.Signal = subjects[0].Label
	}
	if !p.isSilenced(subjects...) {
		p.findings.warnings = append(p.findings.warnings, found)
	}
	return found
}

func (p *pass) isSilenced(subjects ...diag.Subject) bool {
	return p.suppressions.Silence(p.code, subjects...)
}

func (p *pass) note(fact any) { p.findings.notes = append(p.findings.notes, fact) }

func about(subjects ...diag.Subject) []diag.Subject { return subjects }

type classPass struct {
	pass
	*infer.Inferrer
	*infer.Class
	// isWoven is set if the class has been rewritten, without an error.
	isWoven bool
	// uses is made on demand, by [classPass.usesOf].
	uses map[cf.Ref][]use
	// localKeys is made on demand, by [classPass.keyOf].
	localKeys map[*infer.Local]*int
}

// unlessAssigned keeps a warning about a source only if nothing assigns it but its initializers.
func (p *classPass) unlessAssigned(v infer.Variable, warn func() *finding) {
	if v.Field == nil {
		if !v.Local.IsAssigned {
			warn()
		}
		return
	}
	// A class that is woven alone does not know who else assigns its fields.
	if field := v.Field.ID(); !p.Outline.Input.WovenAlone || v.Field.Access.Has(cf.Private) && !p.HasNestmates() {
		warn().onlyIf = func(program *Program) bool { return !program.Assigned[field] }
	}
}

// Class runs the checks of one class.
func Class(inferrer *infer.Inferrer, facts *infer.Class, isWoven bool, suppressions diag.Suppressions) (findings Findings) {
	for _, c := range checks {
		if c.class != nil && facts.Original != nil && !suppressions.Silence(c.code) {
			c.class(&classPass{pass: pass{c.code, suppressions, &findings}, Inferrer: inferrer, Class: facts, isWoven: isWoven})
		}
	}
	return findings
}

// Program is what is known once all classes have been woven.
type Program struct {
	*catalog.Index
	// Assigned holds the sources that are assigned after their construction.
	Assigned map[catalog.FieldID]bool
	// Network has at least all that can be on a feedback loop. It may be costly to find.
	Network func() *network.Network

	noted map[any]bool
}

type programPass struct {
	pass
	*Program
}

// Warnings runs the checks of the whole program, and settles what those of its classes found.
func (p *Program) Warnings(findings Findings, suppressions diag.Suppressions) (warnings diag.Report) {
	for _, c := range checks {
		if c.program != nil && !suppressions.Silence(c.code) {
			c.program(&programPass{pass{c.code, suppressions, &findings}, p})
		}
	}
	p.noted = map[any]bool{}
	for _, note := range findings.notes {
		p.noted[note] = true
	}
	for _, found := range findings.warnings {
		if found.onlyIf == nil || found.onlyIf(p) {
			warnings = append(warnings, found.Diagnostic)
		}
	}
	return warnings
}
