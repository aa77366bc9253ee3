package scanner

func init() {
	flipMode = func(s *Scanner, last Token) {
		before := s.Mode()
		s.PushMode(ModeMain)
		s.Peek()
		pushed := s.Mode()
		if s.queue.settled().context.saved.top().opener() != last.Start {
			panic("the mode was not pushed at the last token")
		}
		if s.PopMode(); pushed != ModeMain || s.Mode() != before {
			panic("PushMode and PopMode do not undo each other")
		}
	}
}
