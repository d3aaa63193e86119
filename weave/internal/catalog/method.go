package catalog

import (
	"fmt"
	"slices"

	"signalj/weave/internal/abort"
	"signalj/weave/internal/flow"
	"signalj/weave/internal/format"

	cf "signalj/classfile"
)

// Method is a method with what has been worked out about it so far.
type Method struct {
	cf.Member
	File *File
	Code *cf.Code // nil until decoded, and for an abstract or native method
	// Origin is the name of the method in which the source code stands.
	Origin string
	// Receiver is set for a static method whose first parameter is the origin's this.
	Receiver bool
	// Probes is set if a coverage tool has instrumented the method.
	Probes *ProbeArray

	// Starts is for [flow.Graph.Starts].
	Starts map[int]int

	// reshaped is set for code that the weaver answers for.
	reshaped bool
	analysis *flow.Graph
}

// NewMethod returns a method that is not decoded yet.
func NewMethod(file *File, declared cf.Member) *Method {
	return &Method{Member: declared, File: file, Origin: file.Pool.UTF8(declared.Name)}
}

// Name is the method's name.
func (m *Method) Name() string { return m.File.Pool.UTF8(m.Member.Name) }

// Descriptor is the method's descriptor.
func (m *Method) Descriptor() string { return m.File.Pool.UTF8(m.Member.Descriptor) }

// IsInitializer holds for a constructor and the static initializer.
func (m *Method) IsInitializer() bool {
	return m.Name() == flow.Constructor || m.Name() == flow.StaticInitializer
}

// Self is the reference to the method.
func (m *Method) Self() cf.Ref {
	return cf.Ref{Class: m.File.Name(), Name: m.Name(), Descriptor: m.Descriptor()}
}

// Ref returns the field or method that an instruction names.
func (m *Method) Ref(at int) cf.Ref { return m.File.Pool.Ref(m.Code.Insns[at].Index) }

// Decoded fills in Code, and returns the method.
func (m *Method) Decoded() *Method {
	if m.Code == nil {
		m.Code = abort.Must(m.File.DecodeCode(&m.Member))
		m.hoistProbes()
	}
	return m
}

// CopyTo returns a copy of a decoded method, to be edited in another parse of its class.
func (m *Method) CopyTo(file *File) *Method {
	code := *m.Code
	code.Insns, code.Frames, code.Handlers = slices.Clone(code.Insns), slices.Clone(code.Frames), slices.Clone(code.Handlers)
	copied := &Method{Member: m.Member, File: file, Code: &code, Origin: m.Origin, Probes: m.Probes}
	copied.Attributes = slices.Clone(m.Attributes)
	return copied
}

// Reshape drops the analysis of code that has been edited.
func (m *Method) Reshape() { m.analysis, m.reshaped = nil, true }

// Graph analyses the decoded code.
func (m *Method) Graph() *flow.Graph {
	if m.analysis == nil {
		g, err := flow.Analyze(m.File.Class, &m.Member, m.Code, m.Receiver)
		if err != nil && m.reshaped {
			// A full constant pool leaves instructions without their operands.
			if tooLarge := m.File.Pool.Overflow(); tooLarge != nil {
				abort.If(fmt.Errorf("%s: woven, %w", m.File.Outline.Input.Path, tooLarge))
			}
			panic(fmt.Sprintf("weaving gave invalid code in %s: %v", m.Name(), err))
		} else if err != nil {
			abort.If(fmt.Errorf("%s: method %s is not valid bytecode: %w", m.File.Outline.Input.Path, m.Name(), err))
		}
		m.analysis, g.Starts = g, m.Starts
	}
	return m.analysis
}

// Bootstrap returns the bootstrap entry of an invokedynamic instruction.
func (m *Method) Bootstrap(at int) cf.Bootstrap {
	i := int(m.File.Pool.At(m.Code.Insns[at].Index).First)
	if i >= len(m.File.Bootstraps) {
		abort.If(fmt.Errorf("%s: method %s uses bootstrap method %d, which does not exist", m.File.Outline.Input.Path, m.Name(), i))
	}
	return m.File.Bootstraps[i]
}

// LambdaTarget returns the handle of the method behind a lambda or method reference, or 0.
func (m *Method) LambdaTarget(at int) cf.Index {
	if m.Code.Insns[at].Op != cf.Invokedynamic {
		return 0
	}
	b := m.Bootstrap(at)
	if m.File.Pool.Ref(b.Method).Class != format.LambdaFactory.Class || len(b.Arguments) < 3 || m.File.Pool.At(b.Arguments[1]).Tag != cf.TagMethodHandle {
		return 0
	}
	return b.Arguments[1]
}

// EachParameter visits the parameters other than this.
func (m *Method) EachParameter(visit func(i int, descriptor string, slot int)) {
	slot := 0
	if !m.Access.Has(cf.Static) {
		slot++
	}
	for i, parameter := range flow.Parameters(m.Descriptor()) {
		visit(i, parameter, slot)
		slot += cf.TypeOf(parameter).Size()
	}
}
