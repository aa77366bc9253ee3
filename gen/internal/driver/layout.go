package driver

import "math/bits"

// A kleeneLayout follows indentation. A logical line runs from its first token
// to a newline outside brackets. When one begins, tokens are pending until the
// level is at the line's column.
type kleeneLayout struct {
	kleeneLineState
	brackets int
	level    kleeneIndentation // of the innermost block
	outers   kleeneStack[kleeneIndentation]
}

// A kleeneLineState is what is known of the current logical line.
type kleeneLineState struct {
	blanks   kleeneIndentation // so far, in the text between logical lines
	measured int               // up to this offset
	complete bool              // a character other than a blank has come
	inLine   bool              // the line has begun
	mixed    bool              // its level depends on the width of a tab, and that is not reported yet
}

// A kleeneIndentation is how far a line is indented.
type kleeneIndentation struct {
	width  uint32
	narrow uint32 // the width if a tab were one blank
}

// kleeneMaxWidth is where blanks stop counting, so that a width cannot overflow.
const kleeneMaxWidth = 1 << 30

// A kleeneRole is what a kind means for indentation. For most it is how the
// kind changes the count of brackets.
type kleeneRole int8

const (
	kleeneCloses   kleeneRole = -1
	kleeneOpens    kleeneRole = 1
	kleeneEndsLine kleeneRole = 2
	kleeneIgnored  kleeneRole = 4 // only skip rules give the kind
)

// skips moves past t, and reports whether it is a newline that does not count.
func (l *kleeneLayout) skips(t Token) bool {
	role := kleeneRoles[t.Kind]
	if role != kleeneEndsLine {
		if t.Start < t.End {
			l.inLine = true
			l.brackets = kleeneMax(l.brackets+int(role), 0)
		}
		return false
	}
	if !l.inLine || l.brackets > 0 {
		return true
	}
	l.inLine = false
	l.measured = t.Start
	// Without a line break in the newline token, the next line keeps this one's column.
	l.complete = true
	return false
}

// measure takes in the text between logical lines, up to offset.
func (l *kleeneLayout) measure(w *kleeneWindow, offset int) {
	if l.inLine || offset <= l.measured {
		return
	}
	from := kleeneMax(l.measured, w.first())
	l.measured = offset

	// Most lines start with a few spaces. A loop over them would often be mispredicted.
	if kleeneHasBatches && offset-w.base >= 16 {
		const spaces = ' ' * kleeneLowBits
		near := bits.LeadingZeros64(w.wordAt(offset-8)^spaces) / 8
		far := bits.LeadingZeros64(w.wordAt(offset-16)^spaces) / 8
		count := near + near/8*far // far only counts if all of near are spaces
		if offset-count > from && w.byteAt(offset-count-1) == '\n' {
			l.blanks.width = uint32(count)
			if kleeneHasStrictTabs {
				l.blanks.narrow = uint32(count)
			}
			l.complete = false
			return
		}
	}

	lineStart := offset
	for lineStart > from && !w.breaksLineBefore(lineStart) {
		lineStart--
	}
	if lineStart > from {
		l.blanks = kleeneIndentation{}
		l.complete = false
	}
	for i := lineStart; i < offset && !l.complete && l.blanks.width < kleeneMaxWidth; i++ {
		l.addBlank(w.byteAt(i))
	}
}

// breaksLineBefore reports whether indentation starts anew at offset.
func (w *kleeneWindow) breaksLineBefore(offset int) bool {
	b := w.byteAt(offset - 1)
	return b == '\n' || b == '\r' || kleeneEndsAtUnicode && w.hasWideBreakBefore(offset)
}

func (l *kleeneLayout) addBlank(b byte) {
	switch b {
	case ' ':
		l.blanks.width++
	case '\t':
		l.blanks.width += kleeneTab - l.blanks.width%kleeneTab
	case '\f':
		l.blanks = kleeneIndentation{}
	default:
		l.complete = true
	}
	if kleeneHasStrictTabs && (b == ' ' || b == '\t') {
		l.blanks.narrow++
	}
}

// beginLine starts a logical line, whose first token is at offset.
func (l *kleeneLayout) beginLine(w *kleeneWindow, offset int) {
	l.measure(w, offset)
	l.inLine = true
	if kleeneHasStrictTabs && l.blanks != l.level {
		l.mixed = l.dependsOnTabs()
	}
}

// dependsOnTabs reports whether the line would compare otherwise with its level if a tab were one blank.
func (l *kleeneLayout) dependsOnTabs() bool {
	line := l.blanks
	level := l.level
	if line.width > level.width {
		return line.narrow <= level.narrow
	}
	if line.width < level.width {
		level = l.outers.beneath(l.blocksEnded() - 1)
	}
	return line.width == level.width && line.narrow != level.narrow
}

// blocksEnded counts the blocks that are indented further than the line.
func (l *kleeneLayout) blocksEnded() int {
	count := 0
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
	switch {
	case kleeneHasStrictTabs && l.mixed:
		l.mixed = false
		return Illegal, "this indentation depends on the width of a tab"
	case l.blanks.width > l.level.width:
		l.outers.push(l.level)
		l.level = l.blanks
		return kleeneIndent, ""
	case l.blanks.width <= l.outers.top().width:
		l.level = l.outers.pop()
		return kleeneDedent, ""
	default:
		// The block goes on at the new column, so one mistake gives one error.
		l.level = l.blanks
		return Illegal, "this line is dedented to a column where no open block starts"
	}
}

// finish returns the kind of the next token at offset, the end of the input. It ends the last line, then each block.
func (l *kleeneLayout) finish(offset int) Kind {
	switch {
	case l.inLine:
		l.inLine = false
		l.measured = offset
		return kleeneNewline
	case l.outers.depth > 0:
		l.level = l.outers.pop()
		return kleeneDedent
	}
	return EOF
}
