package driver

// A kleeneBatch is tokens that were scanned ahead, so that Next only has to look them up.
// It holds indexes, which are offsets less origin.
type kleeneBatch struct {
	origin    int
	filled    uint // how many tokens it has
	nextStart int  // the index of the token that is added next
	gapAt     uint // how many tokens come before the gap

	// Every token is written after the last, and then counted unless it is skipped. That saves a branch.
	kinds        [kleeneBatchSize + 1]Kind
	starts, ends [kleeneBatchSize + 1]uint16
}

const (
	kleeneBatchSize = 255 // a byte can number the tokens, and then needs no check
	kleeneMaxIndex  = 1<<16 - 1
)

func (b *kleeneBatch) token(n uint8) Token {
	return Token{b.kinds[n], b.origin + int(b.starts[n]), b.origin + int(b.ends[n])}
}

// put writes a token from nextStart to the index end, and leaves it to the caller to count it.
func (b *kleeneBatch) put(kind Kind, end int) {
	n := uint8(b.filled)
	b.kinds[n] = kind
	b.starts[n] = uint16(b.nextStart)
	b.ends[n] = uint16(end)
}

func (b *kleeneBatch) add(t Token) {
	b.nextStart = t.Start - b.origin
	b.put(t.Kind, t.End-b.origin)
	b.filled++
}

// isFull reports whether the room that is left is not worth another call of collect.
func (b *kleeneBatch) isFull() bool {
	const leastRoom = 32
	if kleeneHasIndent {
		return b.filled > kleeneBatchSize-leastRoom-kleeneGap
	}
	return b.filled > kleeneBatchSize-leastRoom
}

// findKeywords looks up the names among the tokens.
func (b *kleeneBatch) findKeywords(w *kleeneWindow) {
	// Listing them first takes no branch, where a test of each token would often be mispredicted.
	var names [kleeneBatchSize + 1]uint8
	count := uint8(0)
	for n := uint(0); n < b.filled; n++ {
		names[count] = uint8(n)
		if b.kinds[uint8(n)] == kleeneMaybeKeyword {
			count++
		}
	}
	origin := b.origin - w.base
	for _, name := range names[:count] {
		start := origin + int(b.starts[name])
		end := origin + int(b.ends[name])
		if w.text != "" {
			b.kinds[name] = kleeneFindKeyword(w.text, start, end)
		} else {
			b.kinds[name] = kleeneFindKeyword(w.src, start, end)
		}
	}
}
