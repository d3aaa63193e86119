package flow

import cf "signalj/classfile"

// The names of a class's initializers.
const (
	Constructor       = "<init>"
	StaticInitializer = "<clinit>"
)

// IsFieldWrite holds for putfield and putstatic.
func IsFieldWrite(op cf.Opcode) bool { return op == cf.Putfield || op == cf.Putstatic }

// IsFieldRead holds for getfield and getstatic.
func IsFieldRead(op cf.Opcode) bool { return op == cf.Getfield || op == cf.Getstatic }

// IsVirtual holds for a call whose target depends on its receiver.
func IsVirtual(op cf.Opcode) bool { return op == cf.Invokevirtual || op == cf.Invokeinterface }

// Parameters returns the descriptors of a method's parameters.
func Parameters(descriptor string) []string {
	parameters, _, _ := cf.SplitMethodDescriptor(descriptor)
	return parameters
}

// Result returns the descriptor of a method's result.
func Result(descriptor string) string {
	_, result, _ := cf.SplitMethodDescriptor(descriptor)
	return result
}
