%{
// Start conditions as plain Go, and patterns that golex reads in its own way. A %} here ends nothing.
package main

import (
	"bufio"
	"fmt"
	"os"
	"strconv"
)

// The numbers count, and not the names: inText is VALUE, and inTag is TAG.
const (
	outside = iota
	inText
	inTag
)

type lexer struct {
	src          string
	at, start    int
	state, lines int
}

func (l *lexer) next() byte {
	l.at++
	return l.peek()
}

func (x *lexer) peek() byte {
	if x.at >= len(x.src) {
		return 0
	}
	return x.src[x.at]
}

func (x *lexer) begin(state int) { x.state = state }

const (
	EOF, word, equal, text, open       = "", "Word", "Equal", "Text", "Open"
	closed, name, escape, count, other = "Closed", "Name", "Escape", "Count", "Other"
)

func (l *lexer) scan() string {
	c := l.peek()
	leave := func() { l.state = outside }
%}

%yyc c
%yyn c = l.next()
%yyt l.state
%optioncase-insensitive
%x VALUE
%s TAG

letter [a-z] golex drops this

%%
	l.start = l.at

\0		return EOF
[ ]+
\n
	l.lines++

	if l.lines > 1000 {
		l.lines = 0
	}
<TAG>{letter}+	return name
q|{letter}+	return word
=		l.state = inText; return equal
<VALUE>[^\n]*	leave()
		return text
"<"		l.begin(inTag); return open
">" |
"]"
%{
switch l.state {
case outside:
	return other
default:
	l.begin(0)
}
return closed
%}
"\""|\\|"\1"	return escape
[1\+-*]		return count
.		return other

%%
	return "Illegal"
}

func main() {
	for lines := bufio.NewScanner(os.Stdin); lines.Scan(); {
		src, _ := strconv.Unquote(lines.Text())
		l := &lexer{src: src}
		fmt.Println(lines.Text())
		for kind := l.scan(); kind != EOF; kind = l.scan() {
			fmt.Println(kind, l.start, l.at)
		}
	}
}
