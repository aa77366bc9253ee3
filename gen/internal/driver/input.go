package driver

import (
	"errors"
	"io"
	"unicode/utf8"
)

// A kleeneInput is the text to scan. Input in memory is one window. From a
// reader, the window grows whenever a byte past its end is asked for, and drops
// text only in slide. Neither overwrites bytes that were handed out since the slide before.
type kleeneInput struct {
	kleeneWindow
	stream  *kleeneStream // nil for input in memory
	valid   kleeneSpan    // a stretch that is known to be valid UTF-8
	waste   uint16        // how much has been read in vain, while there is no memo
	isUTF16 bool          // the input starts with a UTF-16 byte-order mark
	overran bool          // a search has needed text that it may not have, so its result means nothing
}

// A kleeneStream is what only input from a reader needs.
type kleeneStream struct {
	reader    io.Reader
	limit     int           // of a token's size
	flowing   bool          // the reader may have more
	suspended bool          // it must not be asked now
	starved   bool          // it would have been asked while suspended
	failure   error         // why it has ended, unless that was io.EOF
	spare     []byte        // the buffer that the next slide moves to
	held      *kleeneWindow // an older window that still has the last token
	openers   []Position    // by depth, of the tokens that pushed the saved modes
}

const (
	// kleeneFullBuffer is the size from which reads are cheap enough. The first buffer has an eighth of it.
	kleeneFullBuffer = 32 << 10
	kleeneMaxOffset  = int(^uint(0) >> 1)
	// kleeneLeastMarkByte is the least byte that a byte-order mark starts with.
	kleeneLeastMarkByte = 0xEF
)

// has reports whether the input has a byte at offset, and reads until the window has it.
func (in *kleeneInput) has(offset int) bool { return offset-in.base < in.size || in.readTo(offset) }

// endsAt reports whether the input is in memory, and ends at offset.
func (in *kleeneInput) endsAt(offset int) bool { return in.stream == nil && offset == in.size }

// readTo is has for an offset past the window.
func (in *kleeneInput) readTo(offset int) bool {
	const maxEmptyReads = 100 // as in bufio
	s := in.stream
	if s == nil {
		return false
	}
	if kleeneHasBatches && s.suspended {
		s.starved = true
		in.overran = true
		return false
	}
	emptyReads := 0
	for offset >= in.end() && s.flowing {
		if in.size == cap(in.src) {
			in.src = append(make([]byte, 0, 2*in.size+kleeneFullBuffer/8), in.src...)
		}
		free := in.src[in.size:cap(in.src)]
		n, err := s.reader.Read(free)
		emptyReads++
		switch {
		case n < 0 || n > len(free):
			err = errors.New("the reader returned an impossible count")
		case n > kleeneMaxOffset-in.end():
			err = errors.New("the input is too long for the offsets of this platform")
		case n > 0:
			in.size += n
			in.src = in.src[:in.size]
			emptyReads = 0
		case err == nil && emptyReads == maxEmptyReads:
			err = io.ErrNoProgress
		}
		s.flowing = err == nil
		if err != io.EOF { //nolint:errorlint // A reader returns just this value at its end.
			s.failure = err
		}
	}
	return offset < in.end()
}

// suspend keeps the reader from being asked until resume, as it may block while there are tokens to return.
func (in *kleeneInput) suspend() {
	if in.stream != nil {
		in.stream.suspended = true
	}
}

// resume ends what suspend began, and reports whether more input was needed meanwhile.
func (in *kleeneInput) resume() (starved bool) {
	if in.stream == nil {
		return false
	}
	starved = in.stream.starved
	in.stream.suspended = false
	in.stream.starved = false
	in.overran = false
	return starved
}

// readError returns why the reader has failed, even if tokens from before that are still to come.
func (in *kleeneInput) readError() error {
	if in.stream == nil {
		return nil
	}
	return in.stream.failure
}

// maxToken returns how many bytes a token may have.
func (in *kleeneInput) maxToken() int {
	if in.stream == nil {
		return kleeneMaxOffset
	}
	return in.stream.limit
}

// char returns the character at offset, whose first byte the window has.
func (in *kleeneInput) char(offset int) (char rune, width int) {
	if kleeneIsUTF8 {
		for in.stream != nil && !utf8.FullRune(in.src[offset-in.base:]) {
			if !in.readTo(in.end()) {
				break
			}
		}
	}
	return in.decode(offset)
}

// cutAfter returns where a token from start is cut off: after the character that passes the limit.
func (in *kleeneInput) cutAfter(start int) int {
	if in.stream == nil || !in.has(start+in.maxToken()) {
		return in.end()
	}
	end := start
	for end-start <= in.maxToken() {
		_, width := in.char(end)
		end += width
	}
	return end
}

// readMark looks for a byte-order mark, and returns the offset of the first character.
func (in *kleeneInput) readMark() int {
	if in.first() > 0 || in.isUTF16 || !in.has(0) || in.byteAt(0) < kleeneLeastMarkByte {
		return in.first()
	}
	if char, width := in.char(0); char == '\uFEFF' {
		in.startLinesAt(kleeneSpot{offset: width, lineStart: width})
		return width
	}
	// A UTF-16 mark is FE FF or FF FE.
	if b := in.byteAt(0); b >= 0xFE && in.has(1) && in.byteAt(1) == b^1 {
		in.isUTF16 = true
		if kleeneDecodesUTF16 {
			in.decodeUTF16()
		}
	}
	return 0
}

// shouldSlide reports whether enough text lies before offset to be worth dropping.
func (in *kleeneInput) shouldSlide(offset int) bool {
	done := offset - in.base
	nearlyFull := kleeneMin(cap(in.src), kleeneFullBuffer) / 16 * 15
	return in.stream.flowing && done > in.end()-offset && done >= nearlyFull
}

// slide drops the text before offset. With hold, the old window stays readable.
func (in *kleeneInput) slide(offset int, hold bool) {
	if kleeneHasAnchors || kleeneHasInstAnchors || kleeneEndsAtCR {
		// The character before a token stays: anchors look at it, and a \r must see what follows it.
		offset--
	}
	if kleeneHasExcerpt {
		offset = kleeneMax(offset-kleeneExcerptBytes, in.first())
	}
	s := in.stream
	corner := in.locate(offset)
	rest := in.src[corner.offset-in.base:]
	buffer := s.spare
	if size := kleeneClamp(2*cap(in.src), 2*len(rest), kleeneFullBuffer); cap(buffer) < size {
		buffer = make([]byte, size)
	}
	s.spare = in.src
	if hold {
		held := in.kleeneWindow
		s.held = &held
		s.spare = nil
		in.index = nil
	}
	in.src = append(buffer[:0], rest...) //nolint:gocritic // The buffers take turns.
	in.size = len(rest)
	in.base = corner.offset
	in.startLinesAt(corner)
}

// windowAt returns the window that holds offset, if any does.
func (in *kleeneInput) windowAt(offset int) *kleeneWindow {
	if offset < in.base && in.stream != nil && in.stream.held != nil {
		return in.stream.held
	}
	return &in.kleeneWindow
}

// position gives line and column 0 for text that a reader has dropped or not yet given.
func (in *kleeneInput) position(offset int) Position {
	w := &in.kleeneWindow
	if in.stream != nil {
		if kleeneEndsAtCR && offset == in.end() && in.size > 0 && in.byteAt(offset-1) == '\r' {
			// Only the next byte tells whether the line has ended.
			in.readTo(offset)
		}
		w = in.windowAt(offset)
		if offset < w.base && w.base > 0 || offset > w.end() {
			return Position{Offset: offset}
		}
	}
	nearest := kleeneClamp(offset, w.first(), w.end())
	spot := w.locate(nearest)
	if !kleeneCountsBytes {
		nearest = spot.offset // an offset inside a character has that character's column
	}
	return Position{offset, spot.line + 1, nearest - spot.lineStart + 1}
}
