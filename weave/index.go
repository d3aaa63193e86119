package weave

import (
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"path/filepath"
	"runtime"
	"slices"
	"strings"
	"sync"

	cf "signalj/classfile"
)

// program is the state of one run.
type program struct {
	options Options
	inputs  []*class // by path
	byName  map[string][]*class
	// extended holds the names of the types that have a subtype among the inputs.
	extended   map[string]bool
	unparsed   []unparsedClass
	composites []*signal
	// rivals holds pairs of classes of one name, of which some class could get either.
	rivals map[[2]*class]bool
	// missing holds the supertypes whose absence has been reported.
	missing     map[string]bool
	diagnostics []Diagnostic
	errors      int
}

// class is what stays in memory of every class. Most never need more.
type class struct {
	input *Input
	name  string
	// inLibrary marks a class that is consulted but never changed.
	inLibrary bool
	// root is the directory that holds the class's package tree.
	root       string
	access     cf.Access
	super      string
	interfaces []string
	// fieldOwners are the classes through which it refers to fields.
	fieldOwners []string
	// What its constant pool mentions.
	hasAnnotation, callsAPI, hasRecord bool

	lineage  []*class // see [program.lineage]
	visiting bool
	contents *contents
}

// unparsedClass is of a future version and holds something that this weaver does not know.
type unparsedClass struct {
	input *Input
	cause error
}

func index(inputs []Input, options Options) (*program, error) {
	inputs = slices.SortedFunc(slices.Values(inputs), func(a, b Input) int { return cmp.Compare(a.Path, b.Path) })
	classes, failures := make([]*class, len(inputs)), make([]error, len(inputs))
	var workers sync.WaitGroup
	n := runtime.GOMAXPROCS(0)
	for worker := range n {
		workers.Go(func() {
			for i := worker; i < len(inputs); i += n {
				classes[i], failures[i] = summarize(&inputs[i])
			}
		})
	}
	workers.Wait()
	p := &program{options: options, byName: make(map[string][]*class, len(inputs)), extended: map[string]bool{}, rivals: map[[2]*class]bool{}, missing: map[string]bool{}}
	for i, c := range classes {
		var future *futureVersionError
		if errors.As(failures[i], &future) && !future.mentionsSignals {
			p.unparsed, failures[i] = append(p.unparsed, unparsedClass{&inputs[i], future}), nil
		}
		if c != nil {
			p.inputs, p.byName[c.name] = append(p.inputs, c), append(p.byName[c.name], c)
			for _, name := range c.parents() {
				p.extended[name] = true
			}
		}
	}
	return p, errors.Join(failures...)
}

// parents lists the direct supertypes in the order in which the JVM searches them for a field.
func (c *class) parents() []string {
	if c.super == "" {
		return c.interfaces
	}
	return append(slices.Clip(c.interfaces), c.super)
}

type futureVersionError struct {
	version         int
	mentionsSignals bool
	cause           error
}

func (e *futureVersionError) Error() string {
	return fmt.Sprintf("%v (its version is %d, and this weaver knows up to %d: use a later signalj-weave)", e.cause, e.version, cf.NewestVersion)
}

func summarize(input *Input) (*class, error) {
	data, err := input.Read()
	if err != nil {
		return nil, err
	}
	file, err := cf.Parse(input.Path, data)
	if version := cf.Version(data); err != nil && version > cf.NewestVersion {
		return nil, &futureVersionError{version, bytes.Contains(data, []byte("signalj/")), err}
	} else if err != nil {
		return nil, err
	}
	// The names are cloned, or each would keep the whole file in memory.
	className := func(i cf.Index) string { return strings.Clone(file.Pool.ClassName(i)) }
	c := &class{input: input, name: className(file.This), access: file.Access, super: className(file.Super)}
	c.root = strings.TrimSuffix(filepath.ToSlash(input.Path), c.name+".class")
	for _, i := range file.Interfaces {
		c.interfaces = append(c.interfaces, className(i))
	}
	var owners []cf.Index
	for i := range file.Pool.Len() {
		switch constant := file.Pool.At(cf.Index(i)); {
		case constant.Tag == cf.TagFieldref && !slices.Contains(owners, constant.First):
			owners, c.fieldOwners = append(owners, constant.First), append(c.fieldOwners, className(constant.First))
		case constant.Text == signalAnnotation:
			c.hasAnnotation = true
		case constant.Text == signalsClass:
			c.callsAPI = true
		case constant.Text == recordAttribute:
			c.hasRecord = file.Find(file.Attributes, recordAttribute) != nil
		}
	}
	return c, nil
}

// lookup finds the class that a name means to another class, or nil.
func (p *program) lookup(from *class, name string) *class {
	candidates, known := p.byName[name]
	if !known {
		if c := p.findInLibrary(name); c != nil {
			candidates = []*class{c}
		}
		p.byName[name] = candidates
	}
	switch len(candidates) {
	case 0:
		return nil
	case 1:
		return candidates[0]
	}
	return p.nearest(from, candidates)
}

func (p *program) findInLibrary(name string) *class {
	if p.options.Library == nil || isJDK(name) || strings.HasPrefix(name, "[") || name == signalsClass || name == wovenClass {
		return nil
	}
	found := must(p.options.Library(name))
	if found == nil {
		return nil
	}
	c, err := summarize(found)
	if future := new(*futureVersionError); errors.As(err, future) && !(*future).mentionsSignals {
		return nil
	}
	if check(err); c.name != name {
		return nil // A file system that ignores case found another class.
	}
	c.inLibrary = true
	return c
}

func isJDK(name string) bool { return strings.HasPrefix(name, "java/") }

// needsAttention reports whether an input may have to change. It errs on the side of yes.
func (p *program) needsAttention(c *class) bool {
	return c.hasAnnotation || c.callsAPI || c.hasRecord ||
		slices.ContainsFunc(c.fieldOwners, func(owner string) bool { return p.mayHaveSignals(p.lookup(c, owner)) })
}

// checkUnparsed makes sure that no class which was passed over could touch a signal.
func (p *program) checkUnparsed() {
	for _, u := range p.unparsed {
		data := must(u.input.Read())
		for _, c := range p.inputs {
			if !c.hasAnnotation {
				continue
			}
			for _, s := range p.load(c).signals {
				if holdsString(data, s.field.Name) && holdsString(data, s.field.Descriptor) {
					check(fmt.Errorf("%w; it may use the signal %s", u.cause, s.label))
				}
			}
		}
	}
}

func holdsString(data []byte, text string) bool {
	encoded := cf.AppendModifiedUTF8(nil, text)
	return bytes.Contains(data, append([]byte{byte(cf.TagUTF8), byte(len(encoded) >> 8), byte(len(encoded))}, encoded...))
}
