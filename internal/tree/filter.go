package tree

import (
	"fmt"
	"slices"
	"strings"

	"github.com/bmatcuk/doublestar/v4"
)

// Filter picks classes by globs over [Class.Name], with or without its ".class".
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
func (f Filter) Accepts(name string) bool {
	matchesName := func(pattern string) bool { return matches(pattern, name) }
	return (len(f.Include) == 0 || slices.ContainsFunc(f.Include, matchesName)) && !slices.ContainsFunc(f.Exclude, matchesName)
}

// Idle returns the globs that match no class, which is usually a mistake.
func (f Filter) Idle(classes []*Class) []string {
	return slices.DeleteFunc(slices.Concat(f.Include, f.Exclude), func(pattern string) bool {
		return slices.ContainsFunc(classes, func(c *Class) bool { return matches(pattern, c.Name) })
	})
}

func matches(pattern, name string) bool {
	return doublestar.MatchUnvalidated(pattern, name) || doublestar.MatchUnvalidated(pattern, strings.TrimSuffix(name, ".class"))
}
