package driver

import (
	"errors"
	"strconv"
)

// kleeneFiltered returns the tokens of the spec's filter. It sees to it that each
// has a kind of the spec, and that Err says why an illegal one is.
func kleeneFiltered(s *Scanner) func() Token {
	next := kleeneFilter(s)
	var previous error
	return func() Token {
		t := next()
		if int(t.Kind) >= len(kleeneKindNames) {
			t = s.Fail(t, "the filter has returned "+t.Kind.String()+"; list its own kinds under external in the spec")
		}
		if t.Kind == Illegal {
			if s.Err() == nil || errors.Is(s.Err(), previous) {
				s.Fail(t, "unexpected "+strconv.Quote(s.Text(t)))
			}
			previous = s.Err()
		}
		return t
	}
}

// kleeneIsSkipped reports whether a token from the filter is a skipped one. It can only tell of the scanner's last.
func kleeneIsSkipped(s *Scanner, t Token) bool {
	return t.Start < t.End && t.End == s.queue.settled().offset && kleeneWasSkipped(s)
}
