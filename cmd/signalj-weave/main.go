// Command signalj-weave makes the @Signal variables of compiled Java classes reactive.
package main

import (
	"os"

	"signalj/internal/cli"
)

func main() { os.Exit(cli.Run(os.Args[1:], os.Stdin, os.Stdout, os.Stderr)) }
