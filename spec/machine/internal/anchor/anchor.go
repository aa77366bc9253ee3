// Package anchor says where ^, $, \A, \z and \b hold.
//
// An anchor sees only the [Context] on each side of a position. [After] and [Before]
// give the context of a character, and [Holds] tests an anchor between two contexts.
package anchor

import (
	"unicode"

	"github.com/kleene-lex/kleene/spec"
	"github.com/kleene-lex/kleene/spec/pattern"
)

// A Context is all that anchors can tell about one side of a position.
type Context uint8

// The contexts.
const (
	TextEdge  Context = iota // the start or the end of the input
	LineEdge                 // a line end; after the position, \r always counts as one
	WordChar                 // \w
	OtherChar                // any other character

	// Contexts is how many there are.
	Contexts = 4
)

var wordChars = pattern.Set{{Lo: '0', Hi: '9'}, {Lo: 'A', Hi: 'Z'}, {Lo: '_', Hi: '_'}, {Lo: 'a', Hi: 'z'}}

// unicodeLineEnds are next line, line separator and paragraph separator.
var unicodeLineEnds = pattern.Set{{Lo: 0x85, Hi: 0x85}, {Lo: 0x2028, Hi: 0x2029}}

// Sets returns the sets that an alphabet must keep apart for anchors, where ends are the line ends.
func Sets(ends spec.LineEnds) []pattern.Set {
	sets := []pattern.Set{wordChars, {{Lo: '\n', Hi: '\n'}}, {{Lo: '\r', Hi: '\r'}}}
	if ends == spec.LineEndsUnicode {
		sets = append(sets, unicodeLineEnds)
	}
	return sets
}

// EndsLine reports whether c is one of ends.
func EndsLine(c rune, ends spec.LineEnds) bool {
	switch {
	case c == '\r':
		return ends >= spec.LineEndsCR
	case c > unicode.MaxASCII:
		return ends == spec.LineEndsUnicode && unicodeLineEnds.Contains(c)
	}
	return c == '\n'
}

// After returns the context that c gives the position after it.
// Between \r and \n the context is OtherChar instead, which is left to the caller.
func After(c rune, ends spec.LineEnds) Context {
	switch {
	case EndsLine(c, ends):
		return LineEdge
	case 'a' <= c && c <= 'z', 'A' <= c && c <= 'Z', '0' <= c && c <= '9', c == '_':
		return WordChar
	}
	return OtherChar
}

// Before returns the context that c gives the position before it.
func Before(c rune, ends spec.LineEnds) Context {
	if c == '\r' {
		return LineEdge
	}
	return After(c, ends)
}

// Holds reports whether the anchor op holds between behind and ahead.
func Holds(op pattern.Op, behind, ahead Context) bool {
	switch op {
	case pattern.BeginText:
		return behind == TextEdge
	case pattern.BeginLine:
		return behind == TextEdge || behind == LineEdge
	case pattern.EndText:
		return ahead == TextEdge
	case pattern.EndLine:
		return ahead == TextEdge || ahead == LineEdge
	}
	return (behind == WordChar) != (ahead == WordChar)
}

// Bit returns the bit that stands for the pair of behind and ahead in a [Mask].
func Bit(behind, ahead Context) int { return 1 << (behind*Contexts + ahead) }

// Mask returns the pairs of contexts between which the anchor op holds.
func Mask(op pattern.Op) int {
	mask := 0
	for behind := range Context(Contexts) {
		for ahead := range Context(Contexts) {
			if Holds(op, behind, ahead) {
				mask |= Bit(behind, ahead)
			}
		}
	}
	return mask
}
