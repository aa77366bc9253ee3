package driver

import (
	"strconv"
	"unicode/utf8"
)

// A kleeneProblem is why a token is Illegal. Its message is only made when asked for.
type kleeneProblem struct {
	code   kleeneCode
	detail int32 // a character, a byte, a mode or a message, by code
	offset int
}

// A kleeneCode is a sort of problem; 0 is none.
type kleeneCode uint8

const (
	kleeneBadChar kleeneCode = iota + 1
	kleeneBadByte
	kleeneUTF16
	kleeneErrorRule
	kleeneUnfinished
	kleeneOpenMode
	kleeneFullStack
	kleeneUnknownMode
	kleeneBadDedent
	kleeneOversized
	kleenePeekedTooFar
	kleeneNotInMemory
	kleeneReadFailed
)

// Err returns the latest problem that [Scanner.Next] has met, or nil. After an
// [Illegal] token it is an [*Error]. If a reader fails, the input ends there,
// and from [EOF] on Err is the reader's error.
func (s *Scanner) Err() error {
	s.settle()
	switch problem := s.returned.problem; {
	case problem.code == 0:
		return nil
	case problem.code == kleeneReadFailed:
		return s.stream.err
	case s.err == nil:
		s.err = &Error{s.Position(problem.offset), s.message(problem)}
	}
	return s.err
}

func (s *Scanner) message(p kleeneProblem) string {
	if kleeneHasErrors && p.code == kleeneErrorRule {
		return kleeneMessages[p.detail]
	}
	if kleeneHasMore && p.code == kleeneUnfinished {
		return "the input ends inside this token"
	}
	if kleeneHasIndent && p.code == kleeneBadDedent {
		return "this line is dedented to a column where no open block starts"
	}
	if kleeneHasModes {
		switch p.code {
		case kleeneOpenMode:
			return "the input ends in mode " + Mode(p.detail).String()
		case kleeneFullStack:
			return "the mode stack is at its limit of " + strconv.Itoa(kleeneMaxModeDepth) + " modes"
		case kleeneUnknownMode:
			return "PushMode was given a mode that the spec does not have"
		}
	}
	switch p.code {
	case kleeneBadChar:
		return "unexpected character " + strconv.QuoteRune(p.detail)
	case kleeneUTF16:
		return "the input starts with a UTF-16 byte-order mark; convert it to UTF-8"
	case kleeneOversized:
		return "the token is longer than the limit of " + strconv.Itoa(s.stream.maxToken) + " bytes; see SetMaxTokenSize"
	case kleenePeekedTooFar:
		return "cannot go back: Peek has passed more than " + strconv.Itoa(kleeneMaxPeeked) + " bytes of skipped text"
	case kleeneNotInMemory:
		return "Advance and Restore need the input in memory, not a reader"
	}
	const hex = "0123456789ABCDEF"
	spelling := "0x" + string(hex[p.detail>>4]) + string(hex[p.detail&15])
	if kleeneIsUTF8 {
		return "invalid UTF-8 byte " + spelling
	} else {
		return "unexpected byte " + spelling
	}
}

// reject ends the token being scanned at an offset, as an Illegal one.
func (s *Scanner) reject(end int, problem kleeneProblem) {
	s.deliver(s.cut(Illegal, end), false, problem)
}

// rejectChar rejects the character at pos, which starts no token.
func (s *Scanner) rejectChar() {
	rest := s.window.from(s.pos)
	problem, width := kleeneProblem{kleeneBadChar, int32(rest[0]), s.pos}, 1
	if rest[0] >= utf8.RuneSelf {
		problem.code = kleeneBadByte
		if kleeneIsUTF8 {
			if c, size := utf8.DecodeRune(rest); size > 1 {
				problem, width = kleeneProblem{kleeneBadChar, c, s.pos}, size
			}
		}
	}
	s.reject(s.pos+width, problem)
}

const kleeneByteOrderMark = "\xEF\xBB\xBF"

func (s *Scanner) passByteOrderMark() {
	const size = len(kleeneByteOrderMark)
	if w := &s.window; len(w.src) >= size && string(w.src[:size]) == kleeneByteOrderMark {
		*w = kleeneWindow{src: w.src[size:], base: size}
		s.pos, s.last = size, size
	}
}

// checkEncoding looks for a byte-order mark at the start of the input.
func (s *Scanner) checkEncoding() {
	if len(s.window.src) > 0 && s.window.src[0] < kleeneByteOrderMark[0] {
		return
	}
	if s.stream != nil {
		s.readByteOrderMark()
	}
	src := s.window.src
	if s.pos > 0 || len(src) < 2 || string(src[:2]) != "\xFF\xFE" && string(src[:2]) != "\xFE\xFF" {
		return
	}
	for s.stream != nil && !s.stream.ended && s.window.end() <= s.stream.maxToken {
		s.read()
	}
	s.ahead.problem = kleeneProblem{code: kleeneUTF16}
	s.note()
	s.batch = append(s.batch, s.cut(Illegal, s.window.end()))
	if kleeneHasIndent {
		s.notes[len(s.notes)-1].replayFrom++
	}
}
