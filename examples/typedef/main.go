// Typedef says what each statement of a small part of C means. That depends on the
// declarations before it: "a * b;" declares b if a names a type, and else multiplies.
// So the parser records each declaration, and a filter on the scanner's tokens looks names up.
//
//	echo 'a * b; typedef int a; a * b;' | go run ./examples/typedef
package main

//go:generate go tool goyacc -l -v "" -o parser_gen.go parser.y
//go:generate go run ../../cmd/kleene gen lexer.yaml

import (
	"errors"
	"fmt"
	"io"
	"os"
	"strings"
)

func main() {
	yyErrorVerbose = true
	meanings, err := explain(os.Stdin)
	for _, meaning := range meanings {
		fmt.Println(meaning)
	}
	if err != nil {
		fmt.Fprintln(os.Stderr, err)
		os.Exit(1)
	}
}

// An explainer is the parser's lexer, so that actions can reach it.
type explainer struct {
	*YaccLexer
	scopes   scopes
	meanings []string
}

// explain returns the meaning of each statement up to the first error.
func explain(in io.Reader) ([]string, error) {
	s := NewReaderScanner(in)
	e := new(explainer)
	e.scopes.open()
	scopesOf.Store(s, &e.scopes)
	e.YaccLexer = NewYaccLexer(s, func(lval *yySymType, t Token) { lval.text = s.Text(t) })
	yyParse(e)
	return e.meanings, errors.Join(e.Errors()...)
}

// A declarator is a name, and how many stars stand before it.
type declarator struct {
	name     string
	pointers int
}

func (e *explainer) declare(d declarator, base string, isType bool) {
	e.scopes.declare(d.name, isType)
	what := "variable"
	if isType {
		what = "type"
	}
	e.say(fmt.Sprintf("declare the %s %s as %s%s", what, d.name, strings.Repeat("pointer to ", d.pointers), base))
}

func (e *explainer) say(meaning string) { e.meanings = append(e.meanings, meaning) }
