package driver

import "unicode/utf8"

// kleeneOnlyChar returns the character of t if it has just one, and else 0.
func kleeneOnlyChar(s *Scanner, t Token) rune {
	length := t.End - t.Start
	if length == 0 || length > utf8.UTFMax || t.Kind <= Illegal {
		return 0
	}
	w := s.queue.input.windowAt(t.Start)
	if !w.holdsToken(t) {
		return 0
	}
	char, width := w.decode(t.Start)
	isInvalid := char == utf8.RuneError && width == 1
	if width != length || isInvalid {
		return 0
	}
	return char
}
