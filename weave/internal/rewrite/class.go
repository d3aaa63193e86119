package rewrite

import (
	"fmt"

	"signalj/weave/internal/asm"
	"signalj/weave/internal/catalog"
	"signalj/weave/internal/flow"
	"signalj/weave/internal/format"

	cf "signalj/classfile"
)

const objectDescriptor = format.ObjectDescriptor

var (
	objectType    = format.ObjectType
	intType       = cf.Type{Kind: cf.Int}
	throwableType = cf.Type{Kind: cf.Object, Class: "java/lang/Throwable"}
)

func (r *rewriter) assemble() *asm.Builder { return asm.New(r.file.Class) }

// nextName returns a fresh name for an added method.
func (r *rewriter) nextName(prefix string) string {
	r.serial++
	return fmt.Sprint(prefix, r.serial)
}

// newSynthetic makes a static method, which joins the class in [rewriter.add].
func (r *rewriter) newSynthetic(visibility cf.Access, descriptor string, code *cf.Code) *method {
	slots := 0
	for _, parameter := range flow.Parameters(descriptor) {
		slots += cf.TypeOf(parameter).Size()
	}
	code.MaxLocals = max(code.MaxLocals, slots)
	declared := cf.Member{Access: visibility | cf.Static | cf.Synthetic, Descriptor: r.file.Pool.AddUTF8(descriptor)}
	m := &method{Method: &catalog.Method{Member: declared, File: r.file, Code: code}}
	m.changed()
	return m
}

func (r *rewriter) add(m *method, name string) *method {
	m.Member.Name = r.file.Pool.AddUTF8(name)
	r.methods = append(r.methods, m)
	return m
}

func (r *rewriter) addMethod(visibility cf.Access, ref cf.Ref, b *asm.Builder) *method {
	return r.add(r.newSynthetic(visibility, ref.Descriptor, &b.Code), ref.Name)
}

func (r *rewriter) addField(access cf.Access, ref cf.Ref, attributes ...cf.Attribute) {
	pool := r.file.Pool
	r.file.Fields = append(r.file.Fields, cf.Member{
		Access: access | cf.Private | cf.Synthetic, Name: pool.AddUTF8(ref.Name), Descriptor: pool.AddUTF8(ref.Descriptor), Attributes: attributes,
	})
}

// dynamicCall returns an invokedynamic instruction, and adds its bootstrap entry to the class.
func (r *rewriter) dynamicCall(bootstrap cf.Bootstrap, name, descriptor string) cf.Insn {
	r.file.Bootstraps = append(r.file.Bootstraps, bootstrap)
	site := cf.Constant{Tag: cf.TagInvokeDynamic, First: cf.Index(len(r.file.Bootstraps) - 1), Second: r.file.Pool.AddNameAndType(name, descriptor)}
	return cf.Insn{Op: cf.Invokedynamic, Index: r.file.Pool.Add(site)}
}

// encode writes the class with an empty record. It fails on the JVM's limits.
func (r *rewriter) encode() ([]byte, error) {
	file := r.file
	// An overflowing pool leaves instructions without operands, so it is reported before any analysis.
	if err := file.Pool.Overflow(); err != nil {
		return nil, fmt.Errorf("class %s: %w", file.Name(), err)
	}
	file.Methods = nil
	for _, m := range r.methods {
		if r.instanceMethods[m.Self()] {
			m.makeInstanceMethod()
		}
		if m.edited {
			if err := m.encode(); err != nil {
				return nil, err
			}
		}
		file.Methods = append(file.Methods, m.Member)
	}
	if len(file.Bootstraps) > 0 {
		if err := file.EncodeBootstraps(file.Bootstraps); err != nil {
			return nil, err
		}
	}
	file.Set(&file.Attributes, format.RecordAttribute, nil)
	return file.Bytes()
}
