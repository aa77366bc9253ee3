package driver

import "strconv"

// A Mode is a set of rules that the scanner can be in.
type Mode uint16

// String returns the mode's name as the spec gives it.
func (m Mode) String() string {
	if int(m) < len(kleeneModeNames) {
		return kleeneModeNames[m]
	}
	return "Mode(" + strconv.Itoa(int(m)) + ")"
}

// Mode returns the mode right after the last token from [Scanner.Next].
func (s *Scanner) Mode() Mode { return s.queue.settled().context.mode }

// PushMode saves the mode and enters m, right after the last token from
// [Scanner.Next]. If the stack is full, the next token is an [Illegal] one that says so.
func (s *Scanner) PushMode(m Mode) {
	c := s.queue.rewind()
	rule := kleeneRule{pushes: true, pushTo: m}
	switch {
	case int(m) >= len(kleeneModeNames):
		s.queue.owed = "PushMode was given a mode that the spec does not have"
	case c.context.overflows(&rule):
		s.queue.owed = kleeneFullStack
	default:
		c.context.changeMode(&rule, c.start)
	}
}

// PopMode goes back to the mode that was saved last, right after the last token
// from [Scanner.Next]. If none was saved, it does nothing.
func (s *Scanner) PopMode() { s.queue.rewind().context.changeMode(&kleeneRule{pops: true}, 0) }
