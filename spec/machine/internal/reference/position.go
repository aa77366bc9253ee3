package reference

import (
	"cmp"
	"slices"
	"unicode/utf16"
	"unicode/utf8"

	"github.com/kleene-lex/kleene/spec"
	"github.com/kleene-lex/kleene/spec/machine/internal/anchor"
)

// A Position is a place in the input, counted as the spec's key input says. Both numbers start at 1.
type Position struct{ Line, Column int }

// A place is the start of a character, with its position.
type place struct {
	offset int
	Position
}

// A lineIndex finds positions in any order, by counting on from a place that it knows.
type lineIndex struct {
	latest      place
	checkpoints []place // in order, about checkpointSpacing bytes apart
}

const checkpointSpacing = 1024

// Position returns the line and column of an offset into Text. A byte-order mark takes no column.
func (in *Input) Position(offset int) Position {
	index := &in.lines
	if index.checkpoints == nil {
		index.latest = place{in.first, Position{1, 1}}
		index.checkpoints = []place{index.latest}
	}
	offset = min(max(offset, in.first), len(in.Text))
	at := index.placeBefore(offset)
	nextCheckpoint := index.checkpoints[len(index.checkpoints)-1].offset + checkpointSpacing
	for at.offset < offset {
		if c := in.Text[at.offset]; ' ' <= c && c < utf8.RuneSelf {
			at.offset++
			at.Column++
		} else {
			at = in.placeAfter(at)
		}
		if at.offset >= nextCheckpoint {
			index.checkpoints = append(index.checkpoints, at)
			nextCheckpoint = at.offset + checkpointSpacing
		}
	}
	index.latest = at
	return at.Position
}

// placeBefore returns a known place from which to count on to offset.
func (x *lineIndex) placeBefore(offset int) place {
	if x.latest.offset <= offset && offset <= x.latest.offset+checkpointSpacing {
		return x.latest
	}
	later, _ := slices.BinarySearchFunc(x.checkpoints, offset+1, func(p place, offset int) int {
		return cmp.Compare(p.offset, offset)
	})
	return x.checkpoints[later-1]
}

// placeAfter returns the place after the character at p.
func (in *Input) placeAfter(p place) place {
	c, width := in.charAt(p.offset)
	p.offset += width
	settings := in.scanner.Spec.Input
	switch {
	case anchor.EndsLine(c, settings.LineEnds) && in.behind(p.offset) == anchor.LineEdge:
		p.Line++
		p.Column = 1
	case settings.Columns == spec.ColumnsInBytes:
		p.Column += width
	case settings.Columns == spec.ColumnsInUTF16:
		p.Column += utf16.RuneLen(c)
	default:
		p.Column++
	}
	return p
}
