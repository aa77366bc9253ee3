package driver

import (
	"bytes"
	"encoding/binary"
	"unicode/utf8"
)

// A kleeneWindow is the part of the input that is in memory.
type kleeneWindow struct {
	src        []byte
	base       int        // the offset of src[0], where a character starts
	origin     kleeneSpot // at base
	cursor     kleeneSpot // at src[at], where Position last looked
	at         int
	plain      int        // so many bytes from src[at] on are ASCII and no newline
	ascii      int        // src[at:ascii] is ASCII
	behindBase kleeneSide // what stood before base
}

// A kleeneSpot is a line and a column, counted from 0.
type kleeneSpot struct{ line, column int }

func (w *kleeneWindow) end() int               { return w.base + len(w.src) }
func (w *kleeneWindow) from(offset int) []byte { return w.src[offset-w.base:] }

// windowAt returns the window that holds an offset, if any does.
func (s *Scanner) windowAt(offset int) *kleeneWindow {
	if offset < s.window.base && s.stream != nil && s.stream.held.src != nil {
		return &s.stream.held
	}
	return &s.window
}

// Position returns the line and column of an offset. It works them out from the
// last offset it was given, so going through the input in order costs O(1) a
// call, amortized. With a reader, the offset must lie in the last token from
// [Scanner.Next] or the one peeked; for text that is gone, Line and Column are 0.
func (s *Scanner) Position(offset int) Position { return s.positionBy((*Scanner).locate, offset) }

// positionBy takes locate as a parameter because the compiler then counts the call as cheap, and inlines Position.
func (s *Scanner) positionBy(locate func(*Scanner, int), offset int) Position {
	if uint(offset-s.runStart) >= s.runLength {
		locate(s, offset)
	}
	return Position{offset, s.runLine, offset - s.runOrigin}
}

// locate makes the run start at an offset.
func (s *Scanner) locate(offset int) {
	w := s.windowAt(offset)
	if s.stream != nil && (offset < w.base && w.base > len(kleeneByteOrderMark) || offset > w.end()) {
		s.runLength, s.runLine, s.runOrigin = 0, 0, offset
		return
	}
	i := min(max(offset-w.base, 0), len(w.src))
	// Most often the offset is on one of the next few lines.
	for lines := 0; lines < 4 && i > w.at+w.plain && w.src[w.at+w.plain] == '\n'; lines++ {
		w.at += w.plain + 1
		w.cursor, w.ascii = kleeneSpot{w.cursor.line + 1, 0}, max(w.ascii, w.at)
		w.findPlain()
	}
	if i < w.at || i > w.at+w.plain {
		w.seek(i)
		i = w.at
	}
	s.runStart, s.runLength = w.base+i, uint(w.at+w.plain+1-i)
	s.runLine, s.runOrigin = w.cursor.line+1, offset-(w.cursor.column+1+i-w.at)
	if s.runStart != offset {
		s.runLength = 0 // the offset is inside a character, or outside the input
	}
}

// seek moves the cursor to the character that holds src[i].
func (w *kleeneWindow) seek(i int) {
	if kleeneIsUTF8 && i < len(w.src) && !utf8.RuneStart(w.src[i]) {
		i = kleeneCharStart(w.src, i)
	}
	between := w.src[min(i, w.at):max(i, w.at)]
	lines, columns := bytes.Count(between, []byte{'\n'}), 0
	if lines == 0 {
		columns = kleeneCountChars(between)
	}
	if i < w.at {
		lines, columns = -lines, -columns
	}
	w.cursor.line += lines
	w.cursor.column += columns
	if lines != 0 {
		lineStart := bytes.LastIndexByte(w.src[:i], '\n') + 1
		if w.cursor.column = kleeneCountChars(w.src[lineStart:i]); lineStart == 0 {
			w.cursor.column += w.origin.column
		}
	}
	if i < w.at || i > w.ascii {
		w.ascii = i
	}
	w.at = i
	w.findPlain()
}

func kleeneCountChars(text []byte) int {
	if kleeneIsUTF8 {
		// utf8.RuneCount would allocate for long text.
		count := 0
		for i := 0; i < len(text); count++ {
			if text[i] < utf8.RuneSelf {
				i++
			} else {
				_, width := utf8.DecodeRune(text[i:])
				i += width
			}
		}
		return count
	} else {
		return len(text)
	}
}

// kleeneCharStart returns where the character that holds src[i] starts.
func kleeneCharStart(src []byte, i int) int {
	for start := i - 1; start >= 0 && start > i-utf8.UTFMax; start-- {
		if _, width := utf8.DecodeRune(src[start:]); start+width > i {
			return start
		}
	}
	return i
}

// findPlain sets plain, once at has moved. It may stop short of the line's end.
func (w *kleeneWindow) findPlain() {
	const near, far = 128, 1024
	if w.ascii-w.at < near {
		w.ascii += kleeneASCIIPrefix(w.src[w.ascii:min(w.ascii+far, len(w.src))])
	}
	if w.plain = bytes.IndexByte(w.src[w.at:w.ascii], '\n'); w.plain < 0 {
		w.plain = w.ascii - w.at
	}
}

func kleeneASCIIPrefix(text []byte) (n int) {
	for ; n+32 <= len(text); n += 32 {
		part := text[n : n+32]
		words := binary.LittleEndian.Uint64(part) | binary.LittleEndian.Uint64(part[8:]) |
			binary.LittleEndian.Uint64(part[16:]) | binary.LittleEndian.Uint64(part[24:])
		if words&kleeneHighBits != 0 {
			break
		}
	}
	for n < len(text) && text[n] < utf8.RuneSelf {
		n++
	}
	return n
}
