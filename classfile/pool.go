package classfile

import (
	"fmt"
	"slices"
)

// Index is a position in the constant pool. Zero stands for no constant.
type Index uint16

// Tag is the kind of a constant (JVMS 4.4).
type Tag uint8

// The kinds of constant.
const (
	TagUTF8               Tag = 1
	TagInteger            Tag = 3
	TagFloat              Tag = 4
	TagLong               Tag = 5
	TagDouble             Tag = 6
	TagClass              Tag = 7
	TagString             Tag = 8
	TagFieldref           Tag = 9
	TagMethodref          Tag = 10
	TagInterfaceMethodref Tag = 11
	TagNameAndType        Tag = 12
	TagMethodHandle       Tag = 15
	TagMethodType         Tag = 16
	TagDynamic            Tag = 17
	TagInvokeDynamic      Tag = 18
	TagModule             Tag = 19
	TagPackage            Tag = 20
)

// HandleKind is what a method handle does with its member (JVMS 5.4.3.5).
type HandleKind uint8

// The kinds of method handle.
const (
	HandleGetField HandleKind = iota + 1
	HandleGetStatic
	HandlePutField
	HandlePutStatic
	HandleInvokeVirtual
	HandleInvokeStatic
	HandleInvokeSpecial
	HandleNewInvokeSpecial
	HandleInvokeInterface
)

// Constant is one entry of the pool.
type Constant struct {
	Tag    Tag
	Handle HandleKind
	// First and Second are the entry's two-byte operands, in file order. In a dynamic
	// constant, First counts in the bootstrap method table instead of the pool.
	First, Second Index
	Bits          uint64 // of a number
	Text          string // of a UTF8 constant
}

// Ref is a symbolic reference to a field or method. A dynamic constant has no Class.
type Ref struct{ Class, Name, Descriptor string }

// Pool is a constant pool. It only grows, so that every index in the class stays valid.
// Lookups of a wrong index give zero values. Overflow is reported by [Class.Bytes].
type Pool struct {
	constants []Constant
	// encoded holds the constants below read as the file had them, which keeps overlong spellings.
	encoded  []byte
	read     int
	searches int
	known    map[Constant]Index // built once there have been many searches
	overflow bool
}

// Len is one more than the highest index.
func (p *Pool) Len() int { return len(p.constants) }

// At returns the constant at i.
func (p *Pool) At(i Index) Constant {
	if int(i) < len(p.constants) {
		return p.constants[i]
	}
	return Constant{}
}

// UTF8 returns the text of the UTF8 constant at i.
func (p *Pool) UTF8(i Index) string { return p.At(i).Text }

// ClassName returns the internal name, such as java/lang/String, of the class constant at i.
func (p *Pool) ClassName(i Index) string {
	if c := p.At(i); c.Tag == TagClass {
		return p.UTF8(c.First)
	}
	return ""
}

// Ref returns the member that a field, method, method handle or dynamic constant names.
func (p *Pool) Ref(i Index) Ref {
	c := p.At(i)
	if c.Tag == TagMethodHandle {
		c = p.At(c.First)
	}
	var class string
	switch c.Tag {
	case TagFieldref, TagMethodref, TagInterfaceMethodref:
		class = p.ClassName(c.First)
	case TagDynamic, TagInvokeDynamic:
	default:
		return Ref{}
	}
	member := p.At(c.Second)
	return Ref{class, p.UTF8(member.First), p.UTF8(member.Second)}
}

// Add returns the index of c, which it appends unless the pool has it.
func (p *Pool) Add(c Constant) Index {
	if i, ok := p.find(c); ok {
		return i
	}
	if len(p.constants)+c.Tag.slots() > maxU2 {
		p.overflow = true
		return 0
	}
	i := Index(len(p.constants))
	p.constants = append(p.constants, c)
	if c.Tag.slots() == 2 {
		p.constants = append(p.constants, Constant{})
	}
	if p.known != nil {
		p.known[c] = i
	}
	return i
}

// maxLinearSearches is about the number that take as long as building a map.
const maxLinearSearches = 256

func (p *Pool) find(c Constant) (Index, bool) {
	if p.searches++; p.searches <= maxLinearSearches {
		for i := range p.constants {
			if existing := &p.constants[i]; existing.First == c.First && len(existing.Text) == len(c.Text) && *existing == c {
				return Index(i), true
			}
		}
		return 0, false
	}
	if p.known == nil {
		p.known = make(map[Constant]Index, len(p.constants))
		for i, existing := range slices.Backward(p.constants) {
			p.known[existing] = Index(i)
		}
	}
	i, ok := p.known[c]
	return i, ok
}

// Overflow returns an error if a constant has found no room.
func (p *Pool) Overflow() error {
	if p.overflow {
		return fmt.Errorf("the constant pool exceeds the JVM's limit of %d entries", maxU2-1)
	}
	return nil
}

// AddUTF8 adds a UTF8 constant.
func (p *Pool) AddUTF8(text string) Index { return p.Add(Constant{Tag: TagUTF8, Text: text}) }

// AddNamed adds a class, string, method type, module or package constant.
func (p *Pool) AddNamed(tag Tag, text string) Index {
	return p.Add(Constant{Tag: tag, First: p.AddUTF8(text)})
}

// AddNameAndType adds a name-and-type constant.
func (p *Pool) AddNameAndType(name, descriptor string) Index {
	return p.Add(Constant{Tag: TagNameAndType, First: p.AddUTF8(name), Second: p.AddUTF8(descriptor)})
}

// AddRef adds a field, method or interface method reference.
func (p *Pool) AddRef(tag Tag, ref Ref) Index {
	return p.Add(Constant{Tag: tag, First: p.AddNamed(TagClass, ref.Class), Second: p.AddNameAndType(ref.Name, ref.Descriptor)})
}

func (t Tag) slots() int {
	if t == TagLong || t == TagDouble {
		return 2
	}
	return 1
}
