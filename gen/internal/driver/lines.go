package driver

import (
	"bytes"
	"math/bits"
	"strings"
	"unicode/utf8"
)

// kleeneLines finds lines and columns in a window. While offsets go up, it counts on
// from the last one. The first offset that goes down starts an index, so that no call
// has to count far.
type kleeneLines struct {
	run     kleeneSpot // where it last looked
	runSize uint       // how many offsets from there on have the same line and lineStart; 0 if not known
	index   *kleeneLineIndex
}

// A kleeneSpot is where a character starts.
type kleeneSpot struct {
	offset    int
	line      int // from 0
	lineStart int // the offset less the columns before it on its line
}

// A kleeneLineIndex is the spots that counting can start from.
type kleeneLineIndex struct {
	corner kleeneSpot   // of the window's first character
	spots  []kleeneSpot // of the characters at every kleeneSpotSpacing bytes after that
}

const kleeneSpotSpacing = 256

// startLinesAt says that the window's first character is at corner.
func (w *kleeneWindow) startLinesAt(corner kleeneSpot) {
	if w.index == nil {
		w.index = new(kleeneLineIndex)
	}
	*w.index = kleeneLineIndex{corner: corner}
	w.kleeneLines = kleeneLines{run: corner, index: w.index}
}

// locate returns the spot of the character that holds offset, and leaves the run there.
func (w *kleeneWindow) locate(offset int) kleeneSpot {
	distance := offset - w.run.offset
	if distance < 0 || distance > kleeneSpotSpacing && w.index != nil && w.index.spots != nil {
		w.jump(offset)
	}
	return kleenePick(kleeneHasBatches, w.countRunsTo(offset), w.countTo(offset))
}

// jump moves the run to the index's last spot before offset.
func (w *kleeneWindow) jump(offset int) {
	if kleeneHasBatches {
		w.runSize = 0
	}
	if w.index == nil && offset < kleeneSpotSpacing {
		w.run = kleeneSpot{}
		return
	}
	if w.index == nil {
		w.index = new(kleeneLineIndex)
	}
	index := w.index
	if index.spots == nil {
		index.spots = []kleeneSpot{index.corner}
	}
	wanted := (offset - index.corner.offset) / kleeneSpotSpacing
	w.run = index.spots[len(index.spots)-1]
	for n := len(index.spots); n <= wanted; n++ {
		target := index.corner.offset + n*kleeneSpotSpacing
		index.spots = append(index.spots, kleenePick(kleeneHasBatches, w.countRunsTo(target), w.countTo(target)))
	}
	w.run = index.spots[wanted]
	if kleeneHasBatches {
		w.runSize = 0
	}
}

// countTo is locate for an offset that is not before the run.
func (w *kleeneWindow) countTo(offset int) kleeneSpot {
	spot := w.run
	for spot.offset < offset {
		next := kleeneSpot{spot.offset + 1, spot.line, spot.lineStart}
		if b := w.byteAt(spot.offset); b == '\n' {
			next = kleeneSpot{next.offset, spot.line + 1, next.offset}
		} else if b >= utf8.RuneSelf || kleeneEndsAtCR && b == '\r' {
			next = w.after(spot)
		}
		if next.offset > offset {
			break
		}
		spot = next
	}
	w.run = spot
	return spot
}

// countRunsTo is locate for an offset that is not before the run. It passes a run of plain characters at a time.
func (w *kleeneWindow) countRunsTo(offset int) kleeneSpot {
	if !kleeneEndsAtCR && offset-w.run.offset > kleeneSpotSpacing {
		w.passLines(offset)
	}
	spot := w.run
	last := spot.offset + int(w.runSize) - 1 // of the run
	for {
		if last < spot.offset {
			if w.text != "" {
				last = kleeneRunEnd(w.text, spot.offset)
			} else {
				last = w.base + kleeneRunEnd(w.src, spot.offset-w.base)
			}
		}
		if offset <= last {
			break
		}
		next := kleeneSpot{last + 1, spot.line + 1, last + 1}
		if w.byteAt(last) != '\n' {
			next = w.after(kleeneSpot{last, spot.line, spot.lineStart})
		}
		if next.offset > offset {
			offset = last
			break
		}
		spot = next
	}
	w.run = spot
	w.runSize = uint(last - spot.offset + 1)
	spot.offset = offset
	return spot
}

// passLines moves the run to the start of the line that holds offset, if that is a later one.
func (w *kleeneWindow) passLines(offset int) {
	from := w.run.offset
	var count, last int
	if w.text != "" {
		count = strings.Count(w.text[from:offset], "\n")
		last = strings.LastIndexByte(w.text[from:offset], '\n')
	} else {
		count = bytes.Count(w.slice(from, offset), []byte{'\n'})
		last = bytes.LastIndexByte(w.slice(from, offset), '\n')
	}
	if count > 0 {
		w.run = kleeneSpot{from + last + 1, w.run.line + count, from + last + 1}
		w.runSize = 0
	}
}

// after returns the spot that follows the character at spot, which is not \n.
func (w *kleeneWindow) after(spot kleeneSpot) kleeneSpot {
	if !kleeneEndsAtCR && !kleeneCountsUTF16 {
		_, width := w.decode(spot.offset)
		spot.offset += width
		if !kleeneCountsBytes {
			spot.lineStart += width - 1
		}
		return spot
	}
	char, width := w.decode(spot.offset)
	spot.offset += width
	if kleeneEndsAtCR {
		isLoneCR := char == '\r' && (spot.offset == w.end() || w.byteAt(spot.offset) != '\n')
		if isLoneCR || kleeneEndsAtUnicode && kleeneIsWideBreak(char) {
			return kleeneSpot{spot.offset, spot.line + 1, spot.offset}
		}
	}
	if !kleeneCountsBytes {
		spot.lineStart += width - 1
	}
	if kleeneCountsUTF16 && char > 0xFFFF {
		spot.lineStart--
	}
	return spot
}

// kleeneRunEnd returns the index of the first byte from src[i] on that may end a line
// or is not ASCII. It may stop sooner.
func kleeneRunEnd[text kleeneText](src text, i int) int {
	end := kleeneMin(len(src), i+kleeneSpotSpacing)
	for ; i+8 <= end; i += 8 {
		word := kleeneWord(src, i)
		// A byte that is the one sought becomes 0, and the subtraction turns its high bit on.
		stops := word | (word ^ '\n'*kleeneLowBits - kleeneLowBits)
		if kleeneEndsAtCR {
			stops |= word ^ '\r'*kleeneLowBits - kleeneLowBits
		}
		if stops&kleeneHighBits != 0 {
			return i + bits.TrailingZeros64(stops&kleeneHighBits)/8
		}
	}
	for i < end && src[i] != '\n' && (!kleeneEndsAtCR || src[i] != '\r') && src[i] < utf8.RuneSelf {
		i++
	}
	return i
}
