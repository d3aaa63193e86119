package fsj

import (
	"fmt"
	"maps"
	"slices"
)

// Check applies the typing rules of Tables 5 and 6. The error names the first rule that fails.
func (p *Program) Check() error {
	c := &checker{Program: p}
	for _, class := range p.Classes {
		c.class(class)
	}
	c.typeOf(p.Main, environment[string]{})
	return c.err
}

type checker struct {
	*Program
	err error
}

// environment maps variables to their types or values.
type environment[T any] map[string]T

func (e environment[T]) with(name string, t T) environment[T] {
	extended := maps.Clone(e)
	extended[name] = t
	return extended
}

func (c *checker) require(ok bool, rule string, subject any) {
	if !ok && c.err == nil {
		c.err = fmt.Errorf("%s fails for %v", rule, subject)
	}
}

func (c *checker) class(class *Class) {
	this := environment[string]{"this": class.Name}
	for _, f := range class.Composites {
		c.require(f.Signal && isInitializer(f.Init) && c.isSubtype(c.typeOf(f.Init, this), f.Type), "T-Class", f.Name)
	}
	for _, m := range class.Methods {
		variables := this
		for _, x := range m.Parameters {
			variables = variables.with(x.Name, x.Type)
		}
		c.require(c.isSubtype(c.typeOf(m.Body, variables), m.Result), "T-Method", m.Name)
		// As in Featherweight Java, an override keeps the type.
		if overridden, ok := c.method(m.Name, class.Super); ok {
			sameType := func(a, b Variable) bool { return a.Type == b.Type }
			c.require(overridden.Result == m.Result && slices.EqualFunc(overridden.Parameters, m.Parameters, sameType), "T-Method", m.Name)
		}
	}
}

// isInitializer is init(e). The paper joins the premises with "or", but contains is defined only
// if all of them hold.
func isInitializer(e Expr) bool {
	all := func(list []Expr) bool {
		return !slices.ContainsFunc(list, func(e Expr) bool { return !isInitializer(e) })
	}
	switch e := e.(type) {
	case Var:
		return true
	case Get:
		return isInitializer(e.Target)
	case Call:
		return isInitializer(e.Target) && all(e.Arguments)
	case New:
		return all(e.Arguments)
	}
	return false
}

func (c *checker) typeOf(e Expr, variables environment[string]) string {
	switch e := e.(type) {
	case Var:
		c.require(variables[string(e)] != "", "T-Var", e)
		return variables[string(e)]
	case Get:
		f, ok := c.field(c.typeOf(e.Target, variables), e.Field)
		c.require(ok, "T-Field", e.Field)
		return f.Type
	case Call:
		m, ok := c.method(e.Method, c.typeOf(e.Target, variables))
		c.require(ok && slices.EqualFunc(e.Arguments, m.Parameters, func(a Expr, x Variable) bool {
			return c.isSubtype(c.typeOf(a, variables), x.Type)
		}), "T-Invk", e.Method)
		return m.Result
	case New:
		c.require(slices.EqualFunc(e.Arguments, c.source(e.Class), func(a Expr, f Field) bool {
			return c.isSubtype(c.typeOf(a, variables), f.Type)
		}), "T-New", e.Class)
		return e.Class
	case Assign:
		f, ok := named(c.source(c.typeOf(e.Target, variables)), e.Field)
		c.require(ok && c.isSubtype(c.typeOf(e.Value, variables), f.Type), "T-Assign", e.Field)
	case Subscribe:
		f, _ := c.field(c.typeOf(e.Target, variables), e.Field)
		c.require(f.Signal && c.typeOf(e.Handler, variables) == Unit, "T-Subscribe", e.Field)
	case Sequence:
		last := Unit // T-Empty
		for _, part := range e {
			c.require(last == Unit, "T-Cat", last)
			last = c.typeOf(part, variables)
		}
		return last
	case Let:
		c.require(c.isSubtype(c.typeOf(e.Value, variables), e.Type), "T-Let", e.Name)
		return c.typeOf(e.Body, variables.with(e.Name, e.Type))
	case Show:
		c.require(c.typeOf(e.Value, variables) != Unit, "show", e.Label)
	}
	return Unit
}
