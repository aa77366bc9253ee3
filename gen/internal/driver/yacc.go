package driver

import (
	"errors"
	"strings"
	"unicode/utf8"
)

// A YaccLexer feeds a scanner's tokens to a goyacc parser in this package.
//
// A kind becomes the parser's token of the same name, where case, underscores
// and a leading Kw need not agree: KwIf is IF or KW_IF. Failing that, a token
// of one character becomes that character, as in '+'.
type YaccLexer struct {
	scanner *Scanner
	value   func(lval *yySymType, t Token)
	codes   []int // by kind; 0 where the parser has no such name
	token   Token // the last one given to the parser
	errs    []error
}

// NewYaccLexer returns a lexer for the parser. If value is not nil, it is
// called for each token but [EOF] and [Illegal], to fill in its semantic value.
func NewYaccLexer(s *Scanner, value func(lval *yySymType, t Token)) *YaccLexer {
	return &YaccLexer{scanner: s, value: value, codes: kleeneYaccCodes()}
}

// kleeneYaccUnknown is the code of goyacc's $unk, which no grammar accepts.
const kleeneYaccUnknown = yyPrivate + 1

// Lex returns the parser's code for the next token. An [Illegal] one is
// recorded, and sets off the parser's error recovery.
func (l *YaccLexer) Lex(lval *yySymType) int {
	l.token = l.scanner.Next()
	switch l.token.Kind {
	case EOF:
		var illegal *Error
		if err := l.scanner.Err(); err != nil && !errors.As(err, &illegal) {
			l.errs = append(l.errs, err)
		}
		return 0
	case Illegal:
		l.errs = append(l.errs, l.scanner.Err())
		return kleeneYaccUnknown
	}
	if l.value != nil {
		l.value(lval, l.token)
	}
	if code := l.codes[l.token.Kind]; code != 0 {
		return code
	}
	text := l.scanner.Bytes(l.token)
	if c, width := utf8.DecodeRune(text); width == len(text) && c > 0 && c < yyPrivate {
		return int(c)
	}
	return kleeneYaccUnknown
}

// Error records an error at the last token. The parser calls it, and so may
// actions. At an [Illegal] token it does nothing, as that is recorded already.
func (l *YaccLexer) Error(msg string) {
	if l.token.Kind != Illegal {
		l.ErrorAt(l.scanner.Position(l.token.Start), msg)
	}
}

// ErrorAt records an error at any position.
func (l *YaccLexer) ErrorAt(pos Position, msg string) { l.errs = append(l.errs, &Error{pos, msg}) }

// Errors returns what was recorded, in order. Each is an [*Error], or the reader's error.
func (l *YaccLexer) Errors() []error { return l.errs }

// kleeneYaccCodes finds each kind's code in the parser's tables.
func kleeneYaccCodes() []int {
	loose := func(name string) string { return "~" + strings.ToUpper(strings.ReplaceAll(name, "_", "")) }
	byName := map[string]int{}
	add := func(code, token int) {
		// The first three are goyacc's own: $end, error and $unk.
		if token > 3 && token <= len(yyToknames) {
			byName[yyToknames[token-1]], byName[loose(yyToknames[token-1])] = code, code
		}
	}
	for code, token := range yyTok1 {
		add(code, int(token))
	}
	for i, token := range yyTok2 {
		add(yyPrivate+i, int(token))
	}
	for pairs := yyTok3[:]; len(pairs) >= 2; pairs = pairs[2:] {
		add(int(pairs[0]), int(pairs[1]))
	}
	codes := make([]int, len(kleeneKindNames))
	for kind, name := range kleeneKindNames {
		for _, spelling := range []string{name, loose(name), loose(strings.TrimPrefix(name, "Kw"))} {
			if codes[kind] == 0 {
				codes[kind] = byName[spelling]
			}
		}
	}
	return codes
}
