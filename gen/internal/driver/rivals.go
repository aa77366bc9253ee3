package driver

// A kleeneRival is a rule that competes from outside the table, because it can
// match the empty string or has \k in its pattern.
type kleeneRival struct {
	decision uint   // says whether the rule's conditions hold, and gives its state
	pattern  int    // where its instructions start, if it has \k
	repeats  []int  // the groups that those name
	yieldsTo []uint // the numbers of the rules that come before it
	endsOnly bool   // it may match the empty string only at the end of the input
}

// challenge returns the match that wins at the cursor: best, which the table has found from start, or that of a rival.
func (c *kleeneCursor) challenge(f *kleeneFinder, start uint, best kleeneMatch) kleeneMatch {
	if (kleeneMayBeOpen || kleeneHasUnclosed || kleeneIsUTF8 && !kleeneDecodesUTF16) && c.closed && !f.input.has(c.offset) {
		return best
	}
	rivals := kleeneRivals[kleeneLookUp(start, kleeneRivalsColumn)]
	if kleeneHasReferring {
		best = c.bestReferring(f, rivals, best)
	}
	if kleeneHasEmpties && best.state == 0 {
		best = c.firstEmpty(f, rivals)
	}
	return best
}

// bestReferring returns the best among byTable and the matches of the rivals that have \k.
func (c *kleeneCursor) bestReferring(f *kleeneFinder, rivals []kleeneRival, byTable kleeneMatch) kleeneMatch {
	best := byTable
	for i := range rivals {
		rival := &rivals[i]
		if rival.pattern == 0 {
			continue
		}
		m := f.longestReferring(rival, c.offset, c.context.captures)
		if m.state == 0 || m.end == c.offset {
			continue
		}
		winsTie := best == byTable && !rival.follows(byTable.state)
		if m.end > best.end || m.end == best.end && winsTie {
			best = m
		}
	}
	return best
}

// firstEmpty returns the empty match of the first of rivals that has one at the cursor.
func (c *kleeneCursor) firstEmpty(f *kleeneFinder, rivals []kleeneRival) kleeneMatch {
	for i := range rivals {
		rival := &rivals[i]
		if kleeneHasReferring && rival.pattern != 0 && !f.matchesEmpty(rival, c.offset, c.context.captures) {
			continue
		}
		state := f.decide(rival.decision, c.offset)
		if state != 0 && c.context.allowsEmpty(kleeneRuleOf(state), c.offset) {
			return kleeneMatch{state, c.offset}
		}
	}
	return kleeneMatch{end: c.offset}
}

// follows reports whether the rule of an accepting state comes before the rival.
func (r *kleeneRival) follows(state uint) bool {
	for _, rule := range r.yieldsTo {
		if rule == kleeneLookUp(state, kleeneRuleColumn) {
			return true
		}
	}
	return false
}

// kleeneRefers reports whether a rule with \k competes from a start state.
func kleeneRefers(start uint) bool {
	for _, rival := range kleeneRivals[kleeneLookUp(start, kleeneRivalsColumn)] {
		if rival.pattern != 0 {
			return true
		}
	}
	return false
}
