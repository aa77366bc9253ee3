package driver

import "unicode/utf8"

// A kleeneSide is all that an anchor can tell about the character on one side of a position.
type kleeneSide uint

const (
	kleeneNoChar    kleeneSide = 0
	kleeneLineEnd   kleeneSide = 1
	kleeneWordChar  kleeneSide = 2
	kleeneOtherChar kleeneSide = 3

	kleeneSides = 4
)

func kleeneSideOf(c byte) kleeneSide {
	switch {
	case c == '\n':
		return kleeneLineEnd
	case 'a' <= c && c <= 'z', 'A' <= c && c <= 'Z', '0' <= c && c <= '9', c == '_':
		return kleeneWordChar
	}
	return kleeneOtherChar
}

func (in *kleeneInput) sideBefore(offset int) kleeneSide {
	if offset == in.base {
		return kleeneNoChar
	}
	c := in.src[offset-in.base-1]
	if kleeneEndsAtCR && c == '\r' && (!in.has(offset) || in.from(offset)[0] != '\n') {
		return kleeneLineEnd
	}
	if kleeneEndsAtUnicode && c >= utf8.RuneSelf && kleeneEndsInWideBreak(in.src[:offset-in.base]) {
		return kleeneLineEnd
	}
	return kleeneSideOf(c)
}

func (in *kleeneInput) sideAfter(offset int) kleeneSide {
	if !in.has(offset) {
		return kleeneNoChar
	}
	if kleeneEndsAtUnicode {
		if char, _ := in.char(offset); kleeneIsWideBreak(char) {
			return kleeneLineEnd
		}
	}
	if c := in.from(offset)[0]; c != '\r' {
		return kleeneSideOf(c)
	}
	return kleeneLineEnd
}

func kleeneIsWideBreak(char rune) bool { return char == 0x85 || char == 0x2028 || char == 0x2029 }

func kleeneEndsInWideBreak(text []byte) bool {
	char, _ := utf8.DecodeLastRune(text)
	return kleeneIsWideBreak(char)
}
