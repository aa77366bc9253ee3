package driver

import (
	"strconv"
	"strings"
	"unicode/utf8"
)

// describeToken names the last token in a message: by its kind's display, or else by its text.
func (l *YaccLexer) describeToken() string {
	const longest = 40
	if kleeneHasDisplays && l.latest.Kind.Display() != l.latest.Kind.String() {
		return l.latest.Kind.Display()
	}
	switch text := l.scanner.Bytes(l.latest); {
	case l.latest.Kind == EOF:
		return "end of input"
	case len(text) > 0 && len(text) <= longest:
		return strconv.Quote(string(text))
	}
	return l.latest.Kind.String()
}

// withDisplays rewrites a message of the parser, such as "syntax error: unexpected
// NUMBER, expecting NAME or '('", in the words that the spec has for the kinds.
func (l *YaccLexer) withDisplays(msg string) string {
	const start = "syntax error: unexpected "
	if msg == "syntax error" {
		return start + l.describeToken()
	}
	found := l.mapping.terminals[l.given].written
	if l.latest.Kind == EOF && l.given == 0 {
		found = "$end"
	}
	rest, ok := strings.CutPrefix(msg, start+found)
	if !ok {
		return msg
	}
	if list, ok := strings.CutPrefix(rest, ", expecting "); ok {
		expected := strings.Split(list, " or ")
		for i, spelling := range expected {
			expected[i] = l.describeExpected(spelling)
		}
		rest = ", expecting " + strings.Join(expected, " or ")
	}
	return start + l.describeToken() + rest
}

// describeExpected names one of the parser's tokens by the kinds that become it.
func (l *YaccLexer) describeExpected(spelling string) string {
	var displays []string
	listed := map[string]bool{}
	for kind, choice := range l.mapping.choices {
		token := l.mapping.terminals[choice.terminal]
		if chars := l.mapping.hints[kind].chars; utf8.RuneCountInString(chars) == 1 {
			token = l.mapping.terminals[l.mapping.terminalFor(kind, []rune(chars)[0])]
		}
		display := Kind(kind).Display()
		if Kind(kind) == EOF {
			display = "end of input"
		}
		if token.written == spelling && display != Kind(kind).String() && !listed[display] {
			displays, listed[display] = append(displays, display), true
		}
	}
	if spelling == "$end" {
		return "end of input"
	} else if len(displays) == 0 {
		return spelling
	}
	return strings.Join(displays, " or ")
}
