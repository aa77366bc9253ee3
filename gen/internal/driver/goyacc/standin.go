// Package goyacc is the source of a scanner's goyacc lexer. Package gen copies these
// files into the scanner's own, without their "driver." qualifiers:
//
//	lexer.go    the API
//	words.go    rewords the parser's syntax errors
//	tables.go   finds the parser's tokens in the tables that goyacc has written
//	mapping.go  decides which of those each kind becomes
//
// They follow the conventions of package driver.
package goyacc

import "github.com/kleene-lex/kleene/gen/internal/driver"

// These stand in for the features of features_glue.go.
const (
	kleeneHasFilter   = true
	kleeneHasDisplays = true
)

// These stand in for what the rest of the generated scanner declares.
var (
	kleeneKindNames [2]string
	kleeneYaccKinds [2]kleeneYaccKind
	kleeneReadError func(*driver.Scanner) error
	kleeneOnlyChar  func(*driver.Scanner, driver.Token) rune
	kleeneFiltered  func(*driver.Scanner) func() driver.Token
)

// The rest stands in for what goyacc writes.

type yySymType struct{}

const yyPrivate = 57344

var (
	yyToknames [3]string
	yyTokname  func(int) string
	yyTok1     [1]int8
	yyTok2     [2]int8
	yyTok3     [1]int8
	yyChk      [1]int16
)
