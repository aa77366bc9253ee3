package driver

// A kleeneQueue hands out tokens, and may have scanned some ahead:
//
//	... returned ... | scanned ahead | not scanned ...
//	                 ^ settled()     ^ ahead
//
// Whatever the caller asks or changes applies right after the last token that
// was returned. So a change first drops what was scanned ahead, and goes back.
type kleeneQueue struct {
	onString kleeneFastLoop[string]
	onBytes  kleeneFastLoop[[]byte]

	taken, count uint32          // the batch's tokens from taken up to count are still to be returned
	replayed     uint8           // how many of them back has passed
	keep         bool            // skipped tokens are returned too
	isAhead      bool            // something was scanned ahead, so back is in use
	peeking      bool            // take is working for peek
	hasPeeked    bool            // ahead has scanned a token that is still to be returned
	wasAsked     bool            // for the settled cursor, since a batch was last due
	peekedKind   Kind            // of that token
	directEnd    int             // the index of the window up to which the fast loop may scan; 0 if it may not
	sprinter     *kleeneSprinter // nil until an input is long enough for one

	ahead kleeneCursor // where scanning goes on
	kleeneFinder
	back kleeneCursor // at the last token that was returned, or at the start of its batch

	// These come last, as the fast loop's code is shorter and faster if its fields lie in the first 128 bytes.
	sprintAt int           // the offset from which to try a batch
	owed     string        // a mistake in a call, which the next token reports
	report   *kleeneReport // the latest
}

// open starts an empty queue on the input, which is src or text.
//
//go:noinline
func (q *kleeneQueue) open(src []byte, text string) { // not inlined, so that NewScanner is, and a scanner can stay on the stack
	in := &q.input
	in.src = src
	in.text = text
	in.size = len(src) + len(text)
	if kleeneIsUTF8 && in.size > 0 && in.byteAt(0) >= kleeneLeastMarkByte {
		q.ahead.offset = in.readMark()
		return
	}
	if !kleeneRejectsInvalid && (!kleeneHasBatches || in.size < kleeneLongInput) {
		q.directEnd = in.size
	}
}

// takeOr returns the next token of the batch, or calls take. The compiler counts
// the call of a parameter as cheap, and so it inlines Next.
func (q *kleeneQueue) takeOr(take func(*kleeneQueue) Token) Token {
	if q.taken == q.count {
		return take(q)
	}
	i := uint8(q.taken)
	q.taken++
	b := q.sprinter
	return Token{b.kinds[i], b.origin + int(b.starts[i]), b.origin + int(b.ends[i])}
}

// peekOr is takeOr for Peek.
func (q *kleeneQueue) peekOr(peek func(*kleeneQueue) Token) Token {
	if q.taken == q.count {
		return peek(q)
	}
	return q.sprinter.token(uint8(q.taken))
}

// take returns the next token, and moves past it.
func (q *kleeneQueue) take() Token {
	return q.takeEither((*kleeneQueue).takeFromString, (*kleeneQueue).takeFromBytes)
}

// takeEither has its choices as parameters, as the compiler counts such calls as cheap.
// It then inlines all from Next down to the call of the fast loop.
func (q *kleeneQueue) takeEither(fromString, fromBytes func(*kleeneQueue) Token) Token {
	if q.input.text != "" {
		return fromString(q)
	}
	return fromBytes(q)
}

func (q *kleeneQueue) takeFromString() Token { return q.onString.take(q, q.input.text[:q.directEnd]) }

func (q *kleeneQueue) takeFromBytes() Token { return q.onBytes.take(q, q.input.src[:q.directEnd]) }

// takeAndPrepare is take for any token. It also chooses how to scan those that follow.
func (q *kleeneQueue) takeAndPrepare() Token {
	if q.peeking {
		return q.scanAhead()
	}
	t := Token{q.peekedKind, q.ahead.start, q.ahead.offset}
	if !q.hasPeeked {
		if kleeneHasBatches && q.sprint() && q.count > 0 {
			q.taken = 1
			return q.sprinter.token(0)
		}
		t = q.scanAhead()
	}
	q.owed = ""
	q.forgetAhead()
	if kleeneHasBatches && q.sprint() {
		return t
	}
	q.allowDirect()
	return t
}

// allowDirect lets the fast loop scan as far as is safe, if nothing else has to come first.
func (q *kleeneQueue) allowDirect() {
	if q.owed == "" && q.ahead.isIdle(&q.input) {
		end := q.safeEnd(q.ahead.offset)
		q.directEnd = kleenePick(kleeneHasBatches, kleeneMin(end, q.sprintAt), end) - q.input.base
	}
}

// peek returns the token that take will.
func (q *kleeneQueue) peek() Token {
	if !q.hasPeeked {
		if !kleeneHasBatches || !q.isAhead {
			q.back = q.ahead
		}
		q.peeking = true
		q.peekedKind = q.take().Kind
		q.peeking = false
		q.hasPeeked = true
		q.directEnd = 0
		if kleeneHasBatches {
			q.isAhead = true
		}
	}
	return Token{q.peekedKind, q.ahead.start, q.ahead.offset}
}

// scanAhead returns the next token that the caller is to see.
func (q *kleeneQueue) scanAhead() Token {
	if c := &q.ahead; q.owed != "" {
		c.problem = kleeneProblemAt(c.offset, q.owed)
		c.start = c.offset
		return Token{Illegal, c.offset, c.offset}
	}
	for {
		if q.input.stream != nil {
			q.release()
		}
		if t, visible := q.ahead.step(&q.kleeneFinder, q.keep); visible {
			return t
		}
	}
}

// forgetAhead drops what was scanned ahead.
func (q *kleeneQueue) forgetAhead() {
	q.directEnd = 0
	q.hasPeeked = false
	if kleeneHasBatches {
		q.isAhead = false
		q.taken, q.count, q.replayed = 0, 0, 0
	}
}

// sprint fills a batch, which may stay empty, and reports true. If that is not due or would not pay, it reports false.
func (q *kleeneQueue) sprint() bool {
	c := &q.ahead
	if c.offset < q.sprintAt || q.owed != "" || !c.isIdle(&q.input) || kleeneHasMore && c.joining {
		return false
	}
	if q.wasAsked {
		// A caller who asks once will soon ask again, and a batch would then be scanned twice.
		const quietStretch = 1024
		q.wasAsked = false
		q.sprintAt = c.offset + kleeneMin(quietStretch, q.input.end()-c.offset)
		return false
	}
	end := q.safeEnd(c.offset)
	if q.sprinter == nil && end >= kleeneLongInput && end-c.offset >= kleeneShortBlock {
		q.sprinter = new(kleeneSprinter)
	}
	if q.sprinter == nil {
		q.sprintAt = end
		return false
	}
	if !q.sprinter.ready(c, &q.input, end) {
		q.sprintAt = c.offset + kleeneMin(q.sprinter.pause, end-c.offset)
		return false
	}
	q.forgetAhead()
	q.back = *c
	q.isAhead = true
	q.count = uint32(q.sprinter.fill(c, &q.kleeneFinder, end, q.keep))
	return true
}

// release lets a reader's window move on. Peek still needs the last token, and the way back to it.
func (q *kleeneQueue) release() {
	in := &q.input
	from := kleenePick(kleeneHasMore, q.ahead.tokenStart(), q.ahead.offset)
	hold := false
	if q.peeking && in.shouldSlide(from) {
		from, hold = q.wayBack(from)
	}
	if !in.shouldSlide(from) {
		return
	}
	// What is worked out on demand needs its text, so now is the last chance.
	_ = q.errorOf(q.ahead.problem)
	if kleeneHasModes {
		in.noteOpeners(q.ahead.context.saved, from)
	}
	if kleeneHasIndent {
		q.ahead.context.layout.measure(&in.kleeneWindow, from)
		if q.peeking {
			q.back.context.layout.measure(&in.kleeneWindow, from)
		}
	}
	in.slide(from, hold)
}

// wayBack returns from where the window must stay, if Peek has got to offset. After too much skipped
// text that is offset itself, and hold then says to keep the old window for the last token.
func (q *kleeneQueue) wayBack(offset int) (from int, hold bool) {
	const maxPeeked = 4 << 20
	if kleeneHasBatches && uint32(q.replayed) < q.taken {
		if offset-q.back.offset <= maxPeeked {
			return q.back.offset, false
		}
		q.replay()
	}
	hasLast := q.back.start >= q.input.base
	if hasLast && offset-q.back.offset <= maxPeeked {
		return q.back.start, false
	}
	return offset, hasLast
}

// settled returns the cursor right after the last token that was returned.
func (q *kleeneQueue) settled() *kleeneCursor {
	if kleeneHasBatches {
		q.wasAsked = true
	}
	if kleeneHasBatches && q.isAhead {
		return q.replay()
	}
	if !kleeneHasBatches && q.hasPeeked {
		return &q.back
	}
	return &q.ahead
}

// replay moves back past the tokens that have been taken from the batch. Nothing
// is saved for each token, so that a caller who never asks does not pay.
func (q *kleeneQueue) replay() *kleeneCursor {
	for ; uint32(q.replayed) < q.taken; q.replayed++ {
		q.back.next(&q.kleeneFinder, q.keep)
	}
	return &q.back
}

// rewind goes back to right after the last token that was returned, and returns the cursor for the caller to change.
func (q *kleeneQueue) rewind() *kleeneCursor {
	last := q.settled()
	if last.offset < q.input.base {
		last.offset = q.ahead.start
		q.owed = "cannot go back: Peek has passed more than 4 MiB of skipped text"
	}
	if kleeneHasMemo && q.hasPeeked {
		q.noteWaste(last.offset, q.ahead.offset)
	}
	q.ahead = *last
	q.forgetAhead()
	return &q.ahead
}

// latestProblem is that of the settled cursor. Most batches have none, and then need no replay.
func (q *kleeneQueue) latestProblem() kleeneProblem {
	if !q.isAhead || q.back.problem == q.ahead.problem {
		return q.ahead.problem
	}
	return q.settled().problem
}
