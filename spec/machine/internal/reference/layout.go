package reference

import (
	"cmp"
	"slices"

	"github.com/kleene-lex/kleene/spec"
	"github.com/kleene-lex/kleene/spec/machine/internal/anchor"
)

// A layout applies the off-side rule to tokens.
type layout struct {
	*spec.Indent
	in       *Input
	levels   []indentation // the open ones, from the outermost 0
	brackets int
	lineOpen bool        // the logical line has a token
	line     indentation // of the latest logical line
	gapStart int         // where the text before the next logical line starts
	out      []Token
}

// An indentation is the width of a line's leading blanks, measured in two ways.
type indentation struct {
	column int
	narrow int // with tabs of width 1, for strict_tabs
}

// newLayout returns nil for a spec without indent.
func newLayout(in *Input) *layout {
	indent := in.scanner.Spec.Indent
	if indent == nil {
		return nil
	}
	return &layout{Indent: indent, in: in, levels: make([]indentation, 1), gapStart: in.first}
}

// before returns the tokens that go before t, and makes t skipped if it is a newline that ends no logical line.
func (l *layout) before(t *Token) []Token {
	l.out = l.out[:0]
	switch {
	case t.Skipped:
	case t.Kind == l.Newline && l.lineOpen && l.brackets == 0:
		l.lineOpen = false
		l.gapStart = t.Start
	case t.Kind == l.Newline:
		t.Skipped = true
	case t.Start < t.End:
		if !l.lineOpen {
			l.openLine(t.Start)
		}
		if slices.Contains(l.Open, t.Kind) {
			l.brackets++
		} else if slices.Contains(l.Close, t.Kind) && l.brackets > 0 {
			l.brackets--
		}
	}
	return l.out
}

// atEnd returns the tokens that close the last line and all blocks.
func (l *layout) atEnd() []Token {
	l.out = l.out[:0]
	if l.lineOpen {
		l.addEmpty(l.Newline, len(l.in.Text))
	}
	for range l.levels[1:] {
		l.addEmpty(l.Dedent, len(l.in.Text))
	}
	return l.out
}

func (l *layout) addEmpty(kind spec.KindID, offset int) {
	l.out = append(l.out, Token{Kind: kind, Start: offset, End: offset})
}

// openLine starts a logical line with the token at offset, and adds its indent or dedents.
func (l *layout) openLine(offset int) {
	l.lineOpen = true
	lineStart := offset
	for lineStart > l.gapStart && !l.startsLine(lineStart) {
		lineStart--
	}
	// A newline token without a line break, such as a semicolon, keeps the column.
	if lineStart > l.gapStart || lineStart == l.in.first {
		l.line = l.measure(l.in.Text[lineStart:offset])
	}

	for len(l.levels) > 1 && l.line.column <= l.levels[len(l.levels)-2].column {
		l.levels = l.levels[:len(l.levels)-1]
		l.addEmpty(l.Dedent, offset)
	}
	top := &l.levels[len(l.levels)-1]
	if l.line.column < top.column {
		// The block goes on at the new column, so one mistake gives one error.
		*top = l.line
		l.out = append(l.out, illegal(offset, offset, "this line is dedented to a column where no open block starts"))
		return
	}
	if l.StrictTabs && cmp.Compare(l.line.column, top.column) != cmp.Compare(l.line.narrow, top.narrow) {
		l.out = slices.Insert(l.out, 0, illegal(offset, offset, "this indentation depends on the width of a tab"))
	}
	if l.line.column > top.column {
		l.levels = append(l.levels, l.line)
		l.addEmpty(l.Indent.Indent, offset)
	}
}

// startsLine reports whether offset comes right after a line end, or after any \r.
func (l *layout) startsLine(offset int) bool {
	return l.in.Text[offset-1] == '\r' || l.in.behind(offset) == anchor.LineEdge
}

// measure returns the width of the blanks that line starts with.
func (l *layout) measure(line []byte) indentation {
	var width indentation
	for _, c := range line {
		switch c {
		case ' ':
			width.column++
			width.narrow++
		case '\t':
			width.column += l.Tab - width.column%l.Tab
			width.narrow++
		case '\f':
			width = indentation{}
		default:
			return width
		}
	}
	return width
}
