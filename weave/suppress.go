package weave

import (
	"fmt"
	"slices"
	"strings"

	cf "signalj/classfile"
	"signalj/internal/network"
)

// subject is a signal that a warning is about.
type subject struct {
	label, qualified string
	// suppressed holds the codes that its annotation lists.
	suppressed []string
}

func (s *signal) subject() subject {
	return subject{s.label, javaName(s.owner.name) + "." + s.field.Name, s.suppressed}
}

func (v *local) subject(m *method) subject {
	return subject{v.label, strings.TrimSuffix(javaName(m.file.Name()), simpleName(m.file.Name())) + v.label, v.suppressed}
}

func (f *classFile) suppressedBy(a cf.Annotation) []string {
	var codes []string
	for _, code := range f.element(a, "suppress").Array {
		codes = append(codes, f.Pool.UTF8(code.Constant))
	}
	return codes
}

func checkSuppressions(entries []string) error {
	var codes []string
	for _, kind := range warnings {
		codes = append(codes, kind.code)
	}
	for _, entry := range entries {
		if code, name, named := strings.Cut(entry, ":"); !slices.Contains(codes, code) || named && name == "" {
			return fmt.Errorf("cannot suppress %q: write CODE or CODE:Class.field, where CODE is one of %s", entry, strings.Join(codes, ", "))
		}
	}
	return nil
}

// isSuppressed reports whether a warning is silenced for all signals, or for one of these.
func (k *catalog) isSuppressed(kind mistake, subjects ...subject) bool {
	for _, entry := range k.options.Suppress {
		code, name, named := strings.Cut(entry, ":")
		if code == kind.code && (!named || slices.ContainsFunc(subjects, func(s subject) bool { return network.Means(name, s.qualified) })) {
			return true
		}
	}
	return slices.ContainsFunc(subjects, func(s subject) bool { return slices.Contains(s.suppressed, kind.code) })
}

// warn reports a warning about the first of the signals, unless it is silenced for any.
func (p *program) warn(kind mistake, at place, subjects []subject, hint, format string, args ...any) {
	if !p.isSuppressed(kind, subjects...) {
		p.result.Diagnostics = append(p.result.Diagnostics, kind.at(at, subjects[0].label, fmt.Sprintf(format, args...), hint))
	}
}
