package driver

// Rest returns the input after the last token from [Scanner.Next]. With
// [Scanner.Advance] it reads what no pattern can describe, such as a heredoc.
// It is nil with a reader.
func (s *Scanner) Rest() []byte {
	if s.stream != nil {
		return nil
	}
	rest := s.window.from(s.offset())
	return rest[:len(rest):len(rest)]
}

// Advance passes over the first n bytes of [Scanner.Rest], or all if there are
// fewer. With a reader it cannot, and the next token is an [Illegal] one that says so.
func (s *Scanner) Advance(n int) {
	mark := s.Mark()
	mark.offset += min(max(n, 0), len(s.Rest()))
	s.Restore(mark)
}

// A Mark is a point between two tokens that a scanner can go back to.
type Mark struct {
	offset  int
	context kleeneContext
}

// Mark returns the point after the last token from [Scanner.Next]. It takes
// constant time, and holds until [Scanner.Reset].
func (s *Scanner) Mark() Mark {
	s.settle()
	return Mark{s.offset(), s.returned}
}

// Restore makes the scanner go on from m, with all its state as it was there.
// With a reader it cannot, and the next token is an [Illegal] one that says so.
func (s *Scanner) Restore(m Mark) {
	if s.stream != nil {
		s.owe(kleeneNotInMemory)
		return
	}
	s.resume(min(max(m.offset, s.window.base), s.window.end()), m.context)
}

// A kleeneFrame is the top of a stack that never changes, so marks can share it. Nil is the empty stack.
type kleeneFrame struct {
	value, depth int
	below        *kleeneFrame
}

// kleeneFrames keeps recent frames, so that going in and out again does not allocate.
type kleeneFrames [128]*kleeneFrame

func (s *Scanner) push(below *kleeneFrame, value int) *kleeneFrame {
	frame := kleeneFrame{value, 1, below}
	slot := uint(value)
	if below != nil {
		frame.depth += below.depth
		slot += uint(below.depth*31 + below.value*7)
	}
	if s.frames == nil {
		s.frames = new(kleeneFrames)
	}
	recent := &s.frames[slot%uint(len(s.frames))]
	if *recent == nil || **recent != frame {
		*recent = &kleeneFrame{frame.value, frame.depth, below}
	}
	return *recent
}
