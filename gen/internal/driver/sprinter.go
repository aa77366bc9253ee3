package driver

import "unicode/utf8"

// A kleeneSprinter fills a batch faster than a cursor would, on long input with short
// tokens. Most tokens are plain: they end where the table says, and at most switch the
// mode, which the table follows. The sprinter takes those from the lanes without a
// branch. Any other match is an event, and it lets the cursor scan that.
//
// After fill, the cursor is where scanning goes on. That may be past skipped
// tokens, so only a replay tells the context at the batch's last token.
type kleeneSprinter struct {
	kleeneBatch // first, as Next then needs no separate check for a nil sprinter
	block       kleeneBlock

	credit int // what the lanes have saved lately, as bytes that they can run for that
	pause  int // how many bytes to leave to the cursor when ready reports false
}

const (
	// kleeneShortBlock is the length from which running the lanes pays.
	kleeneShortBlock = 256

	kleeneMaxCredit  = 4 * kleeneBlockSize
	kleeneLeastPause = 4 << 10
	kleeneMaxPause   = 256 << 10
)

// reset readies the sprinter for another input.
func (s *kleeneSprinter) reset() {
	s.block.drop()
	s.credit = 0
	s.pause = 0
}

// ready runs the lanes from c up to the offset end, unless the block has that
// part already. It reports false if they would not pay.
func (s *kleeneSprinter) ready(c *kleeneCursor, in *kleeneInput, end int) bool {
	if end-c.offset < kleeneShortBlock {
		s.pause = kleeneMax(s.pause, kleeneShortBlock)
		return false
	}
	if s.block.holds(c.offset) {
		return true
	}
	if s.credit < -kleeneBlockSize {
		s.credit = -kleeneBlockSize
		s.pause = kleeneClamp(4*s.pause, kleeneLeastPause, kleeneMaxPause)
		return false
	}
	if s.credit >= kleeneMaxCredit {
		s.credit = kleeneMaxCredit
		s.pause = 0
	}
	s.block.run(&in.kleeneWindow, c.offset, end, kleenePick(kleeneHasStarts, c.startState(in), kleeneOnlyStart))
	s.credit -= s.block.size
	return true
}

// fill makes a batch of the tokens from c on, as far as the block and the offset end
// allow. It moves c past them, and returns their count.
func (s *kleeneSprinter) fill(c *kleeneCursor, f *kleeneFinder, end int, keep bool) uint {
	in := &f.input
	s.origin = s.block.start
	s.filled = 0
	end = kleeneMin(end, s.origin+s.block.size)
	agreed := true
	for c.offset < end && !s.isFull() && (!kleeneHasCodes || !s.block.isStale) {
		// After a wrong guess, the cells are mostly right again one token later. If not, they are corrected.
		agreed = s.agrees(c, in, !agreed)
		if agreed {
			stop := s.takePlain(c, in, end-s.origin, keep)
			if stop == end-s.origin || s.isFull() {
				break
			}
			if kleeneBatchesModeChanges && stop == c.offset-s.origin {
				continue
			}
			if !kleeneHasIndent && s.takeShortEvent(c, f, stop, keep) {
				continue
			}
		}
		if !s.takeEvent(c, f, keep) {
			break
		}
	}
	if kleeneHasKeywords {
		s.findKeywords(&in.kleeneWindow)
	}
	s.credit += int(s.filled) * kleeneTokenWorth
	if kleeneHasVector {
		s.credit += int(s.filled) * kleeneVector.worth
	}
	return s.filled
}

// agrees reports whether the block's cells are true from c on. With correcting, it tries to make them so.
func (s *kleeneSprinter) agrees(c *kleeneCursor, in *kleeneInput, correcting bool) bool {
	if kleeneHasIndent && c.context.layout.isPending() {
		return false
	}
	state := kleenePick(kleeneHasStarts, c.startState(in), uint(kleeneOnlyStart))
	if kleeneHasReferring && kleeneRefers(state) {
		return false
	}
	i := c.offset - s.origin
	if s.block.startsWith(i, state) {
		return true
	}
	if !correcting {
		return false
	}
	s.block.correct(i, state)
	return s.block.startsWith(i, state)
}

// takePlain adds the plain tokens from c on that end before the index limit, and moves c past them.
// Unless the batch is then full, it returns limit or the index where the table has ended an event.
func (s *kleeneSprinter) takePlain(c *kleeneCursor, in *kleeneInput, limit int, keep bool) int {
	from := c.offset - s.origin
	s.nextStart = kleenePick(kleeneHasMore, c.tokenStart()-s.origin, from)
	if kleeneHasIndent {
		s.leaveGap()
	}
	stop := s.block.collect(&s.kleeneBatch, from+1, limit, keep, &in.kleeneWindow)
	if kleeneHasIndent && !c.context.layout.layOut(&s.kleeneBatch, &in.kleeneWindow, keep) {
		c.offset = s.origin + s.nextStart
		return s.nextStart
	}
	if s.nextStart > from {
		c.offset = s.origin + s.nextStart
		if kleeneHasMore {
			c.joining = false
		}
		if kleeneCatchesUp {
			c.context.catchUp(uint(s.block.cells[s.nextStart-1]))
		}
	}
	if kleeneHasCodes && kleeneSameState(uint(s.block.cells[stop-1]), kleeneUndecoded) {
		s.block.wantCodes()
	}
	if kleeneBatchesModeChanges && stop < limit && !keep && !s.isFull() && c.canPass(uint(s.block.cells[stop-1])) {
		return s.takeModeChanges(c, stop, limit, &in.kleeneWindow)
	}
	return stop
}

// takeShortEvent adds the token at c if the cells before the index stop tell it, and reports whether they do.
// They do for a match that only its conditions keep from being plain, for a stray byte, and for a
// search that has died one byte past its match.
func (s *kleeneSprinter) takeShortEvent(c *kleeneCursor, f *kleeneFinder, stop int, keep bool) bool {
	end := s.origin + stop
	// Where no rule of the table matches, one that matches the empty string may.
	if end-c.offset < kleenePick(kleeneHasEmpties, 2, 1) || kleeneHasMore && c.joining {
		return false
	}
	last := uint(s.block.cells[stop-1])
	state := last
	if kleeneHasConditions && kleeneTraitsOf(last)&kleeneConditional != 0 {
		winner, isCertain := f.decideWithoutReading(last, c.offset, end)
		if !isCertain {
			return false
		}
		state = winner
	}
	if kleeneTraitsOf(state)&kleeneAccepts == 0 {
		if f.input.byteAt(end-1) >= utf8.RuneSelf {
			return false
		}
		if end-c.offset == 1 {
			t, _ := c.reject(c.offset, end, kleeneProblemAt(c.offset, kleeneStray))
			s.add(t)
			return true
		}
		if last&kleeneFlags >= kleeneEnded {
			return false
		}
		state = uint(s.block.cells[stop-2])
		end--
	}
	if !c.canPass(state) {
		return false
	}
	t := Token{kleeneKindOf(state), c.offset, end}
	if kleeneHasKeywords && t.Kind == kleeneMaybeKeyword {
		return false
	}
	action := c.pass(state, t, kleeneActionOf(state), nil)
	if action == kleeneReturn || keep && (!kleeneHasMore || action == kleeneSkip) {
		s.add(t)
	}
	return true
}

// takeEvent lets c scan a token, and adds it. If that needs more of the input, or
// the token ends too far away for the batch, it leaves c as it was and reports false.
func (s *kleeneSprinter) takeEvent(c *kleeneCursor, f *kleeneFinder, keep bool) bool {
	before := *c
	f.input.suspend()
	t, visible := c.step(f, keep)
	if starved := f.input.resume(); starved || t.End-s.origin > kleeneMaxIndex || t.Kind == EOF {
		*c = before
		return false
	}
	if visible {
		s.add(t)
	}
	return true
}
