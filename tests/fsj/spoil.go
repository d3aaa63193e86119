package fsj

import "slices"

// Spoil adds to a generated program one statement that breaks a rule, and returns that rule's name.
// It returns "" if the program has no field to misuse.
func (p *Program) Spoil(assign bool) string {
	var lets []Let
	for let, ok := p.Main.(Let); ok; let, ok = let.Body.(Let) {
		lets = append(lets, let)
	}
	for _, let := range lets {
		var wrong Expr
		rule := "T-Assign"
		if fields := p.composite(let.Type); assign && len(fields) > 0 {
			field := Get{Var(let.Name), fields[0].Name}
			wrong = Assign{field, field}
		} else if i := slices.IndexFunc(p.source(let.Type), func(f Field) bool { return !f.Signal }); !assign && i >= 0 {
			wrong, rule = Subscribe{Get{Var(let.Name), p.source(let.Type)[i].Name}, Sequence{}}, "T-Subscribe"
		} else {
			continue
		}
		var body Expr = Sequence{lets[len(lets)-1].Body, wrong}
		for _, outer := range slices.Backward(lets) {
			outer.Body = body
			body = outer
		}
		p.Main = body
		return rule
	}
	return ""
}
