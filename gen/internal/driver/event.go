package driver

// catchUp takes the context from the last state of a plain token, since the table has followed it.
func (c *kleeneContext) catchUp(state uint) {
	if kleeneHasModes {
		c.mode = Mode(kleeneFact(state, kleeneModeColumn))
	}
	if kleeneHasPrevious {
		c.previous = uint16(kleeneFact(state, kleenePreviousColumn))
	}
}

// handle does what an event's rule says. It reports false if that takes the cursor.
func (k *kleeneSprinter) handle(stop kleeneStop, b *kleeneBatch, context *kleeneContext, in *kleeneInput, keep bool) bool {
	state, n := stop.eventState, b.count
	if kleeneHasConditions && kleeneTraitsOf(state)&kleeneConditional != 0 {
		end := b.origin + stop.eventEnd
		state = kleeneDecisionStart(kleeneFact(state, kleeneDecisionColumn), kleenePick(kleeneHasAnchors, in.sideBefore(end), 0))
		if state = kleeneNext(state, kleeneByteColumns[in.from(end)[0]]); kleeneTraitsOf(state)&kleeneFinal == 0 {
			return false
		}
	}
	if kleeneTraitsOf(state)&kleeneAccepts == 0 || n == kleeneBatchSize {
		return false
	}
	b.kinds[n], b.ends[n] = kleeneKindOf(state), uint16(stop.eventEnd)
	fate := kleeneFateOf(state)
	if (kleeneHasErrors || kleeneHasUntil || kleeneHasCaptures || kleeneHasModes) && kleeneRuleOf(state).needsCursor(context) {
		return false
	}
	if kleeneHasMore && kleeneRuleOf(state).more {
		fate = kleeneJoined
	}
	if kleeneHasIndent && fate == kleeneShown && !context.layout.inLine && b.kinds[n] != kleeneNewline {
		return false
	}
	if kleeneHasModes && (fate != kleeneShown || kleeneHasIndent && b.kinds[n] == kleeneNewline) && k.undoAt != b.safeEnd() && kleeneRuleOf(state).moves() {
		k.undo, k.undoAt = *context, b.safeEnd()
	}
	if kleeneHasContext {
		fate = context.follow(kleenePick(kleeneHasModes, kleeneRuleOf(state), nil), b.token(n), fate, nil)
	}
	if kleeneHasMore && fate == kleeneJoined {
		return true
	}
	if fate == kleeneShown || keep {
		b.count++
	}
	b.starts[b.count] = uint16(stop.eventEnd)
	return true
}

// needsCursor reports whether a rule needs more of the input than its match, or makes an Illegal token.
func (r *kleeneRule) needsCursor(context *kleeneContext) bool {
	return kleenePick(kleeneHasErrors || kleeneHasUntil || kleeneHasCaptures || kleeneHasModes,
		kleeneHasErrors && r.message != "" || kleeneHasUntil && r.until != 0 || kleeneHasCaptures && len(r.kept) > 0 || kleeneHasModes && context.overflows(r), false)
}

func (r *kleeneRule) moves() bool { return r.pops || r.switches || r.pushes }
