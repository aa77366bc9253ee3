package effect

// This file holds what goes into a run, and what comes out.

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
