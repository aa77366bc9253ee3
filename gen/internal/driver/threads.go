package driver

// A kleeneInst is an instruction of a pattern that the table cannot run, because it
// has groups to find, or text to repeat. Instruction 0 is the end of every pattern.
type kleeneInst struct {
	op      kleeneOp
	operand int
	then    int // the next instruction
}

// A kleeneOp says what an instruction does with its operand.
type kleeneOp uint8

const (
	kleeneOpChar   kleeneOp = 1 // read a character of this set
	kleeneOpSplit  kleeneOp = 2 // go on, and as the second choice go to this instruction
	kleeneOpAnchor kleeneOp = 3 // go on if this has the bit for the character classes before and after
	kleeneOpOpen   kleeneOp = 4 // this group starts
	kleeneOpClose  kleeneOp = 5 // this group ends
	kleeneOpRepeat kleeneOp = 6 // read the text that this group has captured
)

// A kleeneSpan is a stretch of the input. It starts at -1 if there is none.
type kleeneSpan struct{ since, to int }

// A kleeneThread is one way through the instructions.
type kleeneThread struct {
	pc    int // its instruction
	wakes int // while it is inside a repeated text: the offset where that ends
	span  kleeneSpan
}

// kleeneThreads follows all ways through a pattern at once, a character at a
// time, so it never goes back (Pike's method, as in Go's regexp).
type kleeneThreads struct {
	alive    []kleeneThread // at one offset, the preferred first
	former   []kleeneThread // the list before, kept for its memory
	round    int
	reached  []int           // by instruction: the last round in which a thread got there
	watched  int             // the group whose span the threads carry
	repeated *kleeneCaptures // what \k stands for
	doomed   map[int]*kleeneDoomed
}

// newThreads returns the finder's threads, with none alive.
func (f *kleeneFinder) newThreads(captures *kleeneCaptures) *kleeneThreads {
	if f.threads == nil {
		f.threads = &kleeneThreads{reached: make([]int, len(kleeneProgram))}
	}
	t := f.threads
	t.restart()
	if kleeneHasNamedGroups {
		t.watched = -1
	}
	if kleeneHasCaptures {
		t.repeated = captures
	}
	return t
}

func (t *kleeneThreads) restart() {
	t.alive, t.former = t.former[:0], t.alive
	t.round++
}

// add follows thread through the instructions that read nothing at offset, and lists where it gets to.
func (t *kleeneThreads) add(thread kleeneThread, offset int, in *kleeneInput) {
	for ; t.reached[thread.pc] != t.round; thread.pc = kleeneProgram[thread.pc].then {
		t.reached[thread.pc] = t.round
		inst := &kleeneProgram[thread.pc]
		switch {
		case inst.op == kleeneOpChar || thread.pc == 0:
			t.alive = append(t.alive, thread)
			return
		case inst.op == kleeneOpSplit:
			thread.pc = inst.then
			t.add(thread, offset, in)
			thread.pc = inst.operand
			t.add(thread, offset, in)
			return
		case kleeneHasInstAnchors && inst.op == kleeneOpAnchor:
			bit := in.classBefore(offset)*kleeneCharClassCount + in.classAfter(offset)
			if inst.operand&(1<<bit) == 0 {
				return
			}
		case kleeneHasNamedGroups && inst.op == kleeneOpOpen && inst.operand == t.watched:
			thread.span.since = offset
		case kleeneHasNamedGroups && inst.op == kleeneOpClose && inst.operand == t.watched:
			thread.span.to = offset
		case kleeneHasCaptures && inst.op == kleeneOpRepeat:
			capture := t.repeated[inst.operand]
			if !capture.made || !in.continuesWith(offset, capture.spelling) {
				return
			}
			if capture.spelling != "" {
				t.alive = append(t.alive, kleeneThread{inst.then, offset + len(capture.spelling), thread.span})
				return
			}
		}
	}
}

// advance moves all threads over the character at offset, and returns where that ends.
func (t *kleeneThreads) advance(offset int, in *kleeneInput) int {
	char, width := in.char(offset)
	end := offset + width
	t.restart()
	for _, thread := range t.former {
		if kleeneHasCaptures && thread.wakes > offset {
			if thread.wakes > end {
				t.alive = append(t.alive, thread)
			} else if thread.wakes == end {
				t.add(thread, end, in)
			}
			continue
		}
		inst := &kleeneProgram[thread.pc]
		if inst.op == kleeneOpChar && kleeneSetHas(kleeneSets[inst.operand], char) {
			thread.pc = inst.then
			t.add(thread, end, in)
		}
	}
	return end
}

// finished returns the span of the preferred thread that has come to the pattern's end.
func (t *kleeneThreads) finished(offset int) (kleeneSpan, bool) {
	if t.reached[0] == t.round {
		for _, thread := range t.alive {
			if thread.pc == 0 && (!kleeneHasCaptures || thread.wakes <= offset) {
				return thread.span, true
			}
		}
	}
	return kleeneSpan{-1, -1}, false
}

// findGroup returns the span of group in the text from start to end, which the pattern of rule has matched.
func (f *kleeneFinder) findGroup(rule *kleeneRule, group, start, end int, captures *kleeneCaptures) kleeneSpan {
	if kleeneHasFixedGroups {
		for _, margins := range rule.fixed {
			if margins.group == group {
				return kleeneSpan{start + margins.before, end - margins.after}
			}
		}
	}
	t := f.newThreads(captures)
	t.watched = group
	t.add(kleeneThread{pc: rule.groups, span: kleeneSpan{-1, -1}}, start, &f.input)
	for offset := start; offset < end; {
		offset = t.advance(offset, &f.input)
	}
	span, _ := t.finished(end)
	return span
}

// kleeneSetHas reports whether set has char. A set lists the characters where it starts and stops to hold, in turn.
func kleeneSetHas(set []rune, char rune) bool { return kleeneCountUpTo(set, char)%2 == 1 }

// kleeneCountUpTo returns how many of bounds, which are in order, are at most char.
func kleeneCountUpTo(bounds []rune, char rune) int {
	passed := 0
	end := len(bounds)
	for passed < end {
		middle := (passed + end) / 2
		if bounds[middle] <= char {
			passed = middle + 1
		} else {
			end = middle
		}
	}
	return passed
}
