%{
// A scanner on golex's library, which backs up.
package main

import (
	"bufio"
	"fmt"
	"go/token"
	"os"
	"strconv"
	"strings"

	"github.com/cznic/golex/lex"
)

const (
	INT = iota + 0xE000
	REAL
	RANGE
	NAME
	DIRECTORY
)

var kinds = map[rune]string{INT: "INT", REAL: "REAL", RANGE: "RANGE", NAME: "NAME", DIRECTORY: "DIRECTORY"}

type lexer struct {
	*lex.Lexer
	sc    int
	value string
}

func (l *lexer) char(r int) lex.Char { return lex.NewChar(l.First.Pos(), rune(r)) }

func (l *lexer) scan() lex.Char {
	const INITIAL, COMMENT = 0, 1
	c := l.Enter()
%}

%yyc c
%yyn c = l.Next()
%yym l.Mark()
%yyt l.sc
%x COMMENT

%%
	c = l.Rule0()

" "+
"(*"		l.sc = COMMENT
<COMMENT>"*)"	l.sc = INITIAL
<COMMENT>[a-z0-9 ./(){}*]
[0-9]+		l.value = string(l.TokenBytes(nil))
		return l.char(INT)
[0-9]+\.[0-9]+	return l.char(REAL)
\.\.|x{2}	return l.char(RANGE)
[a-z/]+
	if text := l.TokenBytes(nil); text[len(text)-1] == '/' {
		return l.char(DIRECTORY)
	}
	return l.char(NAME)

%%
	if c, ok := l.Abort(); ok {
		return l.char(c)
	}
	goto yyAction
}

func main() {
	for lines := bufio.NewScanner(os.Stdin); lines.Scan(); {
		src, _ := strconv.Unquote(lines.Text())
		library, _ := lex.New(token.NewFileSet().AddFile("", -1, len(src)), strings.NewReader(src))
		l := &lexer{Lexer: library}
		fmt.Println(lines.Text())
		for c := l.scan(); c.Rune != lex.RuneEOF; c = l.scan() {
			kind, start := kinds[c.Rune], int(c.Pos())-1
			if kind == "" {
				fmt.Println("Char", start, start+1)
			} else {
				fmt.Println(kind, start, start+len(l.Token()))
			}
		}
	}
}
