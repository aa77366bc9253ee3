package reference

import (
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/kleene-lex/kleene/spec"
)

// maxQuoted is how many characters of the input a message shows in one place.
const maxQuoted = 40

// A Problem is an error of a token or of its value.
type Problem struct {
	Message string
	Offset  int
	Name    string // the one that the spec gives it, if any
}

// pieces are the parts of a match that a template or a message can name.
type pieces struct {
	text   []byte
	whole  span
	groups []Group
}

// find returns the span of the piece with this name. A group that took no part is empty, at the start.
func (p pieces) find(name string) span {
	if name == spec.WholeMatch {
		return p.whole
	}
	i := slices.IndexFunc(p.groups, func(group Group) bool { return group.Name == name })
	if i < 0 {
		return span{p.whole.start, p.whole.start}
	}
	return span{p.groups[i].Start, p.groups[i].End}
}

// fill returns the text of template, with each piece as show gives it.
func (p pieces) fill(template spec.Template, show func(string) string) string {
	var filled strings.Builder
	for _, part := range template {
		piece := p.find(part.Insert)
		filled.WriteString(part.Text)
		filled.WriteString(show(string(p.text[piece.start:piece.end])))
	}
	return filled.String()
}

func (p pieces) problem(message *spec.Message) Problem {
	problem := Problem{Message: p.fill(message.Template, quote), Name: message.Name}
	switch message.At {
	case spec.AtStart:
		problem.Offset = p.whole.start
	case spec.AtEnd:
		problem.Offset = p.whole.end
	default:
		problem.Offset = p.find(message.At).start
	}
	return problem
}

// quote returns text as a message shows it: cut to a readable length, and with no way to break the line.
func quote(text string) string {
	var shown strings.Builder
	for count := 0; text != ""; count++ {
		if count == maxQuoted {
			return shown.String() + "..."
		}
		c, width := utf8.DecodeRuneInString(text)
		char := text[:width]
		if isControl(c) || !utf8.ValidString(char) {
			char = strings.Trim(strconv.QuoteToASCII(char), `"`)
		}
		shown.WriteString(char)
		text = text[width:]
	}
	return shown.String()
}

// isControl reports whether c could move the cursor of a terminal, break a line, or turn text round.
func isControl(c rune) bool {
	return c < ' ' || 0x7F <= c && c <= 0x9F || 0x2028 <= c && c <= 0x202E || 0x2066 <= c && c <= 0x2069
}
