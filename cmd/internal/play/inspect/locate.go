package inspect

import (
	"regexp"
	"slices"
	"strings"
	"unicode"
	"unicode/utf16"

	"github.com/kleene-lex/kleene/cmd/internal/play/brackets"
	"github.com/kleene-lex/kleene/spec"
)

// A locator turns a spec's lines and columns into spans. Within it, a place is an offset in bytes.
type locator struct {
	source     string
	offsets    []int // of each character, and of the end
	indexes    []int // the same places, in 16-bit units
	lineStarts []int // in characters, with one for a line after the last
}

func newLocator(source string) locator {
	l := locator{source: source, lineStarts: []int{0}}
	index := 0
	for offset, c := range source + "\n" {
		l.offsets = append(l.offsets, offset)
		l.indexes = append(l.indexes, index)
		index += utf16.RuneLen(c)
		if c == '\n' {
			l.lineStarts = append(l.lineStarts, len(l.offsets))
		}
	}
	return l
}

// offset returns where the character at pos starts, or the one that is nearest to it on its line.
func (l locator) offset(pos spec.Pos) int {
	line := max(1, min(pos.Line, len(l.lineStarts)-1))
	first := l.lineStarts[line-1]
	last := l.lineStarts[line] - 1
	return l.offsets[min(first+max(pos.Column, 1)-1, last)]
}

// span returns the text between the offsets start and end.
func (l locator) span(start, end int) Span {
	first, _ := slices.BinarySearch(l.offsets, start)
	last, _ := slices.BinarySearch(l.offsets, end)
	return Span{l.indexes[first], l.indexes[last]}
}

var wordStart = regexp.MustCompile(`\A(?:\n|.[\pL\p{Nd}_]*)?`)

// word returns the character at pos and the letters and digits that follow it.
func (l locator) word(pos spec.Pos) Span {
	start := l.offset(pos)
	return l.span(start, start+len(wordStart.FindString(l.source[start:])))
}

// text returns where t was written, with its quotes.
func (l locator) text(t spec.Text) (start, end int) {
	start = l.offset(t.PosAt(0))
	end = l.offset(t.PosAt(len(t.Value)))
	if start == 0 || end == len(l.source) {
		return start, end
	}
	if quote := l.source[end]; quote == l.source[start-1] && (quote == '\'' || quote == '"') {
		return start - 1, end + 1
	}
	return start, end
}

// anchors matches the anchor and the tag that may stand before an entry.
var anchors = regexp.MustCompile(`\A(?:[&!][^\s\[{,]*\s*)*`)

// rule returns the whole entry of rule, or just its own part of keywords or literals.
func (l locator) rule(rule *spec.Rule) Span {
	start := l.offset(rule.Pos)
	first := start + len(anchors.FindString(l.source[start:]))
	textStart, textEnd := l.text(rule.Text)
	switch {
	case strings.HasPrefix(l.source[first:], "{"):
		_, end := brackets.End(l.source, first)
		return l.span(start, end)
	case textStart != first && l.followsDash(start):
		return l.span(start, l.endOfBlock(first))
	case textEnd <= start:
		// The text is an alias, and was written further up.
		return l.word(rule.Pos)
	}
	return l.span(min(start, textStart), textEnd)
}

// followsDash reports whether offset starts an item of a list with dashes.
func (l locator) followsDash(offset int) bool {
	before, isDash := strings.CutSuffix(strings.TrimRightFunc(l.source[:offset], unicode.IsSpace), "-")
	before = strings.TrimRight(before, " ")
	return isDash && strings.HasSuffix(before, "\n")
}

// endOfBlock returns the end of the last line of the mapping whose first key is at offset.
func (l locator) endOfBlock(offset int) int {
	column := offset - (strings.LastIndexByte(l.source[:offset], '\n') + 1)
	start := offset
	end := offset
	for line := range strings.Lines(l.source[start:]) {
		content := strings.TrimSpace(line)
		indent := len(line) - len(strings.TrimLeft(line, " "))
		switch {
		case content == "" || content[0] == '#':
			// This only belongs to the mapping if more of it follows.
		case indent < column && offset > start:
			return end
		default:
			end = offset + indent + len(content)
		}
		offset += len(line)
	}
	return end
}
