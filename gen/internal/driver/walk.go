package driver

// walk is scanPlain one byte after another, for short inputs and long tokens.
func (s *Scanner) walk(out []Token, end int) (n int) {
	base := s.window.base
	src, start := s.window.src[:end-base], s.pos-base
	keep := s.keepFlag()
	for start < len(src) && n < len(out) {
		state, i := kleeneRun(s.startState(base+start), src, start)
		accept := uint(kleeneAccepts[state])
		if accept&kleeneSpecial != 0 || i == len(src) && !s.endsPlainly(state, end) {
			break
		}
		out[n] = Token{Kind(accept >> kleeneFlagBits), base + start, base + i}
		n += int((accept | keep) & kleeneReturned)
		start = i
	}
	s.pos = base + start
	return n
}

// kleeneRun reads a token from src[i] on, and returns its last state and its end.
func kleeneRun(state uint, src []byte, i int) (uint, int) {
	state = kleeneStep(state, uint(kleeneByteColumns[src[i]]))
	for i++; uint(i) < uint(len(src)); i++ {
		next := kleeneStep(state, uint(kleeneByteColumns[src[i]]))
		if next >= kleeneFirstLoop {
			if next > kleeneLost {
				break
			}
			if next == kleeneLost {
				return next, i
			}
			if kleeneHasLoops {
				i = kleeneSkipLoop(next, src, i+1) - 1
			}
		}
		state = next
	}
	return state, i
}

// endsPlainly reports whether a token that reaches an offset in a state must end there.
func (s *Scanner) endsPlainly(state uint, offset int) bool {
	if kleeneHasConditions && kleeneDecisionOf[state] != 0 {
		return false
	}
	return s.stream == nil && offset == s.window.end()
}

// keepFlag returns the flag that makes every accepted token a returned one, or 0.
func (s *Scanner) keepFlag() uint {
	if s.keepSkipped {
		return kleeneReturned
	}
	return 0
}
