// Package config parses a small configuration language with participle, on a Kleene scanner.
package config

//go:generate go run ../../cmd/kleene gen lexer.yaml

import (
	"github.com/alecthomas/participle/v2"
	"github.com/alecthomas/participle/v2/lexer"
)

// Parser parses a [File].
var Parser = participle.MustBuild[File](participle.Lexer(Definition{}.WithValues()))

// A File is a list of entries.
type File struct {
	Entries []Entry `parser:"@@*"`
}

// An Entry is "key = value", or "key { entries }".
type Entry struct {
	Pos     lexer.Position
	Key     string  `parser:"@Ident"`
	Value   *Value  `parser:"( '=' @@"`
	Entries []Entry `parser:"| '{' @@* '}' )"`
}

// A Value is a string, a number or a list.
type Value struct {
	String *string  `parser:"@String"`
	Number *float64 `parser:"| @Number"`
	List   []Value  `parser:"| '[' ( @@ ( ',' @@ )* )? ']'"`
}
