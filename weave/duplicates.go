package weave

import (
	"maps"
	"slices"
	"strings"
)

const versionedDirectory = "/META-INF/versions/"

// nearest picks among classes of one name the one whose root shares most directories with the
// asking class's, as a module's tests do with its main classes.
func (k *catalog) nearest(from *class, candidates []*class) *class {
	closeness := func(c *class) int {
		own, other := strings.Split(from.unversionedRoot(), "/"), strings.Split(c.unversionedRoot(), "/")
		n := 0
		for n < min(len(own), len(other)) && own[n] == other[n] {
			n++
		}
		return n
	}
	best := slices.MaxFunc(candidates, func(a, b *class) int { return closeness(a) - closeness(b) })
	if i := slices.IndexFunc(candidates, func(c *class) bool { return c.root == from.root }); i >= 0 {
		best = candidates[i]
	}
	for _, c := range candidates {
		if c != best && closeness(c) == closeness(best) && (c.hasAnnotation || best.hasAnnotation) {
			k.mutex.Lock()
			k.rivals[[2]*class{best, c}] = true
			k.mutex.Unlock()
		}
	}
	return best
}

// unversionedRoot is the same for all releases in a multi-release jar, since the JVM mixes them.
func (c *class) unversionedRoot() string {
	root, _, versioned := strings.Cut(c.root, versionedDirectory)
	if versioned {
		return root + "/"
	}
	return root
}

// checkRivals refuses to guess between two classes that have different signals.
func (p *program) checkRivals() {
	type shape struct {
		member
		isComposite bool
	}
	shapes := func(c *class) map[shape]bool {
		all := map[shape]bool{}
		for _, s := range p.load(c).signals {
			all[shape{member{s.field.Name, s.field.Descriptor}, p.inferKinds(s).kind.isComposite()}] = true
		}
		return all
	}
	for _, pair := range slices.Collect(maps.Keys(p.rivals)) {
		if !maps.Equal(shapes(pair[0]), shapes(pair[1])) {
			first, second := min(pair[0].input.Path, pair[1].input.Path), max(pair[0].input.Path, pair[1].input.Path)
			p.report(ambiguousClass, p.load(pair[0]).place(""), "Give both the same signals, leave one out with --exclude, or weave them in separate runs.",
				"%s and %s are both %s, and have different signals", first, second, javaName(pair[0].name))
		}
	}
}
