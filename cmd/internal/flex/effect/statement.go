package effect

import (
	"slices"
	"strings"

	"github.com/kleene-lex/kleene/cmd/internal/flex/csyntax"
)

// exec takes each of states through statement.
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

// resume lets those states run again that have label, and one of flows.
func resume(states []state, label string, flows ...flow) []state {
	for i, s := range states {
		if slices.Contains(flows, s.flow) && s.label == label {
			states[i].flow = running
			states[i].label = ""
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
	e := statement.Expr
	switch statement.Kind {
	case csyntax.Block:
		return r.execAll(statement.Body, stay(s))
	case csyntax.Evaluate:
		// A name that stands alone is a macro such as REJECT, unless it is a variable.
		if e.Op == csyntax.Name && (r.variable(e, s) == "" || !r.file.IsVariable(e.Text)) {
			e = &csyntax.Expr{Op: csyntax.Call, Args: []*csyntax.Expr{e}, Offset: e.Offset}
		}
		r.dropResult(e)
		return r.eval(e, s)
	case csyntax.Declare:
		name := r.local(statement.Name)
		return each(r.eval(e, s), func(s state) []state { return stay(r.set(s, name, s.value)) })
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
			s.value = r.kindField(e, s)
			s.flow = returning
			return stay(s)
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
		s.flow = jumping
		s.label = statement.Name
	case csyntax.Unreadable:
		r.Other = true
		r.doubt(statement.Offset, "this code could not be read, and may change the tokens", "")
	}
	return stay(s)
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

// kindField returns the value of "return e". If e is a struct and just one of its
// fields holds a name, that is the kind.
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

// stay returns s as the only state.
func stay(s state) []state { return []state{s} }

// execSwitch enters body at each case that the value of s may equal.
func (r *run) execSwitch(body []*csyntax.Statement, s state) (states []state) {
	enter := func(at int) {
		states = append(states, resume(r.execAll(body[at:], stay(s)), "", breaking)...)
	}
	defaultCase := len(body)
	for i, statement := range body {
		if statement.Kind != csyntax.Case {
			continue
		}
		if statement.Expr == nil {
			defaultCase = i
			continue
		}
		for _, label := range r.eval(statement.Expr, s) {
			matches, known := r.equal(s.value, label.value).truth()
			if matches || !known {
				enter(i)
			}
			if matches && known {
				return states
			}
		}
	}
	enter(defaultCase)
	return states
}

// execLoop lets one round of loop stand for all, by forgetting the numbers that it changes.
func (r *run) execLoop(loop *csyntax.Statement, s state) []state {
	round := func(s state) []state { return resume(r.execAll(loop.Body, stay(s)), "", continuing) }
	test := loop.Expr
	if loop.Kind == csyntax.DoLoop && test.Op == csyntax.Number && test.Value == 0 {
		return resume(round(s), "", breaking) // the usual wrapping of a macro
	}
	s = r.forgetChanges(loop, s)
	var states []state
	switch {
	case test == nil || test.Op == csyntax.Number && test.Value != 0:
		// Only a jump leaves this loop.
		states = slices.DeleteFunc(round(s), func(s state) bool { return s.flow == running })
	case loop.Kind == csyntax.DoLoop:
		states = each(round(s), func(s state) []state { return r.eval(test, s) })
	default:
		states = r.branch(test, s, round, stay)
	}
	states = each(states, func(s state) []state { return stay(r.forgetChanges(loop, s)) })
	return resume(states, "", breaking)
}

// forgetChanges returns s without the values of the variables that loop sets, unless they are symbols.
func (r *run) forgetChanges(loop *csyntax.Statement, s state) state {
	loop.Walk(func(e *csyntax.Expr) {
		if !r.step(1) || e.Op != csyntax.Assign {
			return
		}
		name := r.variable(e.Args[0], s)
		if name != "" && !r.read(s, name).isSymbol() {
			s = r.set(s, name, value{})
		}
	})
	return s
}
