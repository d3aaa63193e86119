package classfile_test

import (
	"bytes"
	"errors"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	cf "signalj/classfile"
	"signalj/tests/javatest"
)

const sampleSource = `
import java.lang.annotation.*;
import java.util.*;

@Target({ElementType.TYPE_USE, ElementType.FIELD}) @interface Mark { String[] names() default {}; ElementType kind() default ElementType.TYPE; }

class Sample<@Mark T> {
    @Mark(names = {"a", "\0\u00e9\ud83d\ude00\ud800"}, kind = ElementType.FIELD) static final double D = 1.5;
    @Deprecated long wide = 1L << 40;

    Object run(List<@Mark String> names, int n) {
        @Mark int total = 0;
        for (String name : names) {
            try {
                switch (name.length()) { case 1: case 2: case 3: total += 1000; break; default: total++; }
                switch (n) { case 1: case 5000: total--; }
            } catch (@Mark IllegalStateException e) {
                return (@Mark Object) new int[2][3];
            }
        }
        Runnable r = () -> names.add("x" + n);
        return new StringBuilder(total > 0f ? "yes" : "no").append(r);
    }
}`

func sampleClass(t testing.TB) []byte {
	dir := javatest.Javac17.With("--release", "17", "-g", "-parameters").Compile(t, map[string]string{"Sample.java": sampleSource})
	return javatest.Files(t, dir)["Sample.class"]
}

// checkAnyInput holds for all bytes: they give a located error, or are written back as they are.
func checkAnyInput(t *testing.T, data []byte) (accepted bool) {
	written, err := recode("Sample.class", data)
	var malformed *cf.Error
	switch {
	case err == nil:
		if !bytes.Equal(written, data) {
			t.Fatalf("accepted, but written back differently: %x", data)
		}
	case !errors.As(err, &malformed) || malformed.File != "Sample.class" || malformed.Offset < 0 || malformed.Offset > len(data):
		t.Fatalf("the error lacks the file or offset: %v", err)
	}
	return err == nil
}

func TestEveryTruncationIsAnError(t *testing.T) {
	data := sampleClass(t)
	if !checkAnyInput(t, data) {
		t.Fatal("the whole class is refused")
	}
	for size := range data {
		if checkAnyInput(t, data[:size]) {
			t.Fatalf("%d of %d bytes are accepted", size, len(data))
		}
	}
	if checkAnyInput(t, append(data, 0)) {
		t.Fatal("a trailing byte is accepted")
	}
}

func TestDamageNeverPanics(t *testing.T) {
	data, random := sampleClass(t), rand.New(rand.NewPCG(1, 2))
	for at := range data {
		for _, value := range []byte{0, 1, 0x7F, 0xFF, data[at] + 1, data[at] - 1, byte(random.Uint32()), byte(random.Uint32())} {
			damaged := slices.Clone(data)
			damaged[at] = value
			checkAnyInput(t, damaged)
		}
	}
}

func FuzzParse(f *testing.F) {
	f.Add(sampleClass(f))
	f.Fuzz(func(t *testing.T, data []byte) { checkAnyInput(t, data) })
}

func TestErrorsPointAtTheCause(t *testing.T) {
	data := sampleClass(t)
	text := bytes.Index(data, []byte("Sample.java"))
	for _, c := range []struct {
		at     int
		value  byte
		offset int
		cause  string
	}{
		{0, 'P', 0, "0xCAFEBABE"},
		{7, 44, 6, "version 44"},
		{10, 99, 10, "unknown tag 99"},
		{11, 0xFF, 10, "wrong kind"},
		{text, 0, text - 3, "not modified UTF-8"},
	} {
		damaged := slices.Clone(data)
		damaged[c.at] = c.value
		_, err := cf.Parse("Sample.class", damaged)
		var malformed *cf.Error
		if !errors.As(err, &malformed) || malformed.Offset != c.offset || !strings.Contains(err.Error(), c.cause) {
			t.Errorf("want %q at offset %d, got %v", c.cause, c.offset, err)
		}
	}
}

func TestModifiedUTF8(t *testing.T) {
	class, err := cf.Parse("Sample.class", sampleClass(t))
	javatest.Check(t, err)
	const text, encoded = "\x00é😀\xed\xa0\x80", "\xc0\x80\xc3\xa9\xed\xa0\xbd\xed\xb8\x80\xed\xa0\x80"
	if got := string(cf.AppendModifiedUTF8(nil, text)); got != encoded {
		t.Errorf("encoded as %x", got)
	}
	size := class.Pool.Len()
	if class.Pool.AddUTF8(text); class.Pool.Len() != size {
		t.Error("the string that javac wrote was decoded to something else")
	}
}

func TestDeepAnnotationIsRefused(t *testing.T) {
	class, err := cf.Parse("Sample.class", sampleClass(t))
	javatest.Check(t, err)
	value := cf.ElementValue{Tag: '['}
	for range 1000 {
		value = cf.ElementValue{Tag: '[', Array: []cf.ElementValue{value}}
	}
	name := class.Pool.AddUTF8("value")
	javatest.Check(t, class.EncodeAnnotations(&class.Attributes, cf.Visible, []cf.Annotation{{Type: name, Elements: []cf.Element{{Name: name, Value: value}}}}))
	if _, err := class.DecodeAnnotations(class.Attributes, cf.Visible); err == nil || !strings.Contains(err.Error(), "nest") {
		t.Errorf("got %v", err)
	}
}
