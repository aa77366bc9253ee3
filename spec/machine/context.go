package machine

import (
	"github.com/kleene-lex/kleene/spec"
	"github.com/kleene-lex/kleene/spec/machine/internal/anchor"
)

// A Context is all that anchors can tell about one side of a position.
type Context = anchor.Context

// The contexts.
const (
	TextEdge  = anchor.TextEdge  // the start or the end of the input
	LineEdge  = anchor.LineEdge  // a line end; after the position, \r always counts as one
	WordChar  = anchor.WordChar  // \w
	OtherChar = anchor.OtherChar // any other character

	// Contexts is how many there are.
	Contexts = anchor.Contexts
)

// After returns the context that c gives the position after it, where only \n ends a line.
func After(c rune) Context { return anchor.After(c, spec.LineEndsLF) }

// After returns the context that c gives the position after it, under the
// spec's line ends. Between \r and \n the context is OtherChar instead, which is
// left to the caller.
func (m *Machine) After(c rune) Context { return anchor.After(c, m.Spec.Input.LineEnds) }
