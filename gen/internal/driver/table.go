package driver

import (
	"bytes"
	"encoding/binary"
	"math/bits"
)

// The table has a row for each state, and a column for each sort of character.
// A cell holds the next state, which is a multiple of 8, plus these flags.
const (
	kleeneReturned = 1 // with kleeneBoundary: the match is a plain token, and is not skipped
	kleeneAlert    = 2 // with kleeneBoundary: the match is not a plain token; alone: the next state is a loop
	kleeneBoundary = 4 // the match cannot take this character
	kleeneFlags    = 7
)

// The first columns of a row hold facts about its state. One of them is the sum of its traits.
const (
	kleeneSkips       = 1  // the token of a match that ends here is skipped
	kleeneAccepts     = 2  // a match may end here
	kleeneFinal       = 4  // no more input can change the result
	kleeneCyclic      = 8  // a search can get here after any number of characters
	kleeneConditional = 16 // the text that follows decides which rule wins, if any
	kleeneMoves       = 32 // a match that ends here is an event only because it changes the mode
)

// kleeneNext returns the cell for a character, given by its column, in the row of a cell's state.
func kleeneNext(cell uint, column kleeneColumn) uint { return kleeneFact(cell, uint(column)) }

// kleeneEnding is the flags that end a match. Without kleeneBoundary, kleeneReturned comes with
// kleeneAlert, and says that the match of a more rule has ended while its token goes on.
const kleeneEnding = kleeneBoundary | kleeneReturned

// kleeneFact returns what the row of a cell's state has in a column.
func kleeneFact(cell, column uint) uint {
	if kleeneIsSparse {
		return kleeneSparseFact(cell/(kleeneFlags+1), column)
	}
	if !kleeneHasBatches && !kleeneIsScaled {
		return uint(kleeneCells[cell&^kleeneFlags+column])
	}
	// The mask clears the flags, and shows the compiler that the index needs no check.
	return uint(kleeneCells[kleenePick(kleeneIsScaled, cell&kleeneStateMask*kleeneScale, cell&kleeneStateMask)+column])
}

// kleeneSparseFact looks in a row's own slots, and else in the template that the row mostly follows.
func kleeneSparseFact(row, column uint) uint {
	slot := uint(kleeneSlotOf[row]) + column
	usual := uint(kleeneTemplates[uint(kleeneTemplateOf[row])+column])
	// All ones if the slot is this row's. A branch would often be mispredicted.
	own := uint((int(uint(kleeneSlotColumns[slot])^column) - 1) >> 31)
	return usual ^ (usual^uint(kleeneSlotCells[slot]))&own
}

func kleeneTraitsOf(state uint) uint      { return kleeneFact(state, kleeneTraitsColumn) }
func kleeneKindOf(state uint) Kind        { return Kind(kleeneFact(state, kleeneKindColumn)) }
func kleeneRuleOf(state uint) *kleeneRule { return &kleeneRules[kleeneFact(state, kleeneRuleColumn)] }

func kleeneFateOf(state uint) kleeneFate { return kleeneFate(kleeneTraitsOf(state) & kleeneSkips) }

// kleeneDecisionStart returns the state in which a decision starts to read.
func kleeneDecisionStart(decision uint, before kleeneSide) uint {
	return uint(kleeneDecisions[kleenePick(kleeneHasAnchors, decision*kleeneSides+uint(before), decision)])
}

// A non-ASCII character finds its column by way of a code, which three small tables give.
const (
	kleeneHoldCode   = 0x80 // for the bytes after a character's first, which keep the state
	kleeneBranchBits = 5
	kleeneLeafBits   = 4
)

// kleeneRuneCode returns the index into kleeneCodeColumns of a non-ASCII character.
func kleeneRuneCode(c uint) uint {
	if c >= kleeneRuneEnd {
		return kleeneLastCode
	}
	branch := uint(kleeneRuneRoots[c>>(kleeneBranchBits+kleeneLeafBits)])
	leaf := uint(kleeneRuneBranches[branch+c>>kleeneLeafBits%(1<<kleeneBranchBits)])
	return kleeneHoldCode + 1 + uint(kleeneRuneLeaves[leaf+c%(1<<kleeneLeafBits)])
}

// kleeneLowBits times a byte is that byte eight times.
const kleeneLowBits = 0x0101010101010101

// kleeneHighBits has the bit of each of eight bytes that tells it from ASCII.
const kleeneHighBits = 0x8080808080808080

// A kleeneLoop describes a state that all but a few bytes keep, as inside a string. The
// few are those under below, a, b and c, and all that are not ASCII if high is set.
// Each field holds its byte eight times.
type kleeneLoop struct{ below, a, b, c, high uint64 }

// kleeneSkipLoop passes, eight at a time, bytes from src[i] on that keep a looping state.
func kleeneSkipLoop(state uint, src []byte, i int) int {
	loop := &kleeneLoops[kleeneFact(state, kleeneLoopColumn)]
	if loop.below|loop.b|loop.high == 0 {
		// With one byte to look for, the standard library is faster.
		if n := bytes.IndexByte(src[i:], byte(loop.a)); n >= 0 {
			return i + n
		}
		return len(src)
	}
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
