// Package fsj is an executable Featherweight SignalJ, the calculus in section 4 of Kamina and
// Aotani's "Harmonizing Signals and Events with a Lightweight Extension to Java".
//
// It is a test oracle, so it is written from the paper's rules and shares no code with the weaver.
package fsj

import "slices"

// Object is the root class. Unit is the type of expressions that have no value.
const (
	Object = "Object"
	Unit   = "Unit"
)

// Program is a class table and the body of main (Table 1).
type Program struct {
	Classes []*Class
	Main    Expr
}

// Class is a class declaration. Its constructor is the one that T-Class prescribes.
type Class struct {
	Name, Super string
	Composites  []Field
	Sources     []Field
	Methods     []Method
	// IsValue marks a class whose objects never change, and so appear in a trace by content.
	IsValue bool
}

// Field is a field declaration. Only a composite has an initializer.
type Field struct {
	Signal     bool
	Type, Name string
	Init       Expr
}

// Method is a method declaration.
type Method struct {
	Result, Name string
	Parameters   []Variable
	Body         Expr
}

// Variable is a name with its class.
type Variable struct{ Type, Name string }

// Expr is one of the expression types below.
type Expr any

type (
	// Var is x, or this.
	Var string
	// Get is e.f.
	Get struct {
		Target Expr
		Field  string
	}
	// Call is e.m(e...).
	Call struct {
		Target    Expr
		Method    string
		Arguments []Expr
	}
	// New is new C(e...).
	New struct {
		Class     string
		Arguments []Expr
	}
	// Assign is e.f = e.
	Assign struct {
		Get
		Value Expr
	}
	// Subscribe is e.f.subscribe(e).
	Subscribe struct {
		Get
		Handler Expr
	}
	// Sequence is e; e, and the empty expression if it has no parts.
	Sequence []Expr
	// Let is let x = e in e.
	Let struct {
		Variable
		Value, Body Expr
	}
	// Show is not in the calculus, which has no output. It adds a line to the trace.
	Show struct {
		Label string
		Value Expr
	}
)

// lineage returns a class's superclasses from the top, and then the class. Object has none.
func (p *Program) lineage(name string) []*Class {
	i := slices.IndexFunc(p.Classes, func(c *Class) bool { return c.Name == name })
	if i < 0 {
		return nil
	}
	return append(p.lineage(p.Classes[i].Super), p.Classes[i])
}

// The lookups of Table 2.

func (p *Program) composite(class string) (fields []Field) {
	for _, c := range p.lineage(class) {
		fields = append(fields, c.Composites...)
	}
	return fields
}

func (p *Program) source(class string) (fields []Field) {
	for _, c := range p.lineage(class) {
		fields = append(fields, c.Sources...)
	}
	return fields
}

func (p *Program) method(name, class string) (Method, bool) {
	for _, c := range slices.Backward(p.lineage(class)) {
		if i := slices.IndexFunc(c.Methods, func(m Method) bool { return m.Name == name }); i >= 0 {
			return c.Methods[i], true
		}
	}
	return Method{}, false
}

func (p *Program) field(class, name string) (Field, bool) {
	return named(append(p.composite(class), p.source(class)...), name)
}

func named(fields []Field, name string) (Field, bool) {
	if i := slices.IndexFunc(fields, func(f Field) bool { return f.Name == name }); i >= 0 {
		return fields[i], true
	}
	return Field{}, false
}

func (p *Program) isSubtype(s, t string) bool {
	return s == t || t == Object && s != Unit || slices.ContainsFunc(p.lineage(s), func(c *Class) bool { return c.Name == t })
}
