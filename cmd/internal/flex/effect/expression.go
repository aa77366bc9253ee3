package effect

import (
	"fmt"
	"slices"
	"strings"

	"github.com/kleene-lex/kleene/cmd/internal/flex/csyntax"
)

// eval returns the states after e, which may be nil. Each holds its value.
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
		if e.Text == ">>" && mentionsInput(e.Args[0]) {
			r.doubt(e.Offset, "this code reads input, and is not imported", readHint)
		}
		if e.Text == "<<" {
			s = r.stream(e, s)
		}
	}
	return r.evalAll(e.Args, s, nil, func(s state, args []value) []state { return stay(r.apply(e, s, args)) })
}

// evalAll calls next with each state after list, and with the values of list appended to done.
func (r *run) evalAll(list []*csyntax.Expr, s state, done []value, next func(state, []value) []state) []state {
	if len(list) == 0 {
		return next(s, done)
	}
	return each(r.eval(list[0], s), func(s state) []state {
		return r.evalAll(list[1:], s, append(slices.Clip(done), s.value), next)
	})
}

// shortCircuit works out e, which is && or ||.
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

// apply works out the operator of e, whose operands have the values args.
func (r *run) apply(e *csyntax.Expr, s state, args []value) state {
	switch e.Op {
	case csyntax.Assign:
		return r.assign(e, s, args[0], args[1])
	case csyntax.Binary:
		return s.with(r.binary(e.Text, args[0], args[1]))
	case csyntax.Member:
		return s.with(r.member(e, s))
	case csyntax.Index:
		return s.with(r.index(s, args[0], args[1]))
	case csyntax.Unary:
		return r.unary(e, s, args[0])
	}
	return s.with(value{})
}

// index returns array[at], which can be known only at the ends of yytext.
func (r *run) index(s state, array, at value) value {
	switch {
	case array.sort != text:
	case at.known && at.number == 0:
		return r.firstByte(s)
	case at.sort == length && at.number == -1:
		return r.lastByte(s)
	}
	return value{}
}

func (r *run) unary(e *csyntax.Expr, s state, operand value) state {
	switch {
	case e.Text == "*" && operand.sort == text:
		return s.with(r.firstByte(s))
	case e.Text == "!" && operand.sort == memory:
		return s.with(truthValue(false))
	case e.Text == "&":
		// Whoever gets the address may write there.
		r.checkChange(e.Args[0], s)
		name := r.variable(e.Args[0], s)
		if name != "" {
			s = r.set(s, name, value{})
		}
	case operand.known:
		result, ok := csyntax.ApplyUnary(e.Text, operand.number)
		if ok {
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

// assign follows the assignment e, whose left side has the value old, and whose right side has v.
func (r *run) assign(e *csyntax.Expr, s state, old, v value) state {
	target := e.Args[0]
	name := r.variable(target, s)
	if r.golex.holdsState(name) && e.Text == "=" {
		return r.setState(e, s, v)
	}
	r.Other = true
	r.Stores = r.Stores || addsToBuffer(e, v)
	if v.sort != lookahead {
		r.checkChange(target, s)
	}
	if (target.Op == csyntax.Index || target.Op == csyntax.Unary) && mentions(target.Args[0], "yytext") {
		s.textChanged = true
	}
	if v == numberValue(1) && name != "" && !isLocal(name) {
		switch e.Text {
		case "+=":
			note(&r.CountsUp, name)
		case "-=":
			note(&r.CountsDown, name)
		}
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

// addsToBuffer reports whether the assignment e of v is like "b[n] = c", "*p++ = c" or "s += yytext".
func addsToBuffer(e *csyntax.Expr, v value) bool {
	target, source := e.Args[0], e.Args[1]
	switch e.Text {
	case "=":
		return target.Op == csyntax.Index || target.Op == csyntax.Unary && target.Args[0].Op == csyntax.Assign
	case "+=":
		makesString := source.Op == csyntax.Call && mentions(source, "string")
		return v.sort == text || v.sort == literal || v.isSymbol() || makesString
	}
	return false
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
		equal := r.equal(a, b)
		if equal.known {
			return truthValue(equal.number == 0)
		}
	case a.sort == length && b.known && (operator == "-" || operator == "+"):
		a.number, _ = csyntax.Apply(operator, a.number, b.number)
		return a
	case a.known && b.known:
		result, ok := csyntax.Apply(operator, a.number, b.number)
		if ok {
			return numberValue(result)
		}
	}
	return value{}
}

// equal returns the value of a == b.
func (r *run) equal(a, b value) value {
	isToken := func(v value) bool { return v.sort == constant && csyntax.IsShouted(v.name) }
	switch {
	case a.wrapped || b.wrapped:
		// Only the function that has made it knows its number.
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
