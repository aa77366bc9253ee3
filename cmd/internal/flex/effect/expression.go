package effect

import (
	"fmt"
	"slices"
	"strings"

	"github.com/kleene-lex/kleene/cmd/internal/flex/csyntax"
)

// eval returns the states after an expression, which may be nil. Each holds its value.
func (r *run) eval(e *csyntax.Expr, s state) []state {
	if !r.step(1) {
		return nil
	}
	if e == nil {
		return stay(s.with(value{}))
	}
	switch e.Op {
	case csyntax.Name:
		return stay(s.with(r.name(e, s)))
	case csyntax.Number:
		return stay(s.with(numberValue(e.Value)))
	case csyntax.Char:
		return stay(s.with(value{sort: character, number: e.Value, known: true}))
	case csyntax.String:
		return stay(s.with(value{sort: literal, number: int64(len(e.Text))}))
	case csyntax.Call:
		return r.call(e, s)
	case csyntax.Assign:
		if e.Text == "=" && r.variable(e.Args[0], s) != "" {
			return each(r.eval(e.Args[1], s), func(s state) []state { return stay(r.assign(e, s, value{}, s.value)) })
		}
	case csyntax.Ternary:
		return r.branch(e.Args[0], s,
			func(s state) []state { return r.eval(e.Args[1], s) },
			func(s state) []state { return r.eval(e.Args[2], s) })
	case csyntax.Binary:
		if e.Text == "&&" || e.Text == "||" {
			return r.shortCircuit(e, s)
		}
		if e.Text == "," {
			r.dropResult(e.Args[0])
		}
		if e.Text == "<<" {
			s = r.stream(e, s)
		}
	}
	return r.evalAll(e.Args, s, nil, func(s state, args []value) []state { return stay(r.apply(e, s, args)) })
}

// evalAll calls next with each state after the expressions, and their values after those in done.
func (r *run) evalAll(list []*csyntax.Expr, s state, done []value, next func(state, []value) []state) []state {
	if len(list) == 0 {
		return next(s, done)
	}
	return each(r.eval(list[0], s), func(s state) []state {
		return r.evalAll(list[1:], s, append(slices.Clip(done), s.value), next)
	})
}

func (r *run) shortCircuit(e *csyntax.Expr, s state) []state {
	right := func(s state) []state {
		return each(r.eval(e.Args[1], s), func(s state) []state {
			if !s.value.known {
				return stay(s.with(value{}))
			}
			return stay(s.with(truthValue(s.value.number != 0)))
		})
	}
	decided := func(s state) []state { return stay(s.with(truthValue(e.Text == "||"))) }
	if e.Text == "&&" {
		return r.branch(e.Args[0], s, right, decided)
	}
	return r.branch(e.Args[0], s, decided, right)
}

// apply works out an operator whose operands all have their values.
func (r *run) apply(e *csyntax.Expr, s state, args []value) state {
	switch {
	case e.Op == csyntax.Assign:
		return r.assign(e, s, args[0], args[1])
	case e.Op == csyntax.Binary:
		return s.with(r.binary(e.Text, args[0], args[1]))
	case e.Op == csyntax.Member:
		return s.with(r.member(e, s))
	case e.Op == csyntax.Index && args[0].sort == text && args[1].known && args[1].number == 0,
		e.Op == csyntax.Unary && e.Text == "*" && args[0].sort == text:
		return s.with(r.firstByte(s))
	case e.Op == csyntax.Index && args[0].sort == text && args[1].sort == length && args[1].number == -1:
		return s.with(r.lastByte(s))
	case e.Op == csyntax.Unary && e.Text == "!" && args[0].sort == memory:
		return s.with(truthValue(false))
	case e.Op == csyntax.Unary && e.Text == "&":
		// Whoever gets the address may write there.
		r.checkChange(e.Args[0], s)
		if name := r.variable(e.Args[0], s); name != "" {
			s = r.set(s, name, value{})
		}
	case e.Op == csyntax.Unary && args[0].known:
		if result, ok := csyntax.ApplyUnary(e.Text, args[0].number); ok {
			return s.with(numberValue(result))
		}
	}
	return s.with(value{})
}

// firstByte returns yytext[0].
func (r *run) firstByte(s state) value {
	if s.textChanged || s.Cut == (Cut{FromStart: true}) {
		return value{}
	}
	r.AsksFirst = true
	if r.in.Edge != First {
		return value{isFirst: true}
	}
	return value{sort: character, number: int64(r.in.Byte), known: true, isFirst: true}
}

// lastByte returns yytext[yyleng-1].
func (r *run) lastByte(s state) value {
	if s.textChanged || s.Cut != (Cut{}) {
		return value{}
	}
	r.AsksLast = true
	if r.in.Edge != Last {
		return value{}
	}
	return value{sort: character, number: int64(r.in.Byte), known: true}
}

func (r *run) assign(e *csyntax.Expr, s state, old, v value) state {
	target := e.Args[0]
	name := r.variable(target, s)
	if r.golex.holdsState(name) && e.Text == "=" {
		return r.setState(e, s, v)
	}
	r.Other = true
	switch {
	case e.Text == "=" && (target.Op == csyntax.Index || target.Op == csyntax.Unary && target.Args[0].Op == csyntax.Assign),
		e.Text == "+=" && (v.sort == text || v.sort == literal || v.isSymbol() || e.Args[1].Op == csyntax.Call && mentions(e.Args[1], "string")):
		r.Stores = true
	}
	if v.sort != lookahead {
		r.checkChange(target, s)
	}
	if (target.Op == csyntax.Index || target.Op == csyntax.Unary) && mentions(target.Args[0], "yytext") {
		s.textChanged = true
	}
	if counts := map[string]*[]string{"+=": &r.CountsUp, "-=": &r.CountsDown}[e.Text]; counts != nil && v == numberValue(1) && name != "" && !isLocal(name) {
		note(counts, name)
	}
	if e.Text != "=" {
		v = r.binary(strings.TrimSuffix(e.Text, "="), old, v)
	}
	if name != "" {
		s = r.set(s, name, v)
	}
	if e.Postfix {
		return s.with(old)
	}
	return s.with(v)
}

// checkChange doubts a change to target, or to one of its elements, if the scanning may depend on it.
func (r *run) checkChange(target *csyntax.Expr, s state) {
	isOwn := isScannersOwn(target) && !isLocal(r.variable(target, s))
	for target.Op == csyntax.Index || target.Op == csyntax.Unary {
		target = target.Args[0]
	}
	if isOwn || r.golex.guards(r.variable(target, s)) {
		r.doubt(target.Offset, fmt.Sprintf("setting %.40s may change the tokens, and is not imported", target.Text), "")
	}
}

func mentions(e *csyntax.Expr, name string) (found bool) {
	e.Walk(func(e *csyntax.Expr) { found = found || e.Op == csyntax.Name && e.Text == name })
	return found
}

func (r *run) binary(operator string, a, b value) value {
	switch {
	case operator == ",":
		return b
	case operator == "==":
		return r.equal(a, b)
	case operator == "!=":
		if equal := r.equal(a, b); equal.known {
			return truthValue(equal.number == 0)
		}
	case a.sort == length && b.known && (operator == "-" || operator == "+"):
		a.number, _ = csyntax.Apply(operator, a.number, b.number)
		return a
	case a.known && b.known:
		if result, ok := csyntax.Apply(operator, a.number, b.number); ok {
			return numberValue(result)
		}
	}
	return value{}
}

func (r *run) equal(a, b value) value {
	isToken := func(v value) bool { return v.sort == constant && csyntax.IsShouted(v.name) }
	switch {
	case a.wrapped || b.wrapped:
	case a.known && b.known:
		return truthValue(a.number == b.number)
	case a.sort == memory && b == numberValue(0), b.sort == memory && a == numberValue(0):
		return truthValue(false)
	case a.sort == constant && b.sort == constant && a.name == b.name:
		return truthValue(true)
	case isToken(a) && b.sort == character, isToken(b) && a.sort == character:
		return truthValue(false) // yacc numbers its tokens from 257 up
	case isToken(a) && isToken(b) && (a.variable != "" || b.variable != ""):
		return truthValue(false)
	case a.sort == condition:
		r.ask(b)
	case b.sort == condition:
		r.ask(a)
	}
	return value{}
}

// variable returns the key of the variable or field that e is, or "".
func (r *run) variable(e *csyntax.Expr, s state) string {
	switch e.Op {
	case csyntax.Name:
		if _, declared := s.variables[r.local(e.Text)]; declared {
			return r.local(e.Text)
		}
		if !r.isConstant(e) {
			return e.Text
		}
	case csyntax.Member:
		owner := r.variable(e.Args[0], s)
		if pointer := s.variables[owner]; pointer.sort == unknown && pointer.variable != "" {
			owner = pointer.variable
		}
		if owner != "" {
			return owner + "." + e.Text
		}
	}
	return ""
}

// isConstant guesses, for a name from a header, by its spelling and by whether the file ever changes it.
func (r *run) isConstant(e *csyntax.Expr) bool {
	if _, declared := r.file.Constant(e.Text); declared {
		return true
	}
	if e.Qualified {
		return true
	}
	return !r.file.IsVariable(e.Text) && (r.golex != nil || !isSmall(e.Text) || r.smallKinds[e.Text])
}

func (r *run) conditionValue(name string) value {
	return value{sort: condition, name: name, number: int64(slices.Index(r.conditions, name)), known: true}
}

func (r *run) name(e *csyntax.Expr, s state) value {
	variable := r.variable(e, s)
	if v, isSet := s.variables[variable]; isSet {
		if v.sort == constant {
			v.variable = variable
		}
		return v
	}
	switch e.Text {
	case "yytext":
		return value{sort: text}
	case "yyleng":
		return value{sort: length}
	case "YY_START", "YYSTATE":
		return r.current(s)
	case "YY_NULL", "NULL", "nullptr", "false", "true":
		return truthValue(e.Text == "true")
	}
	// Golex declares no names for start conditions, so there the file's own constants say which is which.
	declared, _ := r.file.Constant(e.Text)
	isRedeclared := r.golex != nil && declared.Known
	switch {
	case !e.Qualified && !isRedeclared && slices.Contains(r.conditions, e.Text):
		return r.conditionValue(e.Text)
	case variable != "":
		return r.read(s, variable)
	}
	return r.constantValue(e.Text)
}

func (r *run) constantValue(name string) value {
	c, _ := r.file.Constant(name)
	return value{sort: constant, name: name, number: c.Value, known: c.Known}
}

func (r *run) member(e *csyntax.Expr, s state) value {
	variable := r.variable(e, s)
	switch {
	case variable != "":
		return r.read(s, variable)
	case e.Args[0].Op == csyntax.Name && csyntax.IsShouted(e.Text):
		return value{sort: constant, name: e.Text} // Tokens.NAME
	}
	return value{}
}

// current returns YY_START.
func (r *run) current(s state) value {
	switch {
	case s.Move.Push != "":
		return r.conditionValue(s.Move.Push)
	case s.Move.Switch != "":
		return r.conditionValue(s.Move.Switch)
	case s.Move.Pop:
		return value{}
	}
	r.AsksCondition = true
	return r.conditionValue(r.in.Condition)
}
