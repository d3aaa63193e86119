package weave

import (
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"path/filepath"
	"slices"
	"strings"

	cf "signalj/classfile"
)

// scanBatch is the number of classes that a worker outlines at a time.
const scanBatch = 256

// unparsedClass is of a future version and holds something that this weaver does not know.
type unparsedClass struct {
	input *Input
	cause error
}

func index(inputs []Input, options Options) (*catalog, error) {
	classes, failures := outlineAll(inputs)
	k := &catalog{
		options: options, byName: make(map[string][]*class, len(inputs)), subtypes: map[string][]*class{},
		lambdaMakers: map[string][]*class{}, library: map[string]*class{}, rivals: map[[2]*class]bool{},
	}
	for i, failure := range failures {
		if isHarmlessFuture(failure) {
			k.unparsed, failures[i] = append(k.unparsed, unparsedClass{&inputs[i], failure}), nil
		}
	}
	k.inputs = slices.DeleteFunc(classes, func(c *class) bool { return c == nil })
	slices.SortFunc(k.inputs, func(a, b *class) int { return cmp.Compare(a.input.Path, b.input.Path) })
	for i, c := range k.inputs {
		if rivals := k.byName[c.name]; rivals == nil {
			k.byName[c.name] = k.inputs[i : i+1 : i+1]
		} else {
			k.byName[c.name] = append(rivals, c)
		}
		for _, name := range c.parents {
			k.subtypes[name] = append(k.subtypes[name], c)
		}
		for _, name := range c.lambdaTypes {
			k.lambdaMakers[name] = append(k.lambdaMakers[name], c)
		}
	}
	failures = slices.DeleteFunc(failures, func(err error) bool { return err == nil })
	slices.SortFunc(failures, func(a, b error) int { return cmp.Compare(a.Error(), b.Error()) })
	return k, errors.Join(failures...)
}

// outlineAll gives a class or a failure for each input.
func outlineAll(inputs []Input) ([]*class, []error) {
	classes, failures := make([]*class, len(inputs)), make([]error, len(inputs))
	inBatches(len(inputs), scanBatch, func(from, to int) {
		var s scanner
		for i := from; i < to; i++ {
			classes[i], failures[i] = s.outline(&inputs[i])
		}
	})
	return classes, failures
}

type futureVersionError struct {
	version         int
	mentionsSignals bool
	cause           error
}

func (e *futureVersionError) Error() string {
	return fmt.Sprintf("%v (its version is %d, and this weaver knows up to %d: use a later signalj-weave)", e.cause, e.version, cf.NewestVersion)
}

func isHarmlessFuture(err error) bool {
	future, ok := errors.AsType[*futureVersionError](err)
	return ok && !future.mentionsSignals
}

// scanner outlines one class after another.
type scanner struct {
	parser cf.Parser
	// names holds one copy of each name, since the parser's strings do not last.
	names  map[string]string
	owners []cf.Index
}

func (s *scanner) className(file *cf.Class, i cf.Index) string { return s.keep(file.Pool.ClassName(i)) }

func (s *scanner) keep(name string) string {
	kept, known := s.names[name]
	if !known {
		if kept = strings.Clone(name); s.names == nil {
			s.names = map[string]string{}
		}
		s.names[kept] = kept
	}
	return kept
}

func (s *scanner) classNames(file *cf.Class, indexes []cf.Index) []string {
	names := make([]string, len(indexes))
	for i, index := range indexes {
		names[i] = s.className(file, index)
	}
	return names
}

func (s *scanner) outline(input *Input) (*class, error) {
	data, err := input.Read()
	if err != nil {
		return nil, err
	}
	file, err := s.parser.Parse(input.Path, data)
	if version := cf.Version(data); err != nil && version > cf.NewestVersion {
		return nil, &futureVersionError{version, bytes.Contains(data, []byte("signalj/")), err}
	} else if err != nil {
		return nil, err
	}
	c := &class{input: input, root: filepath.ToSlash(input.Path), access: file.Access}
	if root, ok := strings.CutSuffix(c.root, file.Name()+".class"); ok {
		c.root, c.name = root, c.root[len(root):len(root)+len(file.Name())]
	} else {
		c.name = s.className(file, file.This)
	}
	if file.Super != 0 {
		c.parents = s.classNames(file, append(file.Interfaces, file.Super))
	}
	s.owners = s.owners[:0]
	hasBridges := false
	for i := range file.Pool.Len() {
		switch constant := file.Pool.At(cf.Index(i)); {
		case constant.Tag == cf.TagFieldref:
			s.noteOwner(constant.First)
		case strings.HasPrefix(constant.Text, bridgePrefix):
			hasBridges = true
		case constant.Tag == cf.TagInvokeDynamic:
			_, result, _ := strings.Cut(file.Pool.Ref(cf.Index(i)).Descriptor, ")L")
			if name := strings.TrimSuffix(result, ";"); name != "" && !isJDK(name) && !slices.Contains(c.lambdaTypes, name) {
				c.lambdaTypes = append(c.lambdaTypes, s.keep(name))
			}
		case strings.HasPrefix(constant.Text, "("):
			c.passesFunctions = c.passesFunctions || takesFunction(constant.Text)
		case constant.Text == signalAnnotation:
			c.hasAnnotation = true
		case constant.Text == signalsClass:
			c.callsAPI = true
		case constant.Text == recordAttribute:
			c.hasRecord = file.Find(file.Attributes, recordAttribute) != nil
		}
	}
	for i := cf.Index(1); hasBridges && int(i) < file.Pool.Len(); i++ {
		if file.Pool.At(i).Tag == cf.TagMethodref && strings.HasPrefix(file.Pool.Ref(i).Name, bridgePrefix) {
			s.noteOwner(file.Pool.At(i).First)
		}
	}
	c.fieldOwners = s.classNames(file, s.owners)
	return c, nil
}

func (s *scanner) noteOwner(class cf.Index) {
	if !slices.Contains(s.owners, class) {
		s.owners = append(s.owners, class)
	}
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
