package driver

import (
	"io"
	"unicode/utf16"
	"unicode/utf8"
)

// validEnd returns the offset of the first invalid byte from start on, or end if there
// is none before that. It remembers what it has checked, so that no text is checked again and again.
func (in *kleeneInput) validEnd(start, end int) int {
	known := &in.valid
	isKnown := known.since <= start && (start == known.to || start < known.to && utf8.RuneStart(in.byteAt(start)))
	if !isKnown {
		*known = kleeneSpan{start, start}
	}
	for known.to < end {
		if known.to+8 <= end && in.wordAt(known.to)&kleeneHighBits == 0 {
			known.to += 8
			continue
		}
		char, width := in.decode(known.to)
		if char == utf8.RuneError && width == 1 {
			break
		}
		known.to += width
	}
	return kleeneMin(known.to, end)
}

// A kleeneUTF16Reader reads UTF-16, and gives UTF-8.
type kleeneUTF16Reader struct {
	original  io.Reader
	highByte  int    // which byte of each two is the high one
	undecoded []byte // less than a character, between reads
	decoded   []byte
	pending   error // of original, to be returned after decoded
}

// decodeUTF16 replaces a window that starts with a UTF-16 mark by its text in UTF-8.
func (in *kleeneInput) decodeUTF16() {
	raw := in.slice(0, in.size)
	flowing := in.stream != nil && in.stream.flowing
	r := &kleeneUTF16Reader{highByte: int(raw[0] & 1)}
	decoded, rest := r.convert(make([]byte, 0, len(raw)/2), raw[2:], !flowing)
	in.src = decoded
	in.size = len(decoded)
	in.kleeneLines = kleeneLines{}
	if in.text != "" {
		in.text = string(decoded)
	}
	if flowing {
		r.original = in.stream.reader
		r.undecoded = append(make([]byte, 0, kleeneFullBuffer), rest...)
		in.stream.reader = r
	}
}

func (r *kleeneUTF16Reader) Read(p []byte) (int, error) {
	for len(r.decoded) == 0 && r.pending == nil {
		free := r.undecoded[len(r.undecoded):cap(r.undecoded)]
		n, err := r.original.Read(free)
		if n < 0 || n > len(free) {
			return -1, err
		}
		if n == 0 && err == nil {
			return 0, nil
		}
		decoded, rest := r.convert(r.decoded, r.undecoded[:len(r.undecoded)+n], err != nil)
		r.decoded = decoded
		r.undecoded = append(r.undecoded[:0], rest...)
		r.pending = err
	}
	n := copy(p, r.decoded)
	if n < len(r.decoded) {
		r.decoded = r.decoded[n:]
		return n, nil
	}
	r.decoded = r.decoded[:0]
	return n, r.pending
}

// convert appends raw to text. Unless atEnd is set, it returns a last character that is cut short as rest.
func (r *kleeneUTF16Reader) convert(text, raw []byte, atEnd bool) (longer, rest []byte) {
	invalid := kleenePick(kleeneRejectsInvalid, "\xFF", "\uFFFD")
	unit := func(i int) rune { return rune(raw[i+r.highByte])<<8 | rune(raw[i+1-r.highByte]) }
	for len(raw) > 0 {
		isCutShort := len(raw) < 2 || len(raw) < 4 && unit(0)&0xFC00 == 0xD800
		width := 2
		switch {
		case isCutShort && !atEnd:
			return text, raw
		case len(raw) < 2:
			text = append(text, invalid...)
			width = 1
		case !utf16.IsSurrogate(unit(0)):
			text = utf8.AppendRune(text, unit(0))
		case len(raw) >= 4 && utf16.DecodeRune(unit(0), unit(2)) != utf8.RuneError:
			text = utf8.AppendRune(text, utf16.DecodeRune(unit(0), unit(2)))
			width = 4
		default:
			text = append(text, invalid...)
		}
		raw = raw[width:]
	}
	return text, nil
}
