package driver

import (
	"errors"
	"strconv"
)

// kleeneFiltered returns the tokens that the spec's filter makes of those of s. It sees to it that each
// has a kind of the spec, and that Err says why an illegal one is.
func kleeneFiltered(s *Scanner) func() Token {
	next := kleeneFilter(s)
	var previous error
	return func() Token {
		t := next()
		if int(t.Kind) >= len(kleeneKindNames) {
			const advice = "; list its own kinds under external in the spec"
			t = s.Fail(t, "the filter has returned "+t.Kind.String()+advice)
		}
		if t.Kind != Illegal {
			return t
		}
		// Without a new error, it is the filter that has made the token illegal.
		if s.Err() == nil || errors.Is(s.Err(), previous) {
			s.Fail(t, "unexpected "+strconv.Quote(s.Text(t)))
		}
		previous = s.Err()
		return t
	}
}

// kleeneIsSkipped reports whether t, which the filter has returned, is a skipped token.
// It can only tell of the last token of s.
func kleeneIsSkipped(s *Scanner, t Token) bool {
	return t.Start < t.End && t.End == s.queue.settled().offset && kleeneWasSkipped(s)
}
