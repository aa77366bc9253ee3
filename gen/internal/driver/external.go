package driver

// Fail returns t as an [Illegal] token, and makes [Scanner.Err] report msg at
// its start. It is for Go code that checks or joins tokens.
func (s *Scanner) Fail(t Token, msg string) Token {
	s.queue.rewind().problem = kleeneProblemAt(kleeneClamp(t.Start, 0, kleeneMaxOffset-1), msg)
	t.Kind = Illegal
	return t
}
