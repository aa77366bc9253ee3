package driver

import "unicode/utf8"

// decide returns what a state with conditions accepts at an offset. A small
// automaton in the same table reads what follows, until the winner is certain.
func (s *Scanner) decide(conditional uint, start int) (accept uint, status kleeneStatus) {
	index := int(kleeneDecisionOf[conditional]) - 1
	if kleeneHasAnchors {
		index = index*kleeneSides + int(s.window.behind(start))
	}
	state, offset := uint(kleeneDecisions[index]), start
	if kleeneHasBackUps {
		first := 0
		if m := s.memo; m != nil {
			// Searches that overlap ask the same questions, up to the next checkpoint.
			question, recent := kleeneVisit{state, start}, &m.recent[start%len(m.recent)]
			if recent.question == question {
				return recent.accept, kleeneOK
			}
			defer func() {
				if status == kleeneOK {
					*recent = kleeneAnswer{question, accept}
				}
			}()
			first = len(m.trail)
		}
		defer func() { s.record(first, start, offset, accept, status) }()
	}
	for kleeneAccepts[state]&kleeneFinal == 0 {
		if offset-s.window.base >= len(s.visible()) {
			if status = s.extend(offset); status == kleeneEnded {
				break
			} else if status != kleeneOK {
				return kleeneNothing, status
			}
		}
		c := s.window.from(offset)[0]
		column, width := kleeneByteColumns[c], 1
		if kleeneIsUTF8 && c >= utf8.RuneSelf {
			if column, width, status = s.runeColumn(offset); status != kleeneOK {
				return kleeneNothing, status
			}
		}
		state, offset = kleeneStep(state, column), offset+width
		if kleeneHasBackUps && s.retracing(offset) && kleeneAtCheckpoint(offset, width) {
			if result, known := s.memo.visit(state, offset); known {
				return result, kleeneOK
			}
		}
	}
	return uint(kleeneAccepts[state]), kleeneOK
}
