package catalog

// Loader is one worker's view of the classes. It keeps what it loads, so it should be dropped soon.
type Loader struct {
	*Index
	loaded map[*Class]*Contents
}

// NewLoader returns a loader that has loaded nothing.
func (k *Index) NewLoader() *Loader { return &Loader{k, map[*Class]*Contents{}} }

// Load returns a class as its compiler wrote it.
func (p *Loader) Load(c *Class) *Contents {
	if p.loaded[c] == nil {
		p.loaded[c] = ReadContents(c, true)
	}
	return p.loaded[c]
}

// EachInstruction visits all code of a class.
func (p *Loader) EachInstruction(c *Class, visit func(m *Method, at int)) {
	loaded := p.Load(c)
	for _, declared := range loaded.Methods {
		if m := loaded.MethodOf(declared).Decoded(); m.Code != nil {
			for at := range m.Code.Insns {
				visit(m, at)
			}
		}
	}
}
