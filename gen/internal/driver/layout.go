package driver

// A kleeneLayout is the state of the off-side rule.
type kleeneLayout struct {
	levels   *kleeneFrame // the open indentations above 0
	brackets int
	// Between logical lines, the text is measured up to an offset. It has
	// reached a column, which is final once a character other than a blank has come.
	measured, column int
	final            bool
	inLine           bool // the logical line has a token
}

// A kleeneRole is what a kind means to the off-side rule. For most it is how
// the kind changes the count of brackets.
type kleeneRole int8

const (
	kleeneCloses kleeneRole = iota - 1
	kleeneContent
	kleeneOpens
	kleeneEndsLine
	kleeneIgnored
)

func kleeneLevel(levels *kleeneFrame) int {
	if levels == nil {
		return 0
	}
	return levels.value
}

// follow moves past a token, and reports whether it is a newline that does not count.
func (l *kleeneLayout) follow(t Token) (idle bool) {
	switch role := kleeneRoles[t.Kind]; {
	case role < kleeneEndsLine:
		l.inLine, l.brackets = true, max(l.brackets+int(role), 0)
	case role == kleeneIgnored:
	case !l.inLine || l.brackets > 0:
		return true
	default:
		// Without a line break in the newline token, the next line keeps this one's column.
		l.inLine, l.measured, l.column, l.final = false, t.Start, kleeneLevel(l.levels), true
	}
	return false
}

// layOut adds plain tokens to the batch, and the indents and dedents among them.
func (s *Scanner) layOut(tokens []Token) {
	l := &s.ahead.layout
	for i := 0; i < len(tokens); {
		t := tokens[i]
		if !l.inLine && kleeneRoles[t.Kind] < kleeneEndsLine {
			s.startLine(t.Start)
		}
		batch := s.batch
		if !l.follow(t) || s.keepsSkipped() {
			batch = append(batch, t)
		}
		// The rest of the line only changes the count of brackets.
		brackets := l.brackets
		for i++; l.inLine && i < len(tokens) && kleeneRoles[tokens[i].Kind] < kleeneEndsLine; i++ {
			batch, brackets = append(batch, tokens[i]), max(brackets+int(kleeneRoles[tokens[i].Kind]), 0)
		}
		s.batch, l.brackets = batch, brackets
	}
}

// followDelivered is follow for any token, and reports whether it is skipped after all.
func (s *Scanner) followDelivered(t Token, skipped bool) bool {
	if !skipped {
		return t.Start < t.End && s.ahead.layout.follow(t)
	}
	if s.keepsSkipped() && kleeneRoles[t.Kind] != kleeneIgnored {
		// Other rules return this kind, so a replay could not tell that it was skipped.
		s.note()
		s.notes[len(s.notes)-1].replayFrom++
	}
	return true
}

// replayLayout brings the layout of returned up to the last token of Next.
// Only changes of level are noted; the tokens tell the rest.
func (s *Scanner) replayLayout() {
	if s.next == len(s.batch) && s.next > 0 {
		s.returned.layout, s.replayed = s.ahead.layout, s.next
	}
	for ; s.replayed < s.next; s.replayed++ {
		if t := s.batch[s.replayed]; t.Start < t.End {
			s.returned.layout.follow(t)
		}
	}
}

// measure takes in the text between logical lines, up to an offset.
func (l *kleeneLayout) measure(w *kleeneWindow, offset int) {
	if l.inLine || offset <= l.measured {
		return
	}
	gap := w.src[max(l.measured-w.base, 0) : offset-w.base]
	lineStart := len(gap)
	for lineStart > 0 && gap[lineStart-1] == ' ' {
		lineStart--
	}
	if lineStart > 0 && gap[lineStart-1] == '\n' {
		l.measured, l.column, l.final = offset, len(gap)-lineStart, false
		return
	}
	for lineStart > 0 && gap[lineStart-1] != '\n' && gap[lineStart-1] != '\r' {
		lineStart--
	}
	if l.measured = offset; lineStart > 0 {
		l.column, l.final = 0, false
	}
	for i := lineStart; i < len(gap) && !l.final; i++ {
		switch gap[i] {
		case ' ':
			l.column++
		case '\t':
			l.column += kleeneTab - l.column%kleeneTab
		case '\f':
			l.column = 0
		default:
			l.final = true
		}
	}
}

// startLine adds the tokens that come before a token at an offset, if it is the first of its line.
func (s *Scanner) startLine(offset int) {
	l := &s.ahead.layout
	if l.inLine {
		return
	}
	l.measure(&s.window, offset)
	for l.levels != nil && l.column <= kleeneLevel(l.levels.below) {
		l.levels = l.levels.below
		s.addEmpty(kleeneDedent, offset)
	}
	if level := kleeneLevel(l.levels); l.column > level {
		l.levels = s.push(l.levels, l.column)
		s.addEmpty(kleeneIndent, offset)
	} else if l.column < level {
		// The block goes on at the new column, so one mistake gives one error.
		l.levels = s.push(l.levels.below, l.column)
		s.ahead.problem = kleeneProblem{code: kleeneBadDedent, offset: offset}
		s.addEmpty(Illegal, offset)
	}
}

// closeLayout ends the last line and every level.
func (s *Scanner) closeLayout() {
	l := &s.ahead.layout
	if l.inLine {
		*l = kleeneLayout{levels: l.levels, measured: s.pos}
		s.addEmpty(kleeneNewline, s.pos)
	}
	for l.levels != nil {
		l.levels = l.levels.below
		s.addEmpty(kleeneDedent, s.pos)
	}
}

func (s *Scanner) addEmpty(kind Kind, offset int) {
	s.note()
	s.batch = append(s.batch, Token{kind, offset, offset})
}
