package driver

import (
	"encoding/binary"
	"math/bits"
)

// The automaton runs across tokens. Where a token cannot go on, its state leads
// to the next token's first state, in a copy that means "a token starts here".
// States are numbered so that one comparison tells them apart:
//
//	0 ...               inside a token
//	kleeneFirstLoop ... inside a token, looping on all but a few bytes
//	kleeneLost          the table cannot tell: decode the character, or look further ahead
//	kleeneStray         a token starts here, with a character that no rule starts with
//	kleeneStray+1 ...   a token starts here

// kleeneStep returns the state after a character, given by its column in the table.
func kleeneStep(state, column uint) uint {
	if kleeneIsSparse {
		slot := uint(kleeneSlotOf[state]) + column
		usual := uint(kleeneTemplates[uint(kleeneTemplateOf[state])+column])
		// All ones if the slot is this state's. A branch would often be mispredicted.
		own := uint((int(uint(kleeneSlotColumns[slot])^column) - 1) >> 31)
		return usual ^ (usual^uint(kleeneSlotTargets[slot]))&own
	} else {
		return uint(kleeneTransitions[column+state])
	}
}

// What a state accepts is a kind, shifted left past these flags.
const (
	kleeneReturned = 1 << iota // the token is not skipped
	kleeneSpecial              // there is no plain token: instead of a kind stands 0 for nothing, or a rule
	kleeneFinal                // no more input can change the result
	kleeneFlagBits = iota

	kleeneNothing = kleeneSpecial
)

func kleeneAcceptsNothing(accept uint) bool { return accept&^kleeneFinal == kleeneNothing }

// startState returns the state before a token at an offset.
func (s *Scanner) startState(offset int) uint {
	var index int
	if kleeneHasModes {
		index = int(s.modes.current)
	}
	if kleeneHasAnchors {
		index = index*kleeneSides + int(s.window.behind(offset))
	}
	return uint(kleeneStarts[index])
}

// A kleeneSide is all that anchors can tell about the character before a position.
type kleeneSide uint8

const (
	kleeneNoChar kleeneSide = iota
	kleeneLineEnd
	kleeneWordChar
	kleeneOtherChar
	kleeneSides = iota
)

func (w *kleeneWindow) behind(offset int) kleeneSide {
	if offset == w.base {
		return w.behindBase
	}
	switch c := w.src[offset-w.base-1]; {
	case c == '\n':
		return kleeneLineEnd
	case 'a' <= c && c <= 'z', 'A' <= c && c <= 'Z', '0' <= c && c <= '9', c == '_':
		return kleeneWordChar
	}
	return kleeneOtherChar
}

// kleeneRuneCode returns the index into kleeneCodeColumns of a non-ASCII character.
func kleeneRuneCode(c uint) uint {
	if c >= kleeneRuneEnd {
		return kleeneLastCode
	}
	branch := uint(kleeneRuneRoots[c>>(kleeneBranchBits+kleeneLeafBits)])
	leaf := uint(kleeneRuneBranches[branch+c>>kleeneLeafBits%(1<<kleeneBranchBits)])
	return kleeneHoldCode + 1 + uint(kleeneRuneLeaves[leaf+c%(1<<kleeneLeafBits)])
}

// kleeneHoldCode stands for the bytes after a character's first, which keep the state.
const kleeneHoldCode = 0x80

// A byte times kleeneLowBits is that byte eight times.
const (
	kleeneLowBits  = 0x0101010101010101
	kleeneHighBits = 0x8080808080808080
)

// A kleeneLoop covers the bytes that end a looping state: those under below,
// a, b and c, and all that are not ASCII if high is set. Each holds its byte eight times.
type kleeneLoop struct{ below, a, b, c, high uint64 }

// kleeneSkipLoop passes, eight at a time, bytes from src[i] on that keep a looping state.
func kleeneSkipLoop(state uint, src []byte, i int) int {
	loop := &kleeneLoops[state-kleeneFirstLoop]
	for ; i+8 <= len(src); i += 8 {
		if ends := kleeneLoopEnds(loop, binary.LittleEndian.Uint64(src[i:i+8])); ends != 0 {
			return i + bits.TrailingZeros64(ends)/8
		}
	}
	return i
}

// kleeneLoopEnds returns a word whose lowest set bit is in the first byte of w that ends the loop.
func kleeneLoopEnds(loop *kleeneLoop, w uint64) uint64 {
	// An ASCII byte that is too small for a subtraction turns its high bit on.
	borrows := (w - loop.below) | (w ^ loop.a - kleeneLowBits) | (w ^ loop.b - kleeneLowBits) | (w ^ loop.c - kleeneLowBits)
	return (borrows&^w | w&loop.high) & kleeneHighBits
}
