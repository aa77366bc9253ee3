package driver

// Group returns the part of t that a named group has matched, with t's kind. It
// reports false if t's rule has no such group, or the group took no part. A rule
// with until also has the group "body", between its opener and its closer.
//
// Group matches t again, so it needs t's text as [Scanner.Text] does.
func (s *Scanner) Group(t Token, name string) (Token, bool) {
	f := &s.queue.kleeneFinder
	if t.Kind <= Illegal || t.Start < f.input.base || t.Start > t.End || t.End > f.input.end() {
		return Token{}, false
	}
	c := kleeneCursor{offset: t.Start}
	again := kleenePick(kleeneHasChoice, c.rematchInAnyContext(f, t, s.queue.retraced()), c.rematch(f, t))
	if again.rule == nil {
		return Token{}, false
	}
	span := kleeneSpan{-1, -1}
	if kleeneHasUntil && again.rule.until != 0 && name == "body" {
		span = again.body
	}
	if kleeneHasNamedGroups {
		for group := 0; again.rule.groups != 0 && group < len(kleeneGroupNames); group++ {
			if kleeneGroupNames[group] == name && span.since < 0 {
				span = f.findGroup(again.rule.groups, group, t.Start, again.body.since, kleenePick(kleeneHasReferring, c.context.captures, nil))
			}
		}
	}
	if span.since < 0 {
		return Token{}, false
	}
	return Token{t.Kind, span.since, span.to}, true
}

// A kleeneSource is where a token started, and what chose the rules there.
type kleeneSource struct {
	began  int
	chosen kleeneChoice
}

// A kleeneRematch is the rule that gave a token, and the text between that rule's own match and its closer.
type kleeneRematch struct {
	rule *kleeneRule
	body kleeneSpan
}

// rematch returns no rule unless the match at the cursor gives just t.
func (c *kleeneCursor) rematch(f *kleeneFinder, t Token) kleeneRematch {
	f.start = t.Start
	m := kleenePick(kleeneHasRivals || kleeneHasStarts || kleeneHasConditions, c.match(f), f.longest(kleeneOnlyStart, c.offset, false))
	again, end := kleeneRematch{kleeneRuleOf(m.state), kleeneSpan{m.end, m.end}}, m.end
	found := m.state != 0 && kleeneKindOf(m.state) == t.Kind
	if kleeneHasUntil && found && again.rule.until != 0 && end <= t.End {
		if kleeneHasCaptures {
			f.capture(again.rule, t.Start, m.end, nil)
		}
		var closer kleeneSpan
		closer, found = f.findCloser(again.rule.until, m.end)
		again.body.to, end = closer.since, closer.to
	}
	if f.overran = false; !found || end != t.End {
		return kleeneRematch{}
	}
	return again
}

// rematchInAnyContext leaves the cursor in the first context that gives t. That
// of the last token is known. For another it tries the present one, and then each there is.
func (c *kleeneCursor) rematchInAnyContext(f *kleeneFinder, t Token, last *kleeneCursor) kleeneRematch {
	choice := &c.context.kleeneChoice
	if *choice = last.context.kleeneChoice; last.source.began == t.Start {
		*choice = last.source.chosen
	}
	again := c.rematch(f, t)
	if last.source.began == t.Start && last.offset == t.End {
		return again
	}
	for i := 0; again.rule == nil && i < len(kleeneStarts); i += kleenePick(kleeneHasAnchors, kleeneSides, 1) {
		index := kleenePick(kleeneHasAnchors, i/kleeneSides, i)
		if kleeneHasModes {
			choice.mode = Mode(kleenePick(kleeneHasPrevious, index/kleeneClassCount, index))
		}
		if kleeneHasPrevious {
			choice.previous = uint16(index % kleeneClassCount)
		}
		again = c.rematch(f, t)
	}
	return again
}

// findGroup returns a group's span when a pattern must match all the text from start to end.
func (f *kleeneFinder) findGroup(pattern, group, start, end int, captures *kleeneCaptures) kleeneSpan {
	t := f.newThreads(captures)
	t.watched = group
	t.add(kleeneThread{step: pattern, span: kleeneSpan{-1, -1}}, start, &f.input)
	for start < end {
		start = t.advance(start, &f.input)
	}
	span, _ := t.finished(end)
	return span
}
