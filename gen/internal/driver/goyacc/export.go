package goyacc

// This file is not copied. It lets package yacccheck hold a spec to a grammar
// with the very code that the generated lexer runs.

// A Kind is a kleeneYaccKind with its name.
type Kind struct {
	Name, Entry, Chars string
	Skipped            bool
}

// A Token is a kleeneYaccToken.
type Token struct {
	Spelling string
	Code     int
	InRules  bool
}

// A Map is a kleeneYaccMap.
type Map struct{ of *kleeneYaccMap }

// NewMap maps kinds to tokens.
func NewMap(kinds []Kind, tokens []Token) Map {
	var names []string
	var hints []kleeneYaccKind
	for _, kind := range kinds {
		names = append(names, kind.Name)
		hints = append(hints, kleeneYaccKind{entry: kind.Entry, chars: kind.Chars, skipped: kind.Skipped})
	}
	terminals := []kleeneYaccToken{kleeneYaccUnknown: {written: "$unk"}}
	for _, token := range tokens {
		terminals = append(terminals, kleeneYaccToken{written: token.Spelling, code: token.Code, inRules: token.InRules})
	}
	return Map{kleeneNewYaccMap(names, hints, terminals)}
}

// Find returns which of the tokens of [NewMap] a text of kind becomes, or -1 for none.
// c is the text's only character, or else 0.
func (m Map) Find(kind int, c rune) int { return m.of.terminalFor(kind, c) - 1 }

// Lack returns the message for a kind that has no token, or "" if its entry says so.
func (m Map) Lack(kind int) string { return m.of.lack(kind) }
