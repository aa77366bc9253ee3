package driver

import "strconv"

// A kleeneCursor is a point between two tokens, with all that scanning carries
// from one to the next. It is a plain value, so a copy is a way back.
type kleeneCursor struct {
	offset  int
	problem kleeneProblem // the latest
	owed    string        // a mistake in a call, which the next token reports
	closed  bool          // the end of the input has given its error, so no rule matches there
	context kleeneContext
	source  kleeneSource // of the last token, for Group
	fate    kleeneFate   // of the last token
}

// A kleeneFate is what becomes of a match.
type kleeneFate uint8

const (
	kleeneShown   kleeneFate = 0           // it is a token that Next returns
	kleeneSkipped kleeneFate = kleeneSkips // it is a token that only KeepSkipped brings out
	kleeneJoined  kleeneFate = 2           // it is the start of the next token
)

// isIdle reports whether the next token depends on the rules alone.
func (c *kleeneCursor) isIdle(in *kleeneInput) bool {
	if kleeneHasIndent && c.context.layout.isPending() {
		return false
	}
	return c.owed == "" && (!kleeneIsUTF8 || kleeneDecodesUTF16 || c.offset > 0 || !in.isUTF16)
}

// scan returns the next token, skipped or not, and moves past it.
func (c *kleeneCursor) scan(f *kleeneFinder) (Token, kleeneFate) {
	if c.owed != "" {
		c.problem, c.owed = kleeneProblem{kleeneWorded, c.offset, c.owed}, ""
		return Token{Illegal, c.offset, c.offset}, kleeneShown
	}
	if kleeneIsUTF8 && c.offset == 0 {
		c.offset = f.input.readMark()
		if !kleeneDecodesUTF16 && f.input.isUTF16 {
			c.problem = kleeneProblem{kleeneWorded, 0, "the input starts with a UTF-16 byte-order mark; convert it to UTF-8"}
			c.offset = f.input.cutAfter(0)
			if kleeneHasEmpties {
				c.closed = !f.input.has(c.offset)
			}
			return Token{Illegal, 0, c.offset}, kleeneShown
		}
	}
	t, fate := kleenePick(kleeneHasIndent, c.scanLaidOut, kleenePick(kleeneHasMore, c.scanJoined, c.scanMatch))(f)
	if t.Kind == EOF && f.input.err != nil {
		c.problem = kleeneProblem{cause: kleeneFailedRead}
	}
	if kleeneTellsSkipped {
		c.fate = fate
	}
	return t, fate
}

// scanLaidOut adds the tokens that indentation makes to those that the rules make.
func (c *kleeneCursor) scanLaidOut(f *kleeneFinder) (Token, kleeneFate) {
	scan, l := kleenePick(kleeneHasMore, (*kleeneCursor).scanJoined, (*kleeneCursor).scanMatch), &c.context.layout
	for !l.isPending() {
		before := *c
		t, fate := scan(c, f)
		if t.Kind == EOF {
			return Token{l.finish(t.Start), t.Start, t.End}, kleeneShown
		}
		if before.context.layout.inLine || !l.inLine {
			return t, fate
		}
		// t is the first of its line. The indentation comes before it, so it is scanned again.
		*c = before
		l.beginLine(&f.input.kleeneWindow, t.Start)
	}
	kind, message := l.nextPending()
	if kind == Illegal {
		c.problem = kleeneProblem{kleeneWorded, c.offset, message}
	}
	return Token{kind, c.offset, c.offset}, kleeneShown
}

// scanJoined scans matches until one is not of a more rule.
func (c *kleeneCursor) scanJoined(f *kleeneFinder) (Token, kleeneFate) {
	f.start = c.offset
	for {
		if t, fate := c.scanMatch(f); fate != kleeneJoined {
			return t, fate
		}
	}
}

// scanMatch finds the match at the cursor, and does what its rule says.
func (c *kleeneCursor) scanMatch(f *kleeneFinder) (Token, kleeneFate) {
	if !kleeneHasMore {
		f.start = c.offset
	}
	m := kleenePick(kleeneHasRivals || kleeneHasStarts || kleeneHasConditions, c.match(f), f.longest(kleeneOnlyStart, c.offset, false))
	if kleeneTracesGroups {
		c.source = kleenePick(kleeneHasReferring, kleeneSource{began: c.offset, found: m, under: c.context.captures}, kleeneSource{began: c.offset, found: m})
	}
	switch {
	case f.overran:
		return c.rejectOverrun(f)
	case m.state == 0 && f.input.has(c.offset):
		_, width := f.input.char(c.offset)
		return c.reject(f.start, c.offset+width, kleeneProblem{cause: kleeneStray, place: c.offset})
	case m.state == 0:
		return kleenePick(kleeneHasMore || kleeneHasModes, c.scanEnd(f), Token{EOF, c.offset, c.offset}), kleeneShown
	}
	if !kleeneHasRules && !kleeneRejectsInvalid && !kleeneHasContext {
		c.offset = m.end
		return Token{kleeneKindOf(m.state), f.start, m.end}, kleeneFateOf(m.state)
	}
	t, fate := Token{kleeneKindOf(m.state), f.start, m.end}, kleeneFateOf(m.state)
	if kleeneHasRules {
		return c.carryOut(f, kleeneRuleOf(m.state), t, fate)
	}
	if kleeneRejectsInvalid {
		t, fate = c.checkEncoding(f, t, fate)
	}
	c.offset = t.End
	return t, kleenePick(kleeneHasContext, c.context.follow(nil, t, fate, nil), fate)
}

// match returns the match that wins at the cursor.
func (c *kleeneCursor) match(f *kleeneFinder) kleeneMatch {
	start := kleenePick(kleeneHasStarts, c.startState(&f.input, c.offset), uint(kleeneOnlyStart))
	if kleeneHasRivals {
		return c.challenge(f, start, kleenePick(kleeneHasConditions, f.longestDecided(start, c.offset), f.longest(start, c.offset, false)))
	}
	return kleenePick(kleeneHasConditions, f.longestDecided(start, c.offset), f.longest(start, c.offset, false))
}

// carryOut does what a rule says about t, whose last match starts at the cursor.
func (c *kleeneCursor) carryOut(f *kleeneFinder, rule *kleeneRule, t Token, fate kleeneFate) (Token, kleeneFate) {
	if kleeneHasEmpties && t.End == c.offset {
		c.context.markEmpty(rule, c.offset)
	}
	if kleeneHasCaptures {
		if name := f.capture(rule, c.offset, t.End, kleenePick(kleeneHasReferring, c.context.captures, nil)); name != "" {
			return c.reject(t.Start, t.End, kleeneProblem{kleeneWorded, t.Start, "the group " + name + kleeneLongCapture})
		}
	}
	if kleeneHasUntil && rule.until != 0 {
		closer, found := f.findCloser(rule.until, t.End)
		if t.End = closer.to; f.overran {
			return c.rejectOverrun(f)
		} else if !found {
			return c.reject(t.Start, t.End, kleeneProblem{kleeneWorded, c.offset, "this opener is never closed"})
		}
	}
	if kleeneHasModes && c.context.overflows(rule) {
		return c.reject(t.Start, t.End, kleeneProblem{kleeneWorded, t.Start, kleeneFullStack})
	}
	if kleeneHasErrors && rule.message != "" {
		c.problem = kleeneProblem{kleeneWorded, t.Start, rule.message}
	}
	if kleeneHasMore && rule.more {
		fate = kleeneJoined
	}
	if kleeneRejectsInvalid && t.Kind != Illegal && (!kleeneHasMore || !rule.more) {
		t, fate = c.checkEncoding(f, t, fate)
	}
	c.offset = t.End
	return t, kleenePick(kleeneHasContext, c.context.follow(rule, t, fate, kleenePick(kleeneHasReferring, &f.captured, nil)), fate)
}

// checkEncoding turns a token that holds invalid UTF-8 into an Illegal one.
func (c *kleeneCursor) checkEncoding(f *kleeneFinder, t Token, fate kleeneFate) (Token, kleeneFate) {
	text := f.input.slice(t.Start, t.End)
	valid := kleeneValidPrefix(text)
	if valid == len(text) {
		return t, fate
	}
	c.problem = kleeneProblem{cause: kleeneStray, place: t.Start + valid}
	return Token{Illegal, t.Start, t.End}, kleeneShown
}

// scanEnd returns EOF, or first an Illegal token for what the input has left open.
func (c *kleeneCursor) scanEnd(f *kleeneFinder) Token {
	if kleeneHasMore && f.start < c.offset {
		if kleeneHasModes || kleeneHasEmpties {
			c.closed = true
		}
		t, _ := c.reject(f.start, c.offset, kleeneProblem{kleeneWorded, f.start, "the input ends inside this token"})
		return t
	}
	if kleeneHasModes && c.context.saved.depth > 0 && !c.closed {
		message := "the input ends in mode " + c.context.mode.String() + ", before this is closed"
		c.problem, c.closed = kleeneProblem{kleeneWorded, c.context.saved.top().opener, message}, true
		return Token{Illegal, c.offset, c.offset}
	}
	return Token{EOF, c.offset, c.offset}
}

// reject makes an Illegal token, and moves past it.
func (c *kleeneCursor) reject(start, end int, problem kleeneProblem) (Token, kleeneFate) {
	c.offset, c.problem = end, problem
	if kleeneHasPrevious || kleeneHasIndent {
		c.context.follow(kleenePick(kleeneHasModes, &kleeneRules[0], nil), Token{Illegal, start, end}, kleeneShown, nil)
	}
	return Token{Illegal, start, end}, kleeneShown
}

func (c *kleeneCursor) rejectOverrun(f *kleeneFinder) (Token, kleeneFate) {
	f.overran = false
	message := "the token is longer than the limit of " + strconv.Itoa(f.input.maxToken) + " bytes; see SetMaxTokenSize"
	return c.reject(f.start, f.input.cutAfter(f.start), kleeneProblem{kleeneWorded, f.start, message})
}

// startState returns the state before a token at an offset, in the cursor's context.
func (c *kleeneCursor) startState(in *kleeneInput, offset int) uint {
	var index uint
	if kleeneHasModes {
		index = uint(c.context.mode)
	}
	if kleeneHasPrevious {
		index = kleenePick(kleeneHasModes, index*kleeneClassCount+uint(c.context.previous), uint(c.context.previous))
	}
	if kleeneHasAnchors {
		index = kleenePick(kleeneHasChoice, index*kleeneSides+uint(in.sideBefore(offset)), uint(in.sideBefore(offset)))
	}
	return uint(kleeneStarts[index])
}
