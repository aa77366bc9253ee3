package driver

import "math/bits"

// kleeneText is the two forms that the input can have. Code that is generic over them reads a string without a copy.
type kleeneText interface{ string | []byte }

// These serve to test eight bytes at once, as one word.
const (
	kleeneLowBits  = 0x0101010101010101 // times a byte, this is that byte eight times
	kleeneHighBits = 0x8080808080808080 // the bit of each byte that tells it from ASCII
	kleeneCaseBits = 0x2020202020202020 // the bit of each byte that tells a small letter from a capital
)

// kleeneWord returns the eight bytes from src[i] on, with the first as the lowest.
func kleeneWord[text kleeneText](src text, i int) uint64 {
	b := src[i : i+8]
	return uint64(b[0]) | uint64(b[1])<<8 | uint64(b[2])<<16 | uint64(b[3])<<24 |
		uint64(b[4])<<32 | uint64(b[5])<<40 | uint64(b[6])<<48 | uint64(b[7])<<56
}

// Added to an ASCII byte, each of these turns its high bit on if it is the character named or a later one.
// They are no constants, as those would take the fast loop's registers.
var (
	kleeneFromA        uint64 = (0x80 - 'a') * kleeneLowBits
	kleeneFromAfterZ   uint64 = (0x80 - ('z' + 1)) * kleeneLowBits
	kleeneFrom0        uint64 = (0x80 - '0') * kleeneLowBits
	kleeneFromAfter9   uint64 = (0x80 - ('9' + 1)) * kleeneLowBits
	kleeneFromAfterNUL uint64 = (0x80 - 1) * kleeneLowBits
)

// kleeneNameStops returns a word whose lowest set bit is in the first byte of word that is no ASCII letter, digit or _.
func kleeneNameStops(word uint64) uint64 {
	small := word | kleeneCaseBits
	letters := (small + kleeneFromA) ^ (small + kleeneFromAfterZ)
	digits := (word + kleeneFrom0) ^ (word + kleeneFromAfter9)
	notUnderscores := (word ^ '_'*kleeneLowBits) + kleeneFromAfterNUL
	return ((notUnderscores ^ letters ^ digits) | word) & kleeneHighBits
}

// kleeneDigitStops returns a word whose lowest set bit is in the first byte of word that is no digit.
func kleeneDigitStops(word uint64) uint64 {
	// A digit becomes its value, and the addition turns on the high bit of any byte from 10 on.
	values := word ^ '0'*kleeneLowBits
	return ((values + (0x80-10)*kleeneLowBits) | values) & kleeneHighBits
}

// kleeneFirstWideLoop is the loop attribute of the first wide loop. That of a narrow loop is one bit below it.
const kleeneFirstWideLoop = 1 << 8

// kleeneWideLoopOf returns the loop of state, which must be a wide one.
func kleeneWideLoopOf(state uint) *kleeneWideLoop {
	return &kleeneWideLoops[kleeneLookUp(state, kleeneLoopColumn)/kleeneFirstWideLoop-1]
}

// A kleeneWideLoop describes a state that all but a few bytes keep, as inside a string.
// Each field holds a byte eight times.
type kleeneWideLoop struct {
	below uint64 // the bytes under this one may end the loop
	a, b  uint64 // so may these
	c     uint64
	high  uint64 // and all that are not ASCII, if this has the high bit
}

// stops returns a word whose lowest set bit is in the first byte of word that may end the loop.
func (l *kleeneWideLoop) stops(word uint64) uint64 {
	// An ASCII byte that is too small for a subtraction turns its high bit on.
	borrows := (word - l.below) | (word ^ l.a - kleeneLowBits) | (word ^ l.b - kleeneLowBits)
	if kleeneHasThirdStop {
		borrows |= word ^ l.c - kleeneLowBits
	}
	if kleeneHasHighStop {
		return (borrows&^word | word&l.high) & kleeneHighBits
	}
	return borrows &^ word & kleeneHighBits
}

// kleeneEntersWideLoop reports whether cell leads to a wide loop within a match.
func kleeneEntersWideLoop(cell uint) bool {
	return kleeneLookUp(cell, kleeneLoopColumn) >= kleeneFirstWideLoop && cell&kleeneFlags == kleeneIntoLoop
}

// kleeneSkipWide passes the bytes from src[i] on that keep state, which is a wide loop, but for a few at the end of src.
func kleeneSkipWide[text kleeneText](state uint, src text, i int) int {
	loop := kleeneWideLoopOf(state)
	for ; i >= 0 && i < len(src)-7; i += 8 {
		if stops := loop.stops(kleeneWord(src, i)); stops != 0 {
			return i + bits.TrailingZeros64(stops)/8
		}
	}
	return i
}
