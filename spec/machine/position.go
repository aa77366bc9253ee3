package machine

import (
	"cmp"
	"slices"
	"unicode/utf16"
	"unicode/utf8"

	"github.com/kleene-lex/kleene/spec"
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
	at := index.latest
	if offset < at.offset || offset > at.offset+checkpointSpacing {
		later, _ := slices.BinarySearchFunc(index.checkpoints, offset+1, func(p place, offset int) int { return cmp.Compare(p.offset, offset) })
		at = index.checkpoints[later-1]
	}
	nextCheckpoint := index.checkpoints[len(index.checkpoints)-1].offset + checkpointSpacing
	for at.offset < offset {
		if c := in.Text[at.offset]; ' ' <= c && c < utf8.RuneSelf {
			at.offset, at.Column = at.offset+1, at.Column+1
		} else {
			at = in.pass(at)
		}
		if at.offset >= nextCheckpoint {
			index.checkpoints, nextCheckpoint = append(index.checkpoints, at), at.offset+checkpointSpacing
		}
	}
	index.latest = at
	return at.Position
}

// pass returns the place after the character at p.
func (in *Input) pass(p place) place {
	c, width := in.charAt(p.offset)
	p.offset += width
	switch settings := in.machine.Spec.Input; {
	case endsLine(c, settings.LineEnds) && in.behind(p.offset) == LineEdge:
		p.Line, p.Column = p.Line+1, 1
	case settings.Columns == spec.ColumnsInBytes:
		p.Column += width
	case settings.Columns == spec.ColumnsInUTF16:
		p.Column += utf16.RuneLen(c)
	default:
		p.Column++
	}
	return p
}
