// Package effect finds what the C code of a flex action does to the tokens.
//
// It runs the code without any input. It knows the start condition, constants, and the file's own
// functions. Where a test depends on anything else, it follows both branches, so the result is a
// list of paths. [Program.Run] is the way in.
package effect

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/kleene-lex/kleene/cmd/internal/flex/csyntax"
)

// Declarations are what a file declares outside its actions.
type Declarations interface {
	Constant(name string) (c csyntax.Constant, ok bool)
	Function(name string) *csyntax.Function
	IsVariable(name string) bool
}

// A Program is what all actions of a file have in common.
type Program struct {
	file       Declarations
	golex      *golex // nil for a flex file
	conditions []string
	smallKinds map[string]bool // the tokens whose names look like those of variables

	// KindVariable holds the token's kind where an action returns 1, if the file works that way.
	KindVariable string
	// Counters are the variables whose numbers last from one action to the next.
	Counters []string

	steps  int // of all runs
	called map[*csyntax.Function]bool
}

// NewProgram takes a file that has been read to its end, and its start conditions with INITIAL first.
func NewProgram(file *csyntax.File, conditions []string) *Program {
	returned, small := file.Returned(), map[string]bool{}
	for _, name := range returned {
		if isSmall(name) && len(name) > 2 {
			small[name] = true
		}
	}
	// A name such as last_token is a variable from a header, unless that is how the file spells its tokens.
	if len(small) < 2 || 2*len(small) < len(returned) {
		small = nil
	}
	return &Program{file: file, conditions: conditions, smallKinds: small, called: map[*csyntax.Function]bool{}}
}

// isSmall reports whether a name is spelled as variables are: last_token or lastToken.
func isSmall(name string) bool {
	return name == strings.ToLower(name) || 'a' <= name[0] && name[0] <= 'z' && !strings.Contains(name, "_") && !csyntax.IsShouted(name)
}

// A Situation is what is known when an action starts.
type Situation struct {
	Condition string
	Memory    map[string]Held // what variables hold from earlier actions
	Edge      Edge            // the byte of the match that is known, if any
	Byte      int             // its value as a char
}

// An Edge is one end of a match.
type Edge uint8

// The edges.
const (
	NoEdge Edge = iota
	First       // yytext[0]
	Last        // yytext[yyleng-1]
)

// Held is the content of a variable, if that is a start condition, a token's name or a counter's
// value. Otherwise it is zero.
type Held struct {
	Name        string
	IsCondition bool
	IsNumber    bool
	Number      int
}

// A Sort says what an action returns.
type Sort uint8

// The sorts of result.
const (
	Nothing   Sort = iota // flex goes on to the next match
	Named                 // the constant Name
	Character             // the character Code
	FirstByte             // yytext[0]
	Numbered              // the number Code
	End                   // 0, as at the end of the input
	Unknown               // something that only running the code would tell
)

// A Token is what an action returns.
type Token struct {
	Sort Sort
	Name string
	Code int
}

// A Move is a pop, a BEGIN and a push, in this order. Each is optional.
type Move struct {
	Pop          bool
	Switch, Push string
}

// A Cut is what yyless does: it keeps N bytes, or all but N. The zero Cut keeps all.
type Cut struct {
	FromStart bool
	N         int
}

// An Outcome is what one path does to the tokens.
type Outcome struct {
	Token Token
	Move  Move
	Cut   Cut
	More  bool
}

// A Path is one way through an action.
type Path struct {
	Outcome
	Error    string // the message, if it reports an error
	Fatal    bool   // it ends the program
	Optional bool   // it is compiled only if a name from outside the file is defined
	Writes   map[string]Held
}

// HasOutcome reports whether the path does anything to the tokens.
func (p Path) HasOutcome() bool { return p.Outcome != Outcome{} }

// BlamesInput reports whether the path reports an error, other than a lack of memory.
func (p Path) BlamesInput() bool { return p.Error != "" && !isAboutMemory(p.Error) }

// A Doubt is code that changes the tokens in a way that an [Outcome] cannot say.
type Doubt struct {
	Offset    int
	Msg, Hint string
}

// A Call is a use of a function or macro that could do something with the text.
type Call struct {
	Name   string
	Offset int
	Opaque bool // it is not in the file, or it is handed the text or a token's name

	getsScanner bool
}

// UnnamedCall is the Name of a call through a pointer, and of code that could not be read.
const UnnamedCall = "this code"

// A Result is all that an action may do.
type Result struct {
	Paths  []Path // in the order of the code
	Doubts []Doubt
	Calls  []Call
	Unseen []Call // those that might report an error, read input or change the start condition
	Stores bool   // it adds to a buffer
	Other  bool   // there is more to it than tokens and start conditions

	// The variables that it reads before it sets them, and those to which it adds 1 or -1.
	Reads, CountsUp, CountsDown []string

	// What a fuller Situation could have decided.
	AsksCondition, AsksFirst, AsksLast bool
	AsksVariables                      []string
}

// These bound the time that an import takes. PostgreSQL's longest action takes some hundreds of steps.
const (
	maxSteps        = 50_000
	maxProgramSteps = 20_000_000
	maxCallDepth    = 8
)

// Run follows each reading of an action, which stands at an offset of the file.
func (p *Program) Run(readings []*csyntax.Statement, offset int, in Situation) *Result {
	r := &run{Program: p, Result: &Result{}, in: in, uses: map[*csyntax.Expr]use{}}
	for i, reading := range readings {
		for _, s := range r.exec(reading, []state{{}}) {
			if s.flow == jumping && s.label != nextMatchLabel {
				r.doubt(offset, "the action leaves by goto "+s.label, "")
			}
			path := r.finish(s, offset)
			path.Optional = i > 0
			r.Paths = append(r.Paths, path)
		}
	}
	if r.exhausted() || r.Paths == nil {
		r.Paths = []Path{{Outcome: Outcome{Token: Token{Sort: Unknown}}}}
		r.doubt(offset, "the action has too many branches and loops to follow", "")
	}
	return r.Result
}

// StrayMove returns a start condition other than INITIAL that a function enters, and where, if no
// action that has been run calls the function. Otherwise the target is empty.
func (p *Program) StrayMove(function *csyntax.Function) (offset int, target string) {
	function.Body.Walk(func(e *csyntax.Expr) {
		if target != "" || p.called[function] || e.Op != csyntax.Call || len(e.Args) < 2 {
			return
		}
		if name, argument := e.Args[0].Text, e.Args[1]; (name == "BEGIN" || name == "yy_push_state") && argument.Op != csyntax.Number && argument.Text != p.conditions[0] {
			offset, target = e.Offset, cmp.Or(argument.Text, "a start condition")
		}
	})
	return offset, target
}

// A run is one call of Run.
type run struct {
	*Program
	*Result
	in      Situation
	uses    map[*csyntax.Expr]use // of the calls that are not made for their values
	taken   int                   // steps
	callers []int                 // where the functions under way were called, outermost first
}

func (r *run) exhausted() bool { return r.taken > maxSteps || r.steps > maxProgramSteps }

// step counts work, and reports whether more is allowed.
func (r *run) step(n int) bool {
	r.taken, r.steps = r.taken+n, r.steps+n
	return !r.exhausted()
}

// place turns an offset in a function into that of the action's call.
func (r *run) place(offset int) int {
	if len(r.callers) > 0 {
		return r.callers[0]
	}
	return offset
}

func (r *run) doubt(offset int, msg, hint string) {
	if !slices.ContainsFunc(r.Doubts, func(d Doubt) bool { return d.Msg == msg }) {
		r.Doubts = append(r.Doubts, Doubt{r.place(offset), msg, hint})
	}
}

// ask notes that v decides something, in case it is a variable that an earlier action has set.
func (r *run) ask(v value) {
	if v.sort == unknown && v.variable != "" && !isLocal(v.variable) {
		note(&r.AsksVariables, v.variable)
	}
}

func note[T comparable](list *[]T, item T) {
	if !slices.Contains(*list, item) {
		*list = append(*list, item)
	}
}

func (r *run) finish(s state, offset int) Path {
	path := Path{Outcome: s.Outcome, Error: s.message, Fatal: s.flow == failing, Writes: map[string]Held{}}
	if s.flow == returning || s.flow == terminating {
		path.Token = r.token(s, s.value, offset)
	}
	if path.Token.Name == "YYerror" {
		path.Token, path.Error = Token{}, s.reporting(vagueMessage).message
	}
	for name, v := range s.variables {
		if !isLocal(name) {
			path.Writes[name] = r.held(name, v)
		}
	}
	return path
}

func (r *run) token(s state, v value, offset int) Token {
	if v.sort == number && v.number == 1 && r.KindVariable != "" {
		v = r.read(s, r.KindVariable)
	}
	if v.guessedFrom != "" {
		r.doubt(offset, fmt.Sprintf("the spec takes %.40s to return the token that it is given", v.guessedFrom),
			fmt.Sprintf("if it does, define it in the file: #define %.40s(token, ...) token", v.guessedFrom))
	}
	switch {
	case v.sort == nextToken:
		return Token{}
	case v.isFirst:
		return Token{Sort: FirstByte}
	case r.golex != nil && v.sort == constant && !endNames[v.name]:
		return Token{Sort: Named, Name: v.name} // in Go, the first of a list of tokens is 0 as a rule
	case v.known && v.number == 0, v.sort == number && v.number < 0, v.sort == constant && endNames[v.name]:
		return Token{Sort: End}
	case v.sort == constant, v.sort == condition:
		return Token{Sort: Named, Name: v.name}
	case v.sort == character:
		return Token{Sort: Character, Code: int(v.number)}
	case v.sort == number:
		return Token{Sort: Numbered, Code: int(v.number)}
	}
	r.ask(v)
	return Token{Sort: Unknown}
}
