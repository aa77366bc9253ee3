package spec

import "github.com/kleene-lex/kleene/spec/pattern"

// The groups that have a meaning for values.
const (
	ValueGroup  = "value"  // of a rule: the text that its token's value starts as
	DigitsGroup = "digits" // of a replacement: the number that it reads
)

// A Replacer turns a token's text into its value. Rules that have one list through an alias share it.
type Replacer struct {
	Replacements []*Replacement // by priority; there may be none
}

// A Replacement is what some text becomes in a value. An entry with texts gives one for each.
type Replacement struct {
	Pos     Pos
	Text    Text // the pattern or literal as written
	Pattern *pattern.Node

	To    Template // unless Base or Error is set
	Base  int      // if not 0, the match becomes the number in its DigitsGroup
	As    Unit     // what that number is
	Error *Message // if not nil, the value is an error
}

// A Unit is what a number in a value stands for.
type Unit uint8

// The units.
const (
	CharUnit  Unit = iota // a code point
	ByteUnit              // one byte
	UTF16Unit             // a 16-bit code unit; two in a row may be one character
)

// A Template is text with parts of a match in it.
type Template []TemplatePart

// A TemplatePart is Text, and then the part of the match that Insert names.
type TemplatePart struct {
	Text   string
	Insert string // a group, WholeMatch, or empty for nothing
}

// WholeMatch is the name of the whole match in a [Template].
const WholeMatch = "text"

// A Message is an error that may quote its match, point inside it, and have a name.
type Message struct {
	Template Template
	At       string // AtStart, AtEnd, or the group at whose start the error lies
	Name     string // with its first letter upper-cased and without "Err"; may be empty
}

// The places of an error that are no group.
const (
	AtStart = "start"
	AtEnd   = "end"
)
