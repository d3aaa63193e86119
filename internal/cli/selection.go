package cli

import (
	"slices"
	"strings"

	"signalj/internal/tree"
	"signalj/weave"
)

// selection is the classes of a tree, each once however many paths lead to it.
type selection struct {
	inputs []weave.Input
	byPath []*tree.Class
	// others are the classes that the filter leaves out. excluded has each of them under every
	// ending of its path, since the root of its packages may lie below the directory given.
	others   []weave.Input
	excluded map[string]weave.Input
}

func selectClasses(files *tree.Tree, filter tree.Filter, done *progress) selection {
	s := selection{inputs: make([]weave.Input, 0, len(files.Classes)), excluded: map[string]weave.Input{}}
	seen := map[any]bool{}
	for _, f := range files.Classes {
		input := weave.Input{Path: f.Path, Read: func() ([]byte, error) {
			done.reads.Add(1)
			return f.Read()
		}}
		switch {
		case seen[f.Identity()]:
		case filter.Accepts(f.Name):
			s.inputs, s.byPath, seen[f.Identity()] = append(s.inputs, input), append(s.byPath, f), true
		default:
			s.exclude(f.Name, input)
		}
	}
	slices.SortFunc(s.byPath, func(a, b *tree.Class) int { return strings.Compare(a.Path, b.Path) })
	done.classes.Store(int64(len(s.inputs)))
	return s
}

func (s *selection) exclude(name string, input weave.Input) {
	s.others = append(s.others, input)
	for more := true; more; _, name, more = strings.Cut(name, "/") {
		// Of a/X.class and X.class, the shorter path is the one for the class X.
		if known, taken := s.excluded[name]; !taken || len(input.Path) < len(known.Path) {
			s.excluded[name] = input
		}
	}
}

func (s *selection) at(path string) *tree.Class {
	i, _ := slices.BinarySearchFunc(s.byPath, path, func(c *tree.Class, path string) int { return strings.Compare(c.Path, path) })
	return s.byPath[i]
}
