package weave

import (
	"strings"

	cf "signalj/classfile"
)

// The names that woven code shares with the runtime and with other woven classes.
// Libraries ship woven, so none of them may change.
const (
	signalAnnotation = "Lsignalj/Signal;"
	signalsClass     = "signalj/Signals"
	wovenClass       = "signalj/abi/Woven"

	memberPrefix = "signalj$"
	getPrefix    = memberPrefix + "get$"
	setPrefix    = memberPrefix + "set$"
	bindPrefix   = memberPrefix + "bind$"
)

// The flags of a composite's node.
const (
	flagCached = 1 << iota
	flagFixed
	flagInlined
	flagOperators
	flagNameless
)

const (
	objectDescriptor = "Ljava/lang/Object;"
	arrayDescriptor  = "[" + objectDescriptor
	stringDescriptor = "Ljava/lang/String;"
)

var objectType = cf.TypeOf(objectDescriptor)

func methodDescriptor(result string, parameters ...string) string {
	return "(" + strings.Join(parameters, "") + ")" + result
}

func runtimeMethod(name, result string, parameters ...string) cf.Ref {
	return cf.Ref{Class: wovenClass, Name: name, Descriptor: methodDescriptor(result, parameters...)}
}

var (
	callTracking  = runtimeMethod("tracking", "Z")
	callRead      = runtimeMethod("read", "V", objectDescriptor)
	callOwns      = runtimeMethod("owns", "Z", objectDescriptor, objectDescriptor)
	callLock      = runtimeMethod("lock", objectDescriptor, objectDescriptor)
	callSource    = runtimeMethod("source", objectDescriptor, "I", objectDescriptor, stringDescriptor, "C")
	callComposite = runtimeMethod("composite", objectDescriptor, "I", objectDescriptor, stringDescriptor, "C", "I", objectDescriptor, objectDescriptor)
	callLocal     = runtimeMethod("local", objectDescriptor, "I", stringDescriptor, "C")
	callDeclare   = runtimeMethod("declare", objectDescriptor, objectDescriptor, stringDescriptor, "Z")
	callHeld      = runtimeMethod("held", objectDescriptor, "Ljava/lang/Class;", stringDescriptor)
	callHold      = runtimeMethod("hold", objectDescriptor, "Ljava/lang/Class;", stringDescriptor, objectDescriptor)
	callStart     = runtimeMethod("start", "V", arrayDescriptor)
	callUndefined = runtimeMethod("undefined", "Ljava/lang/RuntimeException;", stringDescriptor)
	callOperator  = runtimeMethod("operator", objectDescriptor, "I")
	callBound     = runtimeMethod("bound", objectDescriptor, objectDescriptor, objectDescriptor)
	callAs        = runtimeMethod("as", objectDescriptor, objectDescriptor, "C")

	callInitializing = runtimeMethod("initializing", "V")
	callInitialized  = runtimeMethod("initialized", "V")
	callConstructing = runtimeMethod("constructing", "V", objectDescriptor)
	callConstructed  = runtimeMethod("constructed", "V", objectDescriptor)

	callValue    = carrierOf(objectDescriptor).read()
	callAssigned = carrierOf(objectDescriptor).assigned()

	lambdaFactory = cf.Ref{
		Class: "java/lang/invoke/LambdaMetafactory", Name: "metafactory",
		Descriptor: "(Ljava/lang/invoke/MethodHandles$Lookup;Ljava/lang/String;Ljava/lang/invoke/MethodType;" +
			"Ljava/lang/invoke/MethodType;Ljava/lang/invoke/MethodHandle;Ljava/lang/invoke/MethodType;)Ljava/lang/invoke/CallSite;",
	}
)

// carrier is how values of one stack type pass to and from the runtime without boxing.
type carrier struct {
	descriptor string    // on the stack
	reader     string    // the method that reads a composite
	wide       string    // what the runtime takes
	widen      cf.Opcode // from the one to the other; Nop if they are the same
	function   string    // the interface of a definition, and its method
	apply      string
}

func carrierOf(descriptor string) carrier {
	const toLong, toDouble = "java/util/function/ToLongFunction", "java/util/function/ToDoubleFunction"
	switch cf.TypeOf(descriptor).Kind {
	case cf.Int:
		return carrier{"I", "intValue", "J", cf.I2l, toLong, "applyAsLong"}
	case cf.Long:
		return carrier{"J", "longValue", "J", cf.Nop, toLong, "applyAsLong"}
	case cf.Float:
		return carrier{"F", "floatValue", "D", cf.F2d, toDouble, "applyAsDouble"}
	case cf.Double:
		return carrier{"D", "doubleValue", "D", cf.Nop, toDouble, "applyAsDouble"}
	}
	return carrier{objectDescriptor, "value", objectDescriptor, cf.Nop, "java/util/function/Function", "apply"}
}

func (c carrier) read() cf.Ref { return runtimeMethod(c.reader, c.descriptor, objectDescriptor) }

func (c carrier) assigned() cf.Ref {
	return runtimeMethod("assigned", "V", objectDescriptor, objectDescriptor, c.wide)
}

// typeLetter is how the runtime is told a value's type.
func typeLetter(descriptor string) int {
	if len(descriptor) > 1 {
		return 'L'
	}
	return int(descriptor[0])
}
