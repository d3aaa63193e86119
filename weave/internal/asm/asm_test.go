package asm_test

import (
	"path/filepath"
	"testing"

	"signalj/tests/javatest"
	"signalj/weave/internal/asm"

	cf "signalj/classfile"
)

func TestBuiltCodeRuns(t *testing.T) {
	dir := javatest.Javac17.Compile(t, map[string]string{"Main.java": `public class Main {
		static Object[] built(long n) { return null; }
		public static void main(String[] args) { System.out.print(java.util.Arrays.toString(built(7))); }
	}`})
	class, err := cf.Parse("Main.class", javatest.Files(t, dir)["Main.class"])
	javatest.Check(t, err)
	long := cf.TypeOf("J")
	elements := []*asm.Builder{asm.New(class).Load(long, 0).Box("J").Unbox("J").Box("J"), asm.New(class).Zero(cf.TypeOf("D")).Box("D"), asm.New(class).String("é")}
	for _, n := range []int{-1, 5, 6, 128, 40_000} {
		elements = append(elements, asm.New(class).Int(n).Box("I"))
	}
	b := asm.New(class)
	skip := b.Int(0).Jump(cf.Ifeq)
	b.Op(cf.AconstNull, cf.Areturn).Land([]cf.Type{long}, skip).Array(elements...).Op(cf.Areturn)
	b.MaxLocals, b.MaxStack = 2, 5
	javatest.Check(t, class.EncodeCode(&class.Methods[1], &b.Code))
	data, err := class.Bytes()
	javatest.Check(t, err)
	javatest.WriteFile(t, filepath.Join(dir, "Main.class"), data)
	if got, err := javatest.Default(t).Run(dir, "Main"); err != nil || got != "[7, 0.0, é, -1, 5, 6, 128, 40000]" {
		t.Fatalf("got %q, %v", got, err)
	}
}
