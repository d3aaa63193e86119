package abort

import (
	"errors"
	"io"
	"strings"
	"testing"
)

func TestGuardTellsBadInputFromAFault(t *testing.T) {
	if err := Guard("A.class", func() { Must(0, io.EOF) }); !errors.Is(err, io.EOF) {
		t.Errorf("bad input gives %v", err)
	}
	if err := Guard("A.class", func() { panic("fault") }); err == nil || !strings.HasPrefix(err.Error(), "A.class: internal error, please report it: fault") {
		t.Errorf("a panic gives %v", err)
	}
	if err := Guard("A.class", func() { If(nil) }); err != nil {
		t.Errorf("good work gives %v", err)
	}
}
