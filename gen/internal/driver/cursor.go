package driver

// A kleeneCursor is a point between two matches, with all that scanning carries
// from one to the next. It is a plain value, so a copy is a way back.
type kleeneCursor struct {
	start   int // of the last token, or of the one that more rules have begun
	offset  int
	problem kleeneProblem // the latest
	context kleeneContext
	begun   kleeneProblem // the unclosed of the first more rule that has one, at the start of its token
	source  kleeneSource  // of the last token, for Group

	joining bool         // more rules have begun a token
	closed  bool         // the end of the input has given its error, so no rule matches there
	action  kleeneAction // of the last token
}

// step scans a token, and reports whether the caller is to see it. With keep, that holds for skipped ones too.
func (c *kleeneCursor) step(f *kleeneFinder, keep bool) (t Token, visible bool) {
	t, action := c.scan(f)
	c.start = t.Start
	if t.Kind == EOF && f.input.readError() != nil {
		c.problem = kleeneProblemAt(0, kleeneFailedRead)
	}
	if kleeneTellsSkipped {
		c.action = action
	}
	return t, action == kleeneReturn || keep
}

// next returns the next token that the caller is to see.
func (c *kleeneCursor) next(f *kleeneFinder, keep bool) Token {
	for {
		if t, visible := c.step(f, keep); visible {
			return t
		}
	}
}

// tokenStart returns where the token that comes next starts.
func (c *kleeneCursor) tokenStart() int {
	if c.joining {
		return c.start
	}
	return c.offset
}

// isIdle reports whether the next token depends on the rules alone.
func (c *kleeneCursor) isIdle(in *kleeneInput) bool {
	if kleeneHasIndent && c.context.layout.isPending() {
		return false
	}
	if kleeneIsUTF8 && !kleeneDecodesUTF16 && c.offset == 0 && in.isUTF16 {
		return false
	}
	return c.offset >= in.first()
}

// isOpen reports whether a token or a mode is open, so that the input must not end here.
func (c *kleeneCursor) isOpen() bool {
	if !kleeneHasModes {
		return c.joining
	}
	return c.context.saved.depth > 0 || kleeneHasMore && c.joining
}

// scan returns the next token, skipped or not, and moves past it. It handles every case.
func (c *kleeneCursor) scan(f *kleeneFinder) (Token, kleeneAction) {
	if kleeneIsUTF8 && c.offset == 0 {
		c.offset = f.input.readMark()
		if !kleeneDecodesUTF16 && f.input.isUTF16 {
			c.problem = kleeneProblemAt(0, "the input starts with a UTF-16 byte-order mark; convert it to UTF-8")
			c.offset = f.input.cutAfter(0)
			if kleeneHasEmpties {
				c.closed = !f.input.has(c.offset)
			}
			return Token{Illegal, 0, c.offset}, kleeneReturn
		}
	}
	if kleeneHasIndent {
		return c.scanIndented(f)
	}
	if kleeneHasMore {
		return c.scanJoined(f)
	}
	return c.scanMatch(f)
}

// scanIndented adds the tokens that indentation makes to those that the rules make.
func (c *kleeneCursor) scanIndented(f *kleeneFinder) (Token, kleeneAction) {
	layout := &c.context.layout
	for !layout.isPending() {
		before := *c
		t, action := c.scanMatch(f)
		if kleeneHasMore && action == kleeneJoin {
			t, action = c.scanJoined(f)
		}
		if t.Kind == EOF {
			t.Kind = layout.finish(t.Start)
			return t, kleeneReturn
		}
		if before.context.layout.inLine || !layout.inLine {
			return t, action
		}
		// t is the first of its line. The indentation comes before it, so it is scanned again.
		*c = before
		layout.beginLine(&f.input.kleeneWindow, t.Start)
	}
	kind, message := layout.nextPending()
	if kind == Illegal {
		c.problem = kleeneProblemAt(c.offset, message)
	}
	return Token{kind, c.offset, c.offset}, kleeneReturn
}

// scanJoined scans matches until one is not of a more rule.
func (c *kleeneCursor) scanJoined(f *kleeneFinder) (Token, kleeneAction) {
	for {
		t, action := c.scanMatch(f)
		if action != kleeneJoin {
			return t, action
		}
	}
}

// scanMatch finds the match at the cursor, and does what its rule says.
func (c *kleeneCursor) scanMatch(f *kleeneFinder) (Token, kleeneAction) {
	f.start = kleenePick(kleeneHasMore, c.tokenStart(), c.offset)
	m := kleenePick(kleeneHasContest, c.match(f), f.longest(kleeneOnlyStart, c.offset, false))
	if kleeneTracesGroups {
		c.noteSource(m)
	}
	switch {
	case f.input.overran:
		return c.rejectOverrun(f)
	case kleeneHasRules && m.state != 0:
		return c.carryOut(f, m)
	case !kleeneHasRules && m.state != 0:
		return c.passBare(m.state, c.offset, m.end), kleeneActionOf(m.state)
	case f.input.has(c.offset):
		_, width := f.input.char(c.offset)
		if kleeneHasIncomplete {
			return c.reject(f.start, c.offset+width, c.withSearch(kleeneProblemAt(c.offset, kleeneStray), &f.input))
		}
		return c.reject(f.start, c.offset+width, kleeneProblemAt(c.offset, kleeneStray))
	case kleeneMayBeOpen && c.isOpen():
		return c.rejectOpen()
	}
	return Token{EOF, c.offset, c.offset}, kleeneReturn
}

// match returns the match that wins at the cursor.
func (c *kleeneCursor) match(f *kleeneFinder) kleeneMatch {
	start := kleenePick(kleeneHasStarts, c.startState(&f.input), uint(kleeneOnlyStart))
	best := kleenePick(kleeneHasConditions, f.longestDecided(start, c.offset), f.longest(start, c.offset, false))
	if kleeneHasRivals {
		best = c.challenge(f, start, best)
	}
	return best
}

// carryOut does what the rule says that has made m, the match at the cursor.
func (c *kleeneCursor) carryOut(f *kleeneFinder, m kleeneMatch) (Token, kleeneAction) {
	t := Token{kleeneKindOf(m.state), f.start, m.end}
	action := kleeneActionOf(m.state)
	if kleeneHasKeywords && t.Kind == kleeneMaybeKeyword {
		t.Kind = f.input.findKeyword(c.offset, m.end)
	}
	if kleeneHasEmpties && m.end == c.offset {
		c.context.markEmpty(kleeneRuleOf(m.state), c.offset)
	}
	if kleeneHasCaptures {
		tooLong := f.capture(kleeneRuleOf(m.state), c.offset, m.end, kleenePick(kleeneHasReferring, c.context.captures, nil))
		if tooLong != "" {
			return c.reject(t.Start, t.End, kleeneProblemAt(t.Start, "the group "+tooLong+kleeneLongCapture))
		}
	}
	if kleeneHasUntil && kleeneRuleOf(m.state).until != 0 {
		closer, found := f.findCloser(kleeneRuleOf(m.state).until, m.end)
		if f.input.overran {
			return c.rejectOverrun(f)
		}
		t.End = closer.to
		if !found {
			return c.rejectOpener(t, m.state)
		}
	}
	if kleeneHasModes && c.context.overflows(kleeneRuleOf(m.state)) {
		return c.reject(t.Start, t.End, kleeneProblemAt(t.Start, kleeneFullStack))
	}
	if kleeneHasErrors && t.Kind == Illegal {
		c.noteError(f, kleeneRuleOf(m.state), t, m.end)
	}
	if kleeneJoinsUnclosed && action == kleeneJoin {
		c.noteUnclosed(kleeneRuleOf(m.state), t.Start)
	}
	if kleeneRejectsInvalid && t.Kind != Illegal && (!kleeneHasMore || action != kleeneJoin) {
		if invalid := f.input.validEnd(t.Start, t.End); invalid < t.End {
			c.problem = kleeneProblemAt(invalid, kleeneStray)
			t.Kind = Illegal
			action = kleeneReturn
		}
	}
	return t, c.pass(m.state, t, action, kleenePick(kleeneHasReferring, &f.captured, nil))
}

// pass moves the cursor past t, whose last match has ended in state. It returns what
// becomes of t, which is action unless the context says otherwise.
func (c *kleeneCursor) pass(state uint, t Token, action kleeneAction, captured *kleeneCaptures) kleeneAction {
	c.start = t.Start
	c.offset = t.End
	if kleeneHasMore {
		c.joining = action == kleeneJoin
	}
	if kleeneHasContext {
		action = c.context.follow(state, t, action, captured)
	}
	if kleeneTellsSkipped {
		c.action = action
	}
	return action
}

// passBare moves the cursor past a token from start to end that does nothing else, and returns it.
func (c *kleeneCursor) passBare(state uint, start, end int) Token {
	c.start = start
	c.offset = end
	return Token{kleeneKindOf(state), start, end}
}

// canPass reports whether a match that ends in state needs nothing but pass.
func (c *kleeneCursor) canPass(state uint) bool {
	if kleeneHasModes && c.context.saved.depth == kleeneMaxModeDepth {
		return false
	}
	return kleeneTraitsOf(state)&kleeneSimple != 0
}

// beginsBlock begins a logical line if t is its first token. It reports whether indents
// or dedents must then come first, and if so leaves c before t.
func (c *kleeneCursor) beginsBlock(w *kleeneWindow, t Token, action kleeneAction) bool {
	layout := &c.context.layout
	if action != kleeneReturn || t.Kind == kleeneNewline {
		return false
	}
	layout.beginLine(w, t.Start)
	c.offset = t.Start
	return layout.isPending()
}

// startState returns the state before a token at the cursor.
func (c *kleeneCursor) startState(in *kleeneInput) uint {
	if kleeneHasAnchors {
		return c.startAfter(in.classBefore(c.offset))
	}
	return c.startAfter(0)
}

// startAfter returns the state before a token in the cursor's context, after a character of the class before.
func (c *kleeneCursor) startAfter(before kleeneCharClass) uint {
	if !kleeneHasChoice {
		return uint(kleeneStarts[before])
	}
	if kleeneHasAnchors {
		return uint(kleeneStarts[c.context.choiceIndex()*kleeneCharClassCount+uint(before)])
	}
	return uint(kleeneStarts[c.context.choiceIndex()])
}

// passesBlanks reports whether blanks are a skipped token of their own here.
func (c *kleeneCursor) passesBlanks() bool {
	if !kleeneHasChoice {
		return !c.joining
	}
	return kleeneTraitsOf(c.startAfter(0))&kleenePassesBlanks != 0 && (!kleeneHasMore || !c.joining)
}
