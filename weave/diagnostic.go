package weave

import (
	"fmt"
	"strings"

	"signalj/weave/internal/diag"
)

// Severity tells whether a diagnostic stops the weave.
type Severity string

// The severities.
const (
	Error   Severity = "error"
	Warning Severity = "warning"
)

// Diagnostic is a message about the program.
type Diagnostic struct {
	Severity Severity
	// Code names the kind of mistake, such as assigned-composite.
	Code string
	// File is the source file below its source root, and Line the line in it. Each is
	// missing if the compiler did not record it.
	File string
	Line int
	// Member is the class, with the method or field if there is one.
	Member string
	// Signal is the Class.field that a warning is about, if any.
	Signal  string
	Message string
	// Steps go round a feedback loop.
	Steps []Step
	// Hint says what to do.
	Hint string
	// StrictOnly marks a warning that version 0.1.0 could not give, though it has the code. It does not fail --werror.
	StrictOnly bool
}

// Step is one event in a feedback loop, with a position as in [Diagnostic].
type Step struct {
	File   string
	Line   int
	Member string
	What   string
}

// String formats the diagnostic as javac would, then its steps and its hint on lines of their own.
func (d Diagnostic) String() string {
	var text strings.Builder
	fmt.Fprintf(&text, "%s: %s: %s [%s]\n", diag.Place{File: d.File, Line: d.Line, Member: d.Member}, d.Severity, d.Message, d.Code)
	for i, step := range d.Steps {
		fmt.Fprintf(&text, "  %d. %s: %s\n", i+1, diag.Place{File: step.File, Line: step.Line, Member: step.Member}, step.What)
	}
	return text.String() + "  " + d.Hint
}

func publish(d diag.Diagnostic) Diagnostic {
	public := Diagnostic{Severity: Warning, Code: string(d.Code), File: d.File, Line: d.Line, Member: d.Member, Signal: d.Signal, Message: d.Message, Hint: d.Hint, StrictOnly: d.StrictOnly}
	if d.IsError {
		public.Severity = Error
	}
	for _, step := range d.Steps {
		public.Steps = append(public.Steps, Step{step.File, step.Line, step.Member, step.What})
	}
	return public
}
