// Package spec reads a YAML token specification into validated rules, with a
// position on everything.
//
// [Parse] returns a [Spec], whose [Mode]s list the [Rule]s that compete, or
// else [Diagnostics] with all that is wrong. Package machine compiles the result.
//
// The model is in spec.go, value.go and diagnostic.go. The other files are its
// reader: readSpec in read.go calls one for each group of keys.
package spec

import (
	"slices"

	"github.com/kleene-lex/kleene/spec/internal/source"
	"github.com/kleene-lex/kleene/spec/pattern"
)

// A Spec is a specification that has passed every check that needs no automaton.
type Spec struct {
	File        string // the name that diagnostics use
	Package     string // empty if the spec leaves it open
	Prefix      string // goes before every exported name; empty, or starts upper-case
	Bytes       bool   // each byte is one character
	UsesUnicode bool   // some pattern depends on the Unicode version
	Unicode     string // the version of the classes and of case folding; empty for 15.0
	Engine      Engine
	Input       Input

	Kinds     []Kind  // indexed by KindID
	Modes     []Mode  // indexed by ModeID; Main is always there
	Rules     []*Rule // each rule once: those of tokens, then those of each mode
	Fragments []Fragment
	Indent    *Indent // nil without the off-side rule
	External  External
	Tests     []Test

	Tags       []Tag
	ErrorNames []string // each Name of a Message once
	Extras     Extras

	KindPrefix string  // goes before the kinds' constants, after Prefix
	Filter     string  // the user's function that the parsers' lexers take their tokens from, if any
	Goyacc     *Goyacc // nil unless the scanner is to carry a goyacc lexer
	Participle bool    // a second file is to hold a participle lexer

	// Warnings are about the YAML itself, such as a pattern that a comment cuts short.
	Warnings Diagnostics

	source *source.File // nil in a spec that was built by hand
}

// HasModes reports whether the scanner has a mode stack, and so the API for one.
func (s *Spec) HasModes() bool {
	changesMode := func(rule *Rule) bool { return rule.Move != Stay }
	return len(s.Modes) > 1 || slices.ContainsFunc(s.Rules, changesMode)
}

// StackGroups returns, sorted, the names of the groups that a \k in some rule's pattern looks for on the mode stack.
func (s *Spec) StackGroups() []string {
	var names []string
	for _, rule := range s.Rules {
		names = append(names, rule.Pattern.References()...)
	}
	slices.Sort(names)
	return slices.Compact(names)
}

// An Engine says which scanning code is generated. All give the same tokens.
type Engine uint8

// The engines.
const (
	Fast   Engine = iota // plain Go, with the kernels that scan ahead
	Small                // plain Go, without them
	Vector               // Fast, and amd64 assembly beside it
)

// Input holds the settings of the key input. The zero value is the default of each.
type Input struct {
	LineEnds      LineEnds
	Columns       Columns
	RejectInvalid bool // a token that holds invalid UTF-8 is Illegal
	UTF16         bool // input that starts with a UTF-16 byte-order mark is decoded
}

// LineEnds says which characters end a line.
type LineEnds uint8

// The choices of line ends. Each includes the one before it.
const (
	LineEndsLF      LineEnds = iota // \n
	LineEndsCR                      // \r, unless \n follows
	LineEndsUnicode                 // U+0085, U+2028 and U+2029
)

// Columns says what a position's column counts.
type Columns uint8

// The units of a column.
const (
	ColumnsInCharacters Columns = iota
	ColumnsInBytes
	ColumnsInUTF16 // 16-bit code units
)

// External lists what only the user's Go code brings about.
type External struct {
	Declared bool     // the spec has the key, even if both lists are empty
	Modes    []ModeID // that Go code enters or leaves
	Kinds    []KindID // that Go code makes
}

// Extras says which optional calls the scanner has.
type Extras struct {
	Excerpt    bool
	Incomplete bool
}

// A KindID is the value of a kind's constant in the generated scanner.
type KindID int

// The kinds that every scanner has.
const (
	EOF KindID = iota
	Illegal
)

// A Kind is a kind of token.
type Kind struct {
	Name string // first letter upper-cased, without the spec's prefix
	Doc  string
	Pos  Pos // of its first appearance; zero for EOF and Illegal

	Display string // how messages name the kind; empty unless a rule has the key display
}

// A Tag names a set of kinds.
type Tag struct {
	Name  string // first letter upper-cased
	Pos   Pos    // of its first appearance
	Kinds []KindID
}

// A ModeID is the value of a mode's constant in the generated scanner.
type ModeID int

// Main is the mode of the key tokens, where scanning starts.
const Main ModeID = 0

// A Mode is a list of rules that compete.
type Mode struct {
	Name     string // first letter upper-cased
	Pos      Pos
	Rules    []*Rule // by priority, with included rules in place, each once
	Included bool    // some other mode includes it
}

// A Move is what a match does to the mode stack.
type Move uint8

// The moves.
const (
	Stay Move = iota
	Push
	Switch
	Pop
)

// An Action is what a scanner does with a match. Equal actions cannot be told
// apart in its output.
type Action struct {
	Kind   KindID // Illegal for an error rule, EOF for a more rule
	Skip   bool
	More   bool
	Error  string // the message of an error rule
	Move   Move   // the last one, where a rule has several
	Target ModeID // for Push and Switch

	// A rule with several moves pops, then switches, then pushes.
	PopsFirst     bool   // before a Switch or a Push
	SwitchesFirst bool   // before a Push
	SwitchTarget  ModeID // for SwitchesFirst
}

// A Rule is one pattern and its action. An entry with keywords or literals
// gives a rule for each.
type Rule struct {
	Action
	Pos           Pos           // of the entry, or of the one keyword or literal
	Text          Text          // the pattern or literal as written
	IsLiteral     bool          // Text is the very text to match
	Pattern       *pattern.Node // with and, except and case folding applied
	FollowedBy    *pattern.Node // nil if there is no such condition
	NotFollowedBy *pattern.Node // nil if there is no such condition
	After         []KindID      // the previous token must have one of these kinds; nil if any will do
	NotAfter      []KindID      // the previous token must have none of these kinds
	Until         *pattern.Node // the token runs on to the end of this pattern's first match; may be nil

	Replace  *Replacer // nil if a token's value is its text
	Message  *Message  // if error is a mapping; Error then holds its template as written
	Unclosed string    // the message if the input ends before what the rule opened is closed; may be empty
}

// BodyGroup is the group that every rule with until has: the text between the opener and the closer.
const BodyGroup = "body"

// A Fragment is an entry of the key define.
type Fragment struct {
	Name string
	Pos  Pos
	Used bool // by a rule, directly or through other fragments
}

// Indent is the off-side rule.
type Indent struct {
	Newline, Indent, Dedent KindID
	Open, Close             []KindID
	Tab                     int  // a tab moves on to the next multiple of this
	StrictTabs              bool // indentation whose meaning depends on Tab is Illegal
}

// Goyacc holds the settings of the goyacc lexer.
type Goyacc struct {
	Prefix    string        // goyacc's -p flag; "yy" by default
	Tokens    []GoyaccToken // each kind at most once
	Parser    string        // the grammar's file, relative to the spec's folder; may be empty
	ParserPos Pos
}

// A GoyaccToken says which of the parser's tokens a kind becomes.
type GoyaccToken struct {
	Pos  Pos
	Kind KindID
	Name string // of a %token, or "$unk" for none; empty for a character
	Char rune
}

// A Test is an input and the tokens it must give, without skipped ones and EOF.
type Test struct {
	Pos    Pos
	Input  string
	Tokens []TestToken
	Mode   ModeID // where scanning starts

	// Values has one for each token whose rule has Replace. It is empty for a value that is an error.
	Values *TestTexts
	// Errors has those of tokens and of values in order, each as "line:column: message".
	Errors *TestTexts
}

// TestTexts is a list that a [Test] expects. A nil one leaves that open.
type TestTexts struct {
	Pos   Pos
	Texts []Text
}

// A TestToken is a token that a [Test] expects.
type TestToken struct {
	Pos     Pos
	Kind    KindID
	Text    string
	HasText bool // otherwise any text will do
}
