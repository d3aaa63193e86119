package flow

import (
	"fmt"
	"slices"
	"strings"

	cf "signalj/classfile"
)

// machine executes one instruction on types.
type machine struct {
	*Graph
	State
	at     int
	lowest int
	err    error
}

// effects holds "operands>result" for each opcode whose effect is fixed. A is any reference.
var effects = func() (table [256]string) {
	fill := func(first cf.Opcode, list string) {
		for i, effect := range strings.Fields(list) {
			table[int(first)+i] = effect
		}
	}
	fill(cf.Nop, "> >N >I >I >I >I >I >I >I >J >J >F >F >F >D >D >I >I")
	fill(cf.Iaload, "AI>I AI>J AI>F AI>D")
	fill(cf.Baload, "AI>I AI>I AI>I")
	fill(cf.Iastore, "AII> AIJ> AIF> AID> AIA> AII> AII> AII>")
	fill(cf.Iadd, strings.Repeat("II>I JJ>J FF>F DD>D ", 5)+"I>I J>J F>F D>D")
	fill(cf.Ishl, strings.Repeat("II>I JI>J ", 3)+strings.Repeat("II>I JJ>J ", 3))
	fill(cf.I2l, "I>J I>F I>D J>I J>F J>D F>I F>J F>D D>I D>J D>F I>I I>I I>I JJ>I FF>I FF>I DD>I DD>I")
	fill(cf.Ifeq, strings.Repeat("I> ", 6)+strings.Repeat("II> ", 6)+"AA> AA> > >N > I> I> I> J> F> D> A> >")
	fill(cf.Arraylength, "A>I A>")
	fill(cf.Instanceof, "A>I A> A>")
	fill(cf.Ifnull, "A> A>")
	return table
}()

var kindOfLetter = [256]cf.Kind{'I': cf.Int, 'J': cf.Long, 'F': cf.Float, 'D': cf.Double, 'A': cf.Object, 'N': cf.Null}

// LocalType is the type that a load or store moves, or that iinc changes. A reference has no Class.
func LocalType(op cf.Opcode) cf.Type {
	switch {
	case op.IsLoad():
		return cf.Type{Kind: kindOfLetter["IJFDA"[op-cf.Iload]]}
	case op.IsStore():
		return cf.Type{Kind: kindOfLetter["IJFDA"[op-cf.Istore]]}
	}
	return cf.Type{Kind: cf.Int}
}

func (m *machine) fail(format string, args ...any) {
	if m.err == nil {
		m.err = fmt.Errorf(format, args...)
	}
}

func (m *machine) push(t cf.Type) { m.Stack = append(m.Stack, Value{Type: t}) }

func (m *machine) popAny() Value {
	if len(m.Stack) == 0 {
		m.fail("the stack is empty")
		return Value{}
	}
	v := m.Peek(0)
	m.Stack = m.Stack[:len(m.Stack)-1]
	m.lowest = min(m.lowest, len(m.Stack))
	return v
}

func (m *machine) pop(want cf.Kind) Value {
	v := m.popAny()
	if !fits(v.Kind, want) {
		m.fail("an operand has the wrong type")
	}
	return v
}

func fits(have, want cf.Kind) bool { return have == want || want == cf.Object && isReference(have) }

// popSlots takes the values that fill the top n slots, in stack order.
func (m *machine) popSlots(n int) []Value {
	var values []Value
	for width(values) < n {
		values = slices.Insert(values, 0, m.popAny())
	}
	if width(values) > n {
		m.fail("a long or double is split")
	}
	return values
}

func (m *machine) execute(in *cf.Insn) {
	if operands, result, fixed := strings.Cut(effects[in.Op], ">"); fixed {
		for i := len(operands) - 1; i >= 0; i-- {
			m.pop(kindOfLetter[operands[i]])
		}
		if result != "" {
			m.push(cf.Type{Kind: kindOfLetter[result[0]]})
		}
		return
	}
	switch op := in.Op; {
	case op.IsLoad(), op.IsStore(), op == cf.Iinc:
		m.local(in)
	case op >= cf.Ldc && op <= cf.Ldc2W:
		m.push(m.constantType(in.Index))
	case op >= cf.Pop && op <= cf.Swap:
		m.shuffle(op)
	case op.IsFieldAccess():
		m.field(in)
	case op.IsInvoke(), op == cf.Invokedynamic:
		m.invoke(in)
	default:
		m.makeReference(in)
	}
}

func (m *machine) local(in *cf.Insn) {
	t := LocalType(in.Op)
	if in.Op.IsStore() {
		m.store(in.Local, m.pop(t.Kind))
		return
	}
	v := m.Locals[in.Local]
	if !fits(v.Kind, t.Kind) {
		if v = (Value{Type: t}); m.strict {
			m.fail("local variable %d has the wrong type", in.Local)
		}
	}
	if in.Op.IsLoad() {
		m.Stack = append(m.Stack, v)
	}
}

func (m *machine) ownLocals() {
	m.Locals = slices.Clone(m.Locals)
	m.budget -= len(m.Locals)
}

func (m *machine) store(slot int, v Value) {
	if m.err != nil || m.Locals[slot] == v {
		return
	}
	m.ownLocals()
	if slot > 0 && m.Locals[slot-1].Size() == 2 {
		m.Locals[slot-1] = Value{}
	}
	if m.Locals[slot] = v; v.Size() == 2 {
		m.Locals[slot+1] = Value{}
	}
}

var constantDescriptors = map[cf.Tag]string{
	cf.TagInteger: "I", cf.TagFloat: "F", cf.TagLong: "J", cf.TagDouble: "D",
	cf.TagClass: "Ljava/lang/Class;", cf.TagString: "Ljava/lang/String;",
	cf.TagMethodHandle: "Ljava/lang/invoke/MethodHandle;", cf.TagMethodType: "Ljava/lang/invoke/MethodType;",
}

func (m *machine) constantType(i cf.Index) cf.Type {
	if descriptor, ok := constantDescriptors[m.class.Pool.At(i).Tag]; ok {
		return cf.TypeOf(descriptor)
	}
	return m.typeOf(m.class.Pool.Ref(i).Descriptor)
}

func (m *machine) typeOf(descriptor string) cf.Type {
	t := cf.TypeOf(descriptor)
	if t.Kind == cf.Top {
		m.fail("the descriptor %q is not valid", descriptor)
	}
	return t
}

func (m *machine) shuffle(op cf.Opcode) {
	switch op {
	case cf.Pop, cf.Pop2:
		m.popSlots(int(op-cf.Pop) + 1)
	case cf.Swap:
		top, under := m.popSlots(1), m.popSlots(1)
		m.Stack = slices.Concat(m.Stack, top, under)
	default:
		copied := m.popSlots(int(op-cf.Dup)/3 + 1)
		under := m.popSlots(int(op-cf.Dup) % 3)
		m.Stack = slices.Concat(m.Stack, copied, under, copied)
	}
}

func (m *machine) field(in *cf.Insn) {
	t := m.typeOf(m.class.Pool.Ref(in.Index).Descriptor)
	writes := in.Op == cf.Putfield || in.Op == cf.Putstatic
	if writes {
		m.pop(t.Kind)
	}
	if in.Op == cf.Getfield || in.Op == cf.Putfield {
		m.pop(cf.Object)
	}
	if !writes {
		m.push(t)
	}
}

func (m *machine) invoke(in *cf.Insn) {
	ref := m.class.Pool.Ref(in.Index)
	parameters, result, ok := cf.SplitMethodDescriptor(ref.Descriptor)
	if !ok {
		m.fail("the descriptor %q is not valid", ref.Descriptor)
		return
	}
	for _, p := range slices.Backward(parameters) {
		m.pop(cf.TypeOf(p).Kind)
	}
	if in.Op != cf.Invokestatic && in.Op != cf.Invokedynamic {
		if receiver := m.pop(cf.Object); ref.Name == "<init>" {
			m.initialize(receiver.Type, ref.Class)
		}
	}
	if result != "V" {
		m.push(cf.TypeOf(result))
	}
}

func (m *machine) initialize(raw cf.Type, class string) {
	if raw.Kind == cf.UninitializedThis {
		class = m.class.Name()
	} else if raw.Kind != cf.Uninitialized {
		m.fail("a constructor is called on an initialized object")
	}
	if slices.ContainsFunc(m.Locals, func(v Value) bool { return v.Type == raw }) {
		m.ownLocals()
	}
	for _, values := range [][]Value{m.Locals, m.Stack} {
		for i := range values {
			if values[i].Type == raw {
				values[i].Type = object(class).Type
			}
		}
	}
}

func (m *machine) makeReference(in *cf.Insn) {
	class := m.class.Pool.ClassName(in.Index)
	switch in.Op {
	case cf.New:
		m.push(cf.Type{Kind: cf.Uninitialized, New: m.at})
		return
	case cf.Aaload:
		m.pop(cf.Int)
		array := m.pop(cf.Object)
		if element := cf.TypeOf(strings.TrimPrefix(array.Class, "[")); element.Kind == cf.Object {
			m.push(element)
		} else {
			m.push(cf.Type{Kind: cf.Null})
		}
		return
	case cf.Checkcast:
		// A cast leaves the receiver the receiver: ((Base) this).x is a field of this.
		cast := object(class)
		cast.This = m.pop(cf.Object).This
		m.Stack = append(m.Stack, cast)
		return
	case cf.Newarray:
		m.pop(cf.Int)
		class = "[" + string("ZCFDBSIJ"[(in.Value+4)%8])
	case cf.Anewarray:
		m.pop(cf.Int)
		class = "[" + Descriptor(object(class).Type)
	case cf.Multianewarray:
		for range in.Value {
			m.pop(cf.Int)
		}
	default:
		m.fail("unknown opcode %d", in.Op)
	}
	m.push(object(class).Type)
}

// Descriptor returns the field descriptor that holds a value of an initialized type.
func Descriptor(t cf.Type) string {
	switch {
	case t.Kind == cf.Object && strings.HasPrefix(t.Class, "["):
		return t.Class
	case t.Kind == cf.Object:
		return "L" + t.Class + ";"
	case t.Kind >= cf.Int && t.Kind <= cf.Long:
		return string("IFDJ"[t.Kind-cf.Int])
	}
	return "Ljava/lang/Object;"
}
