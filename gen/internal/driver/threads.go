package driver

// A kleeneStep is one step of a pattern that the table cannot run, because it
// has groups to find, or text to repeat. Step 0 is the end of every pattern.
type kleeneStep struct {
	action  kleeneAction
	operand int
	then    int // the next step
}

// A kleeneAction says what a step does with its operand.
type kleeneAction uint8

const (
	kleeneTake   kleeneAction = 1 // read a character of this set
	kleeneFork   kleeneAction = 2 // go on, and as the second choice go to this step
	kleeneAnchor kleeneAction = 3 // go on if this has the bit for the sides before and after
	kleeneOpen   kleeneAction = 4 // this group starts
	kleeneClose  kleeneAction = 5 // this group ends
	kleeneRepeat kleeneAction = 6 // read the text that this group has captured
)

// A kleeneSpan is a stretch of the input. It starts at -1 if there is none.
type kleeneSpan struct{ since, to int }

// A kleeneThread is one way through the steps.
type kleeneThread struct {
	step  int
	wakes int // while it is inside a repeated text: the offset where that ends
	span  kleeneSpan
}

// kleeneThreads follows all ways through a pattern at once, a character at a
// time, so it never goes back (Pike's method, as in Go's regexp).
type kleeneThreads struct {
	list     []kleeneThread // at one offset, the preferred first
	former   []kleeneThread // the list before, kept for its memory
	round    int
	reached  []int           // by step: the last round in which a thread got there
	watched  int             // the group whose span the threads carry
	repeated *kleeneCaptures // what \k stands for
	doomed   map[int]*kleeneDoomed
}

// newThreads returns the finder's threads, with an empty list.
func (f *kleeneFinder) newThreads(captures *kleeneCaptures) *kleeneThreads {
	if f.threads == nil {
		f.threads = &kleeneThreads{reached: make([]int, len(kleeneSteps))}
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
	t.list, t.former = t.former[:0], t.list
	t.round++
}

// add follows a thread through the steps that read nothing, and lists where it gets to.
func (t *kleeneThreads) add(thread kleeneThread, offset int, in *kleeneInput) {
	for ; t.reached[thread.step] != t.round; thread.step = kleeneSteps[thread.step].then {
		t.reached[thread.step] = t.round
		step := &kleeneSteps[thread.step]
		if step.action == kleeneFork {
			preferred := thread
			preferred.step, thread.step = step.then, step.operand
			t.add(preferred, offset, in)
			t.add(thread, offset, in)
			return
		}
		if step.action == kleeneTake || thread.step == 0 {
			t.list = append(t.list, thread)
			return
		}
		if kleeneHasStepAnchors && step.action == kleeneAnchor && step.operand>>(in.sideBefore(offset)*kleeneSides+in.sideAfter(offset))&1 == 0 {
			return
		}
		if kleeneHasNamedGroups && step.action == kleeneOpen && step.operand == t.watched {
			thread.span.since = offset
		}
		if kleeneHasNamedGroups && step.action == kleeneClose && step.operand == t.watched {
			thread.span.to = offset
		}
		if kleeneHasCaptures && step.action == kleeneRepeat {
			if capture := t.repeated[step.operand]; !capture.made || !in.continuesWith(offset, capture.spelling) {
				return
			} else if capture.spelling != "" {
				t.list = append(t.list, kleeneThread{step.then, offset + len(capture.spelling), thread.span})
				return
			}
		}
	}
}

// advance moves all threads over the character at an offset, and returns where that ends.
func (t *kleeneThreads) advance(offset int, in *kleeneInput) int {
	char, width := in.char(offset)
	end := offset + width
	t.restart()
	for _, thread := range t.former {
		if kleeneHasCaptures && thread.wakes > offset {
			if thread.wakes > end {
				t.list = append(t.list, thread)
			} else if thread.wakes == end {
				t.add(thread, end, in)
			}
		} else if step := &kleeneSteps[thread.step]; step.action == kleeneTake && kleeneSetHas(kleeneSets[step.operand], char) {
			thread.step = step.then
			t.add(thread, end, in)
		}
	}
	return end
}

// finished returns the span of the preferred thread that has come to the pattern's end.
func (t *kleeneThreads) finished(offset int) (kleeneSpan, bool) {
	for i := 0; t.reached[0] == t.round && i < len(t.list); i++ {
		if thread := t.list[i]; thread.step == 0 && (!kleeneHasCaptures || thread.wakes <= offset) {
			return thread.span, true
		}
	}
	return kleeneSpan{-1, -1}, false
}

// kleeneSetHas takes a set as the characters where it starts and stops to hold, in turn.
func kleeneSetHas(set []rune, char rune) bool {
	passed, end := 0, len(set)
	for passed < end {
		if middle := (passed + end) / 2; set[middle] <= char {
			passed = middle + 1
		} else {
			end = middle
		}
	}
	return passed%2 == 1
}
