package effect

import (
	"regexp"
	"strings"

	"github.com/kleene-lex/kleene/cmd/internal/flex/csyntax"
)

// Golex has no BEGIN and no input of its own. A file says where it keeps the start condition and how it
// reads, and its actions change those by plain Go code.

// Directives holds the code of a golex file's directives. Each may be nil.
type Directives struct {
	State   []*csyntax.Statement // %yyt, as "return" and that expression
	Current []*csyntax.Statement // %yyc, in the same way
	Next    []*csyntax.Statement // %yyn

	UsesLibrary bool // the input is read by golex's package lex
}

// golex is what a program has learnt from its Directives.
type golex struct {
	usesLibrary bool
	state       string          // the variable that holds the start condition, if there is one
	guarded     map[string]bool // other variables on which the start condition or the input depends
	scanners    map[string]bool // the objects whose fields and methods the directives use
	hidden      bool            // they call a function from another file, so any variable may matter
}

// NewGolexProgram is like NewProgram, for a golex file.
func NewGolexProgram(file Declarations, conditions []string, d Directives) *Program {
	g := &golex{usesLibrary: d.UsesLibrary, guarded: map[string]bool{}, scanners: map[string]bool{}}
	for _, code := range [][]*csyntax.Statement{d.State, d.Current, d.Next} {
		for _, statement := range code {
			statement.Walk(func(e *csyntax.Expr) {
				if e.Op == csyntax.Member && e.Args[0].Op == csyntax.Name {
					g.scanners[e.Args[0].Text] = true
				}
			})
		}
	}
	// The directives themselves run with nothing guarded.
	p := &Program{file: file, conditions: conditions, called: map[*csyntax.Function]bool{}}
	p.golex = &golex{scanners: g.scanners}
	follow := func(code []*csyntax.Statement) *Result {
		result := p.Run(code, 0, Situation{Condition: conditions[0]})
		for _, call := range result.Calls {
			isOwn := call.getsScanner || call.Opaque && !strings.Contains(call.Name, ".")
			g.hidden = g.hidden || isOwn && file.Function(call.Name) == nil && !g.usesLibrary
		}
		return result
	}

	state := follow(d.State)
	if len(state.Paths) == 1 && len(state.AsksVariables) == 1 {
		g.state = state.AsksVariables[0]
	}
	for _, variable := range append(state.Reads, follow(d.Current).AsksVariables...) {
		g.guarded[variable] = true
	}
	for _, path := range follow(d.Next).Paths {
		for variable := range path.Writes {
			g.guarded[variable] = g.guarded[variable] || !isRecord(variable)
		}
	}
	p.golex = g
	return p
}

var recordName = regexp.MustCompile(`(?i)line|col|buf|val|text|tok|lexeme|err`)

// isRecord reports whether the name of a variable says that it only records what has been read.
func isRecord(variable string) bool {
	return recordName.MatchString(variable[strings.LastIndexByte(variable, '.')+1:])
}

// guards reports whether a change to variable may change what is scanned next. It is false for a flex file.
func (g *golex) guards(variable string) bool {
	if g == nil || variable == "" {
		return false
	}
	owner, _, isField := strings.Cut(variable, ".")
	isScanners := isField && g.scanners[owner] || !isField && len(g.scanners) == 0 && !isLocal(variable)
	return g.guarded[variable] || g.hidden && isScanners && !isRecord(variable)
}

// holdsState reports whether variable is the one that %yyt names.
func (g *golex) holdsState(variable string) bool {
	return g != nil && variable != "" && variable == g.state
}

// isScanner reports whether v is the object that holds the input and the start condition.
func (g *golex) isScanner(v value) bool {
	return g != nil && v.sort == unknown && g.scanners[v.variable]
}

// libraryCall returns the result of c if it is a method of golex's library that leaves the input alone.
func (g *golex) libraryCall(c callSite) (result value, ok bool) {
	if g == nil || !g.usesLibrary || c.receiver == nil {
		return value{}, false
	}
	switch c.name {
	case "TokenBytes":
		return value{sort: text}, true
	case "Rule0", "Enter":
		return value{sort: lookahead}, true
	case "Token", "Lookahead", "Offset":
		return value{}, true
	}
	return value{}, false
}

// nextMatchLabel is where golex starts on a match.
const nextMatchLabel = "yystate0"

// initialName matches what a file may call the start condition 0, since golex declares no INITIAL.
var initialName = regexp.MustCompile(`(?i)^(s|sc|st|state)?_?init(ial)?_?(state)?$`)

// setState follows the assignment e, which gives v to the variable of %yyt.
func (r *run) setState(e *csyntax.Expr, s state, v value) state {
	if v.sort == constant && !v.known && initialName.MatchString(v.name) {
		v = r.conditionValue(r.conditions[0])
	}
	return r.enter("BEGIN", e, s, v).with(v)
}
