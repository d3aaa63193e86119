package cli

import (
	"fmt"
	"io"
	"os"
	"runtime"
	"sync"
	"sync/atomic"
	"time"

	"golang.org/x/term"
)

const (
	progressDelay    = time.Second
	progressInterval = 100 * time.Millisecond
)

func isTerminal(w io.Writer) bool {
	file, ok := w.(*os.File)
	return ok && term.IsTerminal(int(file.Fd())) && os.Getenv("TERM") != "dumb"
}

// wantsColour is false in the old Windows console, which would print the escape sequences.
func wantsColour(w io.Writer) bool {
	return isTerminal(w) && os.Getenv("NO_COLOR") == "" && (runtime.GOOS != "windows" || os.Getenv("WT_SESSION") != "")
}

// progress counts the work of a run.
type progress struct {
	// classes is 0 while the directories are being listed.
	classes, reads, changes atomic.Int64
}

func (p *progress) String() string {
	switch classes, reads := p.classes.Load(), p.reads.Load(); {
	case classes == 0:
		return "listing files"
	case reads < classes:
		return fmt.Sprintf("reading class %d of %d", reads+1, classes)
	default:
		return fmt.Sprintf("working on %d classes, %d changed", classes, p.changes.Load())
	}
}

// show keeps a line up to date on a terminal, if the run takes long. The result erases the line.
func (p *progress) show(w io.Writer) (stop func()) {
	if !isTerminal(w) {
		return func() {}
	}
	done := make(chan struct{})
	var shower sync.WaitGroup
	shower.Go(func() {
		width := 0
		for wait := progressDelay; ; wait = progressInterval {
			select {
			case <-time.After(wait):
				line := "signalj-weave: " + p.String()
				width = max(width, len(line))
				_, _ = fmt.Fprintf(w, "\r%-*s", width, line) // A terminal that has gone is no reason to stop.
			case <-done:
				if width > 0 {
					_, _ = fmt.Fprintf(w, "\r%*s\r", width, "")
				}
				return
			}
		}
	})
	return sync.OnceFunc(func() {
		close(done)
		shower.Wait()
	})
}
