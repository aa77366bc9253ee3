package driver

import (
	"strconv"
	"unicode/utf8"
)

// A kleeneProblem is why a token is Illegal, or why the input has ended early.
type kleeneProblem struct {
	cause uint8 // one of those below, or 0 for no problem
	place int   // an offset
	words string
}

const (
	kleeneInWords    = 1
	kleeneStray      = 2 // the character at the place; it is put into words only on demand
	kleeneFailedRead = 3
)

func kleeneWorded(place int, words string) kleeneProblem {
	return kleeneProblem{kleeneInWords, place, words}
}

// A kleeneMistake is a call that could not be carried out.
type kleeneMistake uint8

const (
	kleeneNotInMemory  kleeneMistake = 1
	kleenePeekedTooFar kleeneMistake = 2
	kleeneFullStack    kleeneMistake = 3
	kleeneUnknownPush  kleeneMistake = 4
	kleeneUnknownSet   kleeneMistake = 5
)

func (m kleeneMistake) describe() string {
	if kleeneHasModes {
		switch m {
		case kleeneFullStack:
			return "the mode stack is at its limit of 100000 modes"
		case kleeneUnknownPush:
			return "PushMode was given a mode that the spec does not have"
		case kleeneUnknownSet:
			return "SetMode was given a mode that the spec does not have"
		}
	}
	if m == kleeneNotInMemory {
		return "Advance and Restore need the input in memory, not a reader"
	}
	return "cannot go back: Peek has passed more than 4 MiB of skipped text"
}

// A kleeneReport is a problem as an error.
type kleeneReport struct {
	reported kleeneProblem
	err      Error
}

// errorOf returns p as an error. It keeps the latest, since a reader may drop the text that it is about.
func (q *kleeneQueue) errorOf(p kleeneProblem) error {
	in := &q.input
	switch p.cause {
	case 0:
		return nil
	case kleeneFailedRead:
		return in.readError()
	}
	if q.report != nil && q.report.reported == p {
		return &q.report.err
	}
	err := Error{in.position(p.place), p.words}
	if p.cause == kleeneStray {
		err.Msg = kleeneDescribeStray(in, p.place)
	}
	if kleeneHasModes && err.Pos.Line == 0 {
		err.Pos = in.stream.openerAt(p.place)
	}
	q.report = &kleeneReport{p, err}
	return &q.report.err
}

func kleeneDescribeStray(in *kleeneInput, offset int) string {
	const hex = "0123456789ABCDEF"
	char, width := in.char(offset)
	b := in.byteAt(offset)
	if width > 1 || b < utf8.RuneSelf {
		return "unexpected character " + strconv.QuoteRune(char)
	}
	return kleenePick(kleeneIsUTF8, "invalid UTF-8 byte 0x", "unexpected byte 0x") + string(hex[b>>4]) + string(hex[b&15])
}

// noteOpeners works out the positions of the tokens that have pushed the saved
// modes, before the text up to offset is dropped.
func (in *kleeneInput) noteOpeners(saved kleeneStack[kleeneSavedMode], offset int) {
	s := in.stream
	for len(s.openers) < int(saved.depth) {
		s.openers = append(s.openers, Position{})
	}
	for saved.depth > 0 && saved.top().opener() >= in.base {
		opener := saved.pop().opener()
		if opener < offset {
			s.openers[saved.depth] = in.position(opener)
		}
	}
}

// openerAt returns the position that noteOpeners has found for offset, or else one with line 0.
func (s *kleeneStream) openerAt(offset int) Position {
	for _, opener := range s.openers {
		if opener.Offset == offset && opener.Line != 0 {
			return opener
		}
	}
	return Position{Offset: offset}
}
