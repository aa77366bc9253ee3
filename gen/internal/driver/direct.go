package driver

import "math/bits"

// Where a skipped rule is just a run of some bytes, kleeneBlanks says what each byte is to that rule.
const (
	kleeneBlank      = 1 // one of those
	kleeneAfterBlank = 2 // another that the match may go on with
)

// kleeneTake is take for src, which is the window up to directEnd. It is the fast loop: it runs
// the table on src, and takes the matches that end right where the table cannot go on.
// It leaves all else to takeAndPrepare. It is one function, as a call would cost a quarter of its speed.
func kleeneTake[text kleeneText](q *kleeneQueue, src text) Token {
	c := &q.ahead
	in := &q.input
	i := c.offset - in.base
	for {
		if kleeneSkipsBlanks && !q.keep && (!kleeneHasChoice && !kleeneHasMore || c.passesBlanks()) {
			for uint(i) < uint(len(src)) && kleeneBlanks[src[i]] == kleeneBlank {
				i++
			}
			if kleeneBlanksGoOn && uint(i) < uint(len(src)) && kleeneBlanks[src[i]] == kleeneAfterBlank {
				i = c.offset - in.base
			}
		}
		if uint(i) >= uint(len(src)) {
			if !kleeneHasIndent && !kleeneHasEmpties && len(src) > 0 && in.endsAt(i) && (!kleeneMayBeOpen || !c.isOpen()) {
				c.start = i
				c.offset = i
				return Token{EOF, i, i}
			}
			break
		}
		if kleeneHasAnchors && (i == 0 || !kleeneTellsClass(src[i-1])) {
			break
		}

		start := i
		state := kleenePick(kleeneHasStarts, c.startAfter(kleenePick(kleeneHasAnchors, kleeneByteClasses[src[i-1]], 0)), uint(kleeneOnlyStart))
		if kleeneHasReferring && kleeneRefers(state) {
			break
		}
		var cell uint
		for {
			if uint(i) >= uint(len(src)) {
				if !in.endsAt(i) {
					return q.takeAndPrepare()
				}
				cell = kleeneEvent
				break
			}
			cell = kleeneNext(state, kleeneByteColumns[src[i]])
			if cell&kleeneFlags >= kleeneEnded {
				if kleeneHasBareTokens && cell&kleeneFlags == kleeneBoundary|kleeneReturned {
					if !kleeneHasKeywords {
						return c.passBare(state, in.base+start, in.base+i)
					}
					t := c.passBare(state, in.base+start, in.base+i)
					if t.Kind == kleeneMaybeKeyword {
						t.Kind = kleeneFindKeyword(src, start, i)
					}
					return t
				}
				break
			}
			state = cell
			i++
			if cell&kleeneFlags == 0 {
				continue
			}
			if cell&kleeneIntoFinal != 0 {
				if kleeneHasBareTokens && !kleeneHasKeywords {
					return c.passBare(state, in.base+start, in.base+i)
				}
				break
			}
			// In a loop, no load has to wait for the one before it.
			if kleeneHasWideLoops && kleeneNarrowSet(state) == 0 {
				loop := kleeneWideLoopOf(state)
				for ; i >= 0 && i < len(src)-7; i += 8 {
					if stops := loop.stops(kleeneWord(src, i)); stops != 0 {
						i += bits.TrailingZeros64(stops) / 8
						break
					}
				}
				continue
			}
			if kleeneHasNarrowLoops {
				set := kleeneNarrowSet(state)
				for uint(i) < uint(len(src)) && kleeneLoopSets[src[i]]&set != 0 {
					i++
				}
			}
		}
		if cell&kleeneEvent != 0 && !c.canPass(state) {
			break
		}

		if kleeneHasBareTokens && !kleeneHasKeywords {
			bare := c.passBare(state, in.base+start, in.base+i)
			if q.keep || kleeneActionOf(state) == kleeneReturn {
				return bare
			}
			continue
		}
		t := Token{kleeneKindOf(state), in.base + start, in.base + i}
		action := kleeneActionOf(state)
		if kleeneHasKeywords && t.Kind == kleeneMaybeKeyword {
			t.Kind = kleeneFindKeyword(src, start, i)
		}
		if kleeneHasIndent && !c.context.layout.inLine && c.beginsBlock(&in.kleeneWindow, t, action) {
			break
		}
		if kleeneTracesGroups {
			c.noteSource(kleeneMatch{state, t.End})
		}
		if kleeneHasMore && c.joining {
			t.Start = c.start
		}
		action = c.pass(state, t, action, nil)
		if action == kleeneReturn || q.keep && (!kleeneHasMore || action == kleeneSkip) {
			return t
		}
	}
	return q.takeAndPrepare()
}
