package cident_test

import (
	"fmt"

	"github.com/kleene-lex/kleene/examples/cident"
)

func Example() {
	s := cident.NewStringScanner("if rate >= 2.5 €")
	for tok := range s.All() {
		if tok.Kind == cident.Illegal {
			fmt.Println(s.Err())
			continue
		}
		fmt.Println(s.Position(tok.Start), tok.Kind, s.Text(tok))
	}
	// Output:
	// 1:1 KwIf if
	// 1:4 Ident rate
	// 1:9 Op >=
	// 1:12 Number 2.5
	// 1:16: unexpected character '€'
}
