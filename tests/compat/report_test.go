package compat

import (
	"strings"
	"testing"
)

// expect checks that a report of breaks names a member, or with no member that it is empty.
func expect(t *testing.T, report, member string) {
	t.Helper()
	if member == "" && report != "" {
		t.Errorf("an addition counts as a break:\n%s", report)
	}
	if !strings.Contains(report, member) {
		t.Errorf("the break of %s is not reported:\n%s", member, report)
	}
}
