package weave

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	cf "signalj/classfile"
	"signalj/internal/asm"
)

// rewriter weaves one class, in a parse of its own.
type rewriter struct {
	*program
	file    *classFile
	signals []*signal
	methods []*method // those of the class, then the added ones
	// serial numbers the added methods that belong to no field.
	serial int
	// lambdas holds the copies of lambda bodies that take signal locals, by body and captures.
	lambdas map[string]*method
	// costs remembers [rewriter.inlineCost].
	costs         map[*signal]int
	accessorCalls map[fieldUse]cf.Insn
}

// weaveClass returns what an input should hold, and whether that is woven code.
func (p *program) weaveClass(c *class) (data []byte, isWoven bool) {
	loaded := p.load(c)
	if loaded.original == nil {
		p.checkUnrestorable(loaded)
		return loaded.stored, true
	}
	concern := p.concernOf(loaded)
	if concern.isEmpty() && !c.hasAnnotation && !p.hasInstanceSignals(c) && loaded.weaversMember() == "" {
		return loaded.original, false
	}
	r := &rewriter{
		program: p, file: parseClass(c, loaded.original), signals: loaded.signals,
		lambdas: map[string]*method{}, costs: map[*signal]int{}, accessorCalls: map[fieldUse]cf.Insn{},
	}
	for _, declared := range r.file.Methods {
		m := newMethod(r.file, declared)
		if m.isInitializer() && len(r.signals) > 0 || concern.includes(r.file, declared) {
			m.decoded()
		}
		r.methods = append(r.methods, m)
	}
	reported := p.errors
	if !r.checkNames() {
		return loaded.stored, false
	}
	r.rewriteCode()
	if p.errors == reported {
		r.markConstructors()
	}
	if len(r.signals) == 0 && !slices.ContainsFunc(r.methods, func(m *method) bool { return m.edited }) {
		return loaded.original, false
	}
	if p.errors > reported || slices.ContainsFunc(r.signals, func(s *signal) bool { return s.faulty }) {
		return loaded.stored, true
	}
	if r.file.Major > cf.NewestVersion {
		r.report(newerClass, r.file.place(""), "It was understood in full and woven. A later signalj-weave knows this version.",
			"%s has class version %d, newer than this weaver's %d", javaName(c.name), r.file.Major, cf.NewestVersion)
	}
	r.isolateStaticInitializer()
	r.addSignalMembers()
	r.pinSerialVersion(loaded.classFile)
	data, err := r.encode()
	if err != nil {
		r.report(tooLarge, r.file.place(""), "Split the method or the class.", "woven, %v", err)
		return loaded.stored, true
	}
	return appendRecord(data, loaded.original, r.signals), true
}

func (r *rewriter) rewriteCode() {
	for _, s := range r.signals {
		r.inferKinds(s)
	}
	r.checkInferences(r.load(r.file.class))
	r.checkAnnotations()
	for _, m := range r.bodies() {
		r.checkHandles(m)
	}
	r.rewriteLocals()
	r.moveDefinitions()
	// Code that is lifted out of a method joins the list, and is treated like any other.
	for i := 0; i < len(r.methods); i++ {
		if m := r.methods[i]; m.code != nil && !m.abandoned {
			r.bindArguments(m)
			r.redirectAccesses(m)
		}
	}
}

func (r *rewriter) bodies() []*method {
	return slices.DeleteFunc(slices.Clone(r.methods), func(m *method) bool { return m.code == nil })
}

// checkNames makes sure that the names of the added members are free and legal.
func (r *rewriter) checkNames() bool {
	if name := r.file.weaversMember(); name != "" {
		r.report(staleClass, r.file.place(name), "If a tool has stripped the attribute from a woven class, compile the class again. Otherwise rename the member.",
			"%s has the weaver's member %s, but no %s attribute", javaName(r.file.Name()), name, recordAttribute)
		return false
	}
	seen := map[string]bool{}
	for _, s := range r.signals {
		if seen[s.field.Name] || strings.ContainsAny(s.field.Name, "<>") {
			r.report(unsupportedCode, r.file.place(s.field.Name), "Weave before obfuscating.", "%s has a name that is not unique or not a Java name", s.label)
			return false
		}
		seen[s.field.Name] = true
	}
	return true
}

// weaversMember returns the name of a field or method that only the weaver should have made, if any.
func (f *classFile) weaversMember() string {
	for _, members := range [][]cf.Member{f.Fields, f.Methods} {
		for _, declared := range members {
			if name := f.Pool.UTF8(declared.Name); strings.HasPrefix(name, memberPrefix) {
				return name
			}
		}
	}
	return ""
}

func (r *rewriter) assemble() *asm.Builder { return asm.New(r.file.Class) }

// nextName returns a fresh name for an added method.
func (r *rewriter) nextName(prefix string) string {
	r.serial++
	return fmt.Sprint(prefix, r.serial)
}

// newSynthetic makes a static method, which joins the class in [rewriter.add].
func (r *rewriter) newSynthetic(visibility cf.Access, descriptor string, code *cf.Code) *method {
	slots := 0
	for _, parameter := range parametersOf(descriptor) {
		slots += cf.TypeOf(parameter).Size()
	}
	code.MaxLocals = max(code.MaxLocals, slots)
	declared := cf.Member{Access: visibility | cf.Static | cf.Synthetic, Descriptor: r.file.Pool.AddUTF8(descriptor)}
	return &method{Member: declared, file: r.file, code: code, edited: true, reshaped: true}
}

func (r *rewriter) add(m *method, name string) *method {
	m.Name = r.file.Pool.AddUTF8(name)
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
	r.file.bootstraps = append(r.file.bootstraps, bootstrap)
	site := cf.Constant{Tag: cf.TagInvokeDynamic, First: cf.Index(len(r.file.bootstraps) - 1), Second: r.file.Pool.AddNameAndType(name, descriptor)}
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
		if m.edited {
			if err := m.encode(); err != nil {
				return nil, err
			}
		}
		file.Methods = append(file.Methods, m.Member)
	}
	if len(file.bootstraps) > 0 {
		if err := file.EncodeBootstraps(file.bootstraps); err != nil {
			return nil, err
		}
	}
	file.Set(&file.Attributes, recordAttribute, nil)
	return file.Bytes()
}

func (m *method) encode() error {
	if m.reshaped {
		// Unreachable code is verified too, so the size never shrinks.
		m.code.MaxStack = max(m.code.MaxStack, m.graph().MaxStack)
	}
	err := m.file.EncodeCode(&m.Member, m.code)
	if errors.Is(err, cf.ErrFarJump) {
		check(m.graph().WidenConditionals())
		err = m.file.EncodeCode(&m.Member, m.code)
	}
	return err
}
