package driver

// A kleeneBatch is tokens that were scanned ahead, so that Next only has to
// index. None is Illegal. Their offsets count from origin.
type kleeneBatch struct {
	taken, count uint8 // those from taken up to count are still to be returned
	origin       int
	// The kernels write every token at count, and then move count on unless it is
	// skipped, which saves a branch. So starts[count] is the start of the next token.
	kinds        [kleeneBatchSize + 1]Kind
	starts, ends [kleeneBatchSize + 1]uint16
}

// kleeneBatchSize lets a byte count the tokens.
const kleeneBatchSize = 255

func (b *kleeneBatch) token(i uint8) Token {
	return Token{b.kinds[i], b.origin + int(b.starts[i]), b.origin + int(b.ends[i])}
}

// isFull reports whether the room that is left is not worth another call of a kernel.
func (b *kleeneBatch) isFull() bool { return b.count > kleeneBatchSize-32 }

// A kleeneStop says where a kernel has stopped to add plain tokens. Its offsets count from the batch's origin.
type kleeneStop struct {
	plainEnd   int  // where the last plain token ended, skipped or not
	plainState uint // its last state, or 0 if there was none
	eventEnd   int  // where the match after it ended, if that is not plain
	eventState uint // its last state, or 0 if the text or the room has run out
}

// walk is the kernel for short inputs and long tokens. It adds the plain tokens
// of text, which lies at an offset from the origin, one byte after another.
func (b *kleeneBatch) walk(text []byte, at int, state uint, keep bool) (stop kleeneStop) {
	wanted := uint(kleeneReturned)
	if keep {
		wanted = kleeneBoundary
	}
	n, start := b.count, int(b.starts[b.count])
	for i := 0; i < len(text) && n < kleeneBatchSize; i++ {
		cell := kleeneNext(state, kleeneByteColumns[text[i]])
		if cell&kleeneAlert != 0 {
			if !kleeneHasLoops || cell&kleeneBoundary != 0 {
				stop.eventEnd, stop.eventState = at+i, state
				break
			}
			state, i = cell, kleeneSkipLoop(cell, text, i+1)-1
			continue
		}
		// Each byte writes a token, which stays only if one has ended. A branch would often be mispredicted.
		b.kinds[n], b.ends[n] = kleeneKindOf(state), uint16(at+i)
		n += uint8((cell&wanted + kleeneFlags) / (kleeneFlags + 1))
		if cell&kleeneBoundary != 0 {
			start, stop.plainState = at+i, state
		}
		b.starts[n], state = uint16(start), cell
	}
	b.count, stop.plainEnd = n, start
	return stop
}
