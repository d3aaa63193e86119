package format

import (
	"slices"

	"signalj/weave/internal/flow"

	cf "signalj/classfile"
)

// Role is what the weaver does with one argument of an API method.
type Role uint8

// The roles.
const (
	PlainArgument     Role = iota
	SignalArgument         // bound to a signal, or made a nameless composite
	ConditionArgument      // always made a nameless composite
	ListArgument           // a signal argument that is always made a nameless composite
	InspectedArgument      // a signal argument that is not followed
	SourceArgument         // a source field, whose accessors are handed over
	// DefinitionArgument is the definition of a local composite, which the weaver passes itself.
	DefinitionArgument
)

// IsFollowed holds for an argument whose updates the call follows.
func (r Role) IsFollowed() bool { return r == SignalArgument || r == ListArgument }

// APIMethod is a method of signalj.Signals that needs the weaver.
type APIMethod struct {
	IsOperator bool
	// roles covers the leading arguments. The rest are plain.
	roles []Role
}

var apiMethods = map[string]*APIMethod{
	"subscribe": {false, []Role{SignalArgument}},
	"onChange":  {false, []Role{SignalArgument}},
	"publisher": {false, []Role{SignalArgument}},
	"or":        {true, []Role{SignalArgument, SignalArgument}},
	"when":      {true, []Role{SignalArgument, ConditionArgument}},
	"last":      {true, []Role{SignalArgument}},
	"fold":      {true, []Role{SignalArgument}},
	"sum":       {true, []Role{SignalArgument}},
	"average":   {true, []Role{SignalArgument}},
	"count":     {true, []Role{SignalArgument}},
	"distinct":  {true, []Role{SignalArgument}},
	"debounce":  {true, []Role{SignalArgument}},
	"throttle":  {true, []Role{SignalArgument}},
	"load":      {true, []Role{SignalArgument}},
	"window":    {true, []Role{SignalArgument}},
	"reduce":    {true, []Role{ListArgument}},
	"ref":       {false, []Role{SourceArgument}},
	"explain":   {false, []Role{InspectedArgument}},
	"from":      {true, nil},
}

// LocalDeclaration is the call that the weaver puts around the definition of a local composite.
var LocalDeclaration = &APIMethod{false, []Role{DefinitionArgument}}

// APIMethodOf returns nil for a method that does not need the weaver.
func APIMethodOf(ref cf.Ref) *APIMethod {
	if ref.Class == SignalsClass && len(flow.Parameters(ref.Descriptor)) > 0 {
		return apiMethods[ref.Name]
	}
	if ref == CallDeclare {
		return LocalDeclaration
	}
	return nil
}

// HidesReads holds for the methods whose supplier's reads are no dependencies.
func HidesReads(ref cf.Ref) bool {
	return ref.Class == SignalsClass && (ref.Name == "untracked" || ref.Name == "detached")
}

// FollowsEdits holds for the methods that put a handler on a list.
func FollowsEdits(ref cf.Ref) bool {
	return IsCollection(ref.Class) && (ref.Name == "onEdit" || ref.Name == "mirror")
}

// Role returns the role of an argument, by position.
func (a *APIMethod) Role(argument int) Role {
	if argument < len(a.roles) {
		return a.roles[argument]
	}
	return PlainArgument
}

// Counterpart is the runtime's method for a call. It takes a handle for each argument that is not plain.
func (a *APIMethod) Counterpart(call cf.Ref) cf.Ref {
	parameters, result := slices.Clone(flow.Parameters(call.Descriptor)), flow.Result(call.Descriptor)
	for i := range parameters {
		if a.Role(i) != PlainArgument {
			parameters[i] = ObjectDescriptor
		}
	}
	if a.IsOperator {
		result = ObjectDescriptor
	}
	if a.Role(0) == InspectedArgument {
		parameters = append(parameters, LookupDescriptor)
	}
	return runtimeMethod(call.Name, result, parameters...)
}

// WithLookup is the runtime's method for announce or describe, which takes the caller's lookup too.
func WithLookup(call cf.Ref) cf.Ref { return withParameter(call, LookupDescriptor) }

// WithSite is the runtime's method for effect, which takes its name too.
func WithSite(call cf.Ref) cf.Ref { return withParameter(call, stringDescriptor) }

func withParameter(call cf.Ref, last string) cf.Ref {
	return runtimeMethod(call.Name, flow.Result(call.Descriptor), slices.Concat(flow.Parameters(call.Descriptor), []string{last})...)
}

// LiveListClass is the type of a view.
const LiveListClass = "signalj/LiveList"

// IsCollection holds for the types whose every read is a signal read.
func IsCollection(class string) bool {
	switch class {
	case "signalj/SignalList", "signalj/SignalSet", "signalj/SignalMap", LiveListClass:
		return true
	}
	return false
}

// IsCollectionType is [IsCollection] for a descriptor.
func IsCollectionType(descriptor string) bool {
	return len(descriptor) > 2 && descriptor[0] == 'L' && IsCollection(descriptor[1:len(descriptor)-1])
}
