package machine

import (
	"github.com/kleene-lex/kleene/nfa"
	"github.com/kleene-lex/kleene/spec/pattern"
)

// A Context is all that anchors can tell about one side of a position.
type Context uint8

// The contexts.
const (
	TextEdge  Context = iota // the start or the end of the input
	LineEdge                 // \n before the position; \n or \r after it
	WordChar                 // \w
	OtherChar                // any other character

	// Contexts is how many there are.
	Contexts = 4
)

var wordChars = pattern.Set{{Lo: '0', Hi: '9'}, {Lo: 'A', Hi: 'Z'}, {Lo: '_', Hi: '_'}, {Lo: 'a', Hi: 'z'}}

// contextSets are the sets that an alphabet must keep apart where there are anchors.
var contextSets = []pattern.Set{wordChars, {{Lo: '\n', Hi: '\n'}}, {{Lo: '\r', Hi: '\r'}}}

// After returns the context that c gives the position after it.
func After(c rune) Context {
	switch {
	case c == '\n':
		return LineEdge
	case wordChars.Contains(c):
		return WordChar
	}
	return OtherChar
}

// before returns the context that c gives the position before it.
func before(c rune) Context {
	if c == '\r' {
		return LineEdge
	}
	return After(c)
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
