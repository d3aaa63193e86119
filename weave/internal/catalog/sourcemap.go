package catalog

import (
	"regexp"
	"slices"
	"strconv"
	"strings"
)

// Kotlin numbers inlined code past the end of the file, and maps those lines back in the
// attribute SourceDebugExtension (JSR 45).

// lineRange maps the numbers from first on, step of them to each of count lines of a file.
type lineRange struct {
	file                     string
	line, count, first, step int
}

var (
	fileEntry = regexp.MustCompile(`^(?:\+ )?(\d+) (.+)$`)
	lineEntry = regexp.MustCompile(`^(\d+)#(\d+)(?:,(\d+))?:(\d+)(?:,(\d+))?$`)
)

// parseSourceMap puts the lines of calls first, since the inline function is mostly a library's.
func parseSourceMap(text string) []lineRange {
	number := func(digits string) int {
		n, _ := strconv.Atoi(digits)
		return max(n, 1)
	}
	var calls, bodies []lineRange
	var stratum, section string
	files := map[string]string{}
	for entry := range strings.SplitSeq(text, "\n") {
		if name, ok := strings.CutPrefix(entry, "*S "); ok {
			stratum = name
		} else if strings.HasPrefix(entry, "*") {
			section = entry
		} else if m := fileEntry.FindStringSubmatch(entry); m != nil && section == "*F" {
			files[m[1]] = m[2]
		} else if m := lineEntry.FindStringSubmatch(entry); m != nil && section == "*L" {
			r := lineRange{files[m[2]], number(m[1]), number(m[3]), number(m[4]), number(m[5])}
			switch stratum {
			case "KotlinDebug":
				calls = append(calls, r)
			case "Kotlin":
				bodies = append(bodies, r)
			}
		}
	}
	return slices.Concat(calls, bodies)
}

// sourceLine returns the line that a number stands for, and its file if the source map names one.
func (f *File) sourceLine(number int) (file string, line int) {
	if a := f.Find(f.Attributes, "SourceDebugExtension"); a != nil && f.sourceMap == nil {
		f.sourceMap = parseSourceMap(string(a.Data))
	}
	for _, r := range f.sourceMap {
		if number >= r.first && (number-r.first)/r.step < r.count {
			return r.file, r.line + (number-r.first)/r.step
		}
	}
	return "", number
}

// madeUpFile is where Kotlin puts the code that joins an inline function to its lambda.
const madeUpFile = "fake.kt"
