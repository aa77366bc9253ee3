package driver

// A search that reads far and fails would make scanning quadratic if the next
// did so again, as on "/* /* /* ...". So inside the text that a long search has
// read, searches record the states they pass checkpoints in, and stop where an
// earlier one has been (Reps, "Maximal-munch tokenization in linear time", 1998).

// kleeneCheckpoint is the distance between checkpoints. It trades memory for steps.
const kleeneCheckpoint = 32

type kleeneMemo struct {
	end     int                                // of the text that has been read in vain
	results map[kleeneVisit]uint               // what going on from a visit accepts
	trail   []kleeneVisit                      // the visits of the searches under way
	recent  [2 * kleeneCheckpoint]kleeneAnswer // the latest decisions, by offset
}

type kleeneAnswer struct {
	question kleeneVisit
	accept   uint
}

type kleeneVisit struct {
	state  uint
	offset int
}

// retracing reports whether a long search has been past an offset before.
func (s *Scanner) retracing(offset int) bool {
	if kleeneHasBackUps {
		return s.memo != nil && offset < s.memo.end
	} else {
		return false
	}
}

// kleeneAtCheckpoint reports whether the character that ends at an offset passes a checkpoint.
func kleeneAtCheckpoint(offset, width int) bool { return offset%kleeneCheckpoint < width }

// visit returns the result of going on from a state and offset, or else adds them to the trail.
func (m *kleeneMemo) visit(state uint, offset int) (result uint, known bool) {
	if result, known = m.results[kleeneVisit{state, offset}]; !known {
		m.trail = append(m.trail, kleeneVisit{state, offset})
	}
	return result, known
}

// endSearch takes in that a search stopped at an offset, and accepted nothing after end.
func (s *Scanner) endSearch(end, offset int, status kleeneStatus) {
	if s.memo == nil && offset-end <= kleeneCheckpoint {
		return
	}
	s.record(0, end, offset, kleeneNothing, status)
}

// record gives a result to the visits from trail[first] on that lie after the
// offset from, and takes them off the trail. The search stopped at the offset to.
func (s *Scanner) record(first, from, to int, result uint, status kleeneStatus) {
	complete := status == kleeneOK || status == kleeneEnded
	if complete && to-from > kleeneCheckpoint {
		if s.memo == nil {
			s.memo = &kleeneMemo{results: map[kleeneVisit]uint{}}
		}
		s.memo.end = max(s.memo.end, to)
	}
	if m := s.memo; m != nil {
		for _, visit := range m.trail[first:] {
			if complete && visit.offset > from {
				m.results[visit] = result
			}
		}
		m.trail = m.trail[:first]
	}
}

// forget drops the results before an offset.
func (m *kleeneMemo) forget(offset int) {
	for visit := range m.results {
		if visit.offset < offset {
			delete(m.results, visit)
		}
	}
}
