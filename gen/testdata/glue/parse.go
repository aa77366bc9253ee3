package p

import (
	"io"

	"github.com/alecthomas/participle/v2"
)

type line struct {
	Name  string `parser:"@Word"`
	Value string `parser:"( ':=' @(String | Word) Newline"`
	Block []line `parser:"| ':' Newline Indent @@* Dedent )"`
}

type file struct {
	Lines []line `parser:"@@*"`
}

var parser = participle.MustBuild[file](participle.Lexer(LexDefinition{KeepSkipped: true}),
	participle.Elide("Space", "Comment"), participle.Unquote("String"))

// Parse returns the errors of the goyacc parser, and the error of the participle parser.
func Parse(open func() io.Reader) ([]error, error) {
	s := NewLexReaderScanner(open())
	l := NewLexYaccLexer(s, func(lval *yySymType, t LexToken) { lval.text = s.Text(t) })
	yyParse(l)
	_, err := parser.Parse("", open())
	return l.Errors(), err
}

// SetVerbose makes goyacc say what it expects.
func SetVerbose() { yyErrorVerbose = true }
