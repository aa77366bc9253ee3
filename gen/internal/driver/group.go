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
	source := kleenePick(kleeneTracesGroups, f.traceSource(t, s.queue.retraced()), f.rematch(&kleeneCursor{offset: t.Start}, t))
	rule, span := kleeneRuleOf(source.found.state), kleeneSpan{-1, -1}
	if kleeneHasUntil && rule.until != 0 && name == "body" {
		span = kleeneSpan{source.found.end, f.closerOf(source).since}
	}
	if kleeneHasNamedGroups {
		for group := 0; rule.groups != 0 && span.since < 0 && group < len(kleeneGroupNames); group++ {
			if kleeneGroupNames[group] == name {
				span = f.findGroup(rule.groups, group, source.began, source.found.end, kleenePick(kleeneHasReferring, source.under, nil))
			}
		}
	}
	if span.since < 0 {
		return Token{}, false
	}
	return Token{t.Kind, span.since, span.to}, true
}

// A kleeneSource is the match that gave a token. With state 0 there is none, and its rule has no groups.
type kleeneSource struct {
	began int
	found kleeneMatch
	under *kleeneCaptures // what \k stood for
}

// closerOf returns the closer after the match of a rule with until.
func (f *kleeneFinder) closerOf(source kleeneSource) kleeneSpan {
	rule := kleeneRuleOf(source.found.state)
	f.start = source.began
	if kleeneHasCaptures && len(rule.kept) > 0 {
		f.capture(rule, source.began, source.found.end, nil)
	}
	closer, _ := f.findCloser(rule.until, source.found.end)
	f.overran = false
	return closer
}

// gives reports whether a match gives just t.
func (f *kleeneFinder) gives(source kleeneSource, t Token) bool {
	m := source.found
	if m.state == 0 || source.began != t.Start || kleeneKindOf(m.state) != t.Kind || m.end > t.End {
		return false
	}
	if kleeneHasUntil && kleeneRuleOf(m.state).until != 0 {
		return f.closerOf(source).to == t.End
	}
	return m.end == t.End
}

// rematch returns the match at a cursor, if that gives just t.
func (f *kleeneFinder) rematch(c *kleeneCursor, t Token) kleeneSource {
	f.start = t.Start
	source := kleeneSource{began: t.Start, found: kleenePick(kleeneHasRivals || kleeneHasStarts || kleeneHasConditions, c.match(f), f.longest(kleeneOnlyStart, c.offset, false))}
	if kleeneHasReferring {
		source.under = c.context.captures
	}
	if f.overran = false; !f.gives(source, t) {
		return kleeneSource{}
	}
	return source
}

// traceSource returns the match that gave t. That of the last token is known. For
// another token, it takes the first context that gives t: the present one, or else any.
func (f *kleeneFinder) traceSource(t Token, last *kleeneCursor) kleeneSource {
	if last.offset == t.End && f.gives(last.source, t) {
		return last.source
	}
	if kleeneHasMore && last.offset == t.End && t.Start < last.source.began && last.source.began <= t.End && kleeneKindOf(last.source.found.state) == t.Kind {
		return kleeneSource{} // more rules began it
	}
	if !kleeneHasChoice {
		return f.rematch(&kleeneCursor{offset: t.Start}, t)
	}
	c := kleeneCursor{offset: t.Start}
	c.context.kleeneChoice = last.context.kleeneChoice
	source := f.rematch(&c, t)
	for i := 0; source.found.state == 0 && i < kleenePick(kleeneHasAnchors, len(kleeneStarts)/kleeneSides, len(kleeneStarts)); i++ {
		if kleeneHasModes {
			c.context.mode = Mode(kleenePick(kleeneHasPrevious, i/kleeneClassCount, i))
		}
		if kleeneHasPrevious {
			c.context.previous = uint16(i % kleeneClassCount)
		}
		source = f.rematch(&c, t)
	}
	return source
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
