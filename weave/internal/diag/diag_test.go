package diag

import "testing"

func TestReportIsSortedWithoutRepeats(t *testing.T) {
	var report Report
	for _, line := range []int{10, 9, 10} {
		report.Error(TooLarge, Place{File: "A.java", Line: line}, "", "line %d", line)
	}
	if sorted := report.Sorted(); len(sorted) != 2 || sorted[0].Message != "line 9" || !sorted.HasErrors() {
		t.Errorf("got %v", sorted)
	}
	if (Report{{Code: "a-warning"}}).HasErrors() {
		t.Error("a warning counts as an error")
	}
}

func TestSuppressions(t *testing.T) {
	level := Subject{Qualified: "app.Radio$Dial.level", Suppressed: []string{"own"}}
	for entry, want := range map[string]bool{
		"loop": true, "loop:level": true, "loop:Radio.Dial.level": true, "loop:app.Radio$Dial.level": true,
		"loop:evel": false, "loop:Knob.level": false, "other": false,
	} {
		if (Suppressions{entry}).Silence("loop", level) != want {
			t.Errorf("%s: want %t", entry, want)
		}
	}
	if !Suppressions(nil).Silence("own", Subject{}, level) || (Suppressions{"loop:level"}).Silence("loop") {
		t.Error("an annotation is ignored, or one signal silences all")
	}
	for entry, valid := range map[string]bool{"loop": true, "loop:x": true, "loop:": false, "lop": false} {
		if err := (Suppressions{entry}).Validate([]string{"loop"}); (err == nil) != valid {
			t.Errorf("%s gives %v", entry, err)
		}
	}
}
