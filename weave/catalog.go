package weave

import (
	"strings"
	"sync"
	"sync/atomic"

	cf "signalj/classfile"
)

// catalog is what all of a run's workers share: the outline of each class.
type catalog struct {
	options Options
	inputs  []*class // by path
	byName  map[string][]*class
	// subtypes holds the inputs by each of their direct supertypes.
	subtypes map[string][]*class
	// lambdaMakers holds the inputs by each interface, other than the JDK's, for which they have a lambda.
	lambdaMakers map[string][]*class
	unparsed     []unparsedClass

	// mutex guards the rest.
	mutex   sync.Mutex
	library map[string]*class
	scanner scanner
	// rivals holds pairs of classes of one name, of which some class could get either.
	rivals map[[2]*class]bool
}

// class is what stays in memory of every class. Most never need more.
type class struct {
	input *Input
	name  string
	// root is the directory that holds the class's package tree.
	root string
	// parents lists the direct supertypes in the order in which the JVM searches them for a field.
	parents []string
	// fieldOwners are the classes through which it refers to fields, or to bridges that may lead to one.
	fieldOwners []string
	lambdaTypes []string
	lineage     atomic.Pointer[[]*class] // see [catalog.lineage]
	access      cf.Access
	// inLibrary marks a class that is consulted but never changed.
	inLibrary bool
	// What its constant pool mentions.
	hasAnnotation, callsAPI, hasRecord bool
	// passesFunctions is set if it declares or calls a method that takes a Consumer or a Runnable.
	passesFunctions bool
}

// lookup finds the class that a name means to another class, or nil.
func (k *catalog) lookup(from *class, name string) *class {
	if c := k.lookupInput(from, name); c != nil || isJDK(name) {
		return c
	}
	k.mutex.Lock()
	defer k.mutex.Unlock()
	c, known := k.library[name]
	if !known {
		c = k.findInLibrary(name)
		k.library[strings.Clone(name)] = c
	}
	return c
}

func (k *catalog) lookupInput(from *class, name string) *class {
	switch candidates := k.byName[name]; len(candidates) {
	case 0:
		return nil
	case 1:
		return candidates[0]
	default:
		return k.nearest(from, candidates)
	}
}

func (k *catalog) findInLibrary(name string) *class {
	if k.options.Library == nil || strings.HasPrefix(name, "[") || name == signalsClass || name == wovenClass {
		return nil
	}
	found := must(k.options.Library(name))
	if found == nil {
		return nil
	}
	c, err := k.scanner.outline(found)
	if isHarmlessFuture(err) {
		return nil
	}
	if check(err); c.name != name {
		return nil // A file system that ignores case found another class.
	}
	c.inLibrary = true
	return c
}

func isJDK(name string) bool { return strings.HasPrefix(name, "java/") }

// needsAttention reports whether a class may have to change. It errs on the side of yes.
func (k *catalog) needsAttention(c *class) bool {
	if c.callsAPI || k.mayHaveSignals(c) {
		return true
	}
	for _, owner := range c.fieldOwners {
		if k.mayHaveSignals(k.lookup(c, owner)) {
			return true
		}
	}
	return false
}
