package template

import "bytes"

// Next returns the next token of s. A [Heredoc] runs from "<<TAG" to a line that
// holds just TAG, which no pattern can say. One that never ends is [Illegal].
func Next(s *Scanner) Token {
	t := s.Next()
	if t.Kind != Heredoc {
		return t
	}
	tag := bytes.Trim(s.Bytes(t), "<\r\n")
	t.Kind = Illegal
	length := 0
	for line := range bytes.Lines(s.Rest()) {
		if bytes.Equal(bytes.TrimRight(line, "\r\n"), tag) {
			t.Kind, length = Heredoc, length+len(tag)
			break
		}
		length += len(line)
	}
	s.Advance(length)
	t.End += length
	return t
}
