package driver

// Incomplete reports whether more input could mend things, so that a REPL should read another
// line. That is so if the end of the input has cut short the match, the mode or the until that
// the latest problem came from, or if it lies inside brackets of the spec's indent.
func (s *Scanner) Incomplete() bool {
	c := s.queue.settled()
	in := &s.queue.input
	if kleeneHasIndent && c.context.layout.brackets > 0 && c.start == in.end() {
		return true
	}
	search := c.problem.search
	if search.state == 0 || search.end < in.base {
		return false
	}
	return search.state == kleeneCutShort || s.queue.couldMatchMore(search.state, search.end)
}

// couldMatchMore reports whether a search from state at offset gets to the end of the input, and could then still find a token.
func (f *kleeneFinder) couldMatchMore(state uint, offset int) bool {
	for kleeneTraitsOf(state)&kleeneHopeful != 0 {
		if !f.input.has(offset) {
			return true
		}
		cell := kleeneNext(state, kleeneByteColumns[f.input.byteAt(offset)])
		width := 1
		if kleeneDecodes && cell == kleeneUndecoded {
			cell, width = f.nextDecoded(state, offset)
		}
		if cell&kleeneFlags >= kleeneEnded {
			return false
		}
		state = cell
		offset += width
	}
	return false
}
