package weave

import (
	"slices"

	cf "signalj/classfile"
)

// role is what the weaver does with one argument of an API method.
type role uint8

const (
	plainArgument     role = iota
	signalArgument         // bound to a signal, or made a nameless composite
	conditionArgument      // always made a nameless composite
	// definitionArgument is the definition of a local composite, which the weaver passes itself.
	definitionArgument
)

// apiMethod is a method of signalj.Signals that needs the weaver.
type apiMethod struct {
	isOperator bool
	// roles covers the leading arguments. The rest are plain.
	roles []role
}

var apiMethods = map[string]*apiMethod{
	"subscribe": {false, []role{signalArgument}},
	"onChange":  {false, []role{signalArgument}},
	"publisher": {false, []role{signalArgument}},
	"or":        {true, []role{signalArgument, signalArgument}},
	"when":      {true, []role{signalArgument, conditionArgument}},
	"last":      {true, []role{signalArgument}},
	"fold":      {true, []role{signalArgument}},
	"sum":       {true, []role{signalArgument}},
	"average":   {true, []role{signalArgument}},
	"count":     {true, []role{signalArgument}},
	"from":      {true, nil},
}

var localDeclaration = &apiMethod{false, []role{definitionArgument}}

func apiMethodOf(ref cf.Ref) *apiMethod {
	if ref.Class == signalsClass && len(parametersOf(ref.Descriptor)) > 0 {
		return apiMethods[ref.Name]
	}
	if ref == callDeclare {
		return localDeclaration
	}
	return nil
}

// apiCall returns what an instruction calls, if that needs the weaver.
func (m *method) apiCall(at int) *apiMethod {
	if m.code.Insns[at].Op != cf.Invokestatic {
		return nil
	}
	return apiMethodOf(m.ref(at))
}

func (m *method) callsOperator(at int) bool {
	call := m.apiCall(at)
	return call != nil && call.isOperator
}

func (m *method) calls(at int, target cf.Ref) bool {
	return at < len(m.code.Insns) && m.code.Insns[at].Op == cf.Invokestatic && m.ref(at) == target
}

var callUntracked = cf.Ref{Class: signalsClass, Name: "untracked", Descriptor: "(Ljava/util/function/Supplier;)Ljava/lang/Object;"}

func (a *apiMethod) role(argument int) role {
	if argument < len(a.roles) {
		return a.roles[argument]
	}
	return plainArgument
}

// counterpart is the runtime's method for a call. It takes a handle for each argument that is not plain.
func (a *apiMethod) counterpart(call cf.Ref) cf.Ref {
	parameters, result := slices.Clone(parametersOf(call.Descriptor)), resultOf(call.Descriptor)
	for i := range parameters {
		if a.role(i) != plainArgument {
			parameters[i] = objectDescriptor
		}
	}
	if a.isOperator {
		result = objectDescriptor
	}
	return runtimeMethod(call.Name, result, parameters...)
}
