package driver

import (
	"errors"
	"strings"
	"sync"
	"unicode/utf8"
)

// A YaccLexer feeds a scanner's tokens to a goyacc parser in this package.
// A token becomes the first of these that there is:
//
//  1. Its kind's entry under goyacc.tokens in the spec.
//  2. The %token of exactly its kind's name.
//  3. Its own character, as in '+', if it is just one and the grammar has it.
//  4. A %token whose name differs from the kind's in case, underscores or a
//     leading Kw, unless another kind fits it better: KwIf is IF or KW_IF.
//
// A token that is none of these is recorded as an error.
type YaccLexer struct {
	scanner  *Scanner
	filtered func() Token
	value    func(lval *yySymType, t Token)
	mapping  *kleeneYaccMap
	latest   Token // the last one given to the parser
	given    int   // what it became, as an index into the mapping's tokens
	errs     []error

	explained    bool // the last token's error is recorded, so the parser's own would only repeat it
	readRecorded bool // the reader's error is in errs
	pastEOF      bool // the parser has had the token that goyacc.tokens gives EOF
}

// NewYaccLexer returns a lexer for the parser. If value is not nil, it is called to fill in each
// token's semantic value. It is not called for [Illegal], nor for [EOF] unless goyacc.tokens lists that.
func NewYaccLexer(s *Scanner, value func(lval *yySymType, t Token)) *YaccLexer {
	kleeneYaccOnce.Do(kleeneReadYaccTables)
	if kleeneHasFilter {
		return &YaccLexer{scanner: s, filtered: kleeneFiltered(s), value: value, mapping: kleeneYaccMapping}
	}
	return &YaccLexer{scanner: s, value: value, mapping: kleeneYaccMapping}
}

// Lex returns the parser's code for the next token. An [Illegal] one is
// recorded, and sets off the parser's error recovery.
func (l *YaccLexer) Lex(lval *yySymType) int {
	failedBefore := kleeneReadError(l.scanner) != nil
	if kleeneHasFilter {
		l.latest = l.filtered()
	} else {
		l.latest = l.scanner.Next()
	}
	wasPastEOF := l.pastEOF
	l.explained, l.pastEOF = false, l.latest.Kind == EOF
	l.given = l.mapping.terminalFor(int(l.latest.Kind), l.onlyChar())
	switch l.latest.Kind {
	case Illegal:
		// A read that fails in the middle of a token is all that is wrong with it.
		var illegal *Error
		if (failedBefore || kleeneReadError(l.scanner) == nil) && errors.As(l.scanner.Err(), &illegal) {
			l.errs = append(l.errs, illegal)
		}
		l.recordReadError()
		l.explained = true
		return l.mapping.terminals[l.given].code
	case EOF:
		l.recordReadError()
		if wasPastEOF || l.mapping.hints[EOF].entry == "" {
			l.given = 0
			return 0
		}
	}
	if l.value != nil {
		l.value(lval, l.latest)
	}
	if l.given == 0 {
		l.recordLack()
	}
	return l.mapping.terminals[l.given].code
}

// onlyChar returns the last token's character if it has just one, and else 0.
func (l *YaccLexer) onlyChar() rune {
	if l.latest.End-l.latest.Start > utf8.UTFMax || l.latest.Kind <= Illegal {
		return 0
	}
	w := l.scanner.queue.input.windowAt(l.latest.Start)
	if l.latest.Start == l.latest.End || !w.holdsToken(l.latest) {
		return 0
	}
	char, width := w.decode(l.latest.Start)
	if width != l.latest.End-l.latest.Start || char == utf8.RuneError && width == 1 {
		return 0
	}
	return char
}

func (l *YaccLexer) recordLack() {
	if lack := l.mapping.lack(int(l.latest.Kind)); lack != "" {
		l.Error("syntax error: unexpected " + l.describeToken() + ", as " + lack)
		l.explained = true
	}
}

func (l *YaccLexer) recordReadError() {
	err := kleeneReadError(l.scanner)
	if err != nil && !l.readRecorded {
		l.errs = append(l.errs, err)
	}
	l.readRecorded = err != nil
}

// Error records an error at the last token. The parser calls it, and so may actions.
// It leaves out a syntax error at a token whose own error is recorded already, such as an [Illegal] one.
func (l *YaccLexer) Error(msg string) {
	if strings.Contains(msg, "syntax error") {
		if l.explained {
			return
		}
		// The parser may give up before EOF, at a token that a failed read has cut short.
		defer l.recordReadError()
		if kleeneHasDisplays {
			msg = l.withDisplays(msg)
		}
	}
	l.ErrorAt(l.scanner.Position(l.latest.Start), msg)
}

// ErrorAt records an error at any position.
func (l *YaccLexer) ErrorAt(pos Position, msg string) {
	l.errs = append(l.errs, &Error{Pos: pos, Msg: msg})
}

// Errors returns what was recorded, in order. Each is an [*Error], or the reader's error.
func (l *YaccLexer) Errors() []error { return l.errs }

// kleeneYaccMapping is made on first use, from the tables that goyacc has written.
var (
	kleeneYaccMapping *kleeneYaccMap
	kleeneYaccOnce    sync.Once
)

func kleeneReadYaccTables() {
	// goyacc numbers tokens from 1, and the first three are its own: $end, error and $unk.
	const unknown = 3
	terminals := make([]kleeneYaccToken, len(yyToknames)-unknown+1)
	for i := range terminals {
		terminals[i].written = yyToknames[i+unknown-1]
	}
	terminals[0].code = yyPrivate + 1
	setCode := func(number, code int) {
		if number > unknown {
			terminals[number-unknown].code = code
		}
	}
	for code, number := range yyTok1 {
		setCode(int(number), code)
	}
	for i, number := range yyTok2 {
		setCode(int(number), yyPrivate+i)
	}
	for pairs := yyTok3[:]; len(pairs) >= 2; pairs = pairs[2:] {
		setCode(int(pairs[1]), int(pairs[0]))
	}
	// This table holds the symbol that leads to each of the parser's states.
	for _, number := range yyChk {
		if number > unknown {
			terminals[number-unknown].inRules = true
		}
	}
	kleeneYaccMapping = kleeneNewYaccMap(kleeneKindNames[:], kleeneYaccKinds[:], terminals)
}
