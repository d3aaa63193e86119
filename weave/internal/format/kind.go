package format

// Kind mirrors signalj.Signal.Kind. Woven classes store the numbers.
type Kind uint8

// The kinds. Inferred is what an annotation says that leaves the choice to the weaver.
const (
	Inferred Kind = iota
	Source
	Composite
	Cached
)

// KindNames holds the Java name of each kind.
var KindNames = []string{"INFERRED", "SOURCE", "COMPOSITE", "CACHED"}

// IsComposite holds for the kinds that have a definition.
func (k Kind) IsComposite() bool { return k >= Composite }
