package driver

import "unicode/utf8"

// catchUp takes the context from the last state of a plain token, since the table has followed it.
func (c *kleeneContext) catchUp(state uint) {
	if kleeneHasSwitches {
		c.mode = Mode(kleeneFact(state, kleeneModeColumn))
	}
	if kleeneHasPrevious {
		c.previous = uint16(kleeneFact(state, kleenePreviousColumn))
	}
}

// handle does what the event says that starts at an index, and returns where it ends, or else
// the start if that takes the cursor. It also reports whether the table has foreseen the context after it.
// Before is the state one byte short of the event's end, or 0 if that is not known.
func (k *kleeneSprinter) handle(m kleeneMatch, before uint, at int, b *kleeneBatch, c *kleeneCursor, in *kleeneInput, keep bool) (end int, foreseen bool) {
	if kleeneHasConditions && kleeneTraitsOf(m.state)&kleeneConditional != 0 {
		m.state = kleeneDecideAtOnce(m.state, b.origin+m.end, in)
	} else if kleeneHasCodes && m.state&^kleeneFlags == kleeneUndecoded && k.block != nil {
		k.block.wantCodes()
	}
	t := Token{kleeneKindOf(m.state), b.origin + b.nextStart, b.origin + m.end}
	foreseen = kleeneTraitsOf(m.state)&kleeneAccepts != 0
	if !foreseen {
		// Most searches die just one byte past their match.
		if kleeneEndsMatch(before) && (!kleeneDecodes && !kleeneHasConditions || m.state&^kleeneFlags != kleeneUndecoded) {
			m = kleeneMatch{before, t.End - 1}
		} else if m = c.backUp(b.origin+at, t.End, in); m.end == b.origin+at {
			return at, false
		}
		if t.Kind, t.End = kleeneKindOf(m.state), m.end; m.state == 0 {
			t.Kind = Illegal
		}
	}
	fate := kleeneFateOf(m.state)
	if kleeneHasIndent && fate == kleeneShown && !c.context.layout.inLine && t.Kind != kleeneNewline {
		return at, false
	}
	if kleeneHasErrors || kleeneHasMore || kleeneHasModes || kleeneHasUntil {
		rule := kleeneRuleOf(m.state)
		if kleeneHasErrors && rule.message != "" || kleeneHasUntil && rule.until != 0 || kleeneHasCaptures && len(rule.kept) > 0 || kleeneHasModes && c.context.overflows(rule) {
			return at, false
		}
		if kleeneHasMore && rule.more {
			fate = kleeneJoined
		}
		if kleeneHasModes && (fate != kleeneShown || kleeneHasIndent && t.Kind == kleeneNewline) && (rule.pops || rule.switches || rule.pushes) {
			k.noteUndo(b, &c.context)
		}
		if kleeneHasModes {
			fate, foreseen = c.context.follow(rule, t, fate, nil), foreseen && !rule.pops
		}
	}
	if kleeneHasContext && !kleeneHasModes {
		fate = c.context.follow(nil, t, fate, nil)
	}
	if m.state == 0 {
		c.problem = kleeneProblem{cause: kleeneStray, place: b.origin + at}
	}
	end = t.End - b.origin
	if !kleeneHasMore || fate != kleeneJoined {
		b.put(t.Kind, end)
		if b.nextStart = end; fate == kleeneShown || keep {
			b.count++
		}
	}
	if kleeneHasReferring || kleeneHasIndent && kleeneHasPrevious {
		// The table knows neither the rules with \k, nor whether a newline counts as the previous token.
		return end, false
	}
	return end, foreseen
}

// kleeneEndsMatch reports whether a match ends in a state, whatever follows.
func kleeneEndsMatch(state uint) bool {
	return kleeneTraitsOf(state)&kleenePick(kleeneHasConditions, uint(kleeneAccepts|kleeneConditional), kleeneAccepts) == kleeneAccepts
}

// noteUndo keeps the context as it is after the batch's last token, before a match that is not returned changes it.
func (k *kleeneSprinter) noteUndo(b *kleeneBatch, c *kleeneContext) {
	if k.undoAt != b.safeEnd() {
		k.undo, k.undoAt = *c, b.safeEnd()
	}
}

// kleeneDecideAtOnce returns the state that the one byte at an offset leads the decision of a
// state to. If that does not settle it, it returns kleeneUndecoded, which accepts nothing.
func kleeneDecideAtOnce(state uint, offset int, in *kleeneInput) uint {
	state = kleeneDecisionStart(kleeneFact(state, kleeneDecisionColumn), kleenePick(kleeneHasAnchors, in.sideBefore(offset), 0))
	if state = kleeneNext(state, kleeneByteColumns[in.from(offset)[0]]); kleeneTraitsOf(state)&kleeneFinal == 0 {
		return kleeneUndecoded
	}
	return state
}

// backUp finds the match at start, where a search has died at end in a state that accepts
// nothing. With state 0, the match is one stray byte. If the text is long or hard, it is empty.
func (c *kleeneCursor) backUp(start, end int, in *kleeneInput) kleeneMatch {
	const short = 16
	giveUp, best := kleeneMatch{end: start}, kleeneMatch{end: start + 1}
	if end-start > short || in.from(start)[0] >= utf8.RuneSelf {
		return giveUp
	}
	state := kleenePick(kleeneHasStarts, c.startState(in, start), uint(kleeneOnlyStart))
	if kleeneHasEmpties && kleeneFact(state, kleeneRivalsColumn) != 0 {
		best = giveUp
	}
	for i, letter := range in.slice(start, end) {
		if state = kleeneNext(state, kleeneByteColumns[letter]); kleenePick(kleeneHasJoins, state&kleeneEnding, state&kleeneBoundary) != 0 {
			break
		}
		winner := state
		if kleeneHasConditions && kleeneTraitsOf(state)&kleeneConditional != 0 {
			winner = kleeneDecideAtOnce(state, start+i+1, in)
		}
		if (kleeneDecodes || kleeneHasConditions) && winner == kleeneUndecoded {
			return giveUp
		}
		if kleeneTraitsOf(winner)&kleeneAccepts != 0 {
			best = kleeneMatch{winner, start + i + 1}
		}
	}
	return best
}
