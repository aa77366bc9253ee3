package driver

import "unicode/utf8"

// findCloser returns the match of the pattern until that ends first, from offset
// on. If there is none, the span is at the end of the input.
func (f *kleeneFinder) findCloser(until, offset int) (closer kleeneSpan, found bool) {
	in := &f.input
	t := f.newThreads(kleenePick(kleeneHasCaptures, &f.captured, nil))
	var starters [256]bool
	t.findStarters(until, &starters)
	t.restart()
	for {
		if len(t.alive) == 0 {
			for offset < in.end() && !starters[in.byteAt(offset)] {
				offset++
			}
			t.restart()
		}
		t.add(kleeneThread{pc: until, span: kleeneSpan{since: offset}}, offset, in)
		closer, found = t.finished(offset)
		if f.overruns(offset) || found || !in.has(offset) {
			return kleeneSpan{closer.since, offset}, found
		}
		offset = t.advance(offset, in)
	}
}

// findStarters marks the bytes that a match from the instruction pc can start with, and perhaps more.
func (t *kleeneThreads) findStarters(pc int, starters *[256]bool) {
	for ; t.reached[pc] != t.round; pc = kleeneProgram[pc].then {
		t.reached[pc] = t.round
		inst := &kleeneProgram[pc]
		switch {
		case pc == 0:
			kleeneMarkStarters(starters, 0, utf8.MaxRune)
		case inst.op == kleeneOpSplit:
			t.findStarters(inst.operand, starters)
		case kleeneHasCaptures && inst.op == kleeneOpRepeat && t.repeated[inst.operand].spelling != "":
			first := rune(t.repeated[inst.operand].spelling[0])
			kleeneMarkStarters(starters, first, first+1)
			return
		case inst.op == kleeneOpChar:
			for set := kleeneSets[inst.operand]; len(set) > 0; set = set[2:] {
				kleeneMarkStarters(starters, set[0], set[1])
				if set[1] > utf8.RuneSelf {
					break
				}
			}
			return
		}
	}
}

// kleeneMarkStarters marks the characters from low up to high. For any that is not ASCII, it marks all such bytes.
func kleeneMarkStarters(starters *[256]bool, low, high rune) {
	from := int(low)
	to := int(high)
	if high > utf8.RuneSelf {
		from = kleeneMin(from, utf8.RuneSelf)
		to = len(starters)
	}
	for b := from; b < to; b++ {
		starters[b] = true
	}
}
