package goyacc

import (
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/kleene-lex/kleene/gen/internal/driver"
)

// describeToken names the last token in a message: by its kind's display, or else by its text.
func (l *YaccLexer) describeToken() string {
	const longest = 40
	kind := l.latest.Kind
	if kleeneHasDisplays && kind.Display() != kind.String() {
		return kind.Display()
	}
	if kind == driver.EOF {
		return "end of input"
	}
	text := l.scanner.Bytes(l.latest)
	if len(text) == 0 || len(text) > longest {
		return kind.String()
	}
	return strconv.Quote(string(text))
}

// withDisplays rewrites msg, such as "syntax error: unexpected NUMBER, expecting
// NAME or '('", in the words that the spec has for the kinds.
func (l *YaccLexer) withDisplays(msg string) string {
	const start = "syntax error: unexpected "
	if msg == "syntax error" {
		return start + l.describeToken()
	}
	found := kleeneYaccShown(l.given)
	if l.latest.Kind == driver.EOF && l.given == kleeneYaccUnknown {
		found = yyTokname(kleeneYaccEndNumber)
	}
	rest, ok := strings.CutPrefix(msg, start+found)
	if !ok {
		return msg
	}
	if list, ok := strings.CutPrefix(rest, ", expecting "); ok {
		expected := strings.Split(list, " or ")
		for i, name := range expected {
			expected[i] = l.describeExpected(name)
		}
		rest = ", expecting " + strings.Join(expected, " or ")
	}
	return start + l.describeToken() + rest
}

// kleeneYaccShown returns what the parser's messages call terminal, which the program may have renamed.
func kleeneYaccShown(terminal int) string { return yyTokname(terminal + kleeneYaccUnknownNumber) }

// describeExpected returns the displays of the kinds that become the token which the parser calls name.
func (l *YaccLexer) describeExpected(name string) string {
	if name == "$end" {
		return "end of input"
	}
	var displays []string
	listed := map[string]bool{}
	for i := range l.mapping.choices {
		kind := driver.Kind(i)
		display := kind.Display()
		if kind == driver.EOF {
			display = "end of input"
		}
		becomesIt := kleeneYaccShown(l.mapping.usualTerminal(i)) == name
		if becomesIt && display != kind.String() && !listed[display] {
			listed[display] = true
			displays = append(displays, display)
		}
	}
	if len(displays) == 0 {
		return name
	}
	return strings.Join(displays, " or ")
}

// usualTerminal returns the terminal for kind where there is no token to look at.
func (m *kleeneYaccMap) usualTerminal(kind int) int {
	chars := m.hints[kind].chars
	if utf8.RuneCountInString(chars) == 1 {
		return m.terminalFor(kind, []rune(chars)[0])
	}
	return m.choices[kind].terminal
}
