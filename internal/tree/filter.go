package tree

import (
	"fmt"
	"slices"
	"strings"

	"github.com/bmatcuk/doublestar/v4"
)

// Filter picks classes by globs over [File.Name], with or without its ".class".
type Filter struct{ Include, Exclude []string }

// Validate checks the globs' syntax.
func (f Filter) Validate() error {
	for _, pattern := range slices.Concat(f.Include, f.Exclude) {
		if !doublestar.ValidatePattern(pattern) {
			return fmt.Errorf("%q is not a valid glob", pattern)
		}
	}
	return nil
}

// Accepts reports whether a class is included, as all are if there is no such glob, and not excluded.
func (f Filter) Accepts(file File) bool {
	return (len(f.Include) == 0 || slices.ContainsFunc(f.Include, file.matches)) && !slices.ContainsFunc(f.Exclude, file.matches)
}

// Idle returns the globs that match no class, which is usually a mistake.
func (f Filter) Idle(files []File) []string {
	return slices.DeleteFunc(slices.Concat(f.Include, f.Exclude), func(pattern string) bool {
		return slices.ContainsFunc(files, func(file File) bool { return file.IsClass() && file.matches(pattern) })
	})
}

func (f File) matches(pattern string) bool {
	return doublestar.MatchUnvalidated(pattern, f.Name) || doublestar.MatchUnvalidated(pattern, strings.TrimSuffix(f.Name, ".class"))
}
