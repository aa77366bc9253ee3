package reference

import (
	"bytes"
	"encoding/binary"
	"unicode/utf8"

	"github.com/kleene-lex/kleene/spec"
	"github.com/kleene-lex/kleene/spec/machine/internal/anchor"
	"github.com/kleene-lex/kleene/spec/textfile"
)

// The byte-order marks.
const (
	utf8Mark   = "\xEF\xBB\xBF"
	littleMark = "\xFF\xFE"
	bigMark    = "\xFE\xFF"
)

// An Input is a text made ready for one scanner. It is for one goroutine at a time.
type Input struct {
	// Text is what all offsets refer to: the bytes as given, or their UTF-8 form if the spec decodes them from UTF-16.
	Text []byte

	scanner    *Scanner
	first      int  // where scanning starts, after any byte-order mark
	undecoded  bool // Text is UTF-16, which the spec does not read
	threads    threads
	lines      lineIndex
	lookahead  *matcher // tests conditions for Rule
	mostVisits int      // for Cost
}

// NewInput prepares src as the spec's key input says. It does not copy src.
func (s *Scanner) NewInput(src []byte) *Input {
	in := &Input{Text: src, scanner: s}
	settings := s.Spec.Input
	isLittle := bytes.HasPrefix(src, []byte(littleMark))
	isBig := bytes.HasPrefix(src, []byte(bigMark))
	switch {
	case s.Spec.Bytes:
		// A mark is bytes like any others.
	case bytes.HasPrefix(src, []byte(utf8Mark)):
		in.first = len(utf8Mark)
	case isLittle && settings.UTF16:
		in.Text = textfile.FromUTF16(src[len(littleMark):], binary.LittleEndian, replacesInvalid(settings))
	case isBig && settings.UTF16:
		in.Text = textfile.FromUTF16(src[len(bigMark):], binary.BigEndian, replacesInvalid(settings))
	default:
		in.undecoded = isLittle || isBig
	}
	return in
}

// Cost returns how often the threads have moved on so far, and the most visits that the
// memos have held. A trace counts the automaton's steps; together they show that time is linear.
func (in *Input) Cost() (rounds, visits int) { return in.threads.round, in.mostVisits }

// replacesInvalid returns what stands in decoded text for a lone surrogate or an odd last byte.
func replacesInvalid(settings spec.Input) string {
	if settings.RejectInvalid {
		return "\xFF"
	}
	return string(utf8.RuneError)
}

func (in *Input) charAt(offset int) (c rune, width int) {
	if in.scanner.Spec.Bytes {
		return rune(in.Text[offset]), 1
	}
	return utf8.DecodeRune(in.Text[offset:])
}

// behind returns what anchors see before offset.
func (in *Input) behind(offset int) anchor.Context {
	if offset == in.first {
		return anchor.TextEdge
	}
	c := rune(in.Text[offset-1])
	if c == '\r' && offset < len(in.Text) && in.Text[offset] == '\n' {
		return anchor.OtherChar
	}
	ends := in.scanner.Spec.Input.LineEnds
	if c >= utf8.RuneSelf && ends == spec.LineEndsUnicode {
		c, _ = utf8.DecodeLastRune(in.Text[:offset])
	}
	return anchor.After(c, ends)
}

// ahead returns what anchors see after offset.
func (in *Input) ahead(offset int) anchor.Context {
	if offset == len(in.Text) {
		return anchor.TextEdge
	}
	c, _ := in.charAt(offset)
	return anchor.Before(c, in.scanner.Spec.Input.LineEnds)
}

// firstInvalid returns the offset of the first byte from start to end that is not valid UTF-8, or -1.
func (in *Input) firstInvalid(start, end int) int {
	for offset := start; offset < end; {
		c, width := in.charAt(offset)
		if c == utf8.RuneError && width == 1 {
			return offset
		}
		offset += width
	}
	return -1
}
