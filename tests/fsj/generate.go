package fsj

import (
	"fmt"
	"math/rand/v2"
	"slices"
)

// Generate returns a well-typed program that terminates.
//
// Every field and value method has a rank. A definition or value method uses only lower ranks,
// so no read recurses. A handler on a field assigns only higher ranks, so no update does.
// Definitions allocate only values, whose identity no trace shows, and the only plain fields that
// are assigned hold values, on which no dependency can turn.
func Generate(seed uint64) *Program {
	g := &generator{Program: &Program{}, random: rand.New(rand.NewPCG(seed, 0)), ranks: map[string]int{}}
	g.Classes = []*Class{{Name: valueClass, Super: Object, IsValue: true}}
	for _, name := range []string{"A", "B", "C"} {
		g.Classes = append(g.Classes, &Class{Name: name, Super: valueClass, IsValue: true})
	}
	g.Classes = append(g.Classes, &Class{Name: "Pair", Super: valueClass, IsValue: true, Sources: []Field{{Type: valueClass, Name: "left"}, {Type: valueClass, Name: "right"}}})
	for range 2 + g.random.IntN(4) {
		g.declareClass()
	}
	g.Main = g.main()
	return g.Program
}

const (
	valueClass = "Value"
	anyRank    = 1 << 30
)

type generator struct {
	*Program
	random  *rand.Rand
	objects []*Class // the classes that are no values
	ranks   map[string]int
	names   int
}

// scope is what an expression may use.
type scope struct {
	variables []Variable
	below     int // the bound on the ranks that are read
}

func (s scope) with(x Variable) scope { return scope{append(slices.Clip(s.variables), x), s.below} }

func pick[T any](g *generator, list []T) T { return list[g.random.IntN(len(list))] }

func (g *generator) chance(percent int) bool { return g.random.IntN(100) < percent }

func (g *generator) name(prefix string) string {
	g.names++
	return fmt.Sprint(prefix, g.names)
}

func (g *generator) member(prefix string) string {
	name := g.name(prefix)
	g.ranks[name] = g.names
	return name
}

// someType is a value or an object of a class declared so far.
func (g *generator) someType() string {
	if len(g.objects) == 0 || g.chance(55) {
		return valueClass
	}
	return pick(g, g.objects).Name
}

func (g *generator) declareClass() {
	c := &Class{Name: g.name("K"), Super: Object}
	if len(g.objects) > 0 && g.chance(45) {
		c.Super = pick(g, g.objects).Name
	}
	g.Classes = append(g.Classes, c)
	this := []Variable{{c.Name, "this"}}
	// Fields have earlier classes, so that every object can be built.
	for i := range 1 + g.random.IntN(3) {
		c.Sources = append(c.Sources, Field{Signal: i == 0 || g.chance(65), Type: g.someType(), Name: g.member("f")})
	}
	for range 1 + g.random.IntN(5) {
		name, result := g.member("g"), g.someType()
		if g.chance(70) {
			if init := g.value(result, scope{this, g.ranks[name]}, 3); init != nil {
				c.Composites = append(c.Composites, Field{true, result, name, init})
			}
		} else {
			g.declareMethod(c, Method{Result: result, Name: name, Parameters: []Variable{{g.someType(), g.name("x")}}})
		}
	}
	if g.chance(50) {
		g.declareMethod(c, Method{Result: Unit, Name: g.name("m"), Parameters: []Variable{{g.someType(), g.name("x")}}})
	}
	for _, ancestor := range g.lineage(c.Super) {
		for _, m := range ancestor.Methods {
			if !slices.ContainsFunc(c.Methods, func(own Method) bool { return own.Name == m.Name }) && g.chance(50) {
				g.declareMethod(c, m)
			}
		}
	}
	g.objects = append(g.objects, c)
}

func (g *generator) declareMethod(c *Class, m Method) {
	variables := append([]Variable{{c.Name, "this"}}, m.Parameters...)
	if m.Result == Unit {
		m.Body = g.statements(scope{variables, anyRank}, 1, 3, 1)
	} else {
		m.Body = g.value(m.Result, scope{variables, g.ranks[m.Name]}, 2)
	}
	if m.Body != nil {
		c.Methods = append(c.Methods, m)
	}
}

// step extends an expression by a field or a value method of its class, if the scope allows one.
func (g *generator) step(target Expr, class string, s scope, depth int) (Expr, string) {
	var next Expr
	var result string
	options := 0
	offer := func(name, t string, build func() Expr) {
		if options++; g.ranks[name] < s.below && t != Unit && (next == nil || g.random.IntN(options) == 0) {
			if e := build(); e != nil {
				next, result = e, t
			}
		}
	}
	for _, c := range g.lineage(class) {
		for _, f := range slices.Concat(c.Sources, c.Composites) {
			offer(f.Name, f.Type, func() Expr { return Get{target, f.Name} })
		}
		for _, m := range c.Methods {
			offer(m.Name, m.Result, func() Expr { return g.call(target, m, s, depth) })
		}
	}
	return next, result
}

func (g *generator) call(target Expr, m Method, s scope, depth int) Expr {
	argument := g.value(m.Parameters[0].Type, s, depth-1)
	if argument == nil {
		return nil
	}
	return Call{target, m.Name, []Expr{argument}}
}

// value returns an expression of a subtype, without side effects, or nil if it finds none.
func (g *generator) value(want string, s scope, depth int) Expr {
	if want == valueClass && depth > 0 && g.chance(35) {
		return New{"Pair", []Expr{g.value(want, s, depth-1), g.value(want, s, depth-1)}}
	}
	for attempt := 0; attempt < 6 && len(s.variables) > 0 && depth >= 0; attempt++ {
		x := pick(g, s.variables)
		var e, found Expr = Var(x.Name), nil
		for class, steps := x.Type, 0; e != nil && steps < 4; steps++ {
			if g.isSubtype(class, want) {
				if found = e; g.chance(60) {
					break
				}
			}
			e, class = g.step(e, class, s, depth)
		}
		if found != nil {
			return found
		}
	}
	if want == valueClass {
		return g.constant()
	}
	return nil
}

func (g *generator) constant() Expr { return New{Class: pick(g, []string{"A", "B", "C"})} }

// object builds a new object, from the objects in scope where they fit.
func (g *generator) object(class string, s scope) Expr {
	e := New{Class: class}
	for _, f := range g.source(class) {
		e.Arguments = append(e.Arguments, g.anyValue(f.Type, s))
	}
	return e
}

func (g *generator) anyValue(want string, s scope) Expr {
	if want == valueClass && g.chance(70) {
		return g.constant() // so that values do not keep growing
	}
	if e := g.value(want, s, 1); e != nil {
		return e
	}
	return g.object(want, s)
}

func (g *generator) main() Expr {
	var build func(s scope, objects int) Expr
	build = func(s scope, objects int) Expr {
		if objects == 0 {
			return g.statements(s, 0, 25, 2)
		}
		class := g.objects[len(s.variables)%len(g.objects)].Name
		x := Variable{pick(g, g.lineage(class)).Name, g.name("o")}
		if g.chance(70) {
			x.Type = class
		}
		return Let{x, g.object(class, s), build(s.with(x), objects-1)}
	}
	return build(scope{below: anyRank}, len(g.objects)+g.random.IntN(4))
}

// statements returns up to count statements that assign no field of a rank below floor.
func (g *generator) statements(s scope, floor, count, nesting int) Sequence {
	block := Sequence{}
	for range count {
		x := pick(g, s.variables)
		if x.Type == valueClass {
			continue
		}
		// The receiver is a variable, or an object that one leads to.
		receiver := Variable{x.Type, g.name("r")}
		var value Expr = Var(x.Name)
		if e, class := g.step(value, x.Type, s, 1); e != nil && class != valueClass && g.chance(50) {
			value, receiver.Type = e, class
		}
		block = append(block, Let{receiver, value, g.statement(receiver, s.with(receiver), floor, nesting)})
	}
	return block
}

func (g *generator) statement(receiver Variable, s scope, floor, nesting int) Expr {
	target := Var(receiver.Name)
	field := pick(g, append(g.composite(receiver.Type), g.source(receiver.Type)...))
	source := pick(g, g.source(receiver.Type))
	switch roll := g.random.IntN(100); {
	case roll < 10+15*nesting && field.Signal && nesting > 0:
		label, signal := g.name("h"), Get{target, field.Name}
		rest := g.statements(s, g.ranks[field.Name]+1, g.random.IntN(4), nesting-1)
		return Subscribe{signal, Sequence{Show{label, target}, Show{label + " sees", signal}, rest}}
	case roll < 80 && g.ranks[source.Name] >= floor && (source.Signal || source.Type == valueClass):
		return Assign{Get{target, source.Name}, g.anyValue(source.Type, s)}
	case roll < 92 && floor == 0: // Only main calls the methods that assign, so they cannot recurse.
		for _, c := range g.lineage(receiver.Type) {
			for _, m := range c.Methods {
				if m.Result == Unit {
					return Call{target, m.Name, []Expr{g.anyValue(m.Parameters[0].Type, s)}}
				}
			}
		}
	}
	return Show{g.name("s"), Get{target, field.Name}}
}
