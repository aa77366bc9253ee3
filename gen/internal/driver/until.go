package driver

import "unicode/utf8"

// findCloser returns the match of an until pattern that ends first, from an
// offset on. If there is none, the span is at the end of the input.
func (f *kleeneFinder) findCloser(until, offset int) (closer kleeneSpan, found bool) {
	t, in := f.newThreads(kleenePick(kleeneHasCaptures, &f.captured, nil)), &f.input
	var starters [256]bool
	t.findStarters(until, &starters)
	for t.restart(); ; offset = t.advance(offset, in) {
		if len(t.list) == 0 {
			for _, c := range in.from(offset) {
				if starters[c] {
					break
				}
				offset++
			}
			t.restart()
		}
		t.add(kleeneThread{step: until, span: kleeneSpan{since: offset}}, offset, in)
		if closer, found = t.finished(offset); f.overruns(offset) || found || !in.has(offset) {
			return kleeneSpan{closer.since, offset}, found
		}
	}
}

// findStarters marks the bytes that a match from a step can start with, and perhaps more.
func (t *kleeneThreads) findStarters(from int, starters *[256]bool) {
	mark := func(low, high rune) {
		if high > utf8.RuneSelf {
			low, high = rune(kleeneMin(int(low), utf8.RuneSelf)), 256
		}
		for c := low; c < high; c++ {
			starters[c] = true
		}
	}
	for ; t.reached[from] != t.round; from = kleeneSteps[from].then {
		t.reached[from] = t.round
		switch step := &kleeneSteps[from]; {
		case from == 0:
			mark(0, 256)
		case step.action == kleeneFork:
			t.findStarters(step.operand, starters)
		case kleeneHasCaptures && step.action == kleeneRepeat && t.repeated[step.operand].spelling != "":
			c := rune(t.repeated[step.operand].spelling[0])
			mark(c, c+1)
			return
		case step.action == kleeneTake:
			for set := kleeneSets[step.operand]; len(set) > 0; set = set[2:] {
				if mark(set[0], set[1]); set[1] > utf8.RuneSelf {
					break
				}
			}
			return
		}
	}
}
