package driver

import (
	"bytes"
	"unicode/utf8"
)

// kleeneLines finds lines and columns in a window. While offsets go up, it counts
// on from the last one. The first offset that goes down starts an index, so that
// no call has to count far.
type kleeneLines struct {
	corner kleeneSpot // of the window's first byte
	last   kleeneSpot
	index  []kleeneSpot // of the character at every 256th byte
}

// A kleeneSpot is a character's place in a window, and its line and column from 0.
type kleeneSpot struct{ at, line, column int }

// find returns the spot of the character that holds src[i].
func (l *kleeneLines) find(src []byte, i int) kleeneSpot {
	const spacing = 256
	start := kleeneCharStart(src, i)
	if start < l.last.at || l.index != nil && start-l.last.at > spacing {
		if l.index == nil {
			l.index = []kleeneSpot{l.corner}
		}
		for n := len(l.index); n*spacing <= start; n++ {
			l.index = append(l.index, l.index[n-1].countTo(src, kleeneCharStart(src, n*spacing)))
		}
		l.last = l.index[start/spacing]
	}
	l.last = l.last.countTo(src, start)
	if kleeneIsUTF8 && kleeneCountsBytes {
		return kleeneSpot{i, l.last.line, l.last.column + i - start}
	}
	return l.last
}

// countTo returns the spot of src[i], where a later character starts.
func (spot kleeneSpot) countTo(src []byte, i int) kleeneSpot {
	if !kleeneEndsAtCR {
		if lines := bytes.Count(src[spot.at:i], []byte{'\n'}); lines > 0 {
			spot = kleeneSpot{bytes.LastIndexByte(src[:i], '\n') + 1, spot.line + lines, 0}
		}
	}
	if !kleeneEndsAtCR && kleeneCountsBytes {
		return kleeneSpot{i, spot.line, spot.column + i - spot.at}
	}
	if !kleeneEndsAtCR && !kleeneCountsUTF16 {
		for ; spot.at < i; spot.column++ {
			if kleeneHasBatches && src[spot.at] < utf8.RuneSelf {
				spot.at++
				continue
			}
			_, width := utf8.DecodeRune(src[spot.at:])
			spot.at += width
		}
		return spot
	}
	for spot.at < i {
		char, width := rune(src[spot.at]), 1
		if kleeneIsUTF8 && char >= utf8.RuneSelf {
			char, width = utf8.DecodeRune(src[spot.at:])
		}
		spot.at += width
		spot.column += kleenePick(kleeneCountsBytes, width, 1)
		if kleeneCountsUTF16 && char > 0xFFFF {
			spot.column++
		}
		if kleeneEndsAtCR && (char == '\n' || char == '\r' && (spot.at == len(src) || src[spot.at] != '\n') || kleeneEndsAtUnicode && kleeneIsWideBreak(char)) {
			spot.line, spot.column = spot.line+1, 0
		}
	}
	return spot
}

// kleeneCharStart returns where the character that holds src[i] starts.
func kleeneCharStart(src []byte, i int) int {
	if kleeneIsUTF8 {
		for start := i - 1; i < len(src) && src[i] >= utf8.RuneSelf && start >= 0 && start > i-utf8.UTFMax; start-- {
			if _, width := utf8.DecodeRune(src[start:]); start+width > i {
				return start
			}
		}
	}
	return i
}
