package machine

import (
	"github.com/kleene-lex/kleene/nfa"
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

// contextSets returns the sets that an alphabet must keep apart where there are anchors.
func contextSets(ends spec.LineEnds) []pattern.Set {
	sets := []pattern.Set{wordChars, {{Lo: '\n', Hi: '\n'}}, {{Lo: '\r', Hi: '\r'}}}
	if ends == spec.LineEndsUnicode {
		sets = append(sets, unicodeLineEnds)
	}
	return sets
}

// After returns the context that c gives the position after it, where only \n ends a line.
func After(c rune) Context { return after(c, spec.LineEndsLF) }

// After returns the context that c gives the position after it, under the
// spec's line ends. Between \r and \n the context is OtherChar instead, which is
// left to the caller.
func (m *Machine) After(c rune) Context { return after(c, m.Spec.Input.LineEnds) }

func endsLine(c rune, ends spec.LineEnds) bool {
	return c == '\n' || c == '\r' && ends >= spec.LineEndsCR || ends == spec.LineEndsUnicode && c > '~' && unicodeLineEnds.Contains(c)
}

func after(c rune, ends spec.LineEnds) Context {
	switch {
	case endsLine(c, ends):
		return LineEdge
	case 'a' <= c && c <= 'z' || 'A' <= c && c <= 'Z' || '0' <= c && c <= '9' || c == '_':
		return WordChar
	}
	return OtherChar
}

// before returns the context that c gives the position before it.
func before(c rune, ends spec.LineEnds) Context {
	if c == '\r' {
		return LineEdge
	}
	return after(c, ends)
}

func firstChar(alphabet *nfa.Alphabet, class nfa.Class) rune { return alphabet.Set(class)[0].Lo }

func anchorHolds(anchor pattern.Op, behind, ahead Context) bool {
	switch anchor {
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

// An endings is the set of contexts ahead in which a match may end, a bit for
// each. The automata of single patterns use it as their tag.
type endings = nfa.Tag

const anyEnding endings = 1<<Contexts - 1

func ending(ahead Context) endings { return 1 << ahead }
