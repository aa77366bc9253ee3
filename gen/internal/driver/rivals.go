package driver

// A kleeneRival is a rule that competes from outside the table, because it can
// match the empty string or has \k in its pattern.
type kleeneRival struct {
	decision uint   // says whether the rule's conditions hold, and gives its state
	pattern  int    // where its steps start, if it has \k
	repeats  []int  // the groups that those name
	yieldsTo []uint // the numbers of the rules that come before it
	endsOnly bool   // it may match the empty string only at the end of the input
}

// challenge returns the match that wins at the cursor, among the table's best and those of the rivals of a start state.
func (c *kleeneCursor) challenge(f *kleeneFinder, start uint, best kleeneMatch) kleeneMatch {
	if (kleeneHasModes || kleeneHasMore || kleeneIsUTF8 && !kleeneDecodesUTF16) && c.closed && !f.input.has(c.offset) {
		return best
	}
	rivals := kleeneRivals[kleeneFact(start, kleeneRivalsColumn)]
	if kleeneHasReferring {
		byTable := best
		for i := range rivals {
			rival := &rivals[i]
			if rival.pattern == 0 {
				continue
			}
			m := f.longestReferring(rival, c.offset, c.context.captures)
			if m.state != 0 && m.end > c.offset && (m.end > best.end || m.end == best.end && best == byTable && !rival.follows(best.state)) {
				best = m
			}
		}
	}
	if kleeneHasEmpties {
		for i := 0; best.state == 0 && i < len(rivals); i++ {
			if kleeneHasReferring && rivals[i].pattern != 0 && !f.matchesEmpty(&rivals[i], c.offset, c.context.captures) {
				continue
			}
			state := f.decide(rivals[i].decision, c.offset)
			if state != 0 && c.context.allowsEmpty(kleeneRuleOf(state), c.offset) {
				best = kleeneMatch{state, c.offset}
			}
		}
	}
	return best
}

// follows reports whether the rule of an accepting state comes before the rival.
func (r *kleeneRival) follows(state uint) bool {
	for _, rule := range r.yieldsTo {
		if rule == kleeneFact(state, kleeneRuleColumn) {
			return true
		}
	}
	return false
}

// kleeneRefers reports whether a rule with \k competes from a start state.
func kleeneRefers(start uint) bool {
	for _, rival := range kleeneRivals[kleeneFact(start, kleeneRivalsColumn)] {
		if rival.pattern != 0 {
			return true
		}
	}
	return false
}
