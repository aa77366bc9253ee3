package driver

// Value returns the value of t: its text after the replacements of its rule. For a rule
// without any, that is the text. An error is an [*Error] at its place in the input, and
// leaves [Scanner.Err] alone. Value needs t's text as [Scanner.Text] does.
func (s *Scanner) Value(t Token) (string, error) {
	replacer, span := s.queue.valueOf(t)
	if replacer == nil || !s.queue.input.hasStarter(replacer, span) {
		return s.Text(Token{Start: span.since, End: span.to}), nil
	}
	return s.replacedText(replacer, span)
}

// replacedText is the rest of Value. It stands apart so that most values do not pay for its buffer.
func (s *Scanner) replacedText(replacer *kleeneReplacer, span kleeneSpan) (string, error) {
	var buffer [128]byte
	value, replaced, err := s.queue.replace(buffer[:0], replacer, span)
	if err != nil {
		return "", err
	}
	if !replaced {
		return s.Text(Token{Start: span.since, End: span.to}), nil
	}
	return string(value), nil
}

// AppendValue appends the value of t to dst. With an error, it returns dst as it was.
func (s *Scanner) AppendValue(dst []byte, t Token) ([]byte, error) {
	replacer, span := s.queue.valueOf(t)
	if replacer != nil {
		value, replaced, err := s.queue.replace(dst, replacer, span)
		if err != nil {
			return dst, err
		}
		if replaced {
			return value, nil
		}
	}
	rest := Token{Start: span.since, End: span.to}
	if s.queue.input.text != "" {
		return append(dst, s.Text(rest)...), nil
	}
	return append(dst, s.Bytes(rest)...), nil
}

// valueOf returns the replacements for t, if it has any, and the text that its value starts as.
func (q *kleeneQueue) valueOf(t Token) (*kleeneReplacer, kleeneSpan) {
	whole := kleeneSpan{t.Start, t.End}
	if int(t.Kind) >= len(kleeneValueKinds) || kleeneValueKinds[t.Kind] == 0 {
		return nil, whole
	}
	if !q.input.holdsToken(t) {
		return nil, kleeneSpan{}
	}
	rule := &kleeneRules[0]
	source := kleeneSource{found: kleeneMatch{end: t.End}}
	// Mostly the kind and the first byte tell the rule, which saves matching t again.
	if t.Start < t.End {
		rule = &kleeneRules[kleeneValueRules[kleeneValueKinds[t.Kind]-1][q.input.byteAt(t.Start)]]
	}
	if rule == &kleeneRules[0] {
		source = q.sourceOf(t)
		rule = kleeneRuleOf(source.found.state)
	}
	if rule.replacer == nil || kleeneHasMore && source.isJoined() {
		return rule.replacer, whole
	}
	if kleeneHasValueGroups && rule.hasValue {
		span := q.findGroup(rule, kleeneValueGroup, t.Start, source.found.end, kleenePick(kleeneHasReferring, source.under, nil))
		if span.since < 0 || span.since > span.to {
			return nil, kleeneSpan{t.Start, t.Start}
		}
		return rule.replacer, span
	}
	if kleeneHasUntil && rule.until != 0 {
		return rule.replacer, kleeneSpan{source.found.end, q.closerOf(source.found, t.Start).since}
	}
	return rule.replacer, whole
}
