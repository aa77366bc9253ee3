// Package yaccfile finds the tokens of a goyacc grammar. It passes over what it does not
// need, such as an unknown directive, and leaves it to goyacc to judge the grammar.
// [Tokens] is the way in, and words.go splits the text for it.
package yaccfile

import (
	"strconv"
	"strings"
	"unicode/utf8"
)

// A Token is a terminal of the grammar.
type Token struct {
	Name string // as the grammar spells it: NUMBER, or '+' with its quotes
	Code int    // the character, or the number that the grammar gives; else 0
	Line int    // of its first mention

	Declared  bool // by %token, and not only by %left and the like
	InRules   bool // some rule matches it
	AfterPrec bool // some rule takes its precedence
}

// An Error is a fault that leaves the tokens uncertain.
type Error struct {
	Line, Column int
	Msg          string
}

func (e *Error) Error() string {
	return strconv.Itoa(e.Line) + ":" + strconv.Itoa(e.Column) + ": " + e.Msg
}

// Tokens returns the tokens of the grammar in text, in the order of their first mention, without goyacc's own.
func Tokens(text string) ([]Token, error) {
	if strings.HasPrefix(text, "\xFF\xFE") || strings.HasPrefix(text, "\xFE\xFF") {
		return nil, &Error{1, 1, "the grammar is saved as UTF-16, and goyacc reads only UTF-8"}
	}
	g := &grammar{words: words{text: strings.TrimPrefix(text, "\uFEFF"), line: 1}, byName: map[string]int{}}
	g.readDeclarations()
	g.readRules()
	if g.err != nil {
		return nil, g.err
	}
	return g.tokens, nil
}

type grammar struct {
	words
	tokens []Token
	byName map[string]int // the index in tokens, also by alias
}

// readDeclarations reads up to the first %%.
func (g *grammar) readDeclarations() {
	directive := ""
	var last *Token // what a number or an alias belongs to
	for word := g.next(); word != "%%"; word = g.next() {
		switch {
		case word == "":
			g.fail(g.offset, "the grammar ends before its %% line")
			return
		case word[0] == '%':
			directive = word
			last = nil
		case directive == "%type" && isQuoted(word):
			g.mention(word)
		case !declaresTokens(directive):
			// The words of other directives are no tokens.
		case isDigit(word[0]) && last != nil:
			last.Code, _ = strconv.Atoi(word)
		case isQuoted(word) && charOf(word) == 0 && last != nil:
			// Bison's alias, as in %token EQ "==". To goyacc, a string of one character is a token of its own.
			g.byName[word] = g.byName[last.Name]
		case isQuoted(word) || isNameStart(word[0]):
			last = g.mention(word)
			if last != nil && (directive == "%token" || directive == "%term") {
				last.Declared = true
			}
		}
	}
}

func declaresTokens(directive string) bool {
	switch directive {
	case "%token", "%term", "%left", "%right", "%nonassoc", "%binary", "%precedence":
		return true
	}
	return false
}

// readRules reads up to the second %%, or to the end.
func (g *grammar) readRules() {
	afterPrec := false
	for word := g.next(); word != "" && word != "%%"; word = g.next() {
		g.noteUse(word, afterPrec)
		afterPrec = word == "%prec" || word == "%="
	}
}

// noteUse notes that a rule has word, if that is a token. afterPrec says whether %prec stands before it.
func (g *grammar) noteUse(word string, afterPrec bool) {
	// A name that was not declared is a rule's.
	if _, declared := g.byName[word]; !declared && !isQuoted(word) {
		return
	}
	token := g.mention(word)
	if token == nil {
		return
	}
	if afterPrec {
		token.AfterPrec = true
	} else {
		token.InRules = true
	}
}

// mention returns the token for word, a name or a quoted character, and adds it if it is new.
// It returns nil for one of goyacc's own, and after a fault.
func (g *grammar) mention(word string) *Token {
	if index, known := g.byName[word]; known {
		return &g.tokens[index]
	}
	if word == "error" || word[0] == '$' {
		return nil
	}
	if isQuoted(word) && charOf(word) == 0 {
		g.fail(g.offset-len(word), "a token in quotes must be one character")
		return nil
	}
	index := len(g.tokens)
	g.byName[word] = index
	g.tokens = append(g.tokens, Token{Name: word, Code: charOf(word), Line: g.line})
	return &g.tokens[index]
}

// charOf returns the one character that word has in quotes, or 0.
func charOf(word string) int {
	text, err := strconv.Unquote(word)
	if err != nil || utf8.RuneCountInString(text) != 1 {
		return 0
	}
	c, _ := utf8.DecodeRuneInString(text)
	return int(c)
}
