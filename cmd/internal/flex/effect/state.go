package effect

import (
	"fmt"
	"maps"
	"slices"
	"strings"
)

type valueSort uint8

const (
	unknown valueSort = iota
	number
	character
	constant  // such as a token's name
	condition // a start condition
	text      // yytext
	length    // yyleng + number
	literal   // a string of number bytes
	nextToken // what yylex returns
	lookahead // the current character, as golex's library gives it
	memory    // what malloc returns, which is taken not to be null
)

type value struct {
	sort     valueSort
	name     string // of a constant or a condition
	number   int64
	known    bool   // number is the value
	isFirst  bool   // it is yytext[0]
	wrapped  bool   // it is what a function from elsewhere makes of the constant or character
	variable string // where an unknown value was read

	guessedFrom string // the function that wrapped it, if nothing says that it keeps the token
}

func numberValue(n int64) value { return value{sort: number, number: n, known: true} }

func truthValue(holds bool) value {
	if holds {
		return numberValue(1)
	}
	return numberValue(0)
}

// truth returns whether v counts as true in a test, if that is known.
func (v value) truth() (holds, known bool) {
	if v.sort == memory {
		return true, true
	}
	return v.number != 0, v.known
}

// isSymbol reports whether v could name a token or a start condition.
func (v value) isSymbol() bool {
	return v.sort == constant || v.sort == character || v.sort == condition || v.isFirst
}

// maxCount bounds the values of a counter that are told apart.
const maxCount = 3

func (r *run) held(variable string, v value) Held {
	switch {
	case v.sort == number && -maxCount <= v.number && v.number <= maxCount && slices.Contains(r.Counters, variable):
		return Held{Name: fmt.Sprint(v.number), IsNumber: true, Number: int(v.number)}
	case v.sort == condition || v.sort == constant && !v.wrapped:
		return Held{Name: v.name, IsCondition: v.sort == condition}
	}
	return Held{}
}

// A flow says why a state passes over statements.
type flow uint8

const (
	running flow = iota
	breaking
	continuing
	jumping
	returning
	terminating // a return from yylex itself
	failing     // the program ends
)

// A state is one path at one point. States share their maps, so a change makes a copy.
type state struct {
	Outcome
	flow      flow
	label     string // for jumping
	message   string // of the first error reported
	value     value  // of the last expression
	variables map[string]value

	textChanged bool // the code has written to yytext
}

func (s state) with(v value) state {
	if s.flow == running {
		s.value = v
	}
	return s
}

func (s state) reporting(message string) state {
	if s.message == "" || s.message == vagueMessage {
		s.message = message
	}
	return s
}

func (r *run) set(s state, variable string, v value) state {
	r.step(len(s.variables) / 16)
	changed := make(map[string]value, len(s.variables)+1)
	maps.Copy(changed, s.variables)
	changed[variable], s.variables = v, changed
	return s
}

func (r *run) read(s state, variable string) value {
	if v, ok := s.variables[variable]; ok {
		return v
	}
	if r.golex.holdsState(variable) {
		return r.current(s)
	}
	note(&r.Reads, variable)
	switch held := r.in.Memory[variable]; {
	case held.IsNumber:
		return numberValue(int64(held.Number))
	case held.IsCondition:
		return r.conditionValue(held.Name)
	case held.Name != "":
		return r.constantValue(held.Name)
	}
	return value{variable: variable}
}

// local returns the key of a variable of the current function.
func (r *run) local(name string) string { return fmt.Sprintf("#%d %s", len(r.callers), name) }

func isLocal(variable string) bool { return strings.HasPrefix(variable, "#") }

// merge joins the states that differ only in values that cannot become tokens, so that n tests do not give 2^n states.
func (r *run) merge(states []state) (merged []state) {
next:
	for _, s := range states {
		if !r.step(len(merged) / 4) {
			return nil
		}
		for i, other := range merged {
			if joined, ok := join(other, s); ok {
				merged[i] = joined
				continue next
			}
		}
		merged = append(merged, s)
	}
	return merged
}

func join(a, b state) (state, bool) {
	if a.Outcome != b.Outcome || a.flow != b.flow || a.label != b.label || (a.message == "") != (b.message == "") ||
		a.flow >= returning && a.value != b.value {
		return a, false
	}
	variables := map[string]value{}
	for _, side := range []state{a, b} {
		for name := range side.variables {
			x, y := a.variables[name], b.variables[name]
			switch {
			case x == y:
				variables[name] = x
			case x.isSymbol() || y.isSymbol():
				return a, false
			default:
				variables[name] = value{}
			}
		}
	}
	a.variables = variables
	a.textChanged = a.textChanged || b.textChanged
	if isAboutMemory(a.message) {
		a.message = b.message
	}
	return a, true
}
