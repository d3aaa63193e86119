package cli

import (
	"errors"
	"fmt"
	"os"
	"slices"
	"strings"
	"sync"

	"github.com/spf13/cobra"

	"signalj/internal/classpath"
	"signalj/internal/tree"
	"signalj/weave"
)

// weaveJob is one weave of some directories and jars.
type weaveJob struct {
	out            string
	classpath      []string
	classpathFile  string
	filter         tree.Filter
	skipMissing    bool
	quiet, verbose bool
}

func weaveCommand() *cobra.Command {
	var job weaveJob
	cmd := &cobra.Command{
		Use:   "signalj-weave DIR|JAR...",
		Short: "Make the @Signal variables of compiled Java classes reactive",
		Long: `Rewrites the classes in each directory or jar so that their @Signal variables are reactive.
Classes that use no signal are not touched, and weaving twice changes nothing.

Exit status: 0 on success, 1 if the program has errors, 2 for wrong usage or unreadable input.
With any error nothing is written.`,
		Example: `  signalj-weave build/classes
  signalj-weave --classpath 'lib/*' --out build/woven build/classes
  signalj-weave run examples/Motor.java`,
		Args: cobra.ArbitraryArgs,
		ValidArgsFunction: func(*cobra.Command, []string, string) ([]string, cobra.ShellCompDirective) {
			return []string{"jar"}, cobra.ShellCompDirectiveFilterFileExt
		},
		RunE: func(cmd *cobra.Command, directories []string) error {
			if len(directories) == 0 {
				return usageError(cmd, errors.New("name a directory of classes"))
			}
			if job.out == "" && cmd.Flags().Changed("out") {
				return usageError(cmd, errors.New("--out needs a directory"))
			}
			if err := job.filter.Validate(); err != nil {
				return usageError(cmd, err)
			}
			return job.run(cmd, directories)
		},
	}
	flags := cmd.Flags()
	flags.StringVarP(&job.out, "out", "o", "", "write a complete copy to `DIR` (or of one jar to FILE.jar) instead of weaving in place")
	addClasspathFlag(cmd, &job.classpath)
	flags.StringVar(&job.classpathFile, "classpath-file", "", "more libraries, one per line of `FILE`, for a path too long for a command line")
	flags.BoolVar(&job.skipMissing, "skip-missing", false, "pass over directories and libraries that do not exist, as a build step may list")
	addFilterFlags(cmd, &job.filter)
	flags.BoolVarP(&job.quiet, "quiet", "q", false, "print only errors and warnings")
	flags.BoolVarP(&job.verbose, "verbose", "v", false, "also list each class that changes")
	cmd.MarkFlagsMutuallyExclusive("quiet", "verbose")
	_ = cmd.MarkFlagDirname("out") // It fails only for an unknown flag.
	return cmd
}

func addFilterFlags(cmd *cobra.Command, filter *tree.Filter) {
	cmd.Flags().StringArrayVar(&filter.Include, "include", nil, "weave only classes whose path below DIR matches `GLOB`, such as 'com/example/**' (repeatable)")
	cmd.Flags().StringArrayVar(&filter.Exclude, "exclude", nil, "treat classes that match `GLOB` as a read-only library (repeatable)")
}

func (job *weaveJob) run(cmd *cobra.Command, directories []string) error {
	paths, err := classpath.Split(job.classpath)
	if err != nil {
		return err
	}
	if job.classpathFile != "" {
		listed, err := classpath.ReadList(job.classpathFile)
		if err != nil {
			return err
		}
		paths = append(paths, listed...)
	}
	if job.skipMissing {
		paths, directories = slices.DeleteFunc(paths, isMissing), slices.DeleteFunc(directories, isMissing)
	}
	libraries, err := classpath.New(paths)
	if err != nil {
		return err
	}
	defer libraries.Close()
	files, err := tree.Scan(directories, job.out)
	if err != nil {
		return err
	}
	defer files.Close()
	libraries.PrependNested(files.Nested)
	for _, pattern := range job.filter.Idle(files.Classes) {
		cmd.PrintErrf("signalj-weave: warning: the glob %q matches no class; it is compared with paths such as com/example/Model.class, from the directory given\n", pattern)
	}
	classes := job.selectClasses(files)
	writer := files.Writer()
	defer writer.Discard()
	var changed []string
	var mutex sync.Mutex
	emit := func(output weave.Output) {
		writer.Add(classes.at(output.Path), output.Data)
		mutex.Lock()
		defer mutex.Unlock()
		changed = append(changed, output.Path)
	}
	result, err := weave.Weave(classes.inputs, weave.Options{Emit: emit, Library: func(name string) (*weave.Input, error) {
		if excluded, ok := classes.excluded[name+".class"]; ok {
			return &excluded, nil
		}
		return libraries.Find(name)
	}})
	if err != nil {
		return err
	}
	for _, d := range result.Diagnostics {
		cmd.PrintErrln(d)
	}
	if n := result.Errors(); n > 0 {
		cmd.PrintErrf("%s; nothing was written\n", count(n, "error", "errors"))
		return exitStatus(exitProgram)
	}
	err = writer.Commit()
	if err == nil && !job.quiet {
		cmd.Print(job.summary(result, changed, len(classes.inputs)))
	}
	return err
}

func isMissing(path string) bool {
	_, err := os.Stat(path)
	return errors.Is(err, os.ErrNotExist)
}

// selection is the classes of a tree, each once however many paths lead to it.
type selection struct {
	inputs []weave.Input
	byPath []*tree.Class
	// excluded has each other class under every ending of its path, since the root of its
	// packages may lie below the directory given.
	excluded map[string]weave.Input
}

func (job *weaveJob) selectClasses(files *tree.Tree) selection {
	s := selection{inputs: make([]weave.Input, 0, len(files.Classes)), excluded: map[string]weave.Input{}}
	seen := map[any]bool{}
	for _, f := range files.Classes {
		input := weave.Input{Path: f.Path, Read: f.Read}
		switch {
		case seen[f.Identity()]:
		case job.filter.Accepts(f.Name):
			s.inputs, s.byPath, seen[f.Identity()] = append(s.inputs, input), append(s.byPath, f), true
		default:
			for name, more := f.Name, true; more; _, name, more = strings.Cut(name, "/") {
				// Of a/X.class and X.class, the shorter path is the one for the class X.
				if known, taken := s.excluded[name]; !taken || len(f.Path) < len(known.Path) {
					s.excluded[name] = input
				}
			}
		}
	}
	slices.SortFunc(s.byPath, func(a, b *tree.Class) int { return strings.Compare(a.Path, b.Path) })
	return s
}

func (s selection) at(path string) *tree.Class {
	i, _ := slices.BinarySearchFunc(s.byPath, path, func(c *tree.Class, path string) int { return strings.Compare(c.Path, path) })
	return s.byPath[i]
}

func (job *weaveJob) summary(result *weave.Result, changed []string, classes int) string {
	var text strings.Builder
	if job.verbose {
		for _, path := range slices.Sorted(slices.Values(changed)) {
			fmt.Fprintln(&text, "changed", path)
		}
	}
	fmt.Fprintf(&text, "signalj-weave: %d of %s woven, %s, %d changed", result.Woven,
		count(classes, "class", "classes"), count(result.Signals, "signal field", "signal fields"), len(changed))
	if job.out != "" {
		fmt.Fprint(&text, ", copied to ", job.out)
	}
	return text.String() + "\n"
}
