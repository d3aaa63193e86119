package cli

import (
	"errors"
	"os"
	"os/signal"
	"syscall"

	"github.com/spf13/cobra"

	"signalj/internal/agent"
	"signalj/internal/tree"
)

// serveCommand is what the Java agent starts. It is no API: both ends ship together.
func serveCommand() *cobra.Command {
	var filter tree.Filter
	var suppress []string
	cmd := &cobra.Command{
		Use:    "serve-agent",
		Hidden: true,
		Args:   cobra.NoArgs,
		RunE: func(cmd *cobra.Command, _ []string) error {
			if err := errors.Join(filter.Validate(), validateSuppressions(suppress)); err != nil {
				return err
			}
			// These reach the whole process group, and the JVM loads classes while it shuts down.
			// The server ends when its input does, which is when the JVM has gone.
			signal.Ignore(os.Interrupt, syscall.SIGTERM, syscall.SIGHUP, syscall.SIGQUIT)
			return agent.Serve(cmd.InOrStdin(), cmd.OutOrStdout(), suppress, func(name string) bool {
				return filter.Accepts(name + ".class")
			})
		},
	}
	addFilterFlags(cmd, &filter)
	addSuppressFlag(cmd, &suppress)
	return cmd
}
