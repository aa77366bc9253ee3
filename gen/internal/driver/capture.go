package driver

// kleeneCaptures holds the text of each group that some \k names.
type kleeneCaptures [kleeneCaptureCount]struct {
	spelling string
	made     bool // the group has taken part in a match
}

// kleeneMaxCapture bounds the work that comparing a capture takes at each offset.
const (
	kleeneMaxCapture  = 1024
	kleeneLongCapture = " is longer than the limit of 1024 bytes"
)

// capture sets captured for the match of rule from start to end. It returns the name of a group that is too long, if any.
func (f *kleeneFinder) capture(rule *kleeneRule, start, end int, repeated *kleeneCaptures) string {
	f.captured = kleeneCaptures{}
	for _, group := range rule.kept {
		span := f.findGroup(rule, group, start, end, repeated)
		if span.to-span.since > kleeneMaxCapture {
			return kleeneGroupNames[group]
		}
		if span.since >= 0 {
			f.captured[group].spelling = f.input.stringAt(span.since, span.to)
			f.captured[group].made = true
		}
	}
	return ""
}

// over returns a copy of the captures, with those of outer where it has none.
func (c kleeneCaptures) over(outer *kleeneCaptures) *kleeneCaptures {
	for group := range c {
		if !c[group].made && outer != nil {
			c[group] = outer[group]
		}
	}
	return &c
}

// continuesWith reports whether the input has text at offset. It reads only while the two agree.
func (in *kleeneInput) continuesWith(offset int, text string) bool {
	for i := 0; i < len(text); i++ {
		if !in.has(offset+i) || in.byteAt(offset+i) != text[i] {
			return false
		}
	}
	return true
}

// kleeneDoomed is threads that a search has followed in vain. The next search runs
// them first, and so drops those of its own that join them. That keeps scanning linear.
type kleeneDoomed struct {
	fated    []kleeneThread
	standAt  int            // their offset
	diedAt   int            // how far they were followed
	repeated kleeneCaptures // with other captures they might succeed
}

// remember takes threads, which stand at offset, as the doomed ones.
func (d *kleeneDoomed) remember(threads []kleeneThread, offset int) {
	d.fated = append(d.fated[:0], threads...)
	d.standAt = offset
}

// longestReferring returns the longest match at start of rival, which has \k.
func (f *kleeneFinder) longestReferring(rival *kleeneRival, start int, captures *kleeneCaptures) kleeneMatch {
	var best kleeneMatch
	if !rival.hasCaptures(captures) {
		return best
	}
	in := &f.input
	t := f.newThreads(captures)
	doomed := t.revive(rival.pattern, start, in)
	t.add(kleeneThread{pc: rival.pattern}, start, in)
	doomed.remember(t.alive, start)
	offset := start
	for t.hasOwnThread() && !in.overran && in.has(offset) {
		offset = t.advance(offset, in)
		if len(t.alive) == 0 || f.overruns(offset) {
			break
		}
		if _, found := t.finished(offset); found {
			if state := f.decide(rival.decision, offset); state != 0 {
				best = kleeneMatch{state, offset}
				doomed.remember(t.alive, offset)
			}
		}
		if len(t.alive) == 1 && t.alive[0].pc == 0 && t.alive[0].wakes <= offset {
			break // no more input can change the result
		}
	}
	doomed.diedAt = kleeneMax(doomed.diedAt, offset)
	if in.overran {
		doomed.diedAt = 0
	}
	return best
}

// hasOwnThread reports whether a thread is alive that revive has not brought back. Those come last.
func (t *kleeneThreads) hasOwnThread() bool {
	return len(t.alive) > 0 && t.alive[len(t.alive)-1].span.since == 0
}

// revive brings back the doomed threads of pattern, moved on to offset. Their spans start at -1.
func (t *kleeneThreads) revive(pattern, offset int, in *kleeneInput) *kleeneDoomed {
	if t.doomed == nil {
		t.doomed = map[int]*kleeneDoomed{}
	}
	doomed := t.doomed[pattern]
	if doomed == nil {
		doomed = new(kleeneDoomed)
		t.doomed[pattern] = doomed
	}
	at := doomed.standAt
	if at < in.base || at > offset || doomed.diedAt <= offset || doomed.repeated != *t.repeated {
		doomed.diedAt = 0
		doomed.repeated = *t.repeated
		return doomed
	}
	for _, thread := range doomed.fated {
		thread.span.since = -1
		t.alive = append(t.alive, thread)
		if thread.wakes <= at {
			t.reached[thread.pc] = t.round
		}
	}
	for at < offset {
		at = t.advance(at, in)
	}
	if at > offset {
		t.restart() // after Advance, the offset is inside a character
	}
	return doomed
}

// matchesEmpty reports whether rival, which has \k, may match the empty string at offset.
func (f *kleeneFinder) matchesEmpty(rival *kleeneRival, offset int, captures *kleeneCaptures) bool {
	if !rival.hasCaptures(captures) || rival.endsOnly && f.input.has(offset) {
		return false
	}
	t := f.newThreads(captures)
	t.add(kleeneThread{pc: rival.pattern}, offset, &f.input)
	_, found := t.finished(offset)
	return found
}

// hasCaptures reports whether captures has all that the rival repeats.
func (r *kleeneRival) hasCaptures(captures *kleeneCaptures) bool {
	for _, group := range r.repeats {
		if captures == nil || !captures[group].made {
			return false
		}
	}
	return true
}
