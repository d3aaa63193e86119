package weave

import (
	"cmp"
	"fmt"
	"path"
	"strings"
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
	Member  string
	Message string
	// Hint says what to do.
	Hint string
}

// String formats the diagnostic as javac would, on two lines.
func (d Diagnostic) String() string {
	place := d.Member
	if d.File != "" && d.Line > 0 {
		place = fmt.Sprintf("%s:%d", d.File, d.Line)
	}
	return fmt.Sprintf("%s: %s: %s\n  %s", place, d.Severity, d.Message, d.Hint)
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
	missingSupertype    = mistake{Warning, "missing-supertype"}
	newerClass          = mistake{Warning, "newer-class"}
)

func (p *program) report(kind mistake, at place, hint, format string, args ...any) {
	if kind.severity == Error {
		p.errors++
	}
	p.result.Diagnostics = append(p.result.Diagnostics, Diagnostic{
		Severity: kind.severity, Code: kind.code, File: at.file, Line: at.line, Member: at.member,
		Message: fmt.Sprintf(format, args...), Hint: hint,
	})
}

func javaName(internal string) string { return strings.ReplaceAll(internal, "/", ".") }

func simpleName(internal string) string { return internal[strings.LastIndexByte(internal, '/')+1:] }
