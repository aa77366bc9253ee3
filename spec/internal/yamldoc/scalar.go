package yamldoc

import (
	"regexp"
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/kleene-lex/kleene/spec/internal/source"
	"gopkg.in/yaml.v3"
)

// A Scalar is the text of a YAML scalar, with how and where it was written.
type Scalar struct {
	Value string
	Style yaml.Style
	File  *source.File
	Start source.Pos // of the scalar, or of the anchor or tag before it
}

const (
	blockStyles  = yaml.LiteralStyle | yaml.FoldedStyle
	quotedStyles = yaml.SingleQuotedStyle | yaml.DoubleQuotedStyle
)

// ScalarOf returns the scalar of node, which was parsed from file.
func ScalarOf(file *source.File, node *yaml.Node) Scalar {
	return Scalar{Value: node.Value, Style: node.Style, File: file, Start: PosOf(node)}
}

// IsBlock reports whether s was written after | or >.
func (s Scalar) IsBlock() bool { return s.Style&blockStyles != 0 }

// IsDoubleQuoted reports whether s was written in double quotes, where YAML has escapes of its own.
func (s Scalar) IsDoubleQuoted() bool { return s.Style&yaml.DoubleQuotedStyle != 0 }

// PosAt returns where the character at a byte offset of Value was written.
func (s Scalar) PosAt(offset int) source.Pos {
	offset = min(offset, len(s.Value))

	// YAML folds and indents white space in many ways, but keeps every other
	// character, in order. So only those are counted.
	toPass := 0
	for _, char := range s.Value[:offset] {
		if !isSpace(char) {
			toPass++
		}
	}
	// White space, and the end, lie right behind the character before them.
	onSpace := offset == len(s.Value) || isSpace(rune(s.Value[offset]))

	c := s.open()
	for toPass > 0 || !onSpace {
		if c.rest == "" {
			if c.onLastLine() {
				return s.Start
			}
			c.nextLine()
			continue
		}
		char, width := s.decodeChar(c.rest)
		if !isSpace(char) {
			if toPass == 0 {
				break
			}
			toPass--
		}
		c.skip(width)
	}
	return c.pos
}

func isSpace(c rune) bool { return c == ' ' || c == '\t' || c == '\n' }

var anchorsAndTags = regexp.MustCompile(`^([&!]\S*\s*)*`)

// open returns a cursor on the first character inside s.
func (s Scalar) open() *cursor {
	c := &cursor{file: s.File, pos: s.Start, rest: s.File.From(s.Start)}
	c.skip(len(anchorsAndTags.FindString(c.rest)))
	// After an anchor, the scalar itself may start on a later line.
	for (c.rest == "" || c.rest[0] == '#') && !c.onLastLine() {
		c.nextLine()
		c.skip(source.Indent(c.rest))
	}
	switch {
	case s.IsBlock() && !c.onLastLine():
		c.nextLine()
	case s.Style&quotedStyles != 0 && c.rest != "":
		c.skip(1)
	}
	return c
}

var hexEscapeDigits = map[byte]int{'x': 2, 'u': 4, 'U': 8}

// decodeChar reads the first character of written, as the style of s spells it.
// It is exact only about the width, and about whether the character is white space.
func (s Scalar) decodeChar(written string) (char rune, width int) {
	if s.Style&yaml.SingleQuotedStyle != 0 && strings.HasPrefix(written, "''") {
		return '\'', 2
	}
	if !s.IsDoubleQuoted() || written[0] != '\\' {
		return utf8.DecodeRuneInString(written)
	}
	if len(written) == 1 { // the backslash joins two lines
		return ' ', 1
	}
	switch written[1] {
	case 'n', 't', ' ', '\t':
		return ' ', 2
	}
	width = min(2+hexEscapeDigits[written[1]], len(written))
	code, _ := strconv.ParseInt(written[2:width], 16, 32) // 0 for an escape without digits
	return rune(code), width
}

// A cursor walks through a file, across lines.
type cursor struct {
	file *source.File
	pos  source.Pos
	rest string // of the line
}

func (c *cursor) skip(bytes int) {
	c.pos.Column += utf8.RuneCountInString(c.rest[:bytes])
	c.rest = c.rest[bytes:]
}

func (c *cursor) onLastLine() bool { return c.pos.Line >= len(c.file.Lines) }

func (c *cursor) nextLine() {
	c.pos = source.Pos{Line: c.pos.Line + 1, Column: 1}
	c.rest = c.file.Line(c.pos.Line)
}
