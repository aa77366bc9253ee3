package antlr

import (
	"fmt"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/kleene-lex/kleene/cmd/internal/draft"
	"github.com/kleene-lex/kleene/spec"
)

// A place is an offset in one of the grammar's files.
type place struct {
	file   *draft.Source
	offset int
}

func (p place) line() int { return p.file.Line(p.offset) }

func (p place) errorf(hint, format string, args ...any) error {
	return spec.Diagnostics{p.file.Diagnose(p.offset, fmt.Sprintf(format, args...), hint)}
}

// A reader walks through one file. Between its calls, pos is at the start of a symbol or at the end.
// The first error moves pos to the end, so that every loop stops without a check of its own.
type reader struct {
	file     *draft.Source
	pos      int
	lastEnd  int       // of the symbol before pos
	comments []comment // passed, and not yet given to a rule
	depth    int       // of parentheses
	err      error
}

type comment struct {
	text     string
	trailing bool // it starts on the line of the symbol before it
}

func (r *reader) here() place           { return place{r.file, r.pos} }
func (r *reader) rest() string          { return r.file.Text[r.pos:] }
func (r *reader) at(symbol string) bool { return strings.HasPrefix(r.rest(), symbol) }

func (r *reader) failAt(offset int, format string, args ...any) {
	if r.err == nil {
		r.err = place{r.file, offset}.errorf("", format, args...)
	}
	r.pos = len(r.file.Text)
}

// expected fails because what stands at pos is not wanted.
func (r *reader) expected(wanted string) {
	if r.rest() == "" {
		r.failAt(r.lastEnd, "expected %s, but the file ends", wanted)
		return
	}
	found := r.peekName()
	if found == "" {
		first, _ := utf8.DecodeRuneInString(r.rest())
		found = string(first)
	}
	r.failAt(r.pos, "expected %s, found %.40q", wanted, found)
}

// take returns the next n bytes, and moves on to the symbol after them.
func (r *reader) take(n int) string {
	if r.err != nil {
		return ""
	}
	text := r.rest()[:n]
	r.pos += n
	r.lastEnd = r.pos
	for {
		r.pos = len(r.file.Text) - len(strings.TrimLeft(r.rest(), " \t\n\f\uFEFF"))
		length := commentLength(r.rest())
		if length < 0 {
			r.failAt(r.pos, "this comment is never closed")
		}
		if length <= 0 {
			return text
		}
		trailing := r.file.Line(r.lastEnd) == r.file.Line(r.pos)
		r.comments = append(r.comments, comment{r.rest()[:length], trailing})
		r.pos += length
	}
}

// commentLength returns the length of the comment that text starts with: 0 for none, and -1 for an open one.
func commentLength(text string) int {
	if strings.HasPrefix(text, "//") {
		return strings.IndexByte(text, '\n')
	}
	if !strings.HasPrefix(text, "/*") {
		return 0
	}
	inside, _, closed := strings.Cut(text[2:], "*/")
	if !closed {
		return -1
	}
	return len(inside) + len("/**/")
}

// accept takes symbol if it is next.
func (r *reader) accept(symbol string) bool {
	if !r.at(symbol) {
		return false
	}
	r.take(len(symbol))
	return true
}

func (r *reader) expect(symbol string) {
	if !r.accept(symbol) {
		r.expected(symbol)
	}
}

func (r *reader) peekName() string {
	text := r.rest()
	for i, c := range text {
		continues := c == '_' || c == '·' || unicode.IsDigit(c) || unicode.IsMark(c)
		if !unicode.IsLetter(c) && (i == 0 || !continues) {
			return text[:i]
		}
	}
	return text
}

// acceptWord takes word if it is the whole of the next name.
func (r *reader) acceptWord(word string) bool {
	return r.peekName() == word && r.accept(word)
}

func (r *reader) name() string {
	name := r.peekName()
	if name == "" {
		r.expected("a name")
	}
	return r.take(len(name))
}

// value reads a name, a number, a literal or a piece of code, as it is written.
func (r *reader) value() string {
	digits := len(r.rest()) - len(strings.TrimLeft(r.rest(), "0123456789"))
	switch {
	case digits > 0:
		return r.take(digits)
	case r.at("'"):
		return r.quoted('\'')
	case r.at("{"):
		return r.code('{', '}')
	}
	name := r.name()
	for r.accept(".") {
		name += "." + r.name()
	}
	return name
}

// quoted reads a literal or a set, with its delimiters.
func (r *reader) quoted(closer byte) string {
	length := quotedLength(r.rest(), closer)
	if length == 0 {
		r.failAt(r.pos, "this %s is not closed on its line", r.rest()[:1])
	}
	return r.take(length)
}

// quotedLength returns the length of text up to and with closer, or 0 if the line ends first.
func quotedLength(text string, closer byte) int {
	for i := 1; i < len(text) && text[i] != '\n'; i++ {
		if text[i] == closer {
			return i + 1
		}
		if text[i] == '\\' {
			i++
		}
	}
	return 0
}

// code reads code of the target language, with its brackets. Those in its strings and comments do not count.
func (r *reader) code(opener, closer byte) string {
	text := r.rest()
	if text == "" || text[0] != opener {
		r.expected(string(opener))
		return ""
	}
	depth := 0
	for i := 0; i < len(text); {
		length := 1
		switch c := text[i]; c {
		case opener:
			depth++
		case closer:
			depth--
		case '\\':
			length = 2
		case '\'', '"':
			length = max(1, quotedLength(text[i:], c))
		case '/':
			length = commentLength(text[i:])
		}
		if length < 0 {
			break
		}
		i += max(1, length)
		if depth == 0 {
			return r.take(i)
		}
	}
	r.failAt(r.pos, "this %c is never closed", opener)
	return ""
}

// takeComments returns the text of the comments that have been passed, without their delimiters.
// With onlyTrailing, it leaves those from the first one that starts on a line of its own.
func (r *reader) takeComments(onlyTrailing bool) []string {
	var texts []string
	for len(r.comments) > 0 && (r.comments[0].trailing || !onlyTrailing) {
		text := commentText(r.comments[0].text)
		r.comments = r.comments[1:]
		if text != "" && !strings.HasPrefix(text, "$antlr-format") { // orders for a formatter of grammars
			texts = append(texts, text)
		}
	}
	return texts
}

func commentText(text string) string {
	if strings.HasPrefix(text, "//") {
		return strings.TrimSpace(strings.TrimLeft(text, "/"))
	}
	lines := strings.Split(strings.Trim(text[2:len(text)-2], "*"), "\n")
	for i, line := range lines {
		rest, starred := strings.CutPrefix(strings.TrimSpace(line), "*")
		if starred {
			lines[i] = rest
		}
	}
	return strings.TrimSpace(strings.Join(lines, "\n"))
}
