package driver

import (
	"errors"
	"io"
	"math"
	"unicode/utf8"
)

// A kleeneWindow is a stretch of the input that is in memory.
type kleeneWindow struct {
	src   []byte
	base  int // the offset of src[0], where a character starts
	lines kleeneLines
}

func (w *kleeneWindow) end() int               { return w.base + len(w.src) }
func (w *kleeneWindow) from(offset int) []byte { return w.src[offset-w.base:] }

// slice returns nil for text that the window does not hold.
func (w *kleeneWindow) slice(start, end int) []byte {
	if start < w.base || end < start || end > w.end() {
		return nil
	}
	return w.src[start-w.base : end-w.base : end-w.base]
}

// A kleeneInput is the text to scan. Input in memory is one window. From a
// reader, the window grows whenever a byte past its end is asked for, and drops
// text only in slide. Neither overwrites bytes that were handed out since the slide before.
type kleeneInput struct {
	kleeneWindow
	first    int  // the offset of the first character, after any byte-order mark
	isUTF16  bool // the input starts with a UTF-16 byte-order mark
	maxToken int

	reader  io.Reader     // nil for input in memory
	flowing bool          // the reader may have more
	err     error         // why it has ended, unless that was io.EOF
	spare   []byte        // the buffer that the next slide moves to
	held    *kleeneWindow // an older window that still has the last token
}

// kleeneFullBuffer is the size from which reads are cheap enough. The first buffer has an eighth of it.
const kleeneFullBuffer = 32 << 10

// has reports whether the input has a byte at an offset, and reads until the window has it.
func (in *kleeneInput) has(offset int) bool { return offset-in.base < len(in.src) || in.readTo(offset) }

func (in *kleeneInput) readTo(offset int) bool {
	for empty := 0; offset >= in.end() && in.flowing; {
		if len(in.src) == cap(in.src) {
			in.src = append(make([]byte, 0, 2*len(in.src)+kleeneFullBuffer/8), in.src...)
		}
		free := in.src[len(in.src):cap(in.src)]
		n, err := in.reader.Read(free)
		if in.flowing = err == nil; err != io.EOF {
			in.err = err
		}
		switch empty++; {
		case n < 0 || n > len(free):
			in.flowing, in.err = false, errors.New("the reader returned an impossible count")
		case n > math.MaxInt-in.end():
			in.flowing, in.err = false, errors.New("the input is too long for the offsets of this platform")
		case n > 0:
			in.src, empty = in.src[:len(in.src)+n], 0
		case in.flowing && empty == 100: // as in bufio
			in.flowing, in.err = false, io.ErrNoProgress
		}
	}
	return offset < in.end()
}

// char returns the character at an offset that the window has.
func (in *kleeneInput) char(offset int) (char rune, width int) {
	if !kleeneIsUTF8 {
		return rune(in.from(offset)[0]), 1
	}
	for !utf8.FullRune(in.from(offset)) && in.flowing {
		in.readTo(in.end())
	}
	return utf8.DecodeRune(in.from(offset))
}

// cutAfter returns where a token from start is cut off: after the character that passes the limit.
func (in *kleeneInput) cutAfter(start int) int {
	if !in.has(start + in.maxToken) {
		return in.end()
	}
	if !kleeneIsUTF8 {
		return start + in.maxToken + 1
	}
	end := start
	for end-start <= in.maxToken {
		_, width := in.char(end)
		end += width
	}
	return end
}

// readMark looks for a byte-order mark, and returns the offset of the first character.
func (in *kleeneInput) readMark() int {
	if in.base > 0 || in.isUTF16 || !in.has(0) || in.src[0] < 0xEF {
		return in.first
	}
	if char, width := in.char(0); char == '\uFEFF' {
		in.src, in.base, in.first = in.src[width:], width, width
	} else if c := in.src[0]; c >= 0xFE && in.has(1) && in.src[1] == c^1 {
		in.isUTF16 = true
		if kleeneDecodesUTF16 {
			in.decodeUTF16()
		}
	}
	return in.first
}

// shouldSlide reports whether enough text lies before an offset to be worth dropping.
func (in *kleeneInput) shouldSlide(offset int) bool {
	done := offset - in.base
	return in.flowing && done > in.end()-offset && (done >= cap(in.src)/16*15 || done >= kleeneFullBuffer/16*15)
}

// slide drops the text before an offset. With hold, the old window stays readable.
func (in *kleeneInput) slide(offset int, hold bool) {
	if kleeneHasAnchors || kleeneHasStepAnchors {
		// Anchors look at the character before a token.
		offset = in.base + kleeneCharStart(in.src, offset-in.base-1)
	}
	corner := in.lines.find(in.src, offset-in.base)
	corner.at = 0
	moved := kleeneWindow{src: in.spare, base: offset, lines: kleeneLines{corner: corner, last: corner}}
	if size := kleeneClamp(2*cap(in.src), 2*(in.end()-offset), kleeneFullBuffer); cap(moved.src) < size {
		moved.src = make([]byte, size)
	}
	moved.src, in.spare = append(moved.src[:0], in.from(offset)...), in.src
	if hold {
		held := in.kleeneWindow
		in.held, in.spare = &held, nil
	}
	in.kleeneWindow = moved
}

// windowAt returns the window that holds an offset, if any does.
func (in *kleeneInput) windowAt(offset int) *kleeneWindow {
	if offset < in.base && in.held != nil {
		return in.held
	}
	return &in.kleeneWindow
}

// position gives line and column 0 for text that a reader has dropped or not yet given.
func (in *kleeneInput) position(offset int) Position {
	if kleeneEndsAtCR && offset == in.end() && len(in.src) > 0 && in.src[len(in.src)-1] == '\r' {
		// Only the next byte tells whether the line has ended.
		in.readTo(offset)
	}
	w := in.windowAt(offset)
	if in.reader != nil && (offset < w.base && w.base > in.first || offset > w.end()) {
		return Position{Offset: offset}
	}
	spot := w.lines.find(w.src, kleeneClamp(offset-w.base, 0, len(w.src)))
	return Position{offset, spot.line + 1, spot.column + 1}
}

// kleeneClamp returns the number nearest to n from low to high, or low if there is none.
func kleeneClamp(n, low, high int) int {
	if n < low || high < low {
		return low
	} else if n > high {
		return high
	}
	return n
}

func kleeneMin(a, b int) int {
	if a < b {
		return a
	}
	return b
}

func kleeneMax(a, b int) int {
	if a > b {
		return a
	}
	return b
}
