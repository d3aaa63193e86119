package diag

import (
	"fmt"
	"slices"
	"strings"

	"signalj/internal/network"
)

// Subject is a signal that a warning is about.
type Subject struct {
	Label, Qualified string
	// Suppressed holds the codes that its annotation lists.
	Suppressed []string
}

// Suppressions are a run's entries of the form CODE or CODE:Class.field.
type Suppressions []string

// Validate refuses an entry that names none of the codes.
func (entries Suppressions) Validate(codes []string) error {
	for _, entry := range entries {
		if code, name, named := strings.Cut(entry, ":"); !slices.Contains(codes, code) || named && name == "" {
			return fmt.Errorf("cannot suppress %q: write CODE or CODE:Class.field, where CODE is one of %s", entry, strings.Join(codes, ", "))
		}
	}
	return nil
}

// Silence reports whether a warning is silenced for all signals, or for one of these.
func (entries Suppressions) Silence(warning Code, subjects ...Subject) bool {
	for _, entry := range entries {
		code, name, named := strings.Cut(entry, ":")
		if Code(code) == warning && (!named || slices.ContainsFunc(subjects, func(s Subject) bool { return network.Means(name, s.Qualified) })) {
			return true
		}
	}
	return slices.ContainsFunc(subjects, func(s Subject) bool { return slices.Contains(s.Suppressed, string(warning)) })
}
