package driver

// Group returns the part of t that a named group has matched, with t's kind. It
// reports false if t's rule has no such group, or the group took no part. A rule
// with until also has the group "body", between its opener and its closer.
//
// Group matches t again, so it needs t's text as [Scanner.Text] does.
func (s *Scanner) Group(t Token, name string) (Token, bool) {
	f := &s.queue.kleeneFinder
	if int(t.Kind) >= len(kleeneGroupKinds) || !kleeneGroupKinds[t.Kind] || !f.input.holdsToken(t) {
		return Token{}, false
	}
	source := s.queue.sourceOf(t)
	if kleeneHasMore && source.isJoined() {
		return Token{}, false
	}
	rule := kleeneRuleOf(source.found.state)
	span := kleeneSpan{-1, -1}
	if kleeneHasUntil && rule.until != 0 && name == "body" {
		span = kleeneSpan{source.found.end, f.closerOf(source.found, t.Start).since}
	}
	if kleeneHasNamedGroups && rule.groups != 0 {
		for group, groupName := range kleeneGroupNames[:] {
			if groupName == name && span.since < 0 {
				span = f.findGroup(rule, group, t.Start, source.found.end, kleenePick(kleeneHasReferring, source.under, nil))
			}
		}
	}
	if span.since < 0 {
		return Token{}, false
	}
	return Token{t.Kind, span.since, span.to}, true
}
