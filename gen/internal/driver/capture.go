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

// capture sets captured for a rule's match. It returns the name of a group that is too long, if any.
func (f *kleeneFinder) capture(rule *kleeneRule, start, end int, repeated *kleeneCaptures) string {
	f.captured = kleeneCaptures{}
	for _, group := range rule.kept {
		if span := f.findGroup(rule.groups, group, start, end, repeated); span.to-span.since > kleeneMaxCapture {
			return kleeneGroupNames[group]
		} else if span.since >= 0 {
			f.captured[group].spelling, f.captured[group].made = string(f.input.slice(span.since, span.to)), true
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

// continuesWith reports whether the input has a text at an offset. It reads only while the two agree.
func (in *kleeneInput) continuesWith(offset int, text string) bool {
	for text != "" && in.has(offset) {
		n := kleeneMin(len(text), in.end()-offset)
		if string(in.from(offset)[:n]) != text[:n] {
			break
		}
		offset, text = offset+n, text[n:]
	}
	return text == ""
}

// kleeneDoomed is threads that a search has followed in vain. The next search runs
// them first, and so drops those of its own that join them. That keeps scanning linear.
type kleeneDoomed struct {
	fated    []kleeneThread
	standAt  int            // their offset
	diedAt   int            // how far they were followed
	repeated kleeneCaptures // with other captures they might succeed
}

// longestReferring returns the longest match at an offset of a rule that has \k.
func (f *kleeneFinder) longestReferring(rival *kleeneRival, start int, captures *kleeneCaptures) (best kleeneMatch) {
	if !rival.hasCaptures(captures) {
		return best
	}
	t, in := f.newThreads(captures), &f.input
	doomed := t.revive(rival.pattern, start, in)
	t.add(kleeneThread{step: rival.pattern}, start, in)
	offset := start
	doomed.fated, doomed.standAt = append(doomed.fated[:0], t.list...), start
	for len(t.list) > 0 && t.list[len(t.list)-1].span.since == 0 && !f.overran && in.has(offset) {
		if offset = t.advance(offset, in); len(t.list) == 0 || f.overruns(offset) {
			break
		}
		if _, found := t.finished(offset); found {
			if state := f.decide(rival.decision, offset); state != 0 {
				best = kleeneMatch{state, offset}
				doomed.fated, doomed.standAt = append(doomed.fated[:0], t.list...), offset
			}
		}
		if len(t.list) == 1 && t.list[0].step == 0 && t.list[0].wakes <= offset {
			break // no more input can change the result
		}
	}
	if doomed.diedAt = kleeneMax(doomed.diedAt, offset); f.overran {
		doomed.diedAt = 0
	}
	return best
}

// revive starts the list with a pattern's doomed threads, moved on to an offset. Their spans start at -1.
func (t *kleeneThreads) revive(pattern, offset int, in *kleeneInput) *kleeneDoomed {
	doomed := t.doomed[pattern]
	if doomed == nil {
		if doomed = new(kleeneDoomed); t.doomed == nil {
			t.doomed = map[int]*kleeneDoomed{}
		}
		t.doomed[pattern] = doomed
	}
	at := doomed.standAt
	if at < in.base || at > offset || doomed.diedAt <= offset || doomed.repeated != *t.repeated {
		doomed.diedAt, doomed.repeated = 0, *t.repeated
		return doomed
	}
	for _, thread := range doomed.fated {
		thread.span.since = -1
		if t.list = append(t.list, thread); thread.wakes <= at {
			t.reached[thread.step] = t.round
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

// matchesEmpty reports whether a rule that has \k may match the empty string at an offset.
func (f *kleeneFinder) matchesEmpty(rival *kleeneRival, offset int, captures *kleeneCaptures) bool {
	if !rival.hasCaptures(captures) || rival.endsOnly && f.input.has(offset) {
		return false
	}
	t := f.newThreads(captures)
	t.add(kleeneThread{step: rival.pattern}, offset, &f.input)
	_, found := t.finished(offset)
	return found
}

func (r *kleeneRival) hasCaptures(captures *kleeneCaptures) bool {
	for _, group := range r.repeats {
		if captures == nil || !captures[group].made {
			return false
		}
	}
	return true
}
