package weave

import (
	"fmt"

	cf "signalj/classfile"
	"signalj/internal/flow"
)

// method is a method with what has been worked out about it so far.
type method struct {
	cf.Member
	file *classFile
	code *cf.Code // nil until decoded, and for an abstract or native method
	// origin is the name of the method in which the source code stands.
	origin string
	// receiver is set for a static method whose first parameter is the origin's this.
	receiver bool
	// startsOperator is set for a method that ends in an operator's call and gives its node.
	startsOperator bool
	// edited is set if the code must be encoded again, and reshaped if it must be checked too.
	edited, reshaped bool

	// probes is set if a coverage tool has instrumented the method.
	probes *probeArray

	analysis *flow.Graph
	summary  *callSummary
	// replaces is the lambda body of which this is a copy, and captured are the signal locals
	// among its parameters.
	replaces *method
	captured []*local
	// localsWoven is set once the signal locals are read through their nodes.
	localsWoven bool
	// abandoned is set if an error has left the method in a state that would only give more.
	abandoned bool
}

func newMethod(file *classFile, declared cf.Member) *method {
	return &method{Member: declared, file: file, origin: file.Pool.UTF8(declared.Name)}
}

func (m *method) name() string       { return m.file.Pool.UTF8(m.Name) }
func (m *method) descriptor() string { return m.file.Pool.UTF8(m.Descriptor) }

func (m *method) isInitializer() bool {
	return m.name() == constructorName || m.name() == staticInitializerName
}

func (m *method) self() cf.Ref {
	return cf.Ref{Class: m.file.Name(), Name: m.name(), Descriptor: m.descriptor()}
}

// ref returns the field or method that an instruction names.
func (m *method) ref(at int) cf.Ref { return m.file.Pool.Ref(m.code.Insns[at].Index) }

func (m *method) decoded() *method {
	if m.code == nil {
		m.code = must(m.file.DecodeCode(&m.Member))
		m.hoistProbes()
	}
	return m
}

func (m *method) graph() *flow.Graph {
	if m.analysis == nil {
		g, err := flow.Analyze(m.file.Class, &m.Member, m.code, m.receiver)
		if err != nil && m.reshaped {
			// A full constant pool leaves instructions without their operands.
			if tooLarge := m.file.Pool.Overflow(); tooLarge != nil {
				check(fmt.Errorf("%s: woven, %w", m.file.class.input.Path, tooLarge))
			}
			panic(fmt.Sprintf("weaving gave invalid code in %s: %v", m.name(), err))
		} else if err != nil {
			check(fmt.Errorf("%s: method %s is not valid bytecode: %w", m.file.class.input.Path, m.name(), err))
		}
		m.analysis = g
	}
	return m.analysis
}

// bootstrap returns the bootstrap entry of an invokedynamic instruction.
func (m *method) bootstrap(at int) cf.Bootstrap {
	i := int(m.file.Pool.At(m.code.Insns[at].Index).First)
	if i >= len(m.file.bootstraps) {
		check(fmt.Errorf("%s: method %s uses bootstrap method %d, which does not exist", m.file.class.input.Path, m.name(), i))
	}
	return m.file.bootstraps[i]
}

// lambdaTarget returns the handle of the method behind a lambda or method reference, or 0.
func (m *method) lambdaTarget(at int) cf.Index {
	if m.code.Insns[at].Op != cf.Invokedynamic {
		return 0
	}
	b := m.bootstrap(at)
	if m.file.Pool.Ref(b.Method).Class != lambdaFactory.Class || len(b.Arguments) < 3 || m.file.Pool.At(b.Arguments[1]).Tag != cf.TagMethodHandle {
		return 0
	}
	return b.Arguments[1]
}

func parametersOf(descriptor string) []string {
	parameters, _, _ := cf.SplitMethodDescriptor(descriptor)
	return parameters
}

func resultOf(descriptor string) string {
	_, result, _ := cf.SplitMethodDescriptor(descriptor)
	return result
}
