package driver

import (
	"encoding/binary"
	"math/bits"
	"unicode/utf8"
)

// A table loop waits for each load, and a loop that stops at every token pays
// for a mispredicted branch. So a block of a long input is cut into lanes that
// are stepped side by side, without a branch, storing every state. Each lane
// starts from a guess, and is then run again from its true start until the two
// meet. Tokens are read off the stored states: see scanLanes.

const (
	kleeneLanes     = 6
	kleeneLaneSize  = 584 // no multiple of a cache line, which would make the lanes collide
	kleeneBlockSize = kleeneLanes * kleeneLaneSize

	// kleeneLongInput is the length from which allocating a block pays.
	kleeneLongInput = 1500
	// kleeneShortBlock is the length from which running the lanes pays.
	kleeneShortBlock = 256
)

// A kleeneBlock is the states over one stretch of the input, and the room for a full batch.
type kleeneBlock struct {
	codes  [kleeneBlockSize + 8]byte                 // the input, perhaps decoded
	states [kleeneBlockSize + kleeneSpan]kleeneState // after each code
	tokens [kleeneBatchSize + 1]Token
	span   kleeneBoundaries

	start, end int  // the offsets of the stretch
	decoded    bool // codes has a code for each non-ASCII character
	wantsCodes bool // tokens depend on those characters, so the next stretch should too
	touched    byte // only written, so that prefetch is not optimized away
}

// columns returns what the block's codes mean.
func (b *kleeneBlock) columns() *[256]uint {
	if kleeneHasCodes && b.decoded {
		return (*[256]uint)(kleeneCodeColumns[:])
	}
	return &kleeneByteColumns
}

// runLanes fills the block from pos on, up to an offset at most.
func (s *Scanner) runLanes(end int) {
	b := s.block
	src := s.window.src[s.pos-s.window.base : end-s.window.base]
	// Decoding reads eight bytes at a time, and the last character may be cut short.
	length := min((len(src)-8)/kleeneLanes, kleeneLaneSize)
	size := kleeneLanes * length
	b.start, b.end, b.span.end = s.pos, s.pos+size, 0
	copy(b.codes[:size+8], src)
	if kleeneHasCodes {
		b.decoded = b.wantsCodes
		b.wantsCodes = b.decoded && kleeneDecode(b.codes[:size+8])
	}
	// The lanes lie at fixed distances, which saves a register each. Short ones are moved there and back.
	for lane := kleeneLanes - 1; lane > 0 && length < kleeneLaneSize; lane-- {
		copy(b.codes[lane*kleeneLaneSize:][:length], b.codes[lane*length:])
	}
	b.stepLanes(s.startState(s.pos), length)
	for lane := 1; lane < kleeneLanes && length < kleeneLaneSize; lane++ {
		copy(b.codes[lane*length:][:length], b.codes[lane*kleeneLaneSize:])
		copy(b.states[lane*length:][:length], b.states[lane*kleeneLaneSize:])
	}
	for i := length; i < size; i += length {
		b.rerun(i, i+length)
	}
}

// kleeneDecode replaces each non-ASCII character that starts before the last
// eight bytes of text by its code. It reports whether there was one.
func kleeneDecode(text []byte) (found bool) {
	for i := 0; i >= 0 && i < len(text)-8; {
		char := (*[8]byte)(text[i : i+8])
		switch w := binary.LittleEndian.Uint64(text[i : i+8]); {
		case w&0xC0C0F0 == 0x8080E0 && w&0x200F != 0 && w&0x200F != 0x200D: // three bytes, neither overlong nor a surrogate
			char[0], char[1], char[2] = byte(kleeneRuneCode(uint(w&0xF<<12|w>>2&0xFC0|w>>16&0x3F))), kleeneHoldCode, kleeneHoldCode
			i, found = i+3, true
		case w&0xC0E0 == 0x80C0 && w&0x1E != 0: // two, not overlong
			char[0], char[1] = kleeneHoldCode+1+kleeneTwoByteSorts[w&0x1F<<6|w>>8&0x3F], kleeneHoldCode
			i, found = i+2, true
		case bits.TrailingZeros64(w&kleeneHighBits) >= 8:
			i += bits.TrailingZeros64(w&kleeneHighBits) / 8
		default:
			c, width := utf8.DecodeRune(char[:])
			copy(char[:width], []byte{byte(kleeneRuneCode(uint(c))), kleeneHoldCode, kleeneHoldCode, kleeneHoldCode})
			i, found = i+width, true
		}
	}
	return found
}

// stepLanes runs all lanes from one state.
func (b *kleeneBlock) stepLanes(start uint, length int) {
	const n = kleeneLaneSize
	s0, s1, s2, s3, s4, s5 := start, start, start, start, start, start
	columns := b.columns()
	_ = columns[0] // one nil check, outside the loop
	for i := range b.codes[:n:n][:length] {
		s0 = kleeneStep(s0, columns[b.codes[i]])
		b.states[i] = kleeneState(s0)
		s1 = kleeneStep(s1, columns[b.codes[i+n]])
		b.states[i+n] = kleeneState(s1)
		s2 = kleeneStep(s2, columns[b.codes[i+2*n]])
		b.states[i+2*n] = kleeneState(s2)
		s3 = kleeneStep(s3, columns[b.codes[i+3*n]])
		b.states[i+3*n] = kleeneState(s3)
		s4 = kleeneStep(s4, columns[b.codes[i+4*n]])
		b.states[i+4*n] = kleeneState(s4)
		s5 = kleeneStep(s5, columns[b.codes[i+5*n]])
		b.states[i+5*n] = kleeneState(s5)
	}
}

// rerun corrects a lane's states, until it meets one that was right.
func (b *kleeneBlock) rerun(start, end int) {
	columns, state := b.columns(), uint(b.states[start-1])
	codes, states := b.codes[start:end], b.states[start:end]
	for i := 0; i < len(codes); i++ {
		if state = kleeneStep(state, columns[codes[i]]); uint(states[i]) == state {
			return
		}
		states[i] = kleeneState(state)
		if kleeneHasLoops && kleeneFirstLoop <= state && state < kleeneLost {
			last := kleeneSkipLoop(state, codes, i+1) - 1
			met := last > i && uint(states[last]) == state
			// Inside a token, only the last state counts; 0 will do for the others.
			clear(states[i:last])
			if states[last], i = kleeneState(state), last; met {
				return
			}
		}
	}
}
