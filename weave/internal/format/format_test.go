package format

import (
	"bytes"
	"maps"
	"slices"
	"strings"
	"testing"

	"signalj/weave/internal/abort"

	cf "signalj/classfile"
)

func TestRecordRestoresTheOriginal(t *testing.T) {
	original, base := []byte("what the compiler wrote, at some length"), "woven: what the compiler wrote, and more"
	data := AppendRecord([]byte(base+"\x00\x00\x00\x00"), original, 7, []Entry{{"a", Source}, {"b", Cached}})
	read := func(data []byte) (record *Record, err error) {
		err = abort.Guard("", func() { record = ReadRecord("A.class", data[len(base)+attributeLengthSize:], data) })
		return record, err
	}
	changed := func(at int) []byte {
		copied := slices.Clone(data)
		copied[at]++
		return copied
	}
	if record, err := read(data); err != nil || !bytes.Equal(record.Original, original) || record.Edition != (Edition{Current, 7}) ||
		!maps.Equal(record.Kinds, map[string]Kind{"a": Source, "b": Cached}) {
		t.Errorf("got %v, %v", record, err)
	}
	if record, err := read(changed(0)); err != nil || record.Original != nil || len(record.Kinds) != 2 {
		t.Errorf("a class that another tool has changed gives %v, %v", record, err)
	}
	for at, want := range map[int]string{len(data) - 1: "A.class: its signalj.Woven attribute is damaged", len(base) + attributeLengthSize + 1: "use a later signalj-weave"} {
		if _, err := read(changed(at)); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("want %q, got %v", want, err)
		}
	}
}

func TestCounterpartTakesHandles(t *testing.T) {
	when := cf.Ref{Class: SignalsClass, Name: "when", Descriptor: "(IZI)I"}
	if got := APIMethodOf(when).Counterpart(when); got != (cf.Ref{Class: WovenClass, Name: "when", Descriptor: "(Ljava/lang/Object;Ljava/lang/Object;I)Ljava/lang/Object;"}) {
		t.Errorf("got %v", got)
	}
	if APIMethodOf(cf.Ref{Class: SignalsClass, Name: "untracked", Descriptor: "(Ljava/util/function/Supplier;)Ljava/lang/Object;"}) != nil {
		t.Error("untracked needs no weaver")
	}
}
