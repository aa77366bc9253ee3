package scanner

func init() {
	flipMode = func(s *Scanner) {
		before := s.Mode()
		s.PushMode(ModeMain)
		s.Peek()
		pushed := s.Mode()
		if s.PopMode(); pushed != ModeMain || s.Mode() != before {
			panic("PushMode and PopMode do not undo each other")
		}
	}
}
