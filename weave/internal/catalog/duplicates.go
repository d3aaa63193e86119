package catalog

import (
	"maps"
	"slices"
	"strings"
)

const versionedDirectory = "/META-INF/versions/"

// nearest picks among classes of one name the one whose root shares most directories with the
// asking class's, as a module's tests do with its main classes.
func (k *Index) nearest(from *Class, candidates []*Class) *Class {
	closeness := func(c *Class) int {
		own, other := strings.Split(from.unversionedRoot(), "/"), strings.Split(c.unversionedRoot(), "/")
		n := 0
		for n < min(len(own), len(other)) && own[n] == other[n] {
			n++
		}
		return n
	}
	best := slices.MaxFunc(candidates, func(a, b *Class) int { return closeness(a) - closeness(b) })
	if i := slices.IndexFunc(candidates, func(c *Class) bool { return c.Root == from.Root }); i >= 0 {
		best = candidates[i]
	}
	for _, c := range candidates {
		if c != best && closeness(c) == closeness(best) && (c.HasAnnotation || best.HasAnnotation) {
			k.mutex.Lock()
			k.rivals[[2]*Class{best, c}] = true
			k.mutex.Unlock()
		}
	}
	return best
}

// unversionedRoot is the same for all releases in a multi-release jar, since the JVM mixes them.
func (c *Class) unversionedRoot() string {
	root, _, versioned := strings.Cut(c.Root, versionedDirectory)
	if versioned {
		return root + "/"
	}
	return root
}

// Rivals returns the pairs of classes of one name, of which some class could have got either so far.
func (k *Index) Rivals() [][2]*Class {
	k.mutex.Lock()
	defer k.mutex.Unlock()
	return slices.Collect(maps.Keys(k.rivals))
}
