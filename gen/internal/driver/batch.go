package driver

// Tokens are scanned ahead in batches, so that Next only indexes a slice:
//
//	... returned ...|  batch[:next]  |  batch[next:]  | not scanned ...
//	               last                              pos
//
// Whatever the caller asks or changes applies after batch[next-1]. So each
// change to the context is noted with the token that brings it, and a change
// from outside drops batch[next:] to scan it again.

const (
	// kleeneBatchSize lets a byte count the tokens of a batch.
	kleeneBatchSize = 255
	// kleeneSmallBatch is the size of a batch before there is a block.
	kleeneSmallBatch = 16
	// kleeneReach is how far a batch may look for each token it wants. It bounds
	// the work that a rewind throws away.
	kleeneReach = 256
	// kleeneLongToken is the mean length from which skipping through tokens beats the lanes.
	kleeneLongToken = 32
)

// A kleeneContext is all that scanning carries from one token to the next.
type kleeneContext struct {
	problem kleeneProblem // the latest
	owed    kleeneCode    // a problem that a method has caused, and the next token reports
	closed  bool          // an end of input in a pushed mode has been reported
	modes   kleeneModes
	layout  kleeneLayout
}

// A kleeneNote is a context that holds once batch[index] has been returned.
type kleeneNote struct {
	index      int
	replayFrom int // the first token that the context's layout has not followed
	context    kleeneContext
}

// nextUnbatched is the rest of Next. Inlined, it would keep Next from being inlined.
//
//go:noinline
func (s *Scanner) nextUnbatched() Token {
	if !kleeneHasIndent && s.direct {
		if t := s.walkToken(s.window.src); t.Kind != EOF {
			s.last = t.End
			return t
		}
		if s.endsSimply() {
			s.last = s.pos
			return Token{EOF, s.pos, s.pos}
		}
	}
	s.refill()
	s.next = 1
	return s.batch[0]
}

func (s *Scanner) peekUnbatched() Token {
	if !kleeneHasIndent && s.direct {
		t := s.walkToken(s.window.src)
		if t.Kind == EOF && s.endsSimply() {
			t = Token{EOF, s.pos, s.pos}
		}
		if s.pos = s.last; t.End > 0 {
			return t
		}
	}
	if r := s.stream; r != nil {
		r.peeking = true
		defer func() { r.peeking = false }()
	}
	s.refill()
	return s.batch[0]
}

// endsSimply reports whether the input has ended at pos, with nothing to report.
func (s *Scanner) endsSimply() bool {
	if kleeneHasModes && s.modes.stack != nil {
		return false
	}
	return s.pos == s.window.end()
}

// refill replaces a used-up batch by one with at least one token.
func (s *Scanner) refill() {
	if !kleeneHasIndent {
		s.direct = false
	}
	if cap(s.batch) == 0 && len(s.window.src) < kleeneLongInput {
		s.batch = make([]Token, 0, kleeneSmallBatch)
	}
	s.retire()
	if s.ahead != s.returned {
		s.note()
	}
	if s.ahead.owed != 0 {
		code := s.ahead.owed
		s.ahead.owed = 0
		s.reject(s.pos, kleeneProblem{code: code, offset: s.pos})
	}
	if kleeneIsUTF8 && s.pos == 0 {
		s.checkEncoding()
	}
	from := s.pos
	for s.sprint(); s.hungry(from) && s.scanToken(); {
		s.sprint()
	}
	s.longTokens = s.pos-from > kleeneLongToken*max(len(s.batch), kleeneSmallBatch)
	s.want = min(2*s.want, kleeneBatchSize)
}

// hungry reports whether a batch that began at an offset should grow.
func (s *Scanner) hungry(from int) bool {
	return len(s.batch) == 0 || s.room() > min(s.want, cap(s.batch))/4 && s.pos-from < s.want*kleeneReach
}

func (s *Scanner) room() int { return min(s.want, cap(s.batch)) - len(s.batch) }

// sprint adds plain tokens by the fastest way there is, and stops before the
// first that needs scanToken.
func (s *Scanner) sprint() {
	if kleeneHasMore && s.inMore {
		return
	}
	if kleeneHasBackUps && s.memo != nil {
		if s.pos < s.memo.end {
			return
		}
		s.memo = nil
	}
	reach := s.want * kleeneReach
	if s.stream != nil {
		reach = min(reach, s.stream.maxToken)
	}
	end := s.pos + min(reach, s.window.end()-s.pos)
	if s.block == nil && end-s.pos >= kleeneLongInput {
		s.block = new(kleeneBlock)
		if kleeneHasIndent {
			s.batch = append(make([]Token, 0, kleeneBatchSize), s.batch...)
		} else {
			s.batch = append(s.block.tokens[:0], s.batch...)
		}
	}
	room := s.room()
	if room <= 0 {
		return
	}
	if kleeneHasIndent {
		var few [kleeneSmallBatch]Token
		unlaid := few[:]
		if s.block != nil {
			unlaid = s.block.tokens[:]
		}
		s.layOut(unlaid[:s.scanPlain(unlaid[:min(room, len(unlaid))], 0, end)])
	} else {
		filled := len(s.batch)
		s.batch = s.batch[:s.scanPlain(s.batch[:filled+room], filled, end)]
	}
}

// scanPlain fills out, from n on, with tokens that end before an offset. It returns the new n.
func (s *Scanner) scanPlain(out []Token, n, end int) int {
	if kleeneHasLanes && s.block != nil && !s.longTokens {
		return s.scanLanes(out, n, end)
	}
	return s.walk(out, n, end)
}

// deliver adds a token that ends at pos, unless it is skipped.
func (s *Scanner) deliver(t Token, skipped bool, problem kleeneProblem) {
	if kleeneHasIndent && !skipped && t.Start < t.End && t.Kind != kleeneNewline {
		s.startLine(t.Start)
	}
	if kleeneHasModes && s.ahead.modes != s.modes {
		s.ahead.modes = s.modes
		s.note()
	}
	if problem.code != 0 {
		s.ahead.problem = problem
		s.note()
	}
	if kleeneHasIndent {
		skipped = s.followDelivered(t, skipped)
	}
	if !skipped || s.keepsSkipped() {
		s.batch = append(s.batch, t)
	}
}

// note records the context for the token that joins the batch next.
func (s *Scanner) note() {
	if last := len(s.notes) - 1; last >= 0 && s.notes[last].index == len(s.batch) {
		s.notes = s.notes[:last]
	}
	s.notes = append(s.notes, kleeneNote{index: len(s.batch), context: s.ahead})
	if kleeneHasIndent {
		s.notes[len(s.notes)-1].replayFrom = len(s.batch)
	}
}

// settle brings returned up to the last token of Next.
func (s *Scanner) settle() {
	first := s.noted
	for s.noted < len(s.notes) && s.notes[s.noted].index < s.next {
		s.noted++
	}
	if s.noted > first {
		note := &s.notes[s.noted-1]
		s.setReturned(note.context)
		if kleeneHasIndent {
			s.replayed = note.replayFrom
		}
	}
	if kleeneHasIndent {
		s.replayLayout()
	}
}

func (s *Scanner) setReturned(context kleeneContext) {
	if context.problem != s.returned.problem {
		s.err = nil
	}
	s.returned = context
}

// offset returns where the last token of Next ended.
func (s *Scanner) offset() int {
	if s.next > 0 {
		return s.batch[s.next-1].End
	}
	return s.last
}

// retire empties the batch.
func (s *Scanner) retire() {
	s.settle()
	if s.stream != nil && s.next > 0 {
		s.stream.holdsLast = true
	}
	s.last = s.offset()
	s.batch, s.next, s.notes, s.noted = s.batch[:0], 0, s.notes[:0], 0
	if kleeneHasIndent {
		s.replayed = 0
	}
}

// rewind forgets what was scanned after the last token of Next.
func (s *Scanner) rewind() {
	s.settle()
	offset, context := s.offset(), s.returned
	if offset < s.window.base {
		// Peek has let go of the skipped text before its token.
		offset, context.owed = s.batch[0].Start, kleenePeekedTooFar
	}
	s.resume(offset, context)
}

// resume makes scanning go on from an offset. Batches start small again, as
// the caller may well do this at every token.
func (s *Scanner) resume(offset int, context kleeneContext) {
	s.retire()
	s.setReturned(context)
	s.pos, s.last, s.ahead, s.want = offset, offset, context, 1
	if kleeneHasModes {
		s.modes = context.modes
	}
	if kleeneHasMore {
		s.inMore = false
	}
}

// owe makes the next token an empty Illegal one.
func (s *Scanner) owe(code kleeneCode) {
	s.rewind()
	s.returned.owed, s.ahead.owed = code, code
	if !kleeneHasIndent {
		s.direct = false
	}
}
