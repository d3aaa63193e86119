package cli

import (
	"errors"

	"github.com/spf13/cobra"

	"signalj/internal/atomicfile"
	"signalj/internal/jdk"
	"signalj/internal/runtimejar"
)

func runtimeCommand() *cobra.Command {
	var out string
	cmd := &cobra.Command{
		Use:   "runtime -o FILE.jar",
		Short: "Write the runtime jar, which programs compile against and run with",
		Long: `Writes the runtime jar, which programs compile against and run with.
It is compiled once by the JDK in JAVA_HOME or on the PATH, and then cached.`,
		Args:              cobra.NoArgs,
		ValidArgsFunction: cobra.NoFileCompletions,
		RunE: func(cmd *cobra.Command, _ []string) error {
			if out == "" {
				return usageError(cmd, errors.New("name the jar to write with -o"))
			}
			compiler, err := jdk.Find()
			if err != nil {
				return err
			}
			return writeRuntime(compiler, out)
		},
	}
	cmd.Flags().StringVarP(&out, "out", "o", "", "the `FILE` to write")
	_ = cmd.MarkFlagFilename("out", "jar") // It fails only for an unknown flag.
	return cmd
}

func writeRuntime(compiler jdk.JDK, path string) error {
	jar, err := runtimejar.Build(compiler)
	if err != nil {
		return err
	}
	return atomicfile.Write(path, jar)
}
