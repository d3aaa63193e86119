// Package weave rewrites compiled classes so that their @Signal variables are reactive.
//
// It takes classes and gives classes and diagnostics, and does no I/O of its own.
// Classes that are already woven are restored first, so the result depends only on what
// the compiler wrote, and weaving twice changes nothing.
package weave

import (
	"slices"

	"signalj/internal/network"
)

// Input is a class file.
type Input struct {
	// Path names the file in errors and in the result.
	Path string
	// Read returns the file's content. It may be called more than once, and concurrently with others.
	Read func() ([]byte, error)
	// WovenAlone marks a class that is woven in a run of its own, as an agent does. As an input it
	// may have subclasses that the run does not see. From a library it counts as woven, and its
	// errors are left to its own run.
	WovenAlone bool
}

// Options are the settings of one run. The zero value is ready to use.
type Options struct {
	// Library finds a read-only class by internal name, such as com/example/Model.
	// It returns nil if there is none. It is not called concurrently.
	Library func(name string) (*Input, error)
	// Emit, if set, gets each changed class in place of [Result.Changed], so that they need not all
	// be in memory. It is called concurrently, and before it is known whether the run has errors.
	Emit func(Output)
	// Suppress silences warnings. An entry is CODE, or CODE:Class.field for those about one signal.
	Suppress []string
	// Inspection is for the signalj-weave command. Other programs leave it nil.
	Inspection *network.Inspection
}

// Output is the new content of an input.
type Output struct {
	Path string
	Data []byte
}

// Result is the outcome of a run.
type Result struct {
	// Changed holds the inputs whose bytes differ, by path. It is empty if there is an error.
	Changed []Output
	// Diagnostics are sorted by position.
	Diagnostics []Diagnostic
	// Woven counts the inputs that declare or use a signal, changed or not.
	Woven int
	// Signals counts the signal fields that they declare.
	Signals int
}

// Errors counts the diagnostics that are errors.
func (r *Result) Errors() int {
	n := 0
	for _, d := range r.Diagnostics {
		if d.Severity == Error {
			n++
		}
	}
	return n
}

// Weave rewrites the inputs. Mistakes in the program are diagnostics in the result.
// The error is for input that cannot be read or is no valid class.
func Weave(inputs []Input, options Options) (*Result, error) {
	if err := checkSuppressions(options.Suppress); err != nil {
		return nil, err
	}
	k, err := index(inputs, options)
	if err != nil {
		return nil, err
	}
	p := k.newProgram()
	if err := p.guarded(p.run); err != nil {
		return nil, err
	}
	result := p.result
	slices.SortFunc(result.Diagnostics, compareDiagnostics)
	result.Diagnostics = slices.CompactFunc(result.Diagnostics, func(a, b Diagnostic) bool { return compareDiagnostics(a, b) == 0 })
	if p.errors > 0 {
		result.Changed = nil
	}
	return &result, nil
}

func (p *program) run() {
	var concerned []*class
	missing := map[string]bool{}
	for _, p.current = range p.inputs {
		if p.checkSupertypes(p.current, missing); p.needsAttention(p.current) {
			concerned = append(concerned, p.current)
		}
	}
	p.current = nil
	p.each(concerned, (*program).weaveInput)
	p.checkCycles()
	p.checkUnparsed()
	p.checkRivals()
	p.settleDoubts()
	if inspection := p.options.Inspection; inspection != nil {
		p.audit(inspection.Libraries)
		p.survey(&inspection.Network, true)
		p.checkLoops(&inspection.Network)
	} else if len(p.assigned) > 0 && !p.isSuppressed(feedbackLoop) {
		var net network.Network
		p.survey(&net, false)
		p.checkLoops(&net)
	}
}
