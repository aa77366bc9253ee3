package machine

import (
	"iter"
	"slices"

	"github.com/kleene-lex/kleene/spec"
)

// A layout applies the off-side rule to tokens.
type layout struct {
	*spec.Indent
	src      []byte
	levels   []int // the open indentations, from the outermost 0
	brackets int
	lineOpen bool // the logical line has a token
	column   int  // of the latest logical line
	gapStart int  // where the text before the next logical line starts
	first    int  // where all text starts
	out      []Token
}

func withLayout(rule *spec.Indent, src []byte, first int, tokens iter.Seq[Token]) iter.Seq[Token] {
	return func(yield func(Token) bool) {
		l := &layout{Indent: rule, src: src, levels: []int{0}, gapStart: first, first: first}
		flush := func() bool {
			stopped := slices.ContainsFunc(l.out, func(t Token) bool { return !yield(t) })
			l.out = l.out[:0]
			return !stopped
		}
		for token := range tokens {
			if l.add(token); !flush() {
				return
			}
		}
		if l.lineOpen {
			l.addEmpty(l.Newline, len(src))
		}
		for range l.levels[1:] {
			l.addEmpty(l.Dedent, len(src))
		}
		flush()
	}
}

func (l *layout) addEmpty(kind spec.KindID, offset int) {
	l.out = append(l.out, Token{Kind: kind, Start: offset, End: offset})
}

func (l *layout) add(token Token) {
	switch {
	case token.Skipped || token.Start == token.End:
	case token.Kind == l.Newline && l.lineOpen && l.brackets == 0:
		l.lineOpen, l.gapStart = false, token.Start
	case token.Kind == l.Newline:
		token.Skipped = true
	default:
		if !l.lineOpen {
			l.openLine(token.Start)
		}
		if slices.Contains(l.Open, token.Kind) {
			l.brackets++
		} else if slices.Contains(l.Close, token.Kind) && l.brackets > 0 {
			l.brackets--
		}
	}
	l.out = append(l.out, token)
}

func (l *layout) openLine(offset int) {
	l.lineOpen = true
	// A newline token without a line break, such as a semicolon, keeps the column.
	lineStart := offset
	for lineStart > l.gapStart && l.src[lineStart-1] != '\n' && l.src[lineStart-1] != '\r' {
		lineStart--
	}
	if lineStart > l.gapStart || lineStart == l.first {
		l.column = l.width(l.src[lineStart:offset])
	}
	for len(l.levels) > 1 && l.column <= l.levels[len(l.levels)-2] {
		l.levels = l.levels[:len(l.levels)-1]
		l.addEmpty(l.Dedent, offset)
	}
	if top := &l.levels[len(l.levels)-1]; l.column < *top {
		// The block goes on at the new column, so one mistake gives one error.
		*top = l.column
		l.out = append(l.out, illegal(offset, offset, "this line is dedented to a column where no open block starts"))
	} else if l.column > *top {
		l.levels = append(l.levels, l.column)
		l.addEmpty(l.Indent.Indent, offset)
	}
}

// width measures the blanks that line starts with.
func (l *layout) width(line []byte) (column int) {
	for _, c := range line {
		switch c {
		case ' ':
			column++
		case '\t':
			column += l.Tab - column%l.Tab
		case '\f':
			column = 0
		default:
			return column
		}
	}
	return column
}
