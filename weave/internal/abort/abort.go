// Package abort unwinds a run whose input proves unreadable. Classes load on demand deep inside
// every analysis, and none of those could do anything with the error but pass it on.
package abort

import (
	"fmt"
	"runtime/debug"
)

type aborted struct{ err error }

// If ends the work of the nearest [Guard] if there is an error.
func If(err error) {
	if err != nil {
		panic(aborted{err})
	}
}

// Must is [If] for a call that also gives a value.
func Must[T any](value T, err error) T {
	If(err)
	return value
}

// Guard returns the error that ended the work. Any other panic becomes an internal error, which
// names the file at work if there is one.
func Guard(file string, work func()) (err error) {
	defer func() {
		switch cause := recover().(type) {
		case nil:
		case aborted:
			err = cause.err
		default:
			if err = fmt.Errorf("internal error, please report it: %v\n%s", cause, debug.Stack()); file != "" {
				err = fmt.Errorf("%s: %w", file, err)
			}
		}
	}()
	work()
	return nil
}
