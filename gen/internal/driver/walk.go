package driver

// walk is scanPlain one byte after another, for short inputs and long tokens.
func (s *Scanner) walk(out []Token, n, end int) int {
	for src := s.window.src[:end-s.window.base]; n < len(out); n++ {
		if out[n] = s.walkToken(src); out[n].Kind == EOF {
			break
		}
	}
	return n
}

// walkToken returns the next token if it, and all that is skipped before it, is
// plain and ends within src, which starts the window. Otherwise it returns EOF.
func (s *Scanner) walkToken(src []byte) Token {
	for i := s.pos - s.window.base; uint(i) < uint(len(src)); {
		// Starting afresh lets the processor begin a token before the last one's states are in.
		state := kleeneStep(s.startState(s.pos), kleeneByteColumns[src[i]])
		for i++; uint(i) < uint(len(src)); i++ {
			next := kleeneStep(state, kleeneByteColumns[src[i]])
			if next >= kleeneFirstLoop {
				if next > kleeneLost {
					break
				}
				if next == kleeneLost {
					return Token{}
				}
				if kleeneHasLoops {
					i = kleeneSkipLoop(next, src, i+1) - 1
				}
			}
			state = next
		}
		accept := uint(kleeneAccepts[state])
		if accept&kleeneSpecial != 0 || i == len(src) && !s.endsPlainly(state, i) {
			break
		}
		start := s.pos
		if s.pos = s.window.base + i; (accept|uint(s.keep))&kleeneReturned != 0 {
			return Token{Kind(accept >> kleeneFlagBits), start, s.pos}
		}
	}
	return Token{}
}

// endsPlainly reports whether a token that reaches an index of the window in a state must end there.
func (s *Scanner) endsPlainly(state uint, i int) bool {
	if kleeneHasConditions && kleeneDecisionOf[state] != 0 {
		return false
	}
	return s.stream == nil && i == len(s.window.src)
}
