package weave

import (
	"cmp"
	"fmt"
	"path"
	"strings"

	"signalj/internal/network"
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
	fmt.Fprintf(&text, "%s: %s: %s [%s]\n", place{d.File, d.Line, d.Member}.shown(), d.Severity, d.Message, d.Code)
	for i, step := range d.Steps {
		fmt.Fprintf(&text, "  %d. %s: %s\n", i+1, place{step.File, step.Line, step.Member}.shown(), step.What)
	}
	return text.String() + "  " + d.Hint
}

func compareDiagnostics(a, b Diagnostic) int {
	return cmp.Or(cmp.Compare(a.File, b.File), cmp.Compare(a.Line, b.Line), cmp.Compare(a.Member, b.Member),
		cmp.Compare(a.Message, b.Message), cmp.Compare(a.Hint, b.Hint))
}

// place is where a diagnostic points.
type place struct {
	file   string
	line   int
	member string
}

func (p place) shown() network.Place {
	return network.Place{File: p.file, Line: p.line, Member: p.member}
}

func (f *classFile) place(member string) place {
	at := place{member: javaName(f.Name())}
	if member != "" {
		at.member += "." + member
	}
	if source := f.SourceFile(); source != "" {
		at.file = path.Join(path.Dir(f.Name()), source)
	}
	return at
}

func (m *method) place(at int) place {
	where := m.file.place(m.origin)
	where.line = m.code.LineAt(at)
	return where
}

// mistake is a kind of diagnostic. docs/diagnostics.md lists them all.
type mistake struct {
	severity Severity
	code     string
}

var (
	assignedComposite   = mistake{Error, "assigned-composite"}
	notASignal          = mistake{Error, "not-a-signal"}
	misplacedOperator   = mistake{Error, "misplaced-operator"}
	ambiguousKind       = mistake{Error, "ambiguous-kind"}
	methodReference     = mistake{Error, "method-reference"}
	definitionCycle     = mistake{Error, "cycle"}
	impureDefinition    = mistake{Error, "impure-definition"}
	missingDefinition   = mistake{Error, "missing-definition"}
	finalSource         = mistake{Error, "final-source"}
	misplacedAnnotation = mistake{Error, "misplaced-annotation"}
	unwovenLibrary      = mistake{Error, "unwoven-library"}
	staleClass          = mistake{Error, "stale-class"}
	unsupportedCode     = mistake{Error, "unsupported-code"}
	tooLarge            = mistake{Error, "too-large"}
	ambiguousClass      = mistake{Error, "ambiguous-class"}
	unwovenAccess       = mistake{Error, "unwoven-access"}

	frozenSource     = mistake{Warning, "frozen-source"}
	freshValue       = mistake{Warning, "fresh-value"}
	pinnedArgument   = mistake{Warning, "pinned-argument"}
	feedbackLoop     = mistake{Warning, "feedback-loop"}
	missingSupertype = mistake{Warning, "missing-supertype"}
	newerClass       = mistake{Warning, "newer-class"}

	warnings = []mistake{frozenSource, freshValue, pinnedArgument, feedbackLoop, missingSupertype, newerClass}
)

func (kind mistake) at(where place, signal, message, hint string) Diagnostic {
	return Diagnostic{
		Severity: kind.severity, Code: kind.code, File: where.file, Line: where.line, Member: where.member,
		Signal: signal, Message: message, Hint: hint,
	}
}

func (p *program) report(kind mistake, where place, hint, format string, args ...any) {
	if kind.severity == Error {
		p.errors++
	} else if p.isSuppressed(kind) {
		return
	}
	p.result.Diagnostics = append(p.result.Diagnostics, kind.at(where, "", fmt.Sprintf(format, args...), hint))
}

func javaName(internal string) string { return strings.ReplaceAll(internal, "/", ".") }

func simpleName(internal string) string { return internal[strings.LastIndexByte(internal, '/')+1:] }
