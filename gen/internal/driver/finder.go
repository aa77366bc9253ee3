package driver

// A kleeneFinder finds matches, one character after another. It handles every
// case, and reads no more of the input than it needs to be sure.
type kleeneFinder struct {
	input   kleeneInput
	start   int  // of the token that is being scanned
	overran bool // that token has passed the reader's limit, so the results mean nothing

	memo     *kleeneMemo // nil until a long search has been in vain
	threads  *kleeneThreads
	captured kleeneCaptures // by the rule that matched last
}

// A kleeneMatch is an accepting state and the offset where it was reached. State 0 is no match.
type kleeneMatch struct {
	state uint
	end   int
}

// longestDecided is longest with conditions. It first tries those of the longest
// match alone. They mostly hold, and then those of shorter matches need not read on.
func (f *kleeneFinder) longestDecided(state uint, start int) kleeneMatch {
	if !kleeneHasMemo || !f.retracing(start) {
		m := f.longest(state, start, false)
		if kleeneTraitsOf(m.state)&kleeneConditional == 0 || f.overran {
			return m
		}
		if m.state = f.decide(kleeneFact(m.state, kleeneDecisionColumn), m.end); m.state != 0 {
			return m
		}
	}
	return f.longest(state, start, true)
}

// longest runs the table from an offset, and returns the last match on the way.
func (f *kleeneFinder) longest(state uint, offset int, deciding bool) (best kleeneMatch) {
	if kleeneHasBatches && (!kleeneHasConditions || !deciding) && (!kleeneHasMemo || !f.retracing(offset)) {
		if m := kleeneRunPlainly(state, f.input.from(offset)); m.state != 0 && offset+m.end-f.start <= f.input.maxToken {
			return kleeneMatch{m.state, offset + m.end}
		}
	}
	if kleeneHasMemo || kleeneHasReferring {
		best.end = offset
	}
	for f.input.has(offset) {
		cell, width := kleeneNext(state, kleeneByteColumns[f.input.src[offset-f.input.base]]), 1
		if kleeneDecodes && cell == kleeneUndecoded {
			cell, width = f.nextDecoded(state, offset)
		}
		if kleenePick(kleeneHasJoins, cell&kleeneEnding, cell&kleeneBoundary) != 0 {
			break
		}
		state, offset = cell, offset+width
		if kleeneHasLoops && cell&kleeneAlert != 0 && (!kleeneHasMemo || !f.retracing(offset)) {
			offset = f.input.base + kleeneSkipLoop(state, f.input.src, offset-f.input.base)
		}
		if offset-f.start > f.input.maxToken || kleeneHasConditions && f.overran {
			f.overran = true
			break
		}
		traits := kleeneTraitsOf(state)
		if kleeneHasConditions && deciding && traits&kleeneConditional != 0 {
			if winner := f.decide(kleeneFact(state, kleeneDecisionColumn), offset); winner != 0 {
				best = kleeneMatch{winner, offset}
			}
		} else if traits&kleeneAccepts != 0 {
			best = kleeneMatch{state, offset}
		}
		if traits&kleeneFinal != 0 {
			break
		}
		if kleeneHasMemo && traits&kleeneCyclic != 0 && f.retracing(offset) {
			if rest, known := f.memo.visit(state, offset, width); known {
				if rest.state != 0 {
					best = rest
				}
				break
			}
		}
	}
	if kleeneHasMemo {
		f.endSearch(best, offset)
	}
	return best
}

// kleeneRunPlainly is a quick first try for longest. It only finds a match that
// needs no decoding, and that ends within text, right where the table cannot go on.
func kleeneRunPlainly(state uint, text []byte) kleeneMatch {
	for i := 0; i < len(text); i++ {
		cell := kleeneNext(state, kleeneByteColumns[text[i]])
		if kleenePick(kleeneHasJoins, cell&kleeneEnding, cell&kleeneBoundary) != 0 {
			if kleeneTraitsOf(state)&kleeneAccepts == 0 {
				break
			}
			return kleeneMatch{state, i}
		}
		if kleeneHasLoops && cell&kleeneAlert != 0 {
			i = kleeneSkipLoop(cell, text, i+1) - 1
		}
		state = cell
	}
	return kleeneMatch{}
}

// nextDecoded is kleeneNext for a non-ASCII character whose first byte is not enough to go by.
func (f *kleeneFinder) nextDecoded(state uint, offset int) (cell uint, width int) {
	if kleeneHasRunes {
		char, size := f.input.char(offset)
		return kleeneNext(state, kleeneCodeColumns[kleeneRuneCode(uint(char))]), size
	}
	_, size := f.input.char(offset)
	return kleeneNext(state, kleeneRuneColumn), size
}

// overruns reports whether a search that is still alive at an offset has passed the reader's limit.
func (f *kleeneFinder) overruns(offset int) bool {
	f.overran = f.overran || offset-f.start > f.input.maxToken
	return f.overran
}

// decide reads what follows a match until it is certain which rule wins there.
// It returns an accepting state of that rule, or 0 if the conditions of all fail.
func (f *kleeneFinder) decide(decision uint, start int) uint {
	state, offset := kleeneDecisionStart(decision, kleenePick(kleeneHasAnchors, f.input.sideBefore(start), 0)), start
	if kleeneHasMemo && f.retracing(start) {
		if winner, known := f.memo.ask(state, start); known {
			return winner
		}
	}
	for kleeneTraitsOf(state)&kleeneFinal == 0 && !f.overruns(offset) && f.input.has(offset) {
		cell, width := kleeneNext(state, kleeneByteColumns[f.input.src[offset-f.input.base]]), 1
		if kleeneDecodes && cell == kleeneUndecoded {
			cell, width = f.nextDecoded(state, offset)
		}
		state, offset = cell, offset+width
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
