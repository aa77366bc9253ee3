package driver

import (
	"encoding/binary"
	"math/bits"
	"unicode/utf8"
)

// A table loop waits for each load, and a loop that stops at every token pays
// for a mispredicted branch. So long inputs are cut into lanes that are stepped
// side by side, without a branch, storing every state. Each lane starts from a
// guess. From any token whose first state is the stored one, the rest of the
// lane is true, and tokens are read off it.

const (
	kleeneLanes    = 8
	kleeneLaneSize = 9 * kleeneChunk // no power of two, which would make the lanes collide in the cache
	kleeneChunk    = 64              // states whose boundaries fill one mask

	// kleeneLongInput is the length from which allocating a block pays.
	kleeneLongInput = 1500
	// kleeneCatchUp is how far to walk before looking again at a lane that guessed wrong.
	kleeneCatchUp = 48
)

// A kleeneBlock is the lanes over one stretch of the input, and the room for a full batch.
type kleeneBlock struct {
	codes  [kleeneLanes * kleeneLaneSize]byte     // the input, a lane every kleeneLaneSize
	states [kleeneLanes * kleeneLaneSize * 2]byte // the state after each code
	tokens [kleeneBatchSize]Token

	start, end int          // the offsets that the lanes cover
	length     int          // of a lane's text
	columns    *[256]uint32 // what the codes mean
	decode     bool         // tokens depend on non-ASCII characters, so turn those into codes
}

// scanLanes is scanPlain by way of the lanes.
func (s *Scanner) scanLanes(out []Token, end int) int {
	b := s.block
	if s.pos < b.start || s.pos >= b.end {
		if s.want < kleeneBatchSize/4 || end-s.pos < kleeneLanes*kleeneChunk/2 {
			return s.walk(out, end)
		}
		s.runLanes(end)
	}
	lane := (s.pos - b.start) / b.length
	laneStart := b.start + lane*b.length
	origin := laneStart - lane*kleeneLaneSize // the offset that codes[0] would have in this lane
	i := s.pos - origin
	if b.state(i) != kleeneStep(s.startState(s.pos), uint(b.columns[b.codes[i]])) {
		return s.walk(out, min(end, s.pos+kleeneCatchUp))
	}
	n, next := b.extract(out, i, min(end, laneStart+b.length)-origin, origin, s.keepFlag())
	s.pos = origin + next
	return n
}

// runLanes fills the block from pos on, up to an offset at most.
func (s *Scanner) runLanes(end int) {
	b := s.block
	// The last character may be cut short, so it stays out.
	src := s.window.src[s.pos-s.window.base : end-s.window.base]
	b.length = min((len(src)-utf8.UTFMax)/kleeneLanes, kleeneLaneSize)
	b.start, b.end = s.pos, s.pos+kleeneLanes*b.length
	for lane := 0; lane < kleeneLanes; lane++ {
		copy(b.codes[lane*kleeneLaneSize:][:b.length], src[lane*b.length:])
	}
	b.columns = &kleeneByteColumns
	if kleeneHasCodes && b.decode {
		b.columns, b.decode = &kleeneCodeColumns, false
		for lane := 0; lane < kleeneLanes; lane++ {
			if kleeneDecode(b.codes[lane*kleeneLaneSize:][:b.length], src[lane*b.length:]) {
				b.decode = true
			}
		}
	}
	b.stepLanes(s.startState(s.pos))
}

// kleeneDecode replaces each non-ASCII character of codes, a copy of the start
// of src, by its code. It reports whether there was one.
func kleeneDecode(codes, src []byte) (found bool) {
	for i := 0; i < len(codes); {
		if src[i] < utf8.RuneSelf {
			if i++; i+8 <= len(src) {
				i += bits.TrailingZeros64(binary.LittleEndian.Uint64(src[i:])&kleeneHighBits) / 8
			}
			continue
		}
		c, width := utf8.DecodeRune(src[i:])
		codes[i], found = byte(kleeneRuneCode(c)), true
		for end := i + width; i+1 < end && i+1 < len(codes); i++ {
			codes[i+1] = kleeneHoldCode
		}
		i++
	}
	return found
}

// stepLanes runs all lanes from one state.
func (b *kleeneBlock) stepLanes(start uint) {
	const n = kleeneLaneSize
	s0, s1, s2, s3, s4, s5, s6, s7 := start, start, start, start, start, start, start, start
	columns, length := b.columns, uint(b.length)
	for i := uint(0); i < n && i < length; i++ {
		s0 = kleeneStep(s0, uint(columns[b.codes[i]]))
		b.setState(i, s0)
		s1 = kleeneStep(s1, uint(columns[b.codes[i+n]]))
		b.setState(i+n, s1)
		s2 = kleeneStep(s2, uint(columns[b.codes[i+2*n]]))
		b.setState(i+2*n, s2)
		s3 = kleeneStep(s3, uint(columns[b.codes[i+3*n]]))
		b.setState(i+3*n, s3)
		s4 = kleeneStep(s4, uint(columns[b.codes[i+4*n]]))
		b.setState(i+4*n, s4)
		s5 = kleeneStep(s5, uint(columns[b.codes[i+5*n]]))
		b.setState(i+5*n, s5)
		s6 = kleeneStep(s6, uint(columns[b.codes[i+6*n]]))
		b.setState(i+6*n, s6)
		s7 = kleeneStep(s7, uint(columns[b.codes[i+7*n]]))
		b.setState(i+7*n, s7)
	}
}

func (b *kleeneBlock) setState(i, state uint) {
	b.states[2*i], b.states[2*i+1] = byte(state), byte(state>>8)
}

func (b *kleeneBlock) state(i int) uint {
	return uint(b.states[2*i]) | uint(b.states[2*i+1])<<8
}

// boundaries returns a bit for each state of a chunk, set where a token starts.
func (b *kleeneBlock) boundaries(chunk int) (mask uint64) {
	const (
		each   = 0x0001000100010001
		bias   = (0x8000 - kleeneStray) * each // lifts those states into the top bit
		gather = 1 | 1<<15 | 1<<30 | 1<<45     // moves four such bits side by side
	)
	states := (*[2 * kleeneChunk]byte)(b.states[2*chunk:])
	for i := 0; i < len(states); i += 32 {
		tops := (binary.LittleEndian.Uint64(states[i:])+bias)&(each<<15)>>12 |
			(binary.LittleEndian.Uint64(states[i+8:])+bias)&(each<<15)>>8 |
			(binary.LittleEndian.Uint64(states[i+16:])+bias)&(each<<15)>>4 |
			(binary.LittleEndian.Uint64(states[i+24:])+bias)&(each<<15)
		mask = mask>>16 | tops*gather&(0xFFFF<<48)
	}
	return mask
}

// extract reads plain tokens off the states from start, where one begins, up to
// end. It returns how many it wrote to out, and where the next begins.
func (b *kleeneBlock) extract(out []Token, start, end, origin int, keep uint) (n, next int) {
	chunk := start &^ (kleeneChunk - 1)
	for wanted := ^uint64(1) << (start - chunk); chunk < end; chunk, wanted = chunk+kleeneChunk, ^uint64(0) {
		if end-chunk < kleeneChunk {
			wanted &= 1<<(end-chunk) - 1
		}
		for mask := b.boundaries(chunk) & wanted; mask != 0; mask &= mask - 1 {
			i := chunk + bits.TrailingZeros64(mask)
			accept := uint(kleeneAccepts[b.state(i-1)])
			if accept&kleeneSpecial != 0 || uint(n) >= uint(len(out)) {
				return n, start
			}
			// A skipped token is written too, and then overwritten.
			out[n] = Token{Kind(accept >> kleeneFlagBits), origin + start, origin + i}
			n += int((accept | keep) & kleeneReturned)
			start = i
		}
	}
	return n, start
}
