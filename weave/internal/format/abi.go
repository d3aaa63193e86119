// Package format holds what woven classes depend on: the names of added members, the signatures of
// the runtime, and the attribute that restores a class.
package format

import (
	"strings"

	cf "signalj/classfile"
)

// The names that woven code shares with the runtime and with other woven classes.
// Libraries ship woven, so none of them may change.
const (
	SignalAnnotation = "Lsignalj/Signal;"
	SignalsClass     = "signalj/Signals"
	FxSignalsClass   = "signalj/javafx/FxSignals"
	SourceRefClass   = "signalj/SourceRef"
	WovenClass       = "signalj/abi/Woven"

	MemberPrefix = "signalj$"
	GetPrefix    = MemberPrefix + "get$"
	SetPrefix    = MemberPrefix + "set$"
	LambdaPrefix = MemberPrefix + "lambda$"
	BindPrefix   = MemberPrefix + "bind$"
)

// The flags of a composite's node.
const (
	FlagCached = 1 << iota
	FlagFixed
	FlagInlined
	FlagOperators
	FlagNameless
	FlagDistinct    = 64
	FlagNeverBlocks = 128
)

// The class versions that brought invokedynamic, and static methods in interfaces.
const (
	InvokedynamicVersion    = 51
	InterfaceMethodsVersion = 52
)

// Descriptors that the runtime's signatures use.
const (
	ObjectDescriptor   = "Ljava/lang/Object;"
	ArrayDescriptor    = "[" + ObjectDescriptor
	LookupDescriptor   = "Ljava/lang/invoke/MethodHandles$Lookup;"
	stringDescriptor   = "Ljava/lang/String;"
	functionDescriptor = "Ljava/util/function/Function;"
)

// ObjectType is java.lang.Object.
var ObjectType = cf.TypeOf(ObjectDescriptor)

// MethodDescriptor spells a method's type.
func MethodDescriptor(result string, parameters ...string) string {
	return "(" + strings.Join(parameters, "") + ")" + result
}

func runtimeMethod(name, result string, parameters ...string) cf.Ref {
	return cf.Ref{Class: WovenClass, Name: name, Descriptor: MethodDescriptor(result, parameters...)}
}

// The methods of the runtime that woven code calls.
var (
	CallTracking  = runtimeMethod("tracking", "Z")
	CallRead      = runtimeMethod("read", "V", ObjectDescriptor)
	CallOwns      = runtimeMethod("owns", "Z", ObjectDescriptor, ObjectDescriptor)
	CallLock      = runtimeMethod("lock", ObjectDescriptor, ObjectDescriptor)
	CallSource    = runtimeMethod("source", ObjectDescriptor, "I", ObjectDescriptor, stringDescriptor, "C")
	CallComposite = runtimeMethod("composite", ObjectDescriptor, "I", ObjectDescriptor, stringDescriptor, "C", "I", ObjectDescriptor, ObjectDescriptor)
	CallLocal     = runtimeMethod("local", ObjectDescriptor, "I", stringDescriptor, "C")
	CallDeclare   = runtimeMethod("declare", ObjectDescriptor, ObjectDescriptor, stringDescriptor, "I")
	CallHeld      = runtimeMethod("held", ObjectDescriptor, "Ljava/lang/Class;", stringDescriptor)
	CallHold      = runtimeMethod("hold", ObjectDescriptor, "Ljava/lang/Class;", stringDescriptor, ObjectDescriptor)
	CallStart     = runtimeMethod("start", "V", ArrayDescriptor)
	CallUndefined = runtimeMethod("undefined", "Ljava/lang/RuntimeException;", stringDescriptor)
	CallOperator  = runtimeMethod("operator", ObjectDescriptor, "I")
	CallBound     = runtimeMethod("bound", ObjectDescriptor, ObjectDescriptor, ObjectDescriptor)
	CallAs        = runtimeMethod("as", ObjectDescriptor, ObjectDescriptor, "C")

	CallDistinctSource = runtimeMethod("distinctSource", ObjectDescriptor, "I", ObjectDescriptor, stringDescriptor, "C", functionDescriptor, functionDescriptor)
	CallDistinctLocal  = runtimeMethod("distinctLocal", ObjectDescriptor, "I", stringDescriptor, "C")
	CallRef            = runtimeMethod("ref", "L"+SourceRefClass+";", functionDescriptor, functionDescriptor)
	CallLabel          = runtimeMethod("label", "V", ObjectDescriptor, stringDescriptor)
	CallAt             = runtimeMethod("at", ObjectDescriptor, ObjectDescriptor, stringDescriptor)

	CallInitializing = runtimeMethod("initializing", "V")
	CallInitialized  = runtimeMethod("initialized", "V")
	CallConstructing = runtimeMethod("constructing", "V", ObjectDescriptor)
	CallConstructed  = runtimeMethod("constructed", "V", ObjectDescriptor)

	CallValue    = CarrierOf(ObjectDescriptor).Read()
	CallAssigned = CarrierOf(ObjectDescriptor).Assigned()

	LambdaFactory = cf.Ref{
		Class: "java/lang/invoke/LambdaMetafactory", Name: "metafactory",
		Descriptor: "(Ljava/lang/invoke/MethodHandles$Lookup;Ljava/lang/String;Ljava/lang/invoke/MethodType;" +
			"Ljava/lang/invoke/MethodType;Ljava/lang/invoke/MethodHandle;Ljava/lang/invoke/MethodType;)Ljava/lang/invoke/CallSite;",
	}
)

// Carrier is how values of one stack type pass to and from the runtime without boxing.
type Carrier struct {
	Descriptor string    // on the stack
	reader     string    // the method that reads a composite
	Wide       string    // what the runtime takes
	Widen      cf.Opcode // from the one to the other; Nop if they are the same
	Function   string    // the interface of a definition, and its method
	Apply      string
	Narrow     cf.Opcode // the inverse of Widen
	Store      string    // the interface of a function that writes a source's field
}

// CarrierOf returns the carrier for a field's type.
func CarrierOf(descriptor string) Carrier {
	const toLong, toDouble = "java/util/function/ToLongFunction", "java/util/function/ToDoubleFunction"
	const ofLong, ofDouble = "java/util/function/ObjLongConsumer", "java/util/function/ObjDoubleConsumer"
	switch cf.TypeOf(descriptor).Kind {
	case cf.Int:
		return Carrier{"I", "intValue", "J", cf.I2l, toLong, "applyAsLong", cf.L2i, ofLong}
	case cf.Long:
		return Carrier{"J", "longValue", "J", cf.Nop, toLong, "applyAsLong", cf.Nop, ofLong}
	case cf.Float:
		return Carrier{"F", "floatValue", "D", cf.F2d, toDouble, "applyAsDouble", cf.D2f, ofDouble}
	case cf.Double:
		return Carrier{"D", "doubleValue", "D", cf.Nop, toDouble, "applyAsDouble", cf.Nop, ofDouble}
	}
	return Carrier{ObjectDescriptor, "value", ObjectDescriptor, cf.Nop, "java/util/function/Function", "apply", cf.Nop, "java/util/function/BiConsumer"}
}

// Read is the method that gives a composite's value.
func (c Carrier) Read() cf.Ref { return runtimeMethod(c.reader, c.Descriptor, ObjectDescriptor) }

// Assigned is the method that starts an update.
func (c Carrier) Assigned() cf.Ref {
	return runtimeMethod("assigned", "V", ObjectDescriptor, ObjectDescriptor, c.Wide)
}

// Assign is the method that makes a source's store and its update.
func (c Carrier) Assign() cf.Ref {
	return runtimeMethod("assign", "V", ObjectDescriptor, ObjectDescriptor, c.Wide, "L"+c.Store+";")
}

// TypeLetter is how the runtime is told a value's type.
func TypeLetter(descriptor string) int {
	if len(descriptor) > 1 {
		return 'L'
	}
	return int(descriptor[0])
}
