package machine

import (
	"bytes"
	"encoding/binary"
	"unicode/utf16"
	"unicode/utf8"

	"github.com/kleene-lex/kleene/spec"
)

// An Input is a text made ready for one machine to scan. It is for one goroutine at a time.
type Input struct {
	// Text is what all offsets refer to: the bytes as given, or their UTF-8 form if the spec decodes them from UTF-16.
	Text []byte

	machine   *Machine
	first     int  // where scanning starts, after any byte-order mark
	undecoded bool // Text is UTF-16, which the spec does not read
	run       run
	lines     lineIndex
	lookahead *matcher // tests conditions for Rule
}

// NewInput prepares src as the spec's key input says. It does not copy src.
func (m *Machine) NewInput(src []byte) *Input {
	in := &Input{Text: src, machine: m}
	const utf8Mark, littleMark, bigMark = "\xEF\xBB\xBF", "\xFF\xFE", "\xFE\xFF"
	little, big := bytes.HasPrefix(src, []byte(littleMark)), bytes.HasPrefix(src, []byte(bigMark))
	switch settings := m.Spec.Input; {
	case m.Spec.Bytes:
	case bytes.HasPrefix(src, []byte(utf8Mark)):
		in.first = len(utf8Mark)
	case little && settings.UTF16:
		in.Text = decodeUTF16(src[len(littleMark):], binary.LittleEndian, settings.RejectInvalid)
	case big && settings.UTF16:
		in.Text = decodeUTF16(src[len(bigMark):], binary.BigEndian, settings.RejectInvalid)
	default:
		in.undecoded = little || big
	}
	return in
}

// decodeUTF16 gives U+FFFD for a lone surrogate or an odd last byte, or an invalid byte if those are to be errors.
func decodeUTF16(src []byte, order binary.ByteOrder, rejectInvalid bool) []byte {
	invalid := string(utf8.RuneError)
	if rejectInvalid {
		invalid = "\xFF"
	}
	text := make([]byte, 0, len(src)/2)
	for len(src) >= 2 {
		c := rune(order.Uint16(src))
		src = src[2:]
		if utf16.IsSurrogate(c) && len(src) >= 2 {
			if pair := utf16.DecodeRune(c, rune(order.Uint16(src))); pair != utf8.RuneError {
				c, src = pair, src[2:]
			}
		}
		if utf16.IsSurrogate(c) {
			text = append(text, invalid...)
		} else {
			text = utf8.AppendRune(text, c)
		}
	}
	if len(src) > 0 {
		text = append(text, invalid...)
	}
	return text
}

func (in *Input) charAt(offset int) (c rune, width int) {
	if in.machine.Spec.Bytes {
		return rune(in.Text[offset]), 1
	}
	return utf8.DecodeRune(in.Text[offset:])
}

// behind returns what anchors see before offset.
func (in *Input) behind(offset int) Context {
	if offset == in.first {
		return TextEdge
	}
	c, ends := rune(in.Text[offset-1]), in.machine.Spec.Input.LineEnds
	if c == '\r' && offset < len(in.Text) && in.Text[offset] == '\n' {
		return OtherChar
	}
	if c >= utf8.RuneSelf && ends == spec.LineEndsUnicode {
		c, _ = utf8.DecodeLastRune(in.Text[:offset])
	}
	return after(c, ends)
}

// ahead returns what anchors see after offset.
func (in *Input) ahead(offset int) Context {
	if offset == len(in.Text) {
		return TextEdge
	}
	c, _ := in.charAt(offset)
	return before(c, in.machine.Spec.Input.LineEnds)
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
