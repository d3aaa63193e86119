package main

import (
	"bytes"
	"fmt"
	"log"
	"os/exec"
	"strings"
	"time"
)

// run returns a command's standard output.
func run(command *exec.Cmd) string {
	var output, errors bytes.Buffer
	if command.Stderr = &errors; command.Stdout == nil {
		command.Stdout = &output
	}
	if err := command.Run(); err != nil {
		log.Fatalf("bench: %s: %v\n%.2000s%.2000s", command, err, &errors, &output)
	}
	return output.String()
}

// contender is a process whose time is compared with that of others.
type contender struct {
	name string
	// prepare puts back what the last run changed, and gives the command.
	prepare func() *exec.Cmd
	// slow is set if the first, middle and last of nine rounds are enough.
	slow bool

	seconds []float64
}

func (c *contender) time() float64 { return median(c.seconds) }

// race lets the contenders take turns, so that a change in the machine's speed affects all alike.
func race(rounds int, contenders ...*contender) {
	for round := range rounds {
		for _, c := range contenders {
			if c.slow && round%4 != 0 {
				continue
			}
			command := c.prepare()
			start := time.Now()
			run(command)
			c.seconds = append(c.seconds, time.Since(start).Seconds())
			log.Printf("%s: %.3f s", c.name, c.seconds[len(c.seconds)-1])
		}
	}
}

// timeTable shows each time beside its ratio to the reference's.
func (b *bench) timeTable(heading string, reference *contender, contenders ...*contender) {
	b.table(heading, "Seconds", "Ratio")
	for _, c := range contenders {
		b.row(c.name, fmt.Sprintf("%.3f", c.time()), fmt.Sprintf("%.1f", c.time()/reference.time()))
	}
}

// peakMegabytes has GNU time measure a command, since a child of this process inherits its peak.
func peakMegabytes(command *exec.Cmd) float64 {
	output, err := exec.Command("time", append([]string{"-f", "%M"}, command.Args...)...).CombinedOutput()
	if err != nil {
		log.Fatalf("bench: GNU time, from the package time, cannot run %s: %v\n%s", command, err, output)
	}
	words := strings.Fields(string(output))
	var kilobytes float64
	must(fmt.Sscan(words[len(words)-1], &kilobytes))
	return kilobytes / 1024
}
