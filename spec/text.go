package spec

import (
	"regexp"
	"strconv"
	"strings"
	"unicode/utf8"

	"gopkg.in/yaml.v3"
)

// A Text is a YAML scalar that can say where each of its characters was written.
type Text struct {
	Value string

	start  Pos // of the scalar, or of the anchor or tag before it
	style  yaml.Style
	source *source
}

const blockStyles = yaml.LiteralStyle | yaml.FoldedStyle

var nodeProperties = regexp.MustCompile(`^([&!]\S*\s*)*`)

// A cursor walks a source from some position, across lines.
type cursor struct {
	source *source
	pos    Pos
	rest   string // of the line
}

func (c *cursor) skip(bytes int) {
	c.pos.Column += utf8.RuneCountInString(c.rest[:bytes])
	c.rest = c.rest[bytes:]
}

// nextLine moves to the start of the next line, and reports whether there is one.
func (c *cursor) nextLine() bool {
	if c.pos.Line >= len(c.source.lines) {
		return false
	}
	c.pos = Pos{c.pos.Line + 1, 1}
	c.rest = c.source.line(c.pos.Line)
	return true
}

// open returns a cursor on the first character inside the scalar.
func (t Text) open() *cursor {
	c := &cursor{t.source, t.start, t.source.from(t.start)}
	c.skip(len(nodeProperties.FindString(c.rest)))
	for (c.rest == "" || c.rest[0] == '#') && c.nextLine() {
		c.skip(len(c.rest) - len(strings.TrimLeft(c.rest, " \t")))
	}
	if t.style&blockStyles != 0 {
		c.nextLine()
	} else if t.style&(yaml.SingleQuotedStyle|yaml.DoubleQuotedStyle) != 0 && c.rest != "" {
		c.skip(1)
	}
	return c
}

// PosAt returns where the character at a byte offset of Value was written.
func (t Text) PosAt(offset int) Pos {
	if t.source == nil { // made by hand
		return t.start
	}
	// YAML folds and indents white space in many ways, but keeps every other
	// character, in order. So only those are counted.
	offset = min(offset, len(t.Value))
	left := 0
	for _, char := range t.Value[:offset] {
		if !isSpace(char) {
			left++
		}
	}
	onSpace := offset == len(t.Value) || isSpace(rune(t.Value[offset]))
	c := t.open()
	for left > 0 || !onSpace {
		if c.rest == "" {
			if !c.nextLine() {
				return t.start
			}
			continue
		}
		char, width := t.decodeChar(c.rest)
		if !isSpace(char) {
			if left == 0 {
				break
			}
			left--
		}
		c.skip(width)
	}
	return c.pos
}

func isSpace(c rune) bool { return c == ' ' || c == '\t' || c == '\n' }

var hexEscapeDigits = map[byte]int{'x': 2, 'u': 4, 'U': 8}

// decodeChar reads one character as the scalar's style spells it. It is exact
// only about the width, and about whether the character is white space.
func (t Text) decodeChar(written string) (char rune, width int) {
	if t.style&yaml.SingleQuotedStyle != 0 && strings.HasPrefix(written, "''") {
		return '\'', 2
	}
	if t.style&yaml.DoubleQuotedStyle == 0 || written[0] != '\\' {
		return utf8.DecodeRuneInString(written)
	}
	if len(written) == 1 || strings.IndexByte("nt \t", written[1]) >= 0 {
		return ' ', min(2, len(written))
	}
	width = min(2+hexEscapeDigits[written[1]], len(written))
	code, _ := strconv.ParseInt(written[2:width], 16, 32)
	return rune(code), width
}
