package catalog

import (
	"signalj/weave/internal/abort"

	cf "signalj/classfile"
)

// Skimmer reads the instructions of one class after another in the same memory.
type Skimmer struct {
	parser cf.Parser
	code   cf.Code
}

// Skim visits each method of a class. One that has nothing to do with signals lasts only as long
// as its visit, and its code has no tables and cannot be analysed.
func (s *Skimmer) Skim(loader *Loader, c *Class, visit func(m *Method, isConcerned bool)) {
	var contents *Contents
	var concern Concern
	skimmed := &Method{Code: &s.code}
	if loader.NeedsAttention(c) || loader.UsesCollections && loader.CallsGetters(c) {
		contents = loader.Load(c)
		skimmed.File, concern = contents.File, loader.ConcernOf(contents)
	} else {
		parsed := abort.Must(s.parser.Parse(c.Input.Path, abort.Must(c.Input.Read())))
		skimmed.File = &File{Class: parsed, Outline: c, Bootstraps: abort.Must(parsed.DecodeBootstraps())}
	}
	for _, declared := range skimmed.File.Methods {
		skimmed.Member = declared
		s.code.Insns = abort.Must(skimmed.File.AppendInsns(s.code.Insns[:0], &skimmed.Member))
		// Decoding may move a coverage tool's probes, and with them the positions.
		if contents != nil && len(s.code.Insns) > 0 && (concern.Includes(contents.File, declared) || skimmed.findProbes() != nil) {
			visit(contents.MethodOf(declared).Decoded(), true)
		} else {
			visit(skimmed, false)
		}
	}
}
