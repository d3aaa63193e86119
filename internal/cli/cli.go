// Package cli is the signalj-weave command: flags in, diagnostics and an exit status out.
package cli

import (
	"errors"
	"fmt"
	"io"

	"github.com/spf13/cobra"
)

// version is also that of the Maven artifacts.
const version = "0.2.0"

// The exit statuses other than success.
const (
	exitProgram = 1 // the program has errors
	exitUsage   = 2 // wrong usage, or input or output that fails
)

// exitStatus ends the command with a status whose reason has been printed.
type exitStatus int

func (s exitStatus) Error() string { return fmt.Sprint("exit status ", int(s)) }

// Run runs the command and returns its exit status.
func Run(args []string, stdin io.Reader, stdout, stderr io.Writer) int {
	root := weaveCommand()
	root.AddCommand(checkCommand(), graphCommand(), runCommand(), runtimeCommand(), serveCommand())
	root.Version = version
	root.SilenceErrors, root.SilenceUsage = true, true
	root.SetFlagErrorFunc(usageError)
	root.SetArgs(append([]string{}, args...)) // Cobra takes nil for the process's own.
	root.SetIn(stdin)
	root.SetOut(stdout)
	root.SetErr(stderr)
	err := root.Execute()
	var status exitStatus
	if err != nil && !errors.As(err, &status) {
		root.PrintErrln("signalj-weave:", err)
		return exitUsage
	}
	return int(status)
}

func usageError(cmd *cobra.Command, err error) error {
	return fmt.Errorf("%w\nRun '%s --help' for usage", err, cmd.CommandPath())
}

func addClasspathFlag(cmd *cobra.Command, lists *[]string) {
	cmd.Flags().StringArrayVar(lists, "classpath", nil, "read-only libraries: a `PATH` of directories and jars, as for java (repeatable)")
}

func count(n int, one, many string) string {
	if n == 1 {
		return "1 " + one
	}
	return fmt.Sprint(n, " ", many)
}
