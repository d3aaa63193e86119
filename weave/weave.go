// Package weave rewrites compiled classes so that their @Signal variables are reactive.
//
// It takes classes and gives classes and diagnostics, and does no I/O of its own.
// Classes that are already woven are restored first, so the result depends only on what
// the compiler wrote, and weaving twice changes nothing.
package weave

import (
	"bytes"
	"fmt"
	"runtime/debug"
	"slices"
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
	// It returns nil if there is none.
	Library func(name string) (*Input, error)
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
func Weave(inputs []Input, options Options) (result *Result, err error) {
	p, err := index(inputs, options)
	if err != nil {
		return nil, err
	}
	var current *class
	defer func() {
		if cause := recover(); cause != nil {
			result, err = nil, failureOf(cause, current)
		}
	}()
	result = &Result{}
	for _, current = range p.inputs {
		p.checkSupertypes(current)
		if !p.needsAttention(current) {
			continue
		}
		data, isWoven := p.weaveClass(current)
		if isWoven {
			result.Woven++
			result.Signals += len(current.contents.signals)
		}
		if !bytes.Equal(data, current.contents.stored) {
			result.Changed = append(result.Changed, Output{current.input.Path, data})
		}
	}
	p.checkCycles()
	p.checkUnparsed()
	p.checkRivals()
	slices.SortFunc(p.diagnostics, compareDiagnostics)
	result.Diagnostics = slices.Compact(p.diagnostics)
	if p.errors > 0 {
		result.Changed = nil
	}
	return result, nil
}

// abort unwinds a run whose input proves unreadable. Classes load on demand deep inside
// every analysis, and none of those could do anything with the error but pass it on.
type abort struct{ err error }

func check(err error) {
	if err != nil {
		panic(abort{err})
	}
}

func must[T any](value T, err error) T {
	check(err)
	return value
}

func failureOf(cause any, c *class) error {
	if a, ok := cause.(abort); ok {
		return a.err
	}
	return fmt.Errorf("%s: internal error, please report it with this file: %v\n%s", c.input.Path, cause, debug.Stack())
}
