package driver

// SetMode enters m without saving the mode, right after the last token from
// [Scanner.Next], as the key switch does.
func (s *Scanner) SetMode(m Mode) {
	c := s.queue.rewind()
	if int(m) >= len(kleeneModeNames) {
		s.queue.owed = "SetMode was given a mode that the spec does not have"
		return
	}
	c.context.changeMode(&kleeneRule{switches: true, switchTo: m}, 0)
}
