package driver

// A kleeneBatch is tokens that were scanned ahead, so that Next only has to
// index. Its offsets count from origin.
type kleeneBatch struct {
	taken, count uint // the tokens from taken up to count are still to be returned
	origin       int
	nextStart    int     // of the token that is added next
	lastStates   [2]uint // the second is the last state of the latest plain token; the first takes what is written in vain
	// The kernels write every token at count, and then move count on unless it is skipped, which saves a branch.
	kinds        [kleeneBatchSize + 1]Kind
	starts, ends [kleeneBatchSize + 1]uint16
}

// kleeneBatchSize lets a byte index the tokens, which then needs no check.
const kleeneBatchSize = 255

func (b *kleeneBatch) token(i uint) Token {
	return Token{b.kinds[uint8(i)], b.origin + int(b.starts[uint8(i)]), b.origin + int(b.ends[uint8(i)])}
}

// put writes the next token, and leaves it to the caller to count it.
func (b *kleeneBatch) put(kind Kind, end int) {
	n := uint8(b.count)
	b.kinds[n], b.starts[n], b.ends[n] = kind, uint16(b.nextStart), uint16(end)
}

// isFull reports whether the room that is left is not worth another call of a kernel.
func (b *kleeneBatch) isFull() bool {
	return b.count > kleenePick(kleeneHasIndent, kleeneBatchSize-32-uint(kleeneGap), kleeneBatchSize-32)
}

// walk is the kernel for short inputs and long tokens. It adds the plain tokens of text
// from an index on, one byte after another. It returns the index where it has stopped,
// with the state there: at an event, at the end of text, or where the batch is full.
func (b *kleeneBatch) walk(text []byte, i int, state uint, keep bool) kleeneMatch {
	wanted := uint(kleeneReturned)
	if keep {
		wanted = kleeneBoundary
	}
	for i < len(text) && !b.isFull() {
		end := kleeneMin(len(text), i+kleeneBatchSize-int(b.count))
		if i, state = b.walkPlainly(text[:end], uint(i), state, wanted); i == end {
			continue
		}
		if kleeneHasLoops || kleeneHasJoins {
			if cell := kleeneNext(state, kleeneByteColumns[text[i]]); cell&kleeneBoundary == 0 {
				i, state = i+1, cell
				if kleeneHasLoops && (!kleeneHasJoins || cell&kleeneReturned == 0) {
					i = kleeneSkipLoop(cell, text, i)
				}
				continue
			}
		}
		break
	}
	return kleeneMatch{state, i}
}

// walkPlainly is the loop of walk up to an alert. Inlined, it would run out of registers.
//
//go:noinline
func (b *kleeneBatch) walkPlainly(text []byte, i, state, wanted uint) (int, uint) {
	n, start := uint8(b.count), uint(b.nextStart)
	for ; i < uint(len(text)); i++ {
		cell := kleeneNext(state, kleeneByteColumns[text[i]])
		if cell&kleeneAlert != 0 {
			break
		}
		// Each byte writes a token, which stays only if one has ended. A branch would often be mispredicted.
		b.kinds[n] = kleeneKindOf(state)
		b.starts[n] = uint16(start)
		b.ends[n] = uint16(i)
		n += uint8((cell&wanted + kleeneFlags) / (kleeneFlags + 1))
		if cell&kleeneBoundary != 0 {
			start = i
		}
		if kleeneCatchesUp {
			b.lastStates[cell&kleeneBoundary/kleeneBoundary] = state
		}
		state = cell
	}
	b.count, b.nextStart = uint(n), int(start)
	return int(i), state
}
