package cli

import (
	"bytes"
	"fmt"
	"os"
	"path"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/transform"

	"signalj/classfile"
	"signalj/internal/atomicfile"
	"signalj/internal/tree"
)

// readableSources returns the files to give javac, which rejects a byte-order mark and an extension in capitals.
// Such a file is copied below work. Without an encoding, all are made UTF-8.
func readableSources(sources []string, encoding, work string) ([]string, error) {
	readable := slices.Clone(sources)
	for i, source := range sources {
		data, err := os.ReadFile(source)
		if err != nil {
			return nil, err
		}
		text, _, err := transform.Bytes(unicode.BOMOverride(transform.Nop), data)
		name := strings.TrimSuffix(filepath.Base(source), filepath.Ext(source)) + ".java"
		if encoding != "" && !bytes.Equal(text, data) {
			return nil, fmt.Errorf("%s has a byte-order mark, which says that it is Unicode; leave out --encoding", source)
		} else if encoding == "" && (err != nil || !utf8.Valid(text) || bytes.IndexByte(text, 0) >= 0) {
			return nil, fmt.Errorf("%s is not UTF-8 text; save it as UTF-8, or name its --encoding", source)
		}
		if !bytes.Equal(text, data) || name != filepath.Base(source) {
			readable[i] = filepath.Join(work, strconv.Itoa(i), name)
			if err := atomicfile.Write(readable[i], text); err != nil {
				return nil, err
			}
		} else if strings.HasPrefix(source, "@") {
			readable[i] = "./" + source // or javac would read options from it
		}
	}
	return readable, nil
}

// findMain returns the class to run: from the first source that has a main method, the class
// named like the file if that has one.
func findMain(classes string, sources []string) (string, error) {
	files, err := tree.Scan([]string{classes}, "")
	if err != nil {
		return "", err
	}
	bySource := map[string]string{}
	for _, f := range files.Classes {
		data, err := f.Read()
		if err != nil {
			return "", err
		}
		class, err := classfile.Parse(f.Path, data)
		if err != nil {
			return "", err
		}
		if source := class.SourceFile(); hasMain(class) && (bySource[source] == "" || path.Base(class.Name())+".java" == source) {
			bySource[source] = strings.ReplaceAll(class.Name(), "/", ".")
		}
	}
	for _, source := range sources {
		if main := bySource[filepath.Base(source)]; main != "" {
			return main, nil
		}
	}
	return "", fmt.Errorf("no class in %s has a main method", strings.Join(sources, ", "))
}

// hasMain also accepts the instance and parameterless forms of Java 25.
func hasMain(class *classfile.Class) bool {
	return slices.ContainsFunc(class.Methods, func(m classfile.Member) bool {
		descriptor := class.Pool.UTF8(m.Descriptor)
		return class.Pool.UTF8(m.Name) == "main" && !m.Access.Has(classfile.Private) && (descriptor == "([Ljava/lang/String;)V" || descriptor == "()V")
	})
}
