package participle

import (
	"bytes"
	"errors"
	"io"
	"strings"

	"github.com/alecthomas/participle/v2/lexer"

	"github.com/kleene-lex/kleene/gen/internal/driver"
)

// A Definition lets participle use this package's scanner, by way of the option
// participle.Lexer. The grammar's token names are the kinds' names, and an
// illegal token ends the parse with its message.
type Definition struct {
	// KeepSkipped passes on the tokens of skip rules, for participle.Elide and for comments in the tree.
	// Those of a kind whose other tokens count are still left out, since participle could not tell them apart.
	KeepSkipped bool
	decodes     bool
}

// Symbols returns the token type of each kind.
func (Definition) Symbols() map[string]lexer.TokenType {
	symbols := make(map[string]lexer.TokenType, len(kleeneKindNames))
	for kind, name := range kleeneKindNames {
		symbols[name] = kleeneTokenType(driver.Kind(kind))
	}
	return symbols
}

// Lex returns a lexer of r.
func (d Definition) Lex(filename string, r io.Reader) (lexer.Lexer, error) {
	switch r.(type) {
	case *strings.Reader, *bytes.Reader:
		// With an option such as Unquote, participle passes strings and byte slices in this way.
		var input strings.Builder
		if _, err := io.Copy(&input, r); err != nil {
			return nil, err
		}
		return d.LexString(filename, input.String())
	}
	return d.lexer(filename, driver.NewReaderScanner(r)), nil
}

// LexString returns a lexer whose tokens' values are parts of input.
func (d Definition) LexString(filename, input string) (lexer.Lexer, error) {
	return d.lexer(filename, driver.NewStringScanner(input)), nil
}

// LexBytes returns a lexer of input. It makes one string of it, not one a token.
func (d Definition) LexBytes(filename string, input []byte) (lexer.Lexer, error) {
	return d.LexString(filename, string(input))
}

func (d Definition) lexer(filename string, s *driver.Scanner) lexer.Lexer {
	s.KeepSkipped(d.KeepSkipped)
	l := &kleeneParticipleLexer{filename: filename, scanner: s}
	if kleeneTellsSkipped {
		l.keeps = d.KeepSkipped
	}
	if kleeneHasValues {
		l.decodes = d.decodes
	}
	if kleeneHasFilter {
		l.filtered = kleeneFiltered(s)
	}
	return l
}

// kleeneTokenType counts down from participle's EOF, as its own lexers do.
func kleeneTokenType(kind driver.Kind) lexer.TokenType { return lexer.EOF - lexer.TokenType(kind) }

type kleeneParticipleLexer struct {
	filename string
	scanner  *driver.Scanner
	filtered func() driver.Token
	keeps    bool
	decodes  bool
}

func (l *kleeneParticipleLexer) Next() (lexer.Token, error) {
	t := l.pull()
	if kleeneTellsSkipped {
		for l.keeps && kleeneSometimesSkipped[t.Kind] && l.isSkipped(t) {
			t = l.pull()
		}
	}
	if t.Kind <= driver.Illegal {
		if err := l.failure(t); err != nil {
			return lexer.Token{}, err
		}
	}
	pos := l.position(l.scanner.Position(t.Start))
	if kleeneHasValues && l.decodes {
		return l.decoded(t, pos)
	}
	return lexer.Token{Type: kleeneTokenType(t.Kind), Value: l.scanner.Text(t), Pos: pos}, nil
}

// pull returns the next token, whether or not participle is to get it.
func (l *kleeneParticipleLexer) pull() driver.Token {
	if kleeneHasFilter {
		return l.filtered()
	}
	return l.scanner.Next()
}

// isSkipped reports whether t, which is the last token from pull, comes from a skip rule.
func (l *kleeneParticipleLexer) isSkipped(t driver.Token) bool {
	if kleeneHasFilter {
		return kleeneIsSkipped(l.scanner, t)
	}
	return kleeneWasSkipped(l.scanner)
}

// failure returns the error that ends the parse at t, which is illegal or the end, or nil if there is none.
func (l *kleeneParticipleLexer) failure(t driver.Token) error {
	// A read that fails in the middle of a token leaves an illegal one, so its error comes first.
	if err := kleeneReadError(l.scanner); err != nil {
		return err
	}
	var illegal *driver.Error
	if t.Kind == driver.Illegal && errors.As(l.scanner.Err(), &illegal) {
		return l.errorFor(illegal)
	}
	return nil
}

// decoded returns t, which is at pos, with its value.
func (l *kleeneParticipleLexer) decoded(t driver.Token, pos lexer.Position) (lexer.Token, error) {
	value, err := l.scanner.Value(t)
	if err == nil {
		return lexer.Token{Type: kleeneTokenType(t.Kind), Value: value, Pos: pos}, nil
	}
	var bad *driver.Error
	if errors.As(err, &bad) {
		return lexer.Token{}, l.errorFor(bad)
	}
	return lexer.Token{}, err
}

// errorFor returns the scanner's error as participle wants it.
func (l *kleeneParticipleLexer) errorFor(err *driver.Error) error {
	located := &lexer.Error{Msg: err.Msg, Pos: l.position(err.Pos)}
	if kleeneHasErrorNames && err.Unwrap() != nil {
		return kleeneNamedError{located, err.Unwrap()}
	}
	return located
}

func (l *kleeneParticipleLexer) position(p driver.Position) lexer.Position {
	return lexer.Position{Filename: l.filename, Offset: p.Offset, Line: p.Line, Column: p.Column}
}
