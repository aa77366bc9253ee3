package driver

import "unicode/utf8"

// A kleeneWindow is a stretch of the input that is in memory. If text is not
// empty, that is all of the input, and src is only a copy that is made on demand.
type kleeneWindow struct {
	src  []byte
	text string
	base int // the offset of the first byte, where a character starts
	size int
	kleeneLines
}

func (w *kleeneWindow) end() int { return w.base + w.size }

// first returns the offset of the window's first character, which is after any byte-order mark.
func (w *kleeneWindow) first() int {
	if w.index == nil {
		return w.base
	}
	return w.index.corner.offset
}

// holdsToken reports whether the window has all of t.
func (w *kleeneWindow) holdsToken(t Token) bool {
	return w.first() <= t.Start && t.Start <= t.End && t.End <= w.end()
}

func (w *kleeneWindow) byteAt(offset int) byte {
	if w.text != "" {
		return w.text[offset]
	}
	return w.src[offset-w.base]
}

// wordAt returns the eight bytes from offset on.
func (w *kleeneWindow) wordAt(offset int) uint64 {
	if w.text != "" {
		return kleeneWord(w.text, offset)
	}
	return kleeneWord(w.src, offset-w.base)
}

// decode returns the character at offset, as far as the window has it.
func (w *kleeneWindow) decode(offset int) (char rune, width int) {
	if !kleeneIsUTF8 {
		return rune(w.byteAt(offset)), 1
	}
	if w.text != "" {
		return utf8.DecodeRuneInString(w.text[offset:])
	}
	return utf8.DecodeRune(w.src[offset-w.base:])
}

// stringAt returns the text from start to end, which the window must hold.
func (w *kleeneWindow) stringAt(start, end int) string {
	if w.text != "" {
		return w.text[start:end]
	}
	return string(w.src[start-w.base : end-w.base])
}

// slice returns the bytes from start to end, or nil if the window does not hold them.
func (w *kleeneWindow) slice(start, end int) []byte {
	if start < w.base || end < start || end > w.end() {
		return nil
	}
	if w.src == nil && w.text != "" {
		w.src = []byte(w.text)
	}
	return w.src[start-w.base : end-w.base : end-w.base]
}

// kleeneClamp returns the number nearest to n from low to high, or low if there is none.
func kleeneClamp(n, low, high int) int { return kleeneMax(kleeneMin(n, high), low) }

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
