package driver

import (
	"strconv"
	"unicode/utf8"
)

// A kleeneProblem is why a token is Illegal, or why the input has ended early.
type kleeneProblem struct {
	at     int // one more than its offset, so that the zero value is no problem
	words  string
	named  uint16      // an index into kleeneErrorNames
	search kleeneMatch // the state and the offset from which a search has found no token
}

// kleeneCutShort stands for the state of a search if the problem is that the input has ended.
const kleeneCutShort = 1

// These stand in for words that are only worked out on demand.
const (
	kleeneStray      = "\x00the character there"
	kleeneFailedRead = "\x00the reader's error"
)

func kleeneProblemAt(offset int, words string) kleeneProblem {
	return kleeneProblem{at: offset + 1, words: words}
}

// A kleeneReport is a problem as an error.
type kleeneReport struct {
	reported kleeneProblem
	err      Error
}

// errorOf returns p as an error. It keeps the latest, since a reader may drop the text that it is about.
func (q *kleeneQueue) errorOf(p kleeneProblem) error {
	in := &q.input
	switch {
	case p.at == 0:
		return nil
	case p.words == kleeneFailedRead:
		return in.readError()
	case q.report != nil && q.report.reported == p:
		return &q.report.err
	}
	q.report = &kleeneReport{p, in.describe(p)}
	return &q.report.err
}

// describe puts p into words, and finds its position.
func (in *kleeneInput) describe(p kleeneProblem) Error {
	offset := p.at - 1
	err := Error{Pos: in.position(offset), Msg: p.words}
	if p.words == kleeneStray {
		err.Msg = kleeneDescribeStray(in, offset)
	}
	if kleeneHasModes && err.Pos.Line == 0 {
		err.Pos = in.stream.openerAt(offset)
	}
	if kleeneHasErrorNames {
		err.wrapped = kleeneErrorNames[p.named]
	}
	return err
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
