package catalog

import (
	"bytes"
	"slices"
	"strings"

	"signalj/weave/internal/format"

	cf "signalj/classfile"
)

// Concern tells from a class's constants which of its methods can have to do with signals.
// Decoding the others would take most of a weave's time.
type Concern struct {
	// everywhere is set for what is rare, and can involve methods that do not name it.
	everywhere bool
	// constants are the indexes of signal fields and of bridges, as instructions spell them.
	constants [][2]byte
}

// ConcernOf reads a class's constants.
func (p *Loader) ConcernOf(c *Contents) Concern {
	found := Concern{everywhere: c.Outline.CallsAPI || c.Outline.UsesCollections || c.MayHaveSignalLocals()}
	for i := range c.Pool.Len() {
		switch tag, index := c.Pool.At(cf.Index(i)).Tag, cf.Index(i); tag {
		case cf.TagFieldref, cf.TagMethodref:
			ref := c.Pool.Ref(index)
			if tag == cf.TagFieldref && (p.ResolveSignal(c.Outline, ref) != nil || p.ResolveCollection(c.Outline, ref) != nil) ||
				tag == cf.TagMethodref && (strings.HasPrefix(ref.Name, bridgePrefix) || p.collectionGetterOf(c.Outline, ref) != nil) {
				found.constants = append(found.constants, [2]byte{byte(i >> 8), byte(i)})
			}
		case cf.TagMethodHandle:
			found.everywhere = found.everywhere || c.Pool.At(index).Handle <= cf.HandlePutStatic
		}
	}
	return found
}

// ConcernOfGetters is for the calls of getters that return a signal's collection or array.
func (p *Loader) ConcernOfGetters(c *Contents) Concern {
	var found Concern
	if !p.CallsGetters(c.Outline) {
		return found
	}
	for i := range c.Pool.Len() {
		if ref := c.Pool.Ref(cf.Index(i)); c.Pool.At(cf.Index(i)).Tag == cf.TagMethodref && getsContainer(ref.Descriptor) && p.GetterOf(c.Outline, ref) != nil {
			found.constants = append(found.constants, [2]byte{byte(i >> 8), byte(i)})
		}
	}
	return found
}

// CallsGetters is like [Index.NeedsAttention] for such calls, which only warnings are about.
func (k *Index) CallsGetters(c *Class) bool {
	return slices.ContainsFunc(c.getterOwners, func(owner string) bool { return k.MayHaveSignals(k.Lookup(c, owner)) })
}

func getsContainer(descriptor string) bool {
	result, takesNothing := strings.CutPrefix(descriptor, "()")
	return takesNothing && MayBeContainer(result)
}

// MayBeContainer holds for the type of an array, of a signal collection, and of anything in java.util.
func MayBeContainer(descriptor string) bool {
	return strings.HasPrefix(descriptor, "[") || strings.HasPrefix(descriptor, "Ljava/util/") || format.IsCollectionType(descriptor)
}

// MayHaveSignalLocals looks for the annotation's index in code that has type annotations.
func (c *Contents) MayHaveSignalLocals() bool {
	if !c.Outline.HasAnnotation {
		return false
	}
	var table, annotation Concern
	for i := range c.Pool.Len() {
		switch spelled := [2]byte{byte(i >> 8), byte(i)}; c.Pool.UTF8(cf.Index(i)) {
		case string(cf.Invisible) + "TypeAnnotations":
			table.constants = append(table.constants, spelled)
		case format.SignalAnnotation:
			annotation.constants = append(annotation.constants, spelled)
		}
	}
	return slices.ContainsFunc(c.Methods, func(m cf.Member) bool {
		return table.Includes(c.File, m) && annotation.Includes(c.File, m)
	})
}

// IsEmpty holds if no method is concerned.
func (n Concern) IsEmpty() bool { return !n.everywhere && len(n.constants) == 0 }

// Includes errs on the side of yes, since the bytes may be no index at all.
func (n Concern) Includes(file *File, m cf.Member) bool {
	code := file.Find(m.Attributes, "Code")
	return n.everywhere || code != nil && slices.ContainsFunc(n.constants, func(index [2]byte) bool { return bytes.Contains(code.Data, index[:]) })
}

// EachAccess visits the places at which a class reads or writes a signal field. A bridge counts
// where it is called.
func (p *Loader) EachAccess(c *Contents, concern Concern, visit func(m *Method, at int, found FieldUse)) {
	for _, declared := range c.Methods {
		m := c.MethodOf(declared)
		if !concern.Includes(c.File, declared) || m.IsBridge() || m.Decoded().Code == nil {
			continue
		}
		for at := range m.Code.Insns {
			if found, ok := p.FieldUseAt(m, at); ok && found.Signal != nil {
				visit(m, at, found)
			}
		}
	}
}
