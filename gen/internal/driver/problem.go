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
	kleeneWorded     = 1
	kleeneStray      = 2 // the character at the place; it is put into words only on demand
	kleeneFailedRead = 3
)

// A kleeneReporter turns problems into errors. It keeps what it will need of text that a reader drops.
type kleeneReporter struct {
	reported kleeneProblem
	report   *Error     // for reported
	openers  []Position // by depth, of the tokens that pushed the saved modes
}

func (r *kleeneReporter) errorOf(p kleeneProblem, in *kleeneInput) error {
	switch p.cause {
	case 0:
		return nil
	case kleeneFailedRead:
		return in.err
	}
	if p != r.reported {
		r.reported, r.report = p, &Error{in.position(p.place), p.words}
		if p.cause == kleeneStray {
			const hex = "0123456789ABCDEF"
			char, width := in.char(p.place)
			r.report.Msg = "unexpected character " + strconv.QuoteRune(char)
			if c := in.from(p.place)[0]; width == 1 && c >= utf8.RuneSelf {
				r.report.Msg = kleenePick(kleeneIsUTF8, "invalid UTF-8 byte 0x", "unexpected byte 0x") + string(hex[c>>4]) + string(hex[c&15])
			}
		}
		if kleeneHasModes {
			for i := 0; r.report.Pos.Line == 0 && i < len(r.openers); i++ {
				if r.openers[i].Offset == p.place {
					r.report.Pos = r.openers[i]
				}
			}
		}
	}
	return r.report
}

// noteOpeners works out the positions of the open modes' first tokens, before the text up to an offset is dropped.
func (r *kleeneReporter) noteOpeners(saved *kleeneStack[kleeneSavedMode], in *kleeneInput, offset int) {
	for len(r.openers) < saved.depth {
		r.openers = append(r.openers, Position{})
	}
	for rest := *saved; rest.depth > 0 && rest.top().opener >= in.base; {
		if opener := rest.pop().opener; opener < offset {
			r.openers[rest.depth] = in.position(opener)
		}
	}
}
