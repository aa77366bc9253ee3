package pattern

import (
	"fmt"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf16"
	"unicode/utf8"
)

const (
	controlLetters = "afnrtv"
	controlChars   = "\a\f\n\r\t\v"
)

// escapeHints says what to write for the escapes of other regexp dialects.
var escapeHints = map[rune]string{
	'B': `use the key followed_by or not_followed_by with \w`,
	'C': "to match single bytes, set encoding: bytes",
	'E': `\E only ends a \Q`,
	'Z': `write \z for the end of the input, or $ for the end of a line`,
	'b': `\b is an anchor, and cannot stand in a class; a backspace is \x08`,
	'e': `write \x1B for the escape character`,
	'h': `write [ \t]`,
	'k': `\k<name> repeats a text, so it cannot stand in a class`,
	'R': `write (\r\n?|\n)`,
}

// escapedChar reads an escape that stands for one character.
func (r *reader) escapedChar() rune {
	start := r.pos
	r.pos++
	if !r.more() {
		r.fail(start, "the pattern ends in a backslash", `write \\ for a backslash`)
		return 0
	}
	c := r.next()
	control := strings.IndexRune(controlLetters, c)
	switch {
	case control >= 0:
		return rune(controlChars[control])
	case c == '0' || '1' <= c && c <= '7' && r.atOctalDigit():
		return r.checkChar(start, r.octal(c))
	case '1' <= c && c <= '9':
		r.fail(start, "a back-reference is not supported", backReferenceHint)
	case c == 'x':
		return r.hex(start, 2)
	case c == 'u':
		return r.unicodeEscape(start)
	case c == 'U':
		return r.hex(start, 8)
	case c < utf8.RuneSelf && !posixClasses["alnum"].Contains(c):
		return c
	case strings.ContainsRune("dswpDSWP", c):
		r.fail(start, fmt.Sprintf(`\%c is a class, and cannot end a range`, c), `write \- for a hyphen`)
	default:
		hint, ok := escapeHints[c]
		if !ok {
			hint = fmt.Sprintf(`write %c for the character, or \\%[1]c for a backslash before it`, c)
		}
		r.fail(start, fmt.Sprintf(`the escape \%c is not supported`, c), hint)
	}
	return 0
}

func (r *reader) atOctalDigit() bool {
	return r.more() && '0' <= r.text[r.pos] && r.text[r.pos] <= '7'
}

func (r *reader) octal(firstDigit rune) rune {
	c := firstDigit - '0'
	for digits := 1; digits < 3 && r.atOctalDigit(); digits++ {
		c = c*8 + r.next() - '0'
	}
	return c
}

// unicodeEscape reads what follows the \u at start. A surrogate pair, as JSON and Java
// write it, is the character that it encodes.
func (r *reader) unicodeEscape(start int) rune {
	c := r.hex(start, 4)
	second := r.pos
	if !utf16.IsSurrogate(c) || !r.eat(`\u`) {
		return c
	}
	pair := utf16.DecodeRune(c, r.hex(second, 4))
	if pair != utf8.RuneError {
		return pair
	}
	// The second escape stands for itself.
	if r.err == nil {
		r.pos = second
	}
	return c
}

// hex reads the code point of the escape at start: any number of digits in braces, or exactly width digits.
func (r *reader) hex(start, width int) rune {
	letter := r.text[start+1]
	digits := r.rest()[:min(width, len(r.rest()))]
	complete := len(digits) == width
	length := len(digits)
	if r.at("{") {
		digits, _, complete = strings.Cut(r.rest()[1:], "}")
		length = len(digits) + len("{}")
	}
	value, err := strconv.ParseUint(digits, 16, 32)
	if err != nil || !complete || value > unicode.MaxRune {
		r.fail(start, fmt.Sprintf(`malformed \%c escape`, letter),
			fmt.Sprintf(`it takes %d hexadecimal digits, or a number up to 10FFFF in braces`, width))
		return 0
	}
	r.pos += length
	return r.checkChar(start, rune(value))
}
