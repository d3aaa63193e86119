package weave

import (
	"bytes"
	"slices"
	"strings"

	cf "signalj/classfile"
)

// concern tells from a class's constants which of its methods can have to do with signals.
// Decoding the others would take most of a weave's time.
type concern struct {
	// everywhere is set for what is rare, and can involve methods that do not name it.
	everywhere bool
	// constants are the indexes of signal fields and of bridges, as instructions spell them.
	constants [][2]byte
}

func (p *program) concernOf(c *contents) concern {
	found := concern{everywhere: c.class.callsAPI || c.mayHaveSignalLocals()}
	for i := range c.Pool.Len() {
		switch tag, index := c.Pool.At(cf.Index(i)).Tag, cf.Index(i); tag {
		case cf.TagFieldref, cf.TagMethodref:
			ref := c.Pool.Ref(index)
			if tag == cf.TagFieldref && p.resolveSignal(c.class, ref) != nil || strings.HasPrefix(ref.Name, bridgePrefix) {
				found.constants = append(found.constants, [2]byte{byte(i >> 8), byte(i)})
			}
		case cf.TagMethodHandle:
			found.everywhere = found.everywhere || c.Pool.At(index).Handle <= cf.HandlePutStatic
		}
	}
	return found
}

// mayHaveSignalLocals looks for the annotation's index in code that has type annotations.
func (c *contents) mayHaveSignalLocals() bool {
	if !c.class.hasAnnotation {
		return false
	}
	var table, annotation concern
	for i := range c.Pool.Len() {
		switch spelled := [2]byte{byte(i >> 8), byte(i)}; c.Pool.UTF8(cf.Index(i)) {
		case string(cf.Invisible) + "TypeAnnotations":
			table.constants = append(table.constants, spelled)
		case signalAnnotation:
			annotation.constants = append(annotation.constants, spelled)
		}
	}
	return slices.ContainsFunc(c.Methods, func(m cf.Member) bool {
		return table.includes(c.classFile, m) && annotation.includes(c.classFile, m)
	})
}

func (n concern) isEmpty() bool { return !n.everywhere && len(n.constants) == 0 }

// includes errs on the side of yes, since the bytes may be no index at all.
func (n concern) includes(file *classFile, m cf.Member) bool {
	code := file.Find(m.Attributes, "Code")
	return n.everywhere || code != nil && slices.ContainsFunc(n.constants, func(index [2]byte) bool { return bytes.Contains(code.Data, index[:]) })
}
