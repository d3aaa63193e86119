package cli

import (
	"fmt"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"signalj/internal/network"
	"signalj/internal/report"
	"signalj/weave"
)

type checkJob struct {
	job
	format choice
}

func checkCommand() *cobra.Command {
	j := &checkJob{format: choice{"text", []string{"text", "json", "sarif"}}}
	cmd := j.command(&cobra.Command{
		Use:   "check DIR|JAR...",
		Short: "Report all errors and warnings, and write nothing",
		Long: `Reports what a weave would, for woven or unwoven classes. It also searches the class path for
classes that touch a signal field without being woven.

Exit status: 0 on success, 1 if the program has errors, 2 for wrong usage or unreadable input.`,
		Example: `  signalj-weave check --strict --classpath 'lib/*' build/classes
  signalj-weave check --format sarif build/classes > signals.sarif`,
	}, j.run)
	j.addWarningFlags(cmd)
	j.format.addFlag(cmd)
	return cmd
}

func (j *checkJob) run(cmd *cobra.Command, paths []string) error {
	defer j.close()
	if err := j.open(cmd, paths, "", false); err != nil {
		return err
	}
	libraries, err := j.libraries.All()
	if err != nil {
		return err
	}
	var inspection network.Inspection
	for _, class := range slices.Concat(j.classes.others, libraries) {
		inspection.Libraries = append(inspection.Libraries, network.Library{Path: class.Path, Read: class.Read})
	}
	result, err := j.inspect(&inspection)
	if err != nil {
		return err
	}
	switch j.format.chosen {
	case "json":
		err = report.JSON(cmd.OutOrStdout(), result.Diagnostics, &inspection.Network)
	case "sarif":
		err = report.SARIF(cmd.OutOrStdout(), result.Diagnostics, j.sources, version)
	default:
		j.print(cmd, result.Diagnostics)
		cmd.Printf("signalj-weave: %s checked, %s, %s, %s\n", count(len(j.classes.inputs), "class", "classes"),
			count(result.Signals, "signal field", "signal fields"), count(result.Errors(), "error", "errors"),
			count(len(result.Diagnostics)-result.Errors(), "warning", "warnings"))
	}
	if err == nil && j.objection(result) != "" {
		return exitStatus(exitProgram)
	}
	return err
}

// inspect weaves, since some errors show only then, and drops the woven classes.
func (j *job) inspect(inspection *network.Inspection) (*weave.Result, error) {
	defer j.hideProgress()
	return j.weave(weave.Options{Inspection: inspection, Emit: func(weave.Output) {}})
}

// choice is the value of --format.
type choice struct {
	chosen  string
	options []string
}

func (c *choice) addFlag(cmd *cobra.Command) {
	cmd.Flags().Var(c, "format", "one of "+strings.Join(c.options, ", "))
	// It fails only for an unknown flag.
	_ = cmd.RegisterFlagCompletionFunc("format", cobra.FixedCompletions(c.options, cobra.ShellCompDirectiveNoFileComp))
}

func (c *choice) String() string { return c.chosen }
func (c *choice) Type() string   { return "FORMAT" }

func (c *choice) Set(value string) error {
	if !slices.Contains(c.options, value) {
		return fmt.Errorf("it must be one of %s", strings.Join(c.options, ", "))
	}
	c.chosen = value
	return nil
}
