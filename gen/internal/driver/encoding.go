package driver

import (
	"io"
	"unicode/utf16"
	"unicode/utf8"
)

// kleeneValidPrefix returns how much of text comes before its first invalid byte.
func kleeneValidPrefix(text []byte) (n int) {
	if utf8.Valid(text) {
		return len(text)
	}
	for {
		char, width := utf8.DecodeRune(text[n:])
		if char == utf8.RuneError && width == 1 {
			return n
		}
		n += width
	}
}

// A kleeneUTF16Reader reads UTF-16, and gives UTF-8.
type kleeneUTF16Reader struct {
	original  io.Reader
	highByte  int    // which byte of each two is the high one
	undecoded []byte // less than a character, between reads
	decoded   []byte
	failure   error // of original, to be returned after decoded
}

// decodeUTF16 replaces a window that starts with a UTF-16 mark by its text in UTF-8.
func (in *kleeneInput) decodeUTF16() {
	r := &kleeneUTF16Reader{original: in.reader, highByte: int(in.src[0] & 1)}
	var rest []byte
	in.src, rest = r.convert(make([]byte, 0, len(in.src)/2), in.src[2:], !in.flowing)
	if in.flowing {
		r.undecoded = append(make([]byte, 0, kleeneFullBuffer), rest...)
		in.reader = r
	}
}

func (r *kleeneUTF16Reader) Read(p []byte) (int, error) {
	for len(r.decoded) == 0 && r.failure == nil {
		free := r.undecoded[len(r.undecoded):cap(r.undecoded)]
		n, err := r.original.Read(free)
		if n < 0 || n > len(free) {
			return -1, err
		} else if n == 0 && err == nil {
			return 0, nil
		}
		var rest []byte
		r.decoded, rest = r.convert(r.decoded, r.undecoded[:len(r.undecoded)+n], err != nil)
		r.undecoded, r.failure = append(r.undecoded[:0], rest...), err
	}
	n := copy(p, r.decoded)
	if n < len(r.decoded) {
		r.decoded = r.decoded[n:]
		return n, nil
	}
	r.decoded = r.decoded[:0]
	return n, r.failure
}

// convert appends raw to text. Unless the input ends there, it returns a last character that is cut short.
func (r *kleeneUTF16Reader) convert(text, raw []byte, atEnd bool) (longer, rest []byte) {
	invalid := kleenePick(kleeneRejectsInvalid, "\xFF", "\uFFFD")
	unit := func(i int) rune { return rune(raw[i+r.highByte])<<8 | rune(raw[i+1-r.highByte]) }
	for len(raw) > 0 {
		switch {
		case !atEnd && (len(raw) < 2 || len(raw) < 4 && unit(0)&0xFC00 == 0xD800):
			return text, raw
		case len(raw) < 2:
			text, raw = append(text, invalid...), nil
		case !utf16.IsSurrogate(unit(0)):
			text, raw = utf8.AppendRune(text, unit(0)), raw[2:]
		case len(raw) >= 4 && utf16.DecodeRune(unit(0), unit(2)) != utf8.RuneError:
			text, raw = utf8.AppendRune(text, utf16.DecodeRune(unit(0), unit(2))), raw[4:]
		default:
			text, raw = append(text, invalid...), raw[2:]
		}
	}
	return text, nil
}
