package goyacc

import (
	"errors"
	"strings"

	"github.com/kleene-lex/kleene/gen/internal/driver"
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
	scanner  *driver.Scanner
	filtered func() driver.Token
	value    func(lval *yySymType, t driver.Token)
	mapping  *kleeneYaccMap
	latest   driver.Token // the last one given to the parser
	given    int          // what it became, as an index into the mapping's terminals
	errs     []error

	explained    bool // the last token's error is recorded, so the parser's own would only repeat it
	readRecorded bool // the reader's error is in errs
	pastEOF      bool // the parser has had the token that goyacc.tokens gives EOF
}

// NewYaccLexer returns a lexer that gives the parser the tokens of s. If value is not nil, it is called to fill in
// each token's semantic value. It is not called for [Illegal], nor for [EOF] unless goyacc.tokens lists that.
func NewYaccLexer(s *driver.Scanner, value func(lval *yySymType, t driver.Token)) *YaccLexer {
	kleeneYaccOnce.Do(kleeneReadYaccTables)
	l := &YaccLexer{scanner: s, value: value, mapping: kleeneYaccMapping}
	if kleeneHasFilter {
		l.filtered = kleeneFiltered(s)
	}
	return l
}

// Lex returns the parser's code for the next token. An [Illegal] one is
// recorded, and sets off the parser's error recovery.
func (l *YaccLexer) Lex(lval *yySymType) int {
	failedBefore := kleeneReadError(l.scanner) != nil
	wasPastEOF := l.pastEOF
	if kleeneHasFilter {
		l.latest = l.filtered()
	} else {
		l.latest = l.scanner.Next()
	}
	l.explained = false
	l.pastEOF = l.latest.Kind == driver.EOF
	l.given = l.mapping.terminalFor(int(l.latest.Kind), kleeneOnlyChar(l.scanner, l.latest))

	switch l.latest.Kind {
	case driver.Illegal:
		l.recordIllegal(failedBefore)
		return l.mapping.terminals[l.given].code
	case driver.EOF:
		l.recordReadError()
		if wasPastEOF || l.mapping.hints[driver.EOF].entry == "" {
			l.given = kleeneYaccUnknown
			return 0 // goyacc's own end
		}
	}
	if l.value != nil {
		l.value(lval, l.latest)
	}
	if l.given == kleeneYaccUnknown {
		l.recordLack()
	}
	return l.mapping.terminals[l.given].code
}

// recordIllegal records why the last token is illegal. failedBefore says whether the reader had failed before it.
func (l *YaccLexer) recordIllegal(failedBefore bool) {
	// A read that fails in the middle of a token is all that is wrong with it.
	cutByReader := !failedBefore && kleeneReadError(l.scanner) != nil
	var illegal *driver.Error
	if !cutByReader && errors.As(l.scanner.Err(), &illegal) {
		l.errs = append(l.errs, illegal)
	}
	l.recordReadError()
	l.explained = true
}

// recordLack records that the parser has no token for the last one, unless the spec means it so.
func (l *YaccLexer) recordLack() {
	if lack := l.mapping.lack(int(l.latest.Kind)); lack != "" {
		l.Error("syntax error: unexpected " + l.describeToken() + ", as " + lack)
		l.explained = true
	}
}

// recordReadError records the reader's error once.
func (l *YaccLexer) recordReadError() {
	err := kleeneReadError(l.scanner)
	if err != nil && !l.readRecorded {
		l.errs = append(l.errs, err)
	}
	l.readRecorded = err != nil
}

// Error records msg as an error at the last token. The parser calls it, and so may actions.
// It leaves out a syntax error at a token whose own error is recorded already, such as an [Illegal] one.
func (l *YaccLexer) Error(msg string) {
	pos := l.scanner.Position(l.latest.Start)
	if !strings.Contains(msg, "syntax error") {
		l.ErrorAt(pos, msg)
		return
	}
	if l.explained {
		return
	}
	if kleeneHasDisplays {
		msg = l.withDisplays(msg)
	}
	l.ErrorAt(pos, msg)
	// The parser may give up before EOF, at a token that a failed read has cut short.
	l.recordReadError()
}

// ErrorAt records msg as an error at pos.
func (l *YaccLexer) ErrorAt(pos driver.Position, msg string) {
	l.errs = append(l.errs, &driver.Error{Pos: pos, Msg: msg})
}

// Errors returns what was recorded, in order. Each is an [*Error], or the reader's error.
func (l *YaccLexer) Errors() []error { return l.errs }
