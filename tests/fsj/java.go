package fsj

import (
	"fmt"
	"strings"
)

// Java prints the program as one class, whose static method run prints the trace.
func (p *Program) Java(name string) string {
	w := &printer{Program: p}
	w.printf("import signalj.*;\nimport static signalj.Signals.*;\n\npublic class %s {\nstatic int objects;\n", name)
	for _, c := range p.Classes {
		w.class(c)
	}
	w.printf("public static void run() {\n")
	w.statement(p.Main)
	w.printf("}\n}\n")
	return w.text.String()
}

type printer struct {
	*Program
	text     strings.Builder
	handlers int
}

func (w *printer) printf(format string, args ...any) { fmt.Fprintf(&w.text, format, args...) }

func join[T any](list []T, separator string, show func(T) string) string {
	parts := make([]string, len(list))
	for i, item := range list {
		parts[i] = show(item)
	}
	return strings.Join(parts, separator)
}

func fieldName(f Field) string { return f.Name }

func (w *printer) class(c *Class) {
	w.printf("static class %s extends %s {\n", c.Name, c.Super)
	for _, f := range c.Composites {
		// The weaver infers the kind wherever the initializer names a signal.
		kind := "(Signal.Kind.COMPOSITE)"
		for _, s := range contained(f.Init, nil) {
			if named, _ := w.field(c.Name, s.field); named.Signal {
				kind = ""
			}
		}
		w.printf("@Signal%s %s %s = %s;\n", kind, f.Type, f.Name, expression(f.Init))
	}
	for _, f := range c.Sources {
		if f.Signal {
			w.printf("@Signal ")
		}
		w.printf("%s %s;\n", f.Type, f.Name)
	}
	all := w.source(c.Name)
	w.printf("%s(%s) { super(%s); %s }\n", c.Name, join(all, ", ", func(f Field) string { return f.Type + " " + f.Name }),
		join(w.source(c.Super), ", ", fieldName), join(c.Sources, " ", func(f Field) string { return "this." + f.Name + " = " + f.Name + ";" }))
	description := `"` + c.Name + `(" + String.join(","` + join(all, "", func(f Field) string { return `, "" + ` + f.Name }) + `) + ")"`
	if !c.IsValue {
		description = `"` + c.Name + `#" + number`
		if c.Super == Object {
			w.printf("final int number = ++objects;\n")
		}
	}
	w.printf("public String toString() { return %s; }\n", description)
	for _, m := range c.Methods {
		w.method(m)
	}
	w.printf("}\n")
}

func (w *printer) method(m Method) {
	parameters := join(m.Parameters, ", ", func(x Variable) string { return x.Type + " " + x.Name })
	if m.Result != Unit {
		w.printf("%s %s(%s) { return %s; }\n", m.Result, m.Name, parameters, expression(m.Body))
		return
	}
	w.printf("void %s(%s) {\n", m.Name, parameters)
	w.statement(m.Body)
	w.printf("}\n")
}

// statement prints an expression of type Unit.
func (w *printer) statement(e Expr) {
	switch e := e.(type) {
	case Assign:
		w.printf("%s = %s;\n", expression(e.Get), expression(e.Value))
	case Subscribe:
		w.handlers++
		w.printf("subscribe(%s, value%d -> {\n", expression(e.Get), w.handlers)
		w.statement(e.Handler)
		w.printf("});\n")
	case Sequence:
		for _, part := range e {
			w.statement(part)
		}
	case Let:
		w.printf("%s %s = %s;\n", e.Type, e.Name, expression(e.Value))
		w.statement(e.Body)
	case Show:
		w.printf("System.out.println(\"%s \" + %s);\n", e.Label, expression(e.Value))
	default:
		w.printf("%s;\n", expression(e))
	}
}

// expression prints the forms that an initializer may have.
func expression(e Expr) string {
	switch e := e.(type) {
	case Get:
		return expression(e.Target) + "." + e.Field
	case Call:
		return expression(e.Target) + "." + e.Method + "(" + join(e.Arguments, ", ", expression) + ")"
	case New:
		return "new " + e.Class + "(" + join(e.Arguments, ", ", expression) + ")"
	}
	return fmt.Sprint(e)
}
