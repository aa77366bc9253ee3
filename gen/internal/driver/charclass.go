package driver

import "unicode/utf8"

// A kleeneCharClass is all that an anchor can tell about the character before or after a position.
type kleeneCharClass uint8

const (
	kleeneNoChar    kleeneCharClass = 0
	kleeneLineEnd   kleeneCharClass = 1
	kleeneWordChar  kleeneCharClass = 2
	kleeneOtherChar kleeneCharClass = 3

	kleeneCharClassCount = 4
)

// kleeneTellsClass reports whether b alone tells the class of the character that it ends.
func kleeneTellsClass(b byte) bool { return b < utf8.RuneSelf && (!kleeneEndsAtCR || b != '\r') }

// classBefore returns the class of the character before offset.
func (in *kleeneInput) classBefore(offset int) kleeneCharClass {
	if offset == in.first() {
		return kleeneNoChar
	}
	b := in.byteAt(offset - 1)
	if kleeneEndsAtCR && b == '\r' && (!in.has(offset) || in.byteAt(offset) != '\n') {
		return kleeneLineEnd
	}
	if kleeneEndsAtUnicode && in.hasWideBreakBefore(offset) {
		return kleeneLineEnd
	}
	return kleeneByteClasses[b]
}

// classAfter returns the class of the character at offset.
func (in *kleeneInput) classAfter(offset int) kleeneCharClass {
	if !in.has(offset) {
		return kleeneNoChar
	}
	if kleeneEndsAtUnicode {
		if char, _ := in.char(offset); kleeneIsWideBreak(char) {
			return kleeneLineEnd
		}
	}
	if in.byteAt(offset) == '\r' {
		return kleeneLineEnd
	}
	return kleeneByteClasses[in.byteAt(offset)]
}

func kleeneIsWideBreak(char rune) bool { return char == 0x85 || char == 0x2028 || char == 0x2029 }

// hasWideBreakBefore reports whether the character before offset is a line end that is not ASCII.
func (w *kleeneWindow) hasWideBreakBefore(offset int) bool {
	if w.text != "" {
		char, _ := utf8.DecodeLastRuneInString(w.text[:offset])
		return kleeneIsWideBreak(char)
	}
	char, _ := utf8.DecodeLastRune(w.src[:offset-w.base])
	return kleeneIsWideBreak(char)
}
