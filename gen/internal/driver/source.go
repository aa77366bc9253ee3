package driver

// A kleeneSource is the last match of a token. With state 0 there is none, and its rule does nothing.
type kleeneSource struct {
	found kleeneMatch
	under *kleeneCaptures // what \k stood for
}

// isJoined reports whether more rules began the token, which then has no groups.
func (s kleeneSource) isJoined() bool { return s.found.end < 0 }

// noteSource notes m, the match at the cursor, before its rule changes the context.
func (c *kleeneCursor) noteSource(m kleeneMatch) {
	if kleeneHasMore && c.joining && c.start < c.offset {
		m.end = -1
	}
	c.source.found = m
	if kleeneHasReferring {
		c.source.under = c.context.captures
	}
}

// sourceOf returns the match that gave t. Those of the last token and the peeked one are known.
func (q *kleeneQueue) sourceOf(t Token) kleeneSource {
	f := &q.kleeneFinder
	if !kleeneTracesGroups {
		return f.rematch(&kleeneCursor{offset: t.Start}, t)
	}
	last := q.settled()
	if last.hasJustPassed(t) {
		return last.sourceIfKind(t.Kind)
	}
	if q.hasPeeked && q.ahead.hasJustPassed(t) {
		return q.ahead.sourceIfKind(t.Kind)
	}
	if kleeneHasBatches && q.taken < q.count && q.sprinter.token(uint8(q.taken)) == t {
		peeked := *last
		peeked.next(f, q.keep)
		return peeked.sourceIfKind(t.Kind)
	}
	if !kleeneHasChoice {
		return f.rematch(&kleeneCursor{offset: t.Start}, t)
	}
	return f.guessSource(t, last.context.kleeneChoice)
}

// hasJustPassed reports whether t is the cursor's last token. Several empty ones can lie at one offset.
func (c *kleeneCursor) hasJustPassed(t Token) bool {
	return c.start == t.Start && c.offset == t.End && (t.Start < t.End || kleeneKindOf(c.source.found.state) == t.Kind)
}

func (c *kleeneCursor) sourceIfKind(kind Kind) kleeneSource {
	if kleeneKindOf(c.source.found.state) != kind {
		return kleeneSource{}
	}
	return c.source
}

// guessSource returns the match that gives t under the choice present, or else under any other.
func (f *kleeneFinder) guessSource(t Token, present kleeneChoice) kleeneSource {
	c := kleeneCursor{offset: t.Start}
	c.context.kleeneChoice = present
	source := f.rematch(&c, t)
	choices := kleenePick(kleeneHasAnchors, len(kleeneStarts)/kleeneCharClassCount, len(kleeneStarts))
	for i := 0; source.found.state == 0 && i < choices; i++ {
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

// rematch returns the match at c, if that gives just t.
func (f *kleeneFinder) rematch(c *kleeneCursor, t Token) kleeneSource {
	f.start = t.Start
	m := kleenePick(kleeneHasContest, c.match(f), f.longest(kleeneOnlyStart, c.offset, false))
	f.input.overran = false
	if kleeneHasMemo {
		// Under a wrong choice a match can be far longer than t, and so can that at the next token.
		f.noteWaste(t.End, m.end)
	}
	if kleeneJoinsValues && kleeneActionOf(m.state) == kleeneJoin && m.end <= t.End {
		return f.rejoin(*c, t)
	}
	if m.state == 0 || kleeneKindOf(m.state) != t.Kind || m.end > t.End {
		return kleeneSource{}
	}
	end := m.end
	if kleeneHasUntil && kleeneRuleOf(m.state).until != 0 {
		end = f.closerOf(m, t.Start).to
	}
	if end != t.End {
		return kleeneSource{}
	}
	if kleeneHasReferring {
		return kleeneSource{found: m, under: c.context.captures}
	}
	return kleeneSource{found: m}
}

// rejoin returns the last of the matches from c on, if they give just t together.
func (f *kleeneFinder) rejoin(c kleeneCursor, t Token) kleeneSource {
	for {
		joined, action := c.scanMatch(f)
		if action != kleeneJoin && joined == t {
			return c.source
		}
		if action != kleeneJoin || joined.End > t.End {
			return kleeneSource{}
		}
	}
}

// closerOf returns the closer that follows opener, the match from start of a rule with until.
func (f *kleeneFinder) closerOf(opener kleeneMatch, start int) kleeneSpan {
	rule := kleeneRuleOf(opener.state)
	f.start = start
	if kleeneHasCaptures && len(rule.kept) > 0 {
		f.capture(rule, start, opener.end, nil)
	}
	closer, _ := f.findCloser(rule.until, opener.end)
	f.input.overran = false
	return closer
}
