package driver

import "math/bits"

// A kleeneFastLoop takes the matches that end right where the table cannot go on.
// It is a type, as a generic function would move a scanner to the heap where another package inlines Next.
type kleeneFastLoop[_ kleeneText] struct{}

// take is the queue's take for src, which is the window up to directEnd. It leaves all other
// matches to takeAndPrepare. It is one function, as a call would cost a quarter of its speed.
func (kleeneFastLoop[text]) take(q *kleeneQueue, src text) Token {
	c := &q.ahead
	in := &q.input
	i := c.offset - in.base
	for uint(i) < uint(len(src)) {
		column := kleeneByteColumns[src[i]]
		if kleeneSkipsBlanks && column <= kleeneLastBlankColumn && !q.keep && (!kleeneHasChoice && !kleeneHasMore || c.passesBlanks()) {
			end := i + 1
			for uint(end) < uint(len(src)) && kleeneByteColumns[src[end]] <= kleeneLastBlankColumn {
				end++
			}
			if !kleeneBlanksGoOn || uint(end) >= uint(len(src)) || kleeneByteColumns[src[end]] > kleeneLastGoOnColumn {
				i = end
				continue
			}
		}
		if kleeneHasAnchors && (i == 0 || !kleeneTellsClass(src[i-1])) {
			break
		}

		start := i
		before := kleenePick(kleeneHasStarts, c.startAfter(kleenePick(kleeneHasAnchors, kleeneByteClasses[src[i-1]], 0)), uint(kleeneOnlyStart))
		state := kleeneNext(before, column)
		if kleeneEnds(state) || kleeneHasReferring && kleeneRefers(before) {
			break
		}
		for {
			i++
			if state&kleeneIntoFinal != 0 {
				if kleeneHasBareTokens && (!kleeneHasKeywords || kleeneKindOf(state) != kleeneMaybeKeyword) {
					return c.passBare(state, in.base+start, in.base+i)
				}
				break
			}
			if (kleeneHasNarrowLoops || kleeneHasWideLoops) && state&kleeneIntoLoop != 0 {
				// In a loop, no load has to wait for the one before it.
				loop := kleeneLookUp(state, kleeneLoopColumn)
				if kleeneHasWideLoops && loop >= kleeneFirstWideLoop {
					wide := kleeneWideLoopOf(state)
					for ; i >= 0 && i < len(src)-7; i += 8 {
						if stops := wide.stops(kleeneWord(src, i)); stops != 0 {
							i += bits.TrailingZeros64(stops) / 8
							break
						}
					}
				} else if kleeneHasNarrowLoops {
					if kleeneHasWordLoops && loop&kleeneWordLoops != 0 && i < len(src)-7 {
						for ; i >= 0 && i < len(src)-7; i += 8 {
							if stops := kleenePick(kleeneHasNames, kleeneNameStops(kleeneWord(src, i)), kleeneDigitStops(kleeneWord(src, i))); stops != 0 {
								i += bits.TrailingZeros64(stops) / 8
								break
							}
						}
					} else {
						for uint(i) < uint(len(src)) && kleeneLoopSets[src[i]]&uint8(loop) != 0 {
							i++
						}
					}
				}
			}
			if uint(i) >= uint(len(src)) {
				if in.endsAt(i) && c.canPass(state) {
					break
				}
				return q.takeAndPrepare()
			}
			cell := kleeneNext(state, kleeneByteColumns[src[i]])
			if kleeneEnds(cell) {
				if kleeneHasBareTokens && cell&kleeneFlags == kleeneBoundary|kleeneReturned {
					if !kleeneHasKeywords {
						return c.passBare(state, in.base+start, in.base+i)
					}
					plain := c.passBare(state, in.base+start, in.base+i)
					if plain.Kind == kleeneMaybeKeyword {
						plain.Kind = kleeneFindKeyword(src, start, i)
					}
					return plain
				}
				if cell&kleeneEvent == 0 || c.canPass(state) {
					break
				}
				return q.takeAndPrepare()
			}
			state = cell
		}

		if kleeneHasBareTokens && !kleeneHasKeywords {
			bare := c.passBare(state, in.base+start, in.base+i)
			if q.keep || kleeneActionOf(state) == kleeneReturn {
				return bare
			}
		} else {
			t := Token{kleeneKindOf(state), in.base + start, in.base + i}
			action := kleeneActionOf(state)
			if kleeneHasKeywords && t.Kind == kleeneMaybeKeyword {
				t.Kind = kleeneFindKeyword(src, start, i)
			}
			if kleeneHasIndent && !c.context.layout.inLine && c.beginsBlock(&in.kleeneWindow, t, action) {
				return q.takeAndPrepare()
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
	}
	if !kleeneHasIndent && !kleeneHasEmpties && len(src) > 0 && in.endsAt(i) && (!kleeneMayBeOpen || !c.isOpen()) {
		c.start = i
		c.offset = i
		return Token{EOF, i, i}
	}
	return q.takeAndPrepare()
}
