package driver

// SetMode enters m without saving the mode, right after the last token from
// [Scanner.Next], as the key switch does.
func (s *Scanner) SetMode(m Mode) {
	if c := s.queue.rewind(); int(m) < len(kleeneModeNames) {
		c.context.move(&kleeneRule{switches: true, switchTo: m}, 0)
	} else {
		c.owed = "SetMode was given a mode that the spec does not have"
	}
}
