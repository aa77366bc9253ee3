package effect

import (
	"cmp"
	"maps"
	"slices"
	"strings"

	"github.com/kleene-lex/kleene/cmd/internal/flex/csyntax"
)

func (r *run) call(e *csyntax.Expr, s state) []state {
	callee := e.Args[0]
	return r.evalAll(e.Args[1:], s, nil, func(s state, args []value) []state {
		name, plain := callee.Text, callee.Op == csyntax.Name
		switch {
		case isFlexCall(name) && (plain || strings.HasPrefix(name, "yy")):
			return stay(r.flexCall(name, e, s, args))
		case name == "YYText":
			return stay(s.with(value{sort: text}))
		case name == "YYLeng", name == "strlen" && len(args) == 1 && args[0].sort == text:
			return stay(s.with(value{sort: length}))
		case name == "strlen" && len(args) == 1 && args[0].sort == literal:
			return stay(s.with(numberValue(args[0].number)))
		}
		r.Other = true
		var function *csyntax.Function
		if plain {
			function = r.file.Function(name)
		}
		s = r.judge(e, s, args, function != nil)
		if s.flow != running {
			return stay(s)
		}
		result := wrappedKind(name, args)
		if function == nil || len(r.callers) == maxCallDepth {
			return stay(s.with(result))
		}
		states := r.inline(function, e.Offset, s, args)
		// A function that gives a known token on one path does not just wrap its argument on another.
		if !looksUp(function) && !slices.ContainsFunc(states, func(s state) bool { return s.flow == running && s.value.isSymbol() }) {
			states = each(states, func(s state) []state {
				if s.value.sort == unknown {
					s.value = result
				}
				return stay(s)
			})
		}
		return states
	})
}

// looksUp reports whether a function compares texts, as one does that finds a keyword's token in a table.
func looksUp(function *csyntax.Function) bool {
	return slices.ContainsFunc(comparers, func(name string) bool { return function.Names[name] })
}

// wrappedKind returns the kind that a call such as make_NAME(...) or token(NAME, ...) stands for.
func wrappedKind(name string, args []value) value {
	suffix, isMaker := strings.CutPrefix(name, "make_")
	isKind := func(v value) bool { return v.sort == constant || v.sort == character && !v.isFirst }
	first := slices.IndexFunc(args, isKind)
	switch {
	case isMaker && suffix != "" && (csyntax.IsShouted(suffix) || !isSmall(suffix) && first != 0):
		return value{sort: constant, name: suffix, wrapped: true}
	case first < 0 || hasWord(name, lookUpWords) || first > 0 && slices.ContainsFunc(args[first+1:], isKind):
		return value{}
	}
	// In f(yytext, NAME), the name may be only a default.
	if slices.ContainsFunc(args[:first], func(v value) bool { return v.sort == text }) && !hasWord(name, makerWords) {
		return value{}
	}
	kind := args[first]
	kind.wrapped, kind.known = true, false
	return kind
}

// inline runs a function of the file.
func (r *run) inline(function *csyntax.Function, offset int, s state, args []value) []state {
	r.callers, r.called[function] = append(r.callers, offset), true
	for i, parameter := range function.Parameters {
		var argument value
		if i < len(args) {
			argument = args[i]
		}
		s = r.set(s, r.local(parameter), argument)
	}
	states, locals := r.exec(function.Body, stay(s)), r.local("")
	r.callers = r.callers[:len(r.callers)-1]
	for i, s := range states {
		if s.flow < returning {
			s.value = value{}
		}
		// For the sake of merge, which keeps results apart only while they are being returned.
		if s.flow < failing {
			s.flow, s.label = returning, ""
		}
		s.variables = maps.Clone(s.variables)
		maps.DeleteFunc(s.variables, func(name string, _ value) bool { return strings.HasPrefix(name, locals) })
		states[i] = s
	}
	return resume(r.merge(states), "", returning)
}

// judge notes what a call may do, going by its name and its arguments.
func (r *run) judge(e *csyntax.Expr, s state, args []value, inFile bool) state {
	name := e.Args[0].Text
	takesToken := slices.ContainsFunc(args, func(v value) bool { return v.sort == constant }) || mentions(e, "yytext")
	switch {
	case pureFunctions[name] || tracksPosition(name, takesToken):
	case name == "exit" && len(args) == 1 && (args[0].known && args[0].number == 0 || args[0].name == "EXIT_SUCCESS"):
		s.value, s.flow = numberValue(0), terminating
	case isReport(e):
		if s = s.reporting(messageIn(e)); !inFile && hasWord(name, fatalWords) {
			s.flow = failing
		}
	case !inFile && mayHideFlexCall(name):
		r.doubt(e.Offset, name+" is not defined in this file, and may change the tokens", "copy its definition into the flex file, and import again")
	default:
		// A method cannot be a macro, so unless it gets the text or reads on, it has no part in the tokens.
		harmless := inFile || e.Args[0].Op == csyntax.Member && !hasWord(name, readWords)
		note(&r.Calls, Call{cmp.Or(name, UnnamedCall), r.place(e.Offset), !harmless || takesToken && len(r.callers) == 0})
	}
	return s
}

// stream notes C++ output, such as std::cerr << "message".
func (r *run) stream(e *csyntax.Expr, s state) state {
	first := e
	for first.Op == csyntax.Binary && first.Text == "<<" {
		first = first.Args[0]
	}
	if first.Op != csyntax.Name && first.Op != csyntax.Member || len(r.callers) > 0 && first.Text != "cerr" {
		return s
	}
	r.Other = true
	if message := messageIn(e); first.Text == "cerr" && !remarkText.MatchString(message) || readsAsError(message) {
		return s.reporting(message)
	}
	note(&r.Calls, Call{first.Text, r.place(e.Offset), true})
	return s
}
