package driver

import (
	"encoding/binary"
	"math/bits"
)

// A kleeneLayout follows indentation. A logical line runs from its first token
// to a newline outside brackets. When one begins, tokens are pending until the
// level is at the line's column.
type kleeneLayout struct {
	level    kleeneIndentation // of the innermost block
	outers   kleeneStack[kleeneIndentation]
	blanks   kleeneBlanks
	brackets int
	inLine   bool // a logical line has begun
	mixed    bool // its level depends on the width of a tab, and that is not reported yet
}

// A kleeneIndentation is how far a line is indented.
type kleeneIndentation struct {
	width  int
	narrow int // the width if a tab were one blank
}

// kleeneBlanks is the indentation so far, in the text between logical lines.
type kleeneBlanks struct {
	kleeneIndentation
	measured int  // up to this offset
	complete bool // a character other than a blank has come
}

// A kleeneRole is what a kind means for indentation. For most it is how the
// kind changes the count of brackets.
type kleeneRole int8

const (
	kleeneCloses   kleeneRole = -1
	kleeneOpens    kleeneRole = 1
	kleeneEndsLine kleeneRole = 2
	kleeneIgnored  kleeneRole = 4 // only skip rules give the kind
)

// skips moves past a token, and reports whether it is a newline that does not count.
func (l *kleeneLayout) skips(t Token) bool {
	switch role := kleeneRoles[t.Kind]; {
	case role != kleeneEndsLine:
		if t.Start < t.End {
			l.inLine, l.brackets = true, kleeneMax(l.brackets+int(role), 0)
		}
	case !l.inLine || l.brackets > 0:
		return true
	default:
		// Without a line break in the newline token, the next line keeps this one's column.
		l.inLine, l.blanks.measured, l.blanks.complete = false, t.Start, true
	}
	return false
}

// measure takes in the text between logical lines, up to an offset.
func (l *kleeneLayout) measure(w *kleeneWindow, offset int) {
	b := &l.blanks
	if l.inLine || offset <= b.measured {
		return
	}
	gap := w.src[kleeneMax(b.measured-w.base, 0) : offset-w.base]
	b.measured = offset
	lineStart := len(gap)
	if kleeneHasBatches && offset-w.base >= 16 {
		// A loop over the spaces would often be mispredicted.
		const spaces = ' ' * kleeneLowBits
		before := w.slice(offset-16, offset)
		near := bits.LeadingZeros64(binary.LittleEndian.Uint64(before[8:])^spaces) / 8
		far := bits.LeadingZeros64(binary.LittleEndian.Uint64(before)^spaces) / 8
		lineStart -= kleeneMin(near+near/8*far, lineStart)
	}
	for lineStart > 0 && gap[lineStart-1] == ' ' {
		lineStart--
	}
	if spaces := len(gap) - lineStart; lineStart > 0 && gap[lineStart-1] == '\n' {
		b.kleeneIndentation, b.complete = kleenePick(kleeneHasStrictTabs, kleeneIndentation{width: spaces, narrow: spaces}, kleeneIndentation{width: spaces}), false
		return
	}
	for lineStart > 0 && gap[lineStart-1] != '\n' && gap[lineStart-1] != '\r' && (!kleeneEndsAtUnicode || !kleeneEndsInWideBreak(gap[:lineStart])) {
		lineStart--
	}
	if lineStart > 0 {
		b.kleeneIndentation, b.complete = kleeneIndentation{}, false
	}
	for i := lineStart; i < len(gap) && !b.complete; i++ {
		b.addBlank(gap[i])
	}
}

func (b *kleeneBlanks) addBlank(c byte) {
	switch c {
	case ' ':
		b.width++
	case '\t':
		b.width += kleeneTab - b.width%kleeneTab
	case '\f':
		b.kleeneIndentation = kleeneIndentation{}
	default:
		b.complete = true
	}
	if kleeneHasStrictTabs && (c == ' ' || c == '\t') {
		b.narrow++
	}
}

// beginLine starts a logical line, whose first token is at an offset.
func (l *kleeneLayout) beginLine(w *kleeneWindow, offset int) {
	l.measure(w, offset)
	l.inLine = true
	if kleeneHasStrictTabs && l.blanks.kleeneIndentation != l.level {
		l.mixed = l.dependsOnTabs()
	}
}

// dependsOnTabs reports whether the line would compare otherwise with its level if a tab were one blank.
func (l *kleeneLayout) dependsOnTabs() bool {
	line, level := l.blanks.kleeneIndentation, l.level
	if line.width > level.width {
		return line.narrow <= level.narrow
	}
	if line.width < level.width {
		level = l.outers.beneath(l.blocksEnded() - 1)
	}
	return line.width == level.width && line.narrow != level.narrow
}

// blocksEnded counts the blocks that are indented further than the line.
func (l *kleeneLayout) blocksEnded() (count int) {
	for level := l.level; l.blanks.width < level.width; count++ {
		level = l.outers.beneath(count)
	}
	return count
}

func (l *kleeneLayout) isPending() bool {
	return l.inLine && (l.blanks.width != l.level.width || kleeneHasStrictTabs && l.mixed)
}

// nextPending returns the kind of the next pending token, and for Illegal its message.
func (l *kleeneLayout) nextPending() (Kind, string) {
	switch line := l.blanks.kleeneIndentation; {
	case kleeneHasStrictTabs && l.mixed:
		l.mixed = false
		return Illegal, "this indentation depends on the width of a tab"
	case line.width > l.level.width:
		l.outers.push(l.level)
		l.level = line
		return kleeneIndent, ""
	case line.width <= l.outers.top().width:
		l.level = l.outers.pop()
		return kleeneDedent, ""
	default:
		// The block goes on at the new column, so one mistake gives one error.
		l.level = line
		return Illegal, "this line is dedented to a column where no open block starts"
	}
}

// finish returns the kind of the next token at the end of the input: it ends the last line, then each block.
func (l *kleeneLayout) finish(offset int) Kind {
	switch {
	case l.inLine:
		l.inLine, l.blanks.measured = false, offset
		return kleeneNewline
	case l.outers.depth > 0:
		l.level = l.outers.pop()
		return kleeneDedent
	}
	return EOF
}
