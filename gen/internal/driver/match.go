package driver

import (
	"math"
	"unicode/utf8"
)

// A kleeneStatus says whether a search could read on.
type kleeneStatus uint8

const (
	kleeneOK      kleeneStatus = iota
	kleeneEnded                // the input is at its end
	kleeneLater                // not while the batch holds tokens: reading could block, or be wasted
	kleeneTooLong              // the token is past a reader's limit
)

// scanToken does all that one match can take. It reports whether the batch may go on.
func (s *Scanner) scanToken() bool {
	if s.pos == s.window.end() {
		if status := s.extend(s.pos); status == kleeneEnded {
			s.finish()
			return false
		} else if status == kleeneLater {
			return false
		}
	}
	accept, end, status := s.match()
	switch {
	case status == kleeneLater:
		return false
	case status == kleeneTooLong || s.stream != nil && end-s.tokenStart() > s.stream.maxToken:
		s.reject(end, kleeneProblem{code: kleeneOversized, offset: s.tokenStart()})
	case kleeneAcceptsNothing(accept):
		s.rejectChar()
	default:
		s.accept(accept, end)
	}
	return true
}

func (s *Scanner) accept(accept uint, end int) {
	if kleeneHasRules && accept&kleeneSpecial != 0 {
		s.apply(&kleeneRules[accept>>kleeneFlagBits], end)
		return
	}
	s.deliver(s.cut(Kind(accept>>kleeneFlagBits), end), accept&kleeneReturned == 0, kleeneProblem{})
}

// tokenStart returns where the token being scanned began.
func (s *Scanner) tokenStart() int {
	if kleeneHasMore && s.inMore {
		return s.moreStart
	}
	return s.pos
}

// cut ends the token being scanned at an offset.
func (s *Scanner) cut(kind Kind, end int) Token {
	t := Token{kind, s.tokenStart(), end}
	s.pos = end
	if kleeneHasMore {
		s.inMore = false
	}
	return t
}

// finish adds the tokens that the end of the input gives.
func (s *Scanner) finish() {
	if kleeneHasMore && s.inMore {
		s.ahead.closed = true
		s.reject(s.pos, kleeneProblem{code: kleeneUnfinished, offset: s.moreStart})
	}
	if kleeneHasModes && s.modes.stack != nil && !s.ahead.closed {
		s.ahead.closed = true
		s.reject(s.pos, kleeneProblem{code: kleeneOpenMode, detail: int32(s.modes.current), offset: s.pos})
	}
	if kleeneHasIndent {
		s.closeLayout()
	}
	var problem kleeneProblem
	if s.stream != nil && s.stream.err != nil {
		problem.code = kleeneReadFailed
	}
	s.deliver(s.cut(EOF, s.pos), false, problem)
}

// visible returns as much of the window as the search for this token may read without extend.
func (s *Scanner) visible() []byte {
	reach := math.MaxInt
	if len(s.batch) > 0 {
		reach = s.want * kleeneReach
	}
	if s.stream != nil {
		reach = min(reach, s.stream.maxToken+1)
	}
	start := s.tokenStart() - s.window.base
	return s.window.src[:start+min(reach, len(s.window.src)-start)]
}

// extend makes the byte at an offset visible. It may move the window.
func (s *Scanner) extend(offset int) kleeneStatus {
	switch {
	case offset == s.window.end() && (s.stream == nil || s.stream.ended):
		return kleeneEnded
	case len(s.batch) > 0:
		return kleeneLater
	case offset-s.tokenStart() > s.stream.maxToken:
		return kleeneTooLong
	}
	return s.read()
}

// runeColumn decodes the non-ASCII character at an offset, and returns its column and width.
func (s *Scanner) runeColumn(offset int) (column uint, width int, status kleeneStatus) {
	for s.stream != nil && !s.stream.ended && !utf8.FullRune(s.window.from(offset)) {
		if len(s.batch) > 0 {
			return 0, 0, kleeneLater
		}
		s.read()
	}
	if kleeneHasRunes {
		c, width := utf8.DecodeRune(s.window.from(offset))
		return kleeneCodeColumns[kleeneRuneCode(uint(c))], width, kleeneOK
	} else {
		_, width = utf8.DecodeRune(s.window.from(offset))
		return kleeneRuneColumn, width, kleeneOK
	}
}

// match finds the longest match at pos, where there is at least one byte. It
// returns what that accepts and where it ends; if the status is kleeneTooLong,
// where the search stopped.
func (s *Scanner) match() (accept uint, end int, status kleeneStatus) {
	accept, end = kleeneNothing, s.pos
	state, offset := s.startState(s.pos), s.pos
	src, base := s.visible(), s.window.base
	for {
		if offset-base >= len(src) {
			if status = s.extend(offset); status != kleeneOK {
				break
			}
			src, base = s.visible(), s.window.base
		}
		c, width := src[offset-base], 1
		next := kleeneStep(state, kleeneByteColumns[c])
		if kleeneIsUTF8 && c >= utf8.RuneSelf && (next == kleeneLost || next == kleeneStray && offset == s.pos) {
			var column uint
			if column, width, status = s.runeColumn(offset); status != kleeneOK {
				break
			}
			next, src, base = kleeneStep(state, column), s.visible(), s.window.base
			if kleeneHasCodes && s.block != nil {
				s.block.wantCodes()
			}
		}
		if next >= kleeneLost && (offset > s.pos || next == kleeneStray) {
			break
		}
		state, offset = next, offset+width
		if kleeneHasLoops && kleeneFirstLoop <= state && state < kleeneLost && !s.retracing(offset) {
			offset = base + kleeneSkipLoop(state, src, offset-base)
		}
		found := uint(kleeneAccepts[state])
		final := found&kleeneFinal != 0
		if kleeneHasConditions && kleeneDecisionOf[state] != 0 {
			if found, status = s.decide(state, offset); status != kleeneOK {
				break
			}
			src, base = s.visible(), s.window.base
		}
		if !kleeneAcceptsNothing(found) {
			accept, end = found, offset
		}
		if final {
			break
		}
		if kleeneHasBackUps && offset > end && s.retracing(offset) && kleeneAtCheckpoint(offset, width) {
			if _, known := s.memo.visit(state, offset); known {
				break
			}
		}
	}
	if kleeneHasBackUps {
		s.endSearch(end, offset, status)
	}
	if status == kleeneTooLong {
		end = max(offset, s.window.base+len(s.visible()))
	}
	return accept, end, status
}

// wantCodes has the lanes decode characters from now on, since a token depends on one.
func (b *kleeneBlock) wantCodes() {
	if b.wantsCodes = true; !b.decoded {
		b.end = 0
	}
}
