package driver

import "math"

// A kleeneQueue hands out tokens, and may have scanned some ahead:
//
//	... returned ... | scanned ahead | not scanned ...
//	                 ^ settled()     ^ ahead
//
// Whatever the caller asks or changes applies right after the last token that
// was returned. So a change first drops what was scanned ahead, and goes back.
type kleeneQueue struct {
	batch kleeneBatch // tokens scanned ahead by the sprinter
	kleeneFinder
	sprinter kleeneSprinter
	reporter kleeneReporter

	ahead     kleeneCursor // where scanning goes on
	back      kleeneCursor // while there are tokens ahead: at the last one returned, or before it
	replayed  uint         // how many tokens of the batch back has passed
	peeked    Token        // a token scanned ahead by the cursor, if hasPeeked
	hasPeeked bool
	lastStart int  // where the last token that was returned starts
	keep      bool // skipped tokens are returned too
}

//go:noinline
func (q *kleeneQueue) open(src []byte) { // not inlined, so that NewScanner is, and a scanner can stay on the stack
	q.input.src, q.input.maxToken = src, math.MaxInt
	if kleeneIsUTF8 {
		q.ahead.offset = q.input.readMark()
	}
}

// takeOr returns the next token of the batch, or calls take. The compiler counts
// the call of a parameter as cheap, and so it inlines Next.
func (q *kleeneQueue) takeOr(take func(*kleeneQueue) Token) Token {
	if q.batch.taken == q.batch.count {
		return take(q)
	}
	i := uint8(q.batch.taken)
	q.batch.taken++
	return Token{q.batch.kinds[i], q.batch.origin + int(q.batch.starts[i]), q.batch.origin + int(q.batch.ends[i])}
}

// peekOr is takeOr for Peek.
func (q *kleeneQueue) peekOr(peek func(*kleeneQueue) Token) Token {
	if q.batch.taken == q.batch.count {
		return peek(q)
	}
	return q.batch.token(q.batch.taken)
}

// take returns the next token, and moves past it.
func (q *kleeneQueue) take() Token {
	if !q.hasPeeked {
		q.peeked = q.scanAhead(false)
	}
	if kleeneHasBatches && q.batch.count > 0 {
		q.batch.taken = 1
	}
	q.hasPeeked, q.lastStart = false, q.peeked.Start
	return q.peeked
}

func (q *kleeneQueue) peek() Token {
	if !q.hasPeeked {
		q.back = q.ahead
		if kleeneHasBatches {
			q.peeked = q.scanAhead(true)
			q.hasPeeked = q.batch.count == 0
		} else {
			q.peeked, q.hasPeeked = q.scanAhead(true), true
		}
	}
	return q.peeked
}

// scanAhead returns the next token that the caller is to see.
func (q *kleeneQueue) scanAhead(peeking bool) Token {
	if kleeneHasBatches {
		q.emptyBatch()
	}
	for {
		if q.input.reader != nil {
			q.release(peeking)
		}
		if kleeneHasBatches && q.sprint(peeking) {
			return q.batch.token(0)
		}
		if t, fate := q.ahead.scan(&q.kleeneFinder); fate == kleeneShown || q.keep {
			return t
		}
	}
}

// sprint tries to fill the batch, and reports whether it has any token now.
func (q *kleeneQueue) sprint(peeking bool) bool {
	if !q.sprinter.ready(q.ahead.offset) || !q.ahead.isIdle(&q.input) || q.ahead.offset < q.input.base || peeking && q.back.offset < q.input.base {
		return false
	}
	if kleeneHasMemo && q.retracing(q.ahead.offset) {
		return false
	}
	if !peeking {
		q.back = q.ahead
	}
	q.sprinter.fill(&q.batch, &q.ahead, &q.input, q.keep)
	return q.batch.count > 0
}

func (q *kleeneQueue) emptyBatch() {
	if q.batch.taken > 0 {
		q.lastStart = q.batch.token(q.batch.taken - 1).Start
	}
	q.batch.taken, q.batch.count, q.replayed = 0, 0, 0
}

// release lets a reader's window move on. Peek still needs the last token, and the way back to it.
func (q *kleeneQueue) release(peeking bool) {
	const maxPeeked = 4 << 20 // how much skipped text is worth keeping for that
	in, from := &q.input, q.ahead.offset
	hold := peeking && (q.lastStart >= in.base || in.base == in.first)
	if hold && from-q.back.offset <= maxPeeked {
		from, hold = q.lastStart, false
	}
	if !in.shouldSlide(from) {
		return
	}
	// What is worked out on demand needs its text, so now is the last chance.
	_ = q.reporter.errorOf(q.ahead.problem, in)
	if kleeneHasModes {
		q.reporter.noteOpeners(&q.ahead.context.saved, in, from)
	}
	if kleeneHasIndent {
		q.ahead.context.layout.measure(&in.kleeneWindow, from)
		if peeking {
			q.back.context.layout.measure(&in.kleeneWindow, from)
		}
	}
	in.slide(from, hold)
}

// settled returns the cursor right after the last token that was returned.
func (q *kleeneQueue) settled() *kleeneCursor {
	if kleeneHasBatches && q.batch.taken < q.batch.count {
		return q.replay()
	}
	if q.hasPeeked {
		return &q.back
	}
	return &q.ahead
}

// retraced is settled for what only the cursor's own scan records about the last token.
func (q *kleeneQueue) retraced() *kleeneCursor {
	if kleeneHasBatches && q.batch.taken > 0 {
		return q.replay()
	}
	return q.settled()
}

// replay moves back past the tokens that have been taken from the batch. Nothing
// is saved for each token, so that a caller who never asks does not pay.
func (q *kleeneQueue) replay() *kleeneCursor {
	if !kleeneHasContext && !kleeneTellsSkipped && q.batch.taken > 0 && q.back.problem == q.ahead.problem {
		q.back.offset, q.replayed = q.batch.token(q.batch.taken-1).End, q.batch.taken
	}
	for q.replayed < q.batch.taken {
		if _, fate := q.back.scan(&q.kleeneFinder); fate == kleeneShown || q.keep {
			q.replayed++
		}
	}
	return &q.back
}

// rewind goes back to right after the last token that was returned, and returns the cursor for the caller to change.
func (q *kleeneQueue) rewind() *kleeneCursor {
	c := *q.settled()
	if c.offset < q.input.base && q.input.base > q.input.first {
		c.offset, c.owed = q.peeked.Start, "cannot go back: Peek has passed more than 4 MiB of skipped text"
	}
	if kleeneHasMemo && q.hasPeeked {
		q.noteWaste(c.offset, q.ahead.offset)
	}
	q.ahead, q.hasPeeked = c, false
	if kleeneHasBatches {
		q.emptyBatch()
		q.sprinter.slowDown()
	}
	return &q.ahead
}

// latestProblem is that of the settled cursor. Most batches have none, and then need no replay.
func (q *kleeneQueue) latestProblem() kleeneProblem {
	if q.back.problem == q.ahead.problem {
		return q.ahead.problem
	}
	return q.settled().problem
}
