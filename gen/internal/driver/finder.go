package driver

// A kleeneFinder finds matches, one character after another. It handles every
// case, and reads no more of the input than it needs to be sure.
type kleeneFinder struct {
	input kleeneInput
	start int // of the token that is being scanned

	memo     *kleeneMemo
	threads  *kleeneThreads
	captured kleeneCaptures // by the rule that matched last
}

// A kleeneMatch is an accepting state and the offset where it was reached. State 0 is no match.
type kleeneMatch struct {
	state uint
	end   int
}

// safeEnd returns how far tokens from offset on can be taken from the table without any of the finder's checks.
func (f *kleeneFinder) safeEnd(offset int) int {
	if kleeneHasMemo && f.retracing(offset) {
		return offset
	}
	in := &f.input
	if !kleeneRejectsInvalid {
		return offset + kleeneMin(in.end()-offset, in.maxToken())
	}
	const ahead = 8 << 10 // more than a block, and little for a caller who soon goes elsewhere
	return in.validEnd(offset, offset+kleeneMin(in.end()-offset, kleeneMin(in.maxToken(), ahead)))
}

// longestDecided is longest with conditions. It first tries those of the longest
// match alone. They mostly hold, and then those of shorter matches need not read on.
func (f *kleeneFinder) longestDecided(state uint, start int) kleeneMatch {
	if !kleeneHasMemo || !f.retracing(start) {
		m := f.longest(state, start, false)
		if kleeneTraitsOf(m.state)&kleeneConditional == 0 || f.input.overran {
			return m
		}
		m.state = f.decide(kleeneLookUp(m.state, kleeneDecisionColumn), m.end)
		if m.state != 0 {
			return m
		}
	}
	return f.longest(state, start, true)
}

// longest runs the table from state at offset, and returns the last match on the way.
func (f *kleeneFinder) longest(state uint, offset int, deciding bool) kleeneMatch {
	in := &f.input
	best := kleeneMatch{end: offset}
	for in.has(offset) {
		cell := kleeneNext(state, kleeneByteColumns[in.byteAt(offset)])
		width := 1
		if kleeneDecodes && cell == kleeneUndecoded {
			cell, width = f.nextDecoded(state, offset)
		}
		if cell&kleeneFlags >= kleeneEnded {
			break
		}
		state = cell
		offset += width
		if kleeneHasWideLoops && kleeneEntersWideLoop(cell) && (!kleeneHasMemo || !f.retracing(offset)) {
			offset = in.skipWide(state, offset)
		}
		if f.overruns(offset) {
			break
		}
		traits := kleeneTraitsOf(state)
		if kleeneHasConditions && deciding && traits&kleeneConditional != 0 {
			winner := f.decide(kleeneLookUp(state, kleeneDecisionColumn), offset)
			if winner != 0 {
				best = kleeneMatch{winner, offset}
			}
		} else if traits&kleeneAccepts != 0 {
			best = kleeneMatch{state, offset}
		}
		if traits&kleeneFinal != 0 {
			break
		}
		if kleeneHasMemo && traits&kleeneCyclic != 0 && f.retracing(offset) {
			rest, known := f.memo.visit(state, offset, width)
			if rest.state != 0 {
				best = rest
			}
			if known {
				break
			}
		}
	}
	if kleeneHasMemo {
		f.endSearch(best, offset)
	}
	return best
}

// skipWide passes most of the bytes from offset on that keep state, which is a wide loop.
func (w *kleeneWindow) skipWide(state uint, offset int) int {
	if w.text != "" {
		return kleeneSkipWide(state, w.text, offset)
	}
	return w.base + kleeneSkipWide(state, w.src, offset-w.base)
}

// nextDecoded is kleeneNext for the non-ASCII character at offset, whose first byte is not enough to go by.
func (f *kleeneFinder) nextDecoded(state uint, offset int) (cell uint, width int) {
	if kleeneHasRunes {
		char, size := f.input.char(offset)
		return kleeneNext(state, kleeneCodeColumns[kleeneRuneCode(uint(char))]), size
	}
	_, size := f.input.char(offset)
	return kleeneNext(state, kleeneRuneColumn), size
}

// overruns reports whether a search that is still alive at offset has passed the reader's limit.
func (f *kleeneFinder) overruns(offset int) bool {
	if offset-f.start > f.input.maxToken() {
		f.input.overran = true
	}
	return f.input.overran
}

// decideWithoutReading is decide for a match from start to end, whose last state is conditional.
// It does not ask the reader, and so the winner may not be certain.
func (f *kleeneFinder) decideWithoutReading(state uint, start, end int) (winner uint, isCertain bool) {
	f.start = start
	f.input.suspend()
	winner = f.decide(kleeneLookUp(state, kleeneDecisionColumn), end)
	isCertain = !f.input.overran
	f.input.resume()
	return winner, isCertain
}

// decide runs a decision on the text from start on, until it is certain which rule wins
// there. It returns an accepting state of that rule, or 0 if the conditions of all fail.
func (f *kleeneFinder) decide(decision uint, start int) uint {
	in := &f.input
	if kleeneHasAnchors {
		decision = decision*kleeneCharClassCount + uint(in.classBefore(start))
	}
	state := uint(kleeneDecisions[decision])
	if kleeneHasMemo && f.retracing(start) {
		if winner, known := f.memo.ask(state, start); known {
			return winner
		}
	}
	offset := start
	for kleeneTraitsOf(state)&kleeneFinal == 0 && !f.overruns(offset) && in.has(offset) {
		cell := kleeneNext(state, kleeneByteColumns[in.byteAt(offset)])
		width := 1
		if kleeneDecodes && cell == kleeneUndecoded {
			cell, width = f.nextDecoded(state, offset)
		}
		state = cell
		offset += width
		if kleeneHasMemo && kleeneTraitsOf(state)&kleeneCyclic != 0 && f.retracing(offset) {
			if rest, known := f.memo.visit(state, offset, width); known {
				state = rest.state
				break
			}
		}
	}
	if kleeneTraitsOf(state)&kleeneAccepts == 0 {
		state = 0
	}
	if kleeneHasMemo {
		f.endDecision(state, start, offset)
	}
	return state
}
