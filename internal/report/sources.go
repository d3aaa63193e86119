package report

import (
	"os"
	"path"
	"path/filepath"
	"regexp"
	"strings"
	"unicode"

	unicodetext "golang.org/x/text/encoding/unicode"
	"golang.org/x/text/transform"
)

const (
	// maxAncestors gets from Gradle's build/classes/java/main to the project.
	maxAncestors  = 4
	maxSourceSize = 8 << 20
	maxLineLength = 200
)

var sourceDirectories = []string{"src/main/java", "src/test/java", "src/main/kotlin", "src", "."}

// Sources finds the source files that diagnostics name.
type Sources struct {
	roots []string
	lines map[string][]string
}

// NewSources searches the directories and files given. Then it tries the usual places, above the
// classes and in the current directory.
func NewSources(given, classes []string) *Sources {
	s := &Sources{roots: append([]string{}, given...), lines: map[string][]string{}}
	add := func(project string) {
		for _, dir := range sourceDirectories {
			s.roots = append(s.roots, filepath.Join(project, dir))
		}
	}
	for _, dir := range classes {
		for range maxAncestors + 1 {
			add(dir)
			dir = filepath.Join(dir, "..")
		}
	}
	add(".")
	return s
}

// Find returns the path of a file that is named from its source root, or "".
func (s *Sources) Find(file string) string {
	// The name comes from a class file, which may say anything.
	if !filepath.IsLocal(filepath.FromSlash(file)) {
		return ""
	}
	for _, root := range s.roots {
		candidate := filepath.Join(root, filepath.FromSlash(file))
		if filepath.Base(root) == path.Base(file) {
			candidate = root
		}
		if info, err := os.Stat(candidate); err == nil && info.Mode().IsRegular() && info.Size() <= maxSourceSize {
			return candidate
		}
	}
	return ""
}

var lineEnd = regexp.MustCompile("\r\n|\r|\n")

// Line returns a line of a file, fit for a terminal, or "".
func (s *Sources) Line(file string, number int) string {
	lines, known := s.lines[file]
	if !known {
		data, _ := os.ReadFile(s.Find(file)) // Without the file there is no line to show.
		text, _, _ := transform.Bytes(unicodetext.BOMOverride(transform.Nop), data)
		lines = lineEnd.Split(string(text), -1)
		s.lines[file] = lines
	}
	if number < 1 || number > len(lines) {
		return ""
	}
	line := []rune(Printable(strings.TrimSpace(lines[number-1])))
	if len(line) > maxLineLength {
		return string(line[:maxLineLength]) + "..."
	}
	return string(line)
}

// Printable replaces what could steer a terminal, and bytes that are not UTF-8.
func Printable(text string) string {
	return strings.Map(func(r rune) rune {
		if r == '\t' {
			return ' '
		} else if unicode.IsControl(r) {
			return unicode.ReplacementChar
		}
		return r
	}, text)
}
