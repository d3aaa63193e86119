// Package report writes diagnostics for people and for tools.
package report

import (
	"strings"

	"signalj/weave"
)

const (
	bold  = "\x1b[1m"
	plain = "\x1b[0m"
)

var colours = map[weave.Severity]string{weave.Error: "\x1b[1;31m", weave.Warning: "\x1b[1;33m"}

// Text formats a diagnostic with its line of source code, if that can be found.
func Text(d weave.Diagnostic, sources *Sources, coloured bool) string {
	lines := strings.Split(d.String(), "\n")
	for i := range lines {
		lines[i] = Printable(lines[i])
	}
	if severity := string(d.Severity) + ":"; coloured {
		place, message, _ := strings.Cut(lines[0], " "+severity)
		lines[0] = bold + place + " " + colours[d.Severity] + severity + plain + bold + message + plain
	}
	if source := sources.Line(d.File, d.Line); source != "" {
		lines[0] += "\n    | " + source
	}
	return strings.Join(lines, "\n") + "\n"
}
