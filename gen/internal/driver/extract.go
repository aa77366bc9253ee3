package driver

import "encoding/binary"

// kleeneSpan is how many states have their boundaries listed at a time, so that a byte can index them.
const kleeneSpan = 256

// kleeneBoundaries lists where tokens end in a span of a block.
type kleeneBoundaries struct {
	last        [kleeneSpan + 8]uint8 // the index in the span of each token's last state
	next, count int                   // last[next:count] are still to be read
	start, end  int                   // the offsets of the span
}

// scanLanes is scanPlain by way of the block. Its states are true from any token
// whose first state is the stored one, up to the next token that is not plain.
func (s *Scanner) scanLanes(out []Token, n, end int) int {
	b := s.block
	for from := -1; s.pos > from && n < len(out) && s.pos < end; {
		from = s.pos
		if s.pos < b.start || s.pos >= b.end {
			if s.want < kleeneBatchSize/4 || end-s.pos < kleeneShortBlock {
				return s.walk(out, n, end)
			}
			s.runLanes(end)
		}
		i := s.pos - b.start
		if uint(b.states[i]) != kleeneStep(s.startState(s.pos), b.columns()[b.codes[i]]) {
			n = s.walk(out[:n+1], n, end)
			continue
		}
		var exhausted bool
		if n, exhausted = s.extract(out, n); !exhausted {
			break
		}
		b.end = 0
	}
	return n
}

// extract is scanPlain within the block, whose tokens out starts. It reports
// whether it stopped because the block did.
func (s *Scanner) extract(out []Token, n int) (filled int, exhausted bool) {
	b, span := s.block, &s.block.span
	if s.pos < span.start || s.pos >= span.end || span.next > 0 && s.pos <= span.start+int(span.last[span.next-1]) {
		b.listBoundaries(s.pos)
	}
	for span.next < span.count && span.start+int(span.last[span.next]) < s.pos {
		span.next++
	}
	for {
		last := span.last[span.next:min(span.count, span.next+len(out)-n)]
		states, origin := (*[kleeneSpan]kleeneState)(b.states[span.start-b.start:]), span.start+1
		read := 0
		if !s.keepsSkipped() {
			if n, read = kleeneReadPairs(&b.tokens, uint8(n), last, states, s.pos, origin); read > 0 {
				s.pos = origin + int(last[read-1])
			}
		}
		for ; read < len(last); read++ {
			accept := uint(kleeneAccepts[states[last[read]]])
			if accept&kleeneSpecial != 0 {
				span.next += read
				return n, false
			}
			out[n] = Token{Kind(accept >> kleeneFlagBits), s.pos, origin + int(last[read])}
			n, s.pos = n+int((accept|uint(s.keep))&kleeneReturned), out[n].End
		}
		switch span.next += read; {
		case len(out)-n <= len(out)/4:
			return n, false
		case span.next < span.count:
		case span.end == b.end-1:
			return n, true
		default:
			b.listBoundaries(span.end)
			b.prefetch(s.window.src, span.start+kleeneBlockSize-s.window.base)
		}
	}
}

// kleeneReadPairs writes to out, from n on, the tokens that end at origin plus each
// of last, up to one that is not plain or an odd one at the end. The first begins at
// start. It returns the new n, and how many it has read. Inlined, it would run out of registers.
//
//go:noinline
func kleeneReadPairs(out *[kleeneBatchSize + 1]Token, n uint8, last []uint8, states *[kleeneSpan]kleeneState, start, origin int) (filled, read int) {
	_ = states[0] // one nil check, outside the loop
	t := &out[n]
	t.Start = start
	for ; read < len(last)-1; read += 2 {
		// A skipped token is written too, and then overwritten.
		i := last[read]
		accept := uint(kleeneAccepts[states[i]])
		if accept&kleeneSpecial != 0 {
			break
		}
		t.Kind, t.End = Kind(accept>>kleeneFlagBits), origin+int(i)
		n += uint8(accept & kleeneReturned)
		t = &out[n]
		t.Start = origin + int(i)

		i = last[read+1]
		accept = uint(kleeneAccepts[states[i]])
		if accept&kleeneSpecial != 0 {
			return int(n), read + 1
		}
		t.Kind, t.End = Kind(accept>>kleeneFlagBits), origin+int(i)
		n += uint8(accept & kleeneReturned)
		t = &out[n]
		t.Start = origin + int(i)
	}
	return int(n), read
}

// prefetch touches a span of the next block's input, so that it is in the cache in time.
func (b *kleeneBlock) prefetch(src []byte, i int) {
	if i >= 0 && i+kleeneSpan <= len(src) {
		b.touched += src[i] + src[i+64] + src[i+128] + src[i+192]
	}
}

// listBoundaries moves the span to an offset.
func (b *kleeneBlock) listBoundaries(start int) {
	span := &b.span
	length := min(kleeneSpan, b.end-1-start)
	// A token ends where the next state starts one.
	count := span.list((*[kleeneSpan]kleeneState)(b.states[start+1-b.start:]), uint(length))
	for count > 0 && int(span.last[count-1]) >= length {
		count--
	}
	span.start, span.end, span.next, span.count = start, start+length, 0, int(count)
}

// list finds the states that start a token, eight at a time and without a branch.
func (span *kleeneBoundaries) list(states *[kleeneSpan]kleeneState, length uint) (count uint) {
	_ = span.last[0]
	indexes := uint64(0)
	for s := states[:(length+31)&^31]; len(s) >= 32; s = s[32:] {
		count = span.add(count, kleeneStartBits((*[8]kleeneState)(s[0:])), indexes)
		indexes += 8 * kleeneLowBits
		count = span.add(count, kleeneStartBits((*[8]kleeneState)(s[8:])), indexes)
		indexes += 8 * kleeneLowBits
		count = span.add(count, kleeneStartBits((*[8]kleeneState)(s[16:])), indexes)
		indexes += 8 * kleeneLowBits
		count = span.add(count, kleeneStartBits((*[8]kleeneState)(s[24:])), indexes)
		indexes += 8 * kleeneLowBits
	}
	return count
}

func (span *kleeneBoundaries) add(count uint, starts uint8, indexes uint64) uint {
	binary.LittleEndian.PutUint64(span.last[uint8(count):], kleeneBitIndexes[starts]+indexes)
	return count + uint(kleeneBitCounts[starts])
}

// kleeneStartBits returns a bit for each of eight states, set if a token starts there.
// Adding lifts just those states into their top bit, and multiplying gathers the top bits.
func kleeneStartBits(s *[8]kleeneState) uint8 {
	if kleeneHasByteStates {
		w := binary.LittleEndian.Uint64(s[:])
		tops := w&^kleeneHighBits + -kleeneStray&0x7F*kleeneLowBits
		if kleeneStray > 0x80 {
			tops &= w
		} else {
			tops |= w
		}
		return uint8(tops & kleeneHighBits * 0x0002040810204081 >> 56)
	} else {
		const each = 0x0001000100010001
		const bias, tops = (0x8000 - kleeneStray) * each, 0x8000 * each
		return uint8(((uint64(s[0])|uint64(s[1])<<16|uint64(s[2])<<32|uint64(s[3])<<48+bias)&tops>>4 |
			(uint64(s[4])|uint64(s[5])<<16|uint64(s[6])<<32|uint64(s[7])<<48+bias)&tops) * (1 | 1<<15 | 1<<30 | 1<<45) >> 56)
	}
}
