package weave

import (
	"bytes"
	"fmt"
	"runtime"
	"runtime/debug"
	"sync"
	"sync/atomic"
)

// weaveBatch is the number of classes that one [program] weaves. It bounds what is in memory, and
// does not depend on the machine, so neither do the diagnostics.
const weaveBatch = 32

// program is one worker's view of the classes: those that it has loaded, and what it has found.
type program struct {
	*catalog
	loaded map[*class]*contents
	// current is the class at work, for the report of an internal error.
	current *class
	findings
}

// findings are what outlasts a [program]. They refer to no class's contents.
type findings struct {
	result      Result
	errors      int
	definitions []*namedInputs
	// assigned holds the sources that are assigned after their construction.
	assigned []fieldID
	doubts   []doubt
	// accesses is filled only if the whole network is wanted.
	accesses []fieldAccess
}

func (k *catalog) newProgram() *program { return &program{catalog: k, loaded: map[*class]*contents{}} }

func (f *findings) add(more findings) {
	f.result.Changed = append(f.result.Changed, more.result.Changed...)
	f.result.Diagnostics = append(f.result.Diagnostics, more.result.Diagnostics...)
	f.result.Woven += more.result.Woven
	f.result.Signals += more.result.Signals
	f.errors += more.errors
	f.definitions = append(f.definitions, more.definitions...)
	f.assigned = append(f.assigned, more.assigned...)
	f.doubts = append(f.doubts, more.doubts...)
	f.accesses = append(f.accesses, more.accesses...)
}

// inBatches covers the numbers below n with calls of work, on all processors.
func inBatches(n, size int, work func(from, to int)) {
	var next atomic.Int64
	take := func() {
		for from := int(next.Add(int64(size))) - size; from < n; from = int(next.Add(int64(size))) - size {
			work(from, min(from+size, n))
		}
	}
	var helpers sync.WaitGroup
	for range min(runtime.GOMAXPROCS(0), (n+size-1)/size) - 1 {
		helpers.Go(take)
	}
	take()
	helpers.Wait()
}

// each does the work for each class, in programs of their own, and takes over their findings in order.
func (p *program) each(classes []*class, work func(*program, *class)) {
	batches := (len(classes) + weaveBatch - 1) / weaveBatch
	found, failures := make([]findings, batches), make([]error, batches)
	inBatches(len(classes), weaveBatch, func(from, to int) {
		worker := p.newProgram()
		failures[from/weaveBatch] = worker.guarded(func() {
			for _, worker.current = range classes[from:to] {
				work(worker, worker.current)
			}
		})
		found[from/weaveBatch] = worker.findings
	})
	for i := range found {
		check(failures[i])
		p.add(found[i])
	}
}

func (p *program) weaveInput(c *class) {
	data, isWoven := p.weaveClass(c)
	if p.options.Inspection != nil {
		p.noteAccesses(p.load(c))
	}
	if isWoven {
		p.result.Woven++
		p.result.Signals += len(p.load(c).signals)
	}
	switch output := (Output{c.input.Path, data}); {
	case bytes.Equal(data, p.load(c).stored):
	case p.options.Emit != nil:
		p.options.Emit(output)
	default:
		p.result.Changed = append(p.result.Changed, output)
	}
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

func (p *program) guarded(work func()) (err error) {
	defer func() {
		switch cause := recover().(type) {
		case nil:
		case abort:
			err = cause.err
		default:
			err = fmt.Errorf("internal error, please report it: %v\n%s", cause, debug.Stack())
			if p.current != nil {
				err = fmt.Errorf("%s: %w", p.current.input.Path, err)
			}
		}
	}()
	work()
	return nil
}
