package effect

import (
	"slices"
	"strings"

	"github.com/kleene-lex/kleene/cmd/internal/flex/csyntax"
)

// exec takes each state through a statement.
func (r *run) exec(statement *csyntax.Statement, states []state) []state {
	return r.merge(each(states, func(s state) []state {
		if !r.step(1) {
			return nil
		}
		return r.execOne(statement, s)
	}))
}

// each replaces the states that are running by what next makes of them.
func each(states []state, next func(state) []state) (result []state) {
	for _, s := range states {
		if s.flow == running {
			result = append(result, next(s)...)
		} else {
			result = append(result, s)
		}
	}
	return result
}

// resume lets the states with one of the flows run again.
func resume(states []state, label string, flows ...flow) []state {
	for i, s := range states {
		if slices.Contains(flows, s.flow) && s.label == label {
			states[i].flow, states[i].label = running, ""
		}
	}
	return states
}

func (r *run) execAll(statements []*csyntax.Statement, states []state) []state {
	for _, statement := range statements {
		if statement.Kind == csyntax.Label {
			states = resume(states, statement.Name, jumping)
		}
		states = r.exec(statement, states)
	}
	return states
}

func (r *run) execOne(statement *csyntax.Statement, s state) []state {
	switch e := statement.Expr; statement.Kind {
	case csyntax.Block:
		return r.execAll(statement.Body, []state{s})
	case csyntax.Evaluate:
		if e.Op == csyntax.Name && r.variable(e, s) == "" || e.Op == csyntax.Name && !r.file.IsVariable(e.Text) {
			e = &csyntax.Expr{Op: csyntax.Call, Args: []*csyntax.Expr{e}, Offset: e.Offset} // a macro such as REJECT
		}
		r.dropResult(e)
		return r.eval(e, s)
	case csyntax.Declare:
		name := r.local(statement.Name)
		return each(r.eval(e, s), func(s state) []state { return []state{r.set(s, name, s.value)} })
	case csyntax.If:
		return r.branch(e, s,
			func(s state) []state { return r.execOne(statement.Body[0], s) },
			func(s state) []state { return r.execOne(statement.Body[1], s) })
	case csyntax.Switch:
		return each(r.eval(e, s), func(s state) []state { return r.execSwitch(statement.Body, s) })
	case csyntax.Loop, csyntax.DoLoop:
		return r.execLoop(statement, s)
	case csyntax.Return:
		return each(r.eval(e, s), func(s state) []state {
			s.value, s.flow = r.kindField(e, s), returning
			return []state{s}
		})
	case csyntax.Throw:
		r.Other = true
		s = s.reporting(messageIn(e))
		s.flow = failing
	case csyntax.Break:
		s.flow = breaking
	case csyntax.Continue:
		s.flow = continuing
	case csyntax.Goto:
		s.flow, s.label = jumping, statement.Name
	case csyntax.Unreadable:
		r.Other = true
		r.doubt(statement.Offset, "this code could not be read, and may change the tokens", "")
	}
	return []state{s}
}

// dropResult notes that nothing uses the value of e, so that a call there is made only for its effects.
func (r *run) dropResult(e *csyntax.Expr) {
	switch {
	case e.Op == csyntax.Call:
		r.uses[e] = max(r.uses[e], forEffect)
	case e.Op == csyntax.Ternary, e.Op == csyntax.Binary && (e.Text == "&&" || e.Text == "||" || e.Text == ","):
		for _, operand := range e.Args[1:] {
			r.dropResult(operand)
		}
	}
}

// kindField returns the value of "return e". If e is a struct and just one of its fields holds a name, that is the kind.
func (r *run) kindField(e *csyntax.Expr, s state) value {
	if e != nil && e.Op == csyntax.Unary && e.Text == "&" {
		e = e.Args[0]
	}
	if e == nil || s.value.sort != unknown || r.variable(e, s) == "" {
		return s.value
	}
	var fields []value
	prefix := r.variable(e, s) + "."
	for name, v := range s.variables {
		if strings.HasPrefix(name, prefix) && v.sort == constant {
			v.wrapped = true
			fields = append(fields, v)
		}
	}
	if len(fields) == 1 {
		return fields[0]
	}
	return s.value
}

// branch goes the way that test says, or both ways.
func (r *run) branch(test *csyntax.Expr, s state, then, otherwise func(state) []state) []state {
	return each(r.eval(test, s), func(s state) (states []state) {
		holds, known := s.value.truth()
		if holds || !known {
			states = then(s)
		}
		if !holds || !known {
			states = append(states, otherwise(s)...)
		}
		return states
	})
}

func stay(s state) []state { return []state{s} }

func (r *run) execSwitch(body []*csyntax.Statement, s state) (states []state) {
	subject, fallback := s.value, len(body)
	enter := func(at int) {
		states = append(states, resume(r.execAll(body[at:], []state{s}), "", breaking)...)
	}
	for i, statement := range body {
		switch {
		case statement.Kind != csyntax.Case:
		case statement.Expr == nil:
			fallback = i
		default:
			for _, label := range r.eval(statement.Expr, s) {
				equal := r.equal(subject, label.value)
				if !equal.known || equal.number != 0 {
					enter(i)
				}
				if equal.known && equal.number != 0 {
					return states
				}
			}
		}
	}
	enter(fallback)
	return states
}

// execLoop lets one round stand for all, by forgetting the numbers that the loop changes.
func (r *run) execLoop(loop *csyntax.Statement, s state) []state {
	round := func(s state) []state { return resume(r.execAll(loop.Body, []state{s}), "", continuing) }
	isConstant := loop.Expr == nil || loop.Expr.Op == csyntax.Number
	if loop.Kind == csyntax.DoLoop && loop.Expr.Op == csyntax.Number && loop.Expr.Value == 0 {
		return resume(round(s), "", breaking)
	}
	forget := func(s state) []state {
		loop.Walk(func(e *csyntax.Expr) {
			if r.step(1) && e.Op == csyntax.Assign {
				if name := r.variable(e.Args[0], s); name != "" && !r.read(s, name).isSymbol() {
					s = r.set(s, name, value{})
				}
			}
		})
		return []state{s}
	}
	states := forget(s)
	switch {
	case isConstant && (loop.Expr == nil || loop.Expr.Value != 0):
		states = slices.DeleteFunc(round(states[0]), func(s state) bool { return s.flow == running })
	case loop.Kind == csyntax.DoLoop:
		states = each(round(states[0]), func(s state) []state { return r.eval(loop.Expr, s) })
	default:
		states = r.branch(loop.Expr, states[0], round, stay)
	}
	return resume(each(states, forget), "", breaking)
}
