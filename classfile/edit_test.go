package classfile_test

import (
	"bytes"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"testing"

	cf "signalj/classfile"
	"signalj/tests/javatest"
)

const editedSource = `public class Main {
    public static void main(String[] args) {
        for (int i = 0; i < 3; i++) {
            try {
                switch (i) { case 0: case 1: System.out.print(new StringBuilder(i > 0 ? "b" : "a")); break; default: Object o = null; o.hashCode(); }
            } catch (NullPointerException e) {
                System.out.print(e.getStackTrace()[0].getLineNumber());
            }
        }
    }
}`

// editMain changes the main method, and checks that the program still prints the same.
func editMain(t *testing.T, edit func(*cf.Class, *cf.Member, *cf.Code)) {
	dir := javatest.Javac17.With("-g").Compile(t, map[string]string{"Main.java": editedSource})
	class, err := cf.Parse("Main.class", javatest.Files(t, dir)["Main.class"])
	javatest.Check(t, err)
	main := &class.Methods[1]
	class.Set(&main.Attributes, "com.example.Unknown", []byte("kept as it is"))
	code, err := class.DecodeCode(main)
	javatest.Check(t, err)
	edit(class, main, code)
	javatest.Check(t, class.EncodeCode(main, code))
	data, err := class.Bytes()
	javatest.Check(t, err)
	if !bytes.Contains(data, []byte("kept as it is")) {
		t.Error("an unknown attribute is lost")
	}
	javatest.WriteFile(t, filepath.Join(dir, "Main.class"), data)
	if got, err := javatest.Default(t).Run(dir, "Main"); err != nil || got != "ab5" {
		t.Fatalf("got %q, %v", got, err)
	}
}

// pad puts nops after each instruction that matches.
func pad(t *testing.T, code *cf.Code, nops int, matches func(cf.Insn) bool) {
	var edits []cf.Replacement
	for at, in := range code.Insns {
		if matches(in) {
			edits = append(edits, cf.Replacement{Start: at, End: at + 1, Insns: append([]cf.Insn{in}, make([]cf.Insn, nops)...)})
		}
	}
	_, err := code.Replace(edits)
	javatest.Check(t, err)
}

func TestEditsMoveJumpsFramesAndTables(t *testing.T) {
	for _, nops := range []int{1, 2, 3, 100} {
		editMain(t, func(_ *cf.Class, _ *cf.Member, code *cf.Code) {
			pad(t, code, nops, func(in cf.Insn) bool { return in.Op.FallsThrough() })
			javatest.Check(t, code.Prepend(cf.Insn{Op: cf.Nop}))
		})
	}
}

func TestWideOperandsAreChosen(t *testing.T) {
	editMain(t, func(class *cf.Class, _ *cf.Member, code *cf.Code) {
		for i := range 300 {
			class.Pool.AddUTF8(strconv.Itoa(i))
		}
		code.MaxLocals = 301
		javatest.Check(t, code.Prepend(
			cf.Insn{Op: cf.Ldc, Index: class.Pool.Add(cf.Constant{Tag: cf.TagInteger, Bits: 1 << 20})},
			cf.Insn{Op: cf.Istore, Local: 300}, cf.Insn{Op: cf.Iinc, Local: 300, Value: -1000}))
	})
}

func TestEditsPastTheLimitsAreErrors(t *testing.T) {
	class, err := cf.Parse("Sample.class", sampleClass(t))
	javatest.Check(t, err)
	method := &class.Methods[1]
	code, err := class.DecodeCode(method)
	javatest.Check(t, err)
	target := code.Insns[slices.IndexFunc(code.Insns, func(in cf.Insn) bool { return in.Op.IsConditional() })].Target
	if _, err := code.Replace([]cf.Replacement{{Start: target - 1, End: target + 1, Insns: make([]cf.Insn, 1)}}); err == nil {
		t.Error("a jump's target was removed")
	}
	javatest.Check(t, code.Prepend(make([]cf.Insn, 70_000)...))
	if err := class.EncodeCode(method, code); err == nil || !strings.Contains(err.Error(), "Sample.run") {
		t.Errorf("a huge method gives %v", err)
	}
	for i := range 70_000 {
		class.Pool.AddUTF8(strconv.Itoa(i))
	}
	if _, err := class.Bytes(); err == nil || !strings.Contains(err.Error(), "constant pool") {
		t.Errorf("a huge pool gives %v", err)
	}
}
