package effect

import (
	"cmp"
	"maps"
	"slices"
	"strings"

	"github.com/kleene-lex/kleene/cmd/internal/flex/csyntax"
)

// A use says what a call is made for.
type use uint8

const (
	forValue  use = iota
	forObject     // a method of its result is called
	forEffect     // its result is dropped
	forReport     // it makes up a part of an error's message
)

// A callSite is a call whose arguments have their values.
type callSite struct {
	*csyntax.Expr
	name        string
	use         use
	receiver    *csyntax.Expr // nil unless it calls a method
	object      value         // of the receiver
	args        []value
	getsScanner bool // it is given the means to read input or to change the start condition
}

// call returns the states after the call e.
func (r *run) call(e *csyntax.Expr, s state) []state {
	callee := e.Args[0]
	site := callSite{Expr: e, name: callee.Text, use: r.uses[e]}
	if callee.Op == csyntax.Member {
		site.receiver = callee.Args[0]
		r.uses[site.receiver] = max(r.uses[site.receiver], forObject)
	}
	if site.use != forReport && namesError(site.name) {
		for _, arg := range e.Args[1:] {
			arg.Walk(func(part *csyntax.Expr) { r.uses[part] = forReport })
		}
	}
	return each(r.eval(site.receiver, s), func(s state) []state {
		object := s.value
		return r.evalAll(e.Args[1:], s, nil, func(s state, args []value) []state {
			c := site
			c.object = object
			c.args = args
			c.getsScanner = r.isScanner(object) || slices.ContainsFunc(args, r.isScanner)
			return r.perform(c, s)
		})
	})
}

func (r *run) isScanner(v value) bool {
	return r.golex.isScanner(v) || v.sort == unknown && scannerNames[v.variable]
}

// perform returns the states after c, whose arguments have been worked out.
func (r *run) perform(c callSite, s state) []state {
	if r.golex == nil && isFlexCall(c.name) && (c.receiver == nil || strings.HasPrefix(c.name, "yy")) {
		return stay(r.flexCall(c.name, c.Expr, s, c.args))
	}
	if v, ok := r.golex.libraryCall(c); ok {
		return stay(s.with(v))
	}
	if v, ok := textQuery(c); ok {
		return stay(s.with(v))
	}
	r.Other = true
	function := r.file.Function(c.name)
	if function != nil && (c.receiver != nil && !function.IsMethod || len(r.callers) == maxCallDepth) {
		function = nil
	}
	s = r.judge(c, s, function != nil)
	if s.flow != running {
		return stay(s)
	}
	result := likelyResult(c)
	if function == nil {
		return stay(s.with(result))
	}
	states := r.inline(function, c, s)
	// A function that gives a known token on one path does not just wrap its argument on another.
	givesToken := slices.ContainsFunc(states, func(s state) bool { return s.flow == running && s.value.isSymbol() })
	if givesToken || looksUp(function) {
		return states
	}
	for i, s := range states {
		if s.value.sort == unknown {
			states[i] = s.with(result)
		}
	}
	return states
}

// textQuery returns the result of c if it asks for the text, or for the length of a known string.
func textQuery(c callSite) (result value, ok bool) {
	measures := c.name == "strlen" && len(c.args) == 1
	switch {
	case c.name == "YYText":
		return value{sort: text}, true
	case c.name == "YYLeng", measures && c.args[0].sort == text:
		return value{sort: length}, true
	case measures && c.args[0].sort == literal:
		return numberValue(c.args[0].number), true
	}
	return value{}, false
}

// likelyResult returns what c gives, going by its name and its arguments.
func likelyResult(c callSite) value {
	if allocatorName.MatchString(c.name) {
		return value{sort: memory}
	}
	return wrappedKind(c.name, c.args)
}

// looksUp reports whether function compares texts, as one does that finds a keyword's token in a table.
func looksUp(function *csyntax.Function) bool {
	return slices.ContainsFunc(comparers, func(name string) bool { return function.Names[name] })
}

// wrappedKind returns the kind that a call of name with args stands for, as in make_NAME(...) or token(NAME, ...).
func wrappedKind(name string, args []value) value {
	isKind := func(v value) bool { return v.sort == constant || v.sort == character && !v.isFirst }
	first := slices.IndexFunc(args, isKind)
	suffix, isMaker := strings.CutPrefix(name, "make_")
	if isMaker && suffix != "" && (csyntax.IsShouted(suffix) || !isSmall(suffix) && first != 0) {
		return value{sort: constant, name: suffix, wrapped: true}
	}
	if first < 0 || hasWord(name, lookUpWords) {
		return value{}
	}
	// Of several names, only a first argument is clearly the kind.
	if first > 0 && slices.ContainsFunc(args[first+1:], isKind) {
		return value{}
	}
	// In f(yytext, NAME), the name may be only a default.
	makesToken := hasWord(name, makerWords)
	if !makesToken && slices.ContainsFunc(args[:first], func(v value) bool { return v.sort == text }) {
		return value{}
	}
	kind := args[first]
	kind.wrapped = true
	kind.known = false
	if !makesToken {
		kind.guessedFrom = cmp.Or(name, UnnamedCall)
	}
	return kind
}

// inline runs function, which c calls.
func (r *run) inline(function *csyntax.Function, c callSite, s state) []state {
	r.callers = append(r.callers, c.Offset)
	r.called[function] = true
	if function.Receiver != "" {
		s = r.set(s, r.local(function.Receiver), c.object)
	}
	for i, parameter := range function.Parameters {
		var argument value
		if i < len(c.args) {
			argument = c.args[i]
		}
		s = r.set(s, r.local(parameter), argument)
	}
	states := r.exec(function.Body, stay(s))
	localPrefix := r.local("")
	r.callers = r.callers[:len(r.callers)-1]
	for i, s := range states {
		if s.flow < returning {
			s.value = value{}
		}
		// For the sake of merge, which keeps results apart only while they are being returned.
		if s.flow < failing {
			s.flow = returning
			s.label = ""
		}
		s.variables = maps.Clone(s.variables)
		maps.DeleteFunc(s.variables, func(name string, _ value) bool { return strings.HasPrefix(name, localPrefix) })
		states[i] = s
	}
	return resume(r.merge(states), "", returning)
}

// judge notes what c may do. If inFile is set, the caller goes on to run the function.
func (r *run) judge(c callSite, s state, inFile bool) state {
	noted := Call{Name: cmp.Or(c.name, UnnamedCall), Offset: r.place(c.Offset), getsScanner: c.getsScanner}
	takesToken := c.takes(constant) || mentions(c.Expr, "yytext")
	switch {
	case !inFile && c.mayRead():
		noted.Opaque = true
		note(&r.Calls, noted)
		note(&r.Unseen, noted)
	case c.use == forReport && !hasWord(c.name, readWords):
		// The call that it is an argument of makes the report.
	case pureFunctions[c.name], c.tracksPosition(), inFile && hasWord(c.name, positionWords) && !c.isReport():
		// Nothing is lost if the spec leaves it out.
	case c.endsWell():
		s.value = numberValue(0)
		s.flow = terminating
	// The body of a function such as try_exit says best whether it ends the program.
	case c.isReport() && (!inFile || c.use == forEffect || c.takes(literal)):
		s = s.reporting(messageIn(c.Expr))
		if !inFile && hasWord(c.name, fatalWords) {
			s.flow = failing
		}
	case !inFile && mayHideFlexCall(c.name):
		r.doubt(c.Offset, c.name+" is not defined in this file, and may change the tokens", DefineHint)
	default:
		mayBeMacro := !inFile && c.receiver == nil
		// In Go, a function of the file that takes a constant is mostly one that sets the start condition.
		mayUseToken := takesToken && len(r.callers) == 0 && (!inFile || r.golex == nil)
		noted.Opaque = mayBeMacro || mayUseToken
		note(&r.Calls, noted)
		if !inFile && !c.isHarmless() {
			note(&r.Unseen, noted)
		}
	}
	return s
}

func (c callSite) takes(sort valueSort) bool {
	return slices.ContainsFunc(c.args, func(v value) bool { return v.sort == sort })
}

// endsWell reports whether c ends the program with success.
func (c callSite) endsWell() bool {
	if !strings.HasSuffix(strings.ToLower(c.name), "exit") || len(c.args) != 1 {
		return false
	}
	return c.args[0] == numberValue(0) || c.args[0].name == "EXIT_SUCCESS"
}

// stream notes e if it is C++ output, such as std::cerr << "message".
func (r *run) stream(e *csyntax.Expr, s state) state {
	first := e
	for first.Op == csyntax.Binary && first.Text == "<<" {
		first = first.Args[0]
	}
	mayBeStream := first.Op == csyntax.Name || first.Op == csyntax.Member
	if !mayBeStream || len(r.callers) > 0 && first.Text != "cerr" {
		return s
	}
	r.Other = true
	message := messageIn(e)
	if first.Text == "cerr" && !remarkText.MatchString(message) || readsAsError(message) {
		return s.reporting(message)
	}
	note(&r.Calls, Call{Name: first.Text, Offset: r.place(e.Offset), Opaque: true})
	return s
}
