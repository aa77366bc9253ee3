package effect

import (
	"fmt"
	"maps"
	"slices"
	"strings"
)

// A valueSort says what is known about a value.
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

// A value is what is known about the result of an expression. The zero value is unknown.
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

// held returns what a later action can know about variable, if this one leaves it at v.
func (r *run) held(variable string, v value) Held {
	isCount := v.sort == number && -maxCount <= v.number && v.number <= maxCount
	switch {
	case isCount && slices.Contains(r.Counters, variable):
		return Held{Name: fmt.Sprint(v.number), IsNumber: true, Number: int(v.number)}
	case v.sort == condition:
		return Held{Name: v.name, IsCondition: true}
	case v.sort == constant && !v.wrapped:
		return Held{Name: v.name}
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
	scannedOn   int  // how often it has called yylex
}

// with returns s with the value v, unless s has stopped running and so has its result.
func (s state) with(v value) state {
	if s.flow == running {
		s.value = v
	}
	return s
}

// reporting returns s after a report of an error. The first message that says something counts.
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
	changed[variable] = v
	s.variables = changed
	return s
}

// read returns the value of variable: from this action if it has set it, and else from the situation.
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

// sourceName returns the name in the code of the variable with the given key.
func sourceName(key string) string { return key[strings.IndexByte(key, ' ')+1:] }

func isLocal(variable string) bool { return strings.HasPrefix(variable, "#") }

// merge joins the states that differ only in values that cannot become tokens, so that n tests do not
// give 2^n states.
func (r *run) merge(states []state) (merged []state) {
	for _, s := range states {
		if !r.step(len(merged) / 4) {
			return nil
		}
		i := slices.IndexFunc(merged, s.canJoin)
		if i < 0 {
			merged = append(merged, s)
		} else {
			merged[i] = merged[i].join(s)
		}
	}
	return merged
}

// canJoin reports whether s and other are sure to give the same tokens from here on.
func (s state) canJoin(other state) bool {
	switch {
	case s.Outcome != other.Outcome, s.flow != other.flow, s.label != other.label, s.scannedOn != other.scannedOn:
		return false
	case (s.message == "") != (other.message == ""):
		return false
	case s.flow >= returning && s.value != other.value:
		return false
	}
	return s.symbolsAreIn(other) && other.symbolsAreIn(s)
}

// symbolsAreIn reports whether each variable that holds a symbol in s holds the same one in other.
func (s state) symbolsAreIn(other state) bool {
	for name, v := range s.variables {
		if v.isSymbol() && other.variables[name] != v {
			return false
		}
	}
	return true
}

// join returns s with what is known in both s and other.
func (s state) join(other state) state {
	variables := map[string]value{}
	maps.Copy(variables, s.variables)
	maps.Copy(variables, other.variables)
	for name := range variables {
		if s.variables[name] != other.variables[name] {
			variables[name] = value{}
		}
	}
	s.variables = variables
	s.textChanged = s.textChanged || other.textChanged
	if isAboutMemory(s.message) {
		s.message = other.message
	}
	return s
}
