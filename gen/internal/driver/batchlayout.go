package driver

// kleeneGap is how many places of a batch are left free before collected tokens, for indents and dedents.
const kleeneGap = 24

func (b *kleeneBatch) leaveGap() {
	b.gapAt = b.filled
	b.filled += kleeneGap
}

// layOut follows the tokens after the gap in b, and moves them down into it. It
// puts in indents and dedents, and takes out newlines that do not count, unless keep is set.
// At a line that only the cursor can begin, it ends the batch and reports false.
func (l *kleeneLayout) layOut(b *kleeneBatch, w *kleeneWindow, keep bool) bool {
	end := b.filled
	b.filled = b.gapAt
	for n := b.gapAt + kleeneGap; n < end; n++ {
		beginsLine := !l.inLine && kleeneRoles[b.kinds[uint8(n)]] < kleeneEndsLine
		if beginsLine && !l.beginBatchedLine(b, n, w) {
			b.nextStart = int(b.starts[uint8(n)])
			return false
		}
		n = l.moveLine(b, n, end)
		if n == end {
			break
		}
		t := b.token(uint8(n))
		if kleeneRoles[t.Kind] == kleeneIgnored || !l.skips(t) || keep {
			b.filled++
		}
	}
	return true
}

// moveLine moves the tokens of b from the nth on down, and counts their brackets. It stops at end, or
// at a token that ends a line or is ignored, which it moves but does not count. It returns where that was.
// Inlined, it would run out of registers.
//
//go:noinline
func (l *kleeneLayout) moveLine(b *kleeneBatch, n, end uint) uint {
	to := uint8(b.filled)
	brackets := l.brackets
	for ; n < end; n++ {
		kind := b.kinds[uint8(n)]
		b.kinds[to] = kind
		b.starts[to] = b.starts[uint8(n)]
		b.ends[to] = b.ends[uint8(n)]
		role := kleeneRoles[kind]
		if role >= kleeneEndsLine {
			break
		}
		brackets = kleeneMax(brackets+int(role), 0)
		to++
	}
	b.filled = uint(to)
	l.brackets = brackets
	return n
}

// beginBatchedLine adds the indents or dedents before the nth token of b. If they do not
// fit in the gap, or the line has an error, it changes nothing and reports false.
func (l *kleeneLayout) beginBatchedLine(b *kleeneBatch, n uint, w *kleeneWindow) bool {
	before := l.kleeneLineState
	start := b.starts[uint8(n)]
	l.beginLine(w, b.origin+int(start))
	if !l.isPending() {
		return true
	}
	kind := kleeneIndent
	count := 1
	isSound := kleenePick(kleeneHasStrictTabs, !l.mixed, true)
	if ended := l.blocksEnded(); ended > 0 {
		kind = kleeneDedent
		count = ended
		isSound = isSound && l.outers.beneath(ended-1).width == l.blanks.width
	}
	if !isSound || b.filled+uint(count) > n {
		l.kleeneLineState = before
		return false
	}
	for ; count > 0; count-- {
		l.nextPending()
		to := uint8(b.filled)
		b.kinds[to] = kind
		b.starts[to] = start
		b.ends[to] = start
		b.filled++
	}
	return true
}
