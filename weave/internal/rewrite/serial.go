package rewrite

import (
	"cmp"
	"crypto/sha1"
	"encoding/binary"
	"slices"
	"unicode/utf16"

	"signalj/weave/internal/abort"
	"signalj/weave/internal/catalog"
	"signalj/weave/internal/diag"
	"signalj/weave/internal/flow"

	cf "signalj/classfile"
)

const serialVersionField = "serialVersionUID"

// pinSerialVersion keeps the default serialVersionUID, which the added members would change.
func (r *rewriter) pinSerialVersion(original *catalog.File) {
	pool := r.file.Pool
	declared := slices.ContainsFunc(original.Fields, func(f cf.Member) bool { return pool.UTF8(f.Name) == serialVersionField })
	// For enums and records it is always zero.
	fixed := r.file.Access.Has(cf.Enum|cf.Interface) || pool.ClassName(r.file.Super) == "java/lang/Record"
	if len(r.signals) == 0 || declared || fixed || !r.mayBeSerializable(r.file.Outline) {
		return
	}
	value := pool.Add(cf.Constant{Tag: cf.TagLong, Bits: defaultSerialVersion(original)})
	r.addField(cf.Static|cf.Final, cf.Ref{Name: serialVersionField, Descriptor: "J"},
		cf.Attribute{Name: pool.AddUTF8("ConstantValue"), Data: binary.BigEndian.AppendUint16(nil, uint16(value))})
}

// mayBeSerializable holds unless all supertypes are in sight, since any other could be Serializable.
func (r *rewriter) mayBeSerializable(c *catalog.Class) bool {
	return slices.ContainsFunc(r.Lineage(c), func(ancestor *catalog.Class) bool {
		return slices.ContainsFunc(ancestor.Parents, func(name string) bool {
			return name == "java/io/Serializable" || name != objectType.Class && r.Lookup(ancestor, name) == nil
		})
	})
}

// defaultSerialVersion follows section 4.6 of the Java Object Serialization Specification.
func defaultSerialVersion(file *catalog.File) uint64 {
	const (
		classFlags  = cf.Public | cf.Final | cf.Interface | cf.Abstract
		memberFlags = visibilityFlags | cf.Static | cf.Final
		fieldFlags  = memberFlags | cf.Volatile | cf.Transient
		methodFlags = memberFlags | cf.Synchronized | cf.Native | cf.Abstract | cf.Strict
	)
	var stream []byte
	writeText := func(text string) {
		encoded := cf.AppendModifiedUTF8(nil, text)
		stream = append(binary.BigEndian.AppendUint16(stream, uint16(len(encoded))), encoded...)
	}
	writeMember := func(name string, flags cf.Access, descriptor string) {
		writeText(name)
		stream = binary.BigEndian.AppendUint32(stream, uint32(flags))
		writeText(descriptor)
	}
	pool, access := file.Pool, file.Access
	for _, nested := range abort.Must(file.DecodeInnerClasses()) {
		if pool.ClassName(nested.Inner) == file.Name() {
			access = nested.Access
		}
	}
	writeText(diag.JavaName(file.Name()))
	stream = binary.BigEndian.AppendUint32(stream, uint32(access&classFlags))
	var interfaces []string
	for _, i := range file.Interfaces {
		interfaces = append(interfaces, diag.JavaName(pool.ClassName(i)))
	}
	for _, name := range slices.SortedFunc(slices.Values(interfaces), compareJavaStrings) {
		writeText(name)
	}
	byName := func(a, b cf.Member) int { return compareJavaStrings(pool.UTF8(a.Name), pool.UTF8(b.Name)) }
	for _, f := range slices.SortedStableFunc(slices.Values(file.Fields), byName) {
		if !f.Access.Has(cf.Private) || !f.Access.Has(cf.Static|cf.Transient) {
			writeMember(pool.UTF8(f.Name), f.Access&fieldFlags, pool.UTF8(f.Descriptor))
		}
	}
	// The static initializer comes first, then constructors, then methods.
	rank := func(m cf.Member) int {
		return -slices.Index([]string{flow.Constructor, flow.StaticInitializer}, pool.UTF8(m.Name))
	}
	for _, m := range slices.SortedFunc(slices.Values(file.Methods), func(a, b cf.Member) int {
		return cmp.Or(rank(a)-rank(b), byName(a, b), compareJavaStrings(pool.UTF8(a.Descriptor), pool.UTF8(b.Descriptor)))
	}) {
		if name := pool.UTF8(m.Name); name == flow.StaticInitializer {
			writeMember(name, cf.Static, "()V")
		} else if !m.Access.Has(cf.Private) {
			writeMember(name, m.Access&methodFlags, diag.JavaName(pool.UTF8(m.Descriptor)))
		}
	}
	digest := sha1.Sum(stream)
	return binary.LittleEndian.Uint64(digest[:])
}

func compareJavaStrings(a, b string) int {
	return slices.Compare(utf16.Encode([]rune(a)), utf16.Encode([]rune(b)))
}
