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
func (s *Scanner) Mode() Mode {
	s.settle()
	return s.returned.modes.current
}

// PushMode saves the mode and enters m, right after the last token from
// [Scanner.Next]. If the stack is full, the next token is an [Illegal] one that says so.
func (s *Scanner) PushMode(m Mode) {
	if int(m) >= len(kleeneModeNames) {
		s.owe(kleeneUnknownMode)
		return
	}
	s.moveNow(kleenePush, m)
}

// PopMode goes back to the mode that was saved last, right after the last token
// from [Scanner.Next]. If none was saved, it does nothing.
func (s *Scanner) PopMode() { s.moveNow(kleenePop, ModeMain) }

// kleeneMaxModeDepth keeps hostile input from filling memory with the stack.
const kleeneMaxModeDepth = 100_000

type kleeneModes struct {
	current Mode
	stack   *kleeneFrame
}

// A kleeneMove is a change of mode; 0 is none.
type kleeneMove uint8

const (
	kleenePush kleeneMove = iota + 1
	kleeneSwitch
	kleenePop
)

func (s *Scanner) moveNow(move kleeneMove, target Mode) {
	s.rewind()
	if !s.move(move, target) {
		s.owe(kleeneFullStack)
	}
	s.returned.modes, s.ahead.modes = s.modes, s.modes
}

// move changes the mode, and reports false if the stack is full.
func (s *Scanner) move(move kleeneMove, target Mode) bool {
	switch top := s.modes.stack; {
	case move == kleenePush && top != nil && top.depth == kleeneMaxModeDepth:
		return false
	case move == kleenePush:
		s.modes = kleeneModes{target, s.push(top, int(s.modes.current))}
	case move == kleeneSwitch:
		s.modes.current = target
	case move == kleenePop && top != nil:
		s.modes = kleeneModes{Mode(top.value), top.below}
	}
	return true
}
