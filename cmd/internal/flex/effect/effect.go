// Package effect finds what the C code of a flex action does to the tokens.
//
// It runs the code without any input. It knows the start condition, constants, and the file's own
// functions. Where a test depends on anything else, it follows both branches, so the result is a
// list of paths. [Program.Run] is the way in.
//
// statement.go, expression.go and call.go take a state through the code. builtin.go knows flex's own
// calls, golex.go what stands for them in Go, and names.go the calls that are not in the file.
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

// NewProgram takes file, which has been read to its end, and its conditions with INITIAL first.
func NewProgram(file *csyntax.File, conditions []string) *Program {
	return &Program{
		file:       file,
		conditions: conditions,
		smallKinds: smallKinds(file.Returned()),
		called:     map[*csyntax.Function]bool{},
	}
}

// smallKinds returns those of the returned names that are tokens, though they are spelled as variables are.
// A name such as last_token is a variable from a header, unless that is how the file spells its tokens.
func smallKinds(returned []string) map[string]bool {
	small := map[string]bool{}
	for _, name := range returned {
		if isSmall(name) && len(name) > 2 {
			small[name] = true
		}
	}
	if len(small) < 2 || 2*len(small) < len(returned) {
		return nil
	}
	return small
}

// isSmall reports whether name is spelled as variables are: last_token or lastToken.
func isSmall(name string) bool {
	if name == strings.ToLower(name) {
		return true
	}
	startsSmall := 'a' <= name[0] && name[0] <= 'z'
	return startsSmall && !strings.Contains(name, "_") && !csyntax.IsShouted(name)
}

// These bound the time that an import takes. PostgreSQL's longest action takes some hundreds of steps.
const (
	maxSteps        = 50_000
	maxProgramSteps = 20_000_000
	maxCallDepth    = 8
)

// Run follows each of the readings of the action at offset, from the situation in.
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

// StrayMove returns a start condition other than INITIAL that function enters, and where, if no
// action that has been run calls it. Otherwise target is empty.
func (p *Program) StrayMove(function *csyntax.Function) (offset int, target string) {
	if p.called[function] {
		return 0, ""
	}
	function.Body.Walk(func(e *csyntax.Expr) {
		if target != "" || e.Op != csyntax.Call || len(e.Args) < 2 {
			return
		}
		callee := e.Args[0].Text
		argument := e.Args[1]
		enters := callee == "BEGIN" || callee == "yy_push_state"
		if enters && argument.Op != csyntax.Number && argument.Text != p.conditions[0] {
			offset = e.Offset
			target = cmp.Or(argument.Text, "a start condition")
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

// step counts n units of work, and reports whether more is allowed.
func (r *run) step(n int) bool {
	r.taken += n
	r.steps += n
	return !r.exhausted()
}

// place turns offset, if it lies in a function, into that of the action's call.
func (r *run) place(offset int) int {
	if len(r.callers) > 0 {
		return r.callers[0]
	}
	return offset
}

// doubt notes that the code at offset does something that an Outcome cannot say.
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

// note adds item to list, unless it is there.
func note[T comparable](list *[]T, item T) {
	if !slices.Contains(*list, item) {
		*list = append(*list, item)
	}
}

// finish returns the path that ends in s, through the action at offset.
func (r *run) finish(s state, offset int) Path {
	path := Path{Outcome: s.Outcome, Error: s.message, Fatal: s.flow == failing, Writes: map[string]Held{}}
	passesTokenOn := s.flow == returning && s.value.sort == nextToken
	if s.scannedOn > 1 || s.scannedOn == 1 && !passesTokenOn {
		r.doubt(offset, "the action calls yylex and does not just return its token, which is not imported", readHint)
	}
	if s.flow == returning || s.flow == terminating {
		path.Token = r.token(s, offset)
	}
	if path.Token.Name == "YYerror" {
		// That is how a scanner tells Bison that it has reported an error.
		path.Token = Token{}
		path.Error = s.reporting(vagueMessage).message
	}
	for name, v := range s.variables {
		if !isLocal(name) {
			path.Writes[name] = r.held(name, v)
		}
	}
	return path
}

// token returns the token that the action at offset gives if it ends in s.
func (r *run) token(s state, offset int) Token {
	v := s.value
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
