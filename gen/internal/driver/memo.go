package driver

import "unicode/utf8"

// A kleeneMemo keeps scanning linear. A search that reads far in vain would make
// it quadratic if the next did so again, as on "/* /* /* ...". So within such
// text, searches record their states at checkpoints, and stop where an earlier
// one has been (Reps, "Maximal-munch tokenization in linear time", 1998).
type kleeneMemo struct {
	wasted  int // the end of the text that was read in vain
	spacing int // between checkpoints; a power of 2
	results map[kleeneVisit]kleeneMatch
	trail   []kleeneVisit // of the searches under way

	// A decision adds to the trail of the search that asks for it.
	question   kleeneVisit
	askedAfter int                                  // the length of that trail
	answers    [2 * kleeneLeastSpacing]kleeneAnswer // the latest, by offset
}

// A kleeneVisit is a state at an offset.
type kleeneVisit struct {
	visited uint
	passed  int
}

type kleeneAnswer struct {
	asked  kleeneVisit
	winner uint
}

// kleeneLeastSpacing trades memory for steps.
const kleeneLeastSpacing = 32

// kleeneFreeWaste is how many bytes may be read in vain before there is a memo.
const kleeneFreeWaste = 2048

// retracing reports whether text at offset has been read in vain.
func (f *kleeneFinder) retracing(offset int) bool { return f.memo != nil && offset < f.memo.wasted }

// noteWaste takes in that the text between from and to has been read in vain.
func (f *kleeneFinder) noteWaste(from, to int) {
	if to-from <= kleeneLeastSpacing {
		return
	}
	// A memo is large, so a little waste is not worth one.
	if f.memo == nil && to-from < kleeneFreeWaste-int(f.input.waste) {
		f.input.waste += uint16(to - from)
		return
	}
	if f.memo == nil || f.start >= f.memo.wasted && len(f.memo.results) > 0 {
		f.memo = &kleeneMemo{spacing: kleeneLeastSpacing, results: map[kleeneVisit]kleeneMatch{}}
	}
	f.memo.wasted = kleeneMax(f.memo.wasted, to)
}

// isCheckpoint reports whether a character of this width that ends at offset has reached or crossed a checkpoint.
func (m *kleeneMemo) isCheckpoint(offset, width int) bool { return offset&(m.spacing-1) < width }

// visit is told that a character of this width has led to state at offset.
// At a checkpoint, it returns the last match after it if that is known.
func (m *kleeneMemo) visit(state uint, offset, width int) (rest kleeneMatch, known bool) {
	if !m.isCheckpoint(offset, width) {
		return rest, false
	}
	visit := kleeneVisit{state &^ kleeneFlags, offset}
	rest, known = m.results[visit]
	if !known {
		m.trail = append(m.trail, visit)
	}
	return rest, known
}

// endSearch takes in that a search has stopped at offset, with best as its result.
func (f *kleeneFinder) endSearch(best kleeneMatch, offset int) {
	if m := f.memo; m != nil && len(m.trail) > 0 {
		for _, visit := range m.trail {
			if !f.input.overran && visit.passed >= best.end {
				m.results[visit] = kleeneMatch{}
			} else if !f.input.overran && best.end-visit.passed > m.spacing {
				m.results[visit] = best
			}
		}
		m.trail = m.trail[:0]
		m.trim(f.start)
	}
	if offset-best.end > kleeneLeastSpacing && !f.input.overran {
		f.noteWaste(best.end, offset)
	}
}

// ask begins a decision from state at offset, and returns its winner if that is known. Searches that
// overlap ask the same questions, up to the next checkpoint.
func (m *kleeneMemo) ask(state uint, offset int) (winner uint, known bool) {
	m.question = kleeneVisit{state, offset}
	m.askedAfter = len(m.trail)
	answer := &m.answers[offset%len(m.answers)]
	return answer.winner, answer.asked == m.question
}

// endDecision takes in that a decision has read from start to offset.
func (f *kleeneFinder) endDecision(winner uint, start, offset int) {
	if f.retracing(start) {
		m := f.memo
		if !f.input.overran {
			m.answers[start%len(m.answers)] = kleeneAnswer{m.question, winner}
			for _, visit := range m.trail[m.askedAfter:] {
				m.results[visit] = kleeneMatch{state: winner}
			}
		}
		m.trail = m.trail[:m.askedAfter]
		m.trim(f.start)
	}
	if !f.input.overran {
		f.noteWaste(start, offset)
	}
}

// trim holds the results to a few bytes for each byte of text from offset on.
// Where many states pass the same text, the checkpoints move further apart.
func (m *kleeneMemo) trim(offset int) {
	budget := 2048 + kleeneMax(m.wasted-offset, 0)/kleeneLeastSpacing
	if len(m.results) <= budget {
		return
	}
	for {
		for visit := range m.results {
			if visit.passed < offset || visit.passed >= m.wasted || !m.isCheckpoint(visit.passed, utf8.UTFMax) {
				delete(m.results, visit)
			}
		}
		if len(m.results) <= budget/8*7 {
			return
		}
		m.spacing *= 2
	}
}
