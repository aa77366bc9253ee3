package driver

// This file is not copied. It lets package gen check a spec against a grammar
// with the very code that the generated lexer runs.

// A YaccKind is a kleeneYaccKind with its name.
type YaccKind struct {
	Name, Entry, Chars string
	Skipped            bool
}

// A YaccToken is a kleeneYaccToken.
type YaccToken struct {
	Spelling string
	Code     int
	InRules  bool
}

// A YaccMap is a kleeneYaccMap. Its results index the tokens that it was made with, and are -1 for none.
type YaccMap struct{ of *kleeneYaccMap }

// NewYaccMap maps kinds to tokens.
func NewYaccMap(kinds []YaccKind, tokens []YaccToken) YaccMap {
	var names []string
	var hints []kleeneYaccKind
	for _, kind := range kinds {
		names, hints = append(names, kind.Name), append(hints, kleeneYaccKind{kind.Entry, kind.Chars, kind.Skipped})
	}
	terminals := []kleeneYaccToken{{written: "$unk"}}
	for _, token := range tokens {
		terminals = append(terminals, kleeneYaccToken{written: token.Spelling, code: token.Code, inRules: token.InRules})
	}
	return YaccMap{kleeneNewYaccMap(names, hints, terminals)}
}

// Find returns the token for a kind, and the text's one character or else 0.
func (m YaccMap) Find(kind int, c rune) int { return m.of.terminalFor(kind, c) - 1 }

// Lack returns the message for a kind that has no token, or "" if its entry says so.
func (m YaccMap) Lack(kind int) string { return m.of.lack(kind) }
