package antlr

import (
	"fmt"
	"slices"
)

// This file makes the entries for a token, and follows what ANTLR does with empty matches and with EOF.

const byteOrderMark = '\uFEFF'

// addEntries adds the entries for t to its mode.
func (im *importer) addEntries(t *token) {
	if t.matches.has&hasLazy != 0 && t.matches.has&hasReordering != 0 {
		im.mark(&t.notes, t.at, "a recursion has become a loop, which may change where a non-greedy loop stops", "")
	}
	if t.home == im.modes[0] && !t.skip && t.matches.startsWithMark() {
		im.mark(&t.notes, t.at, "the scanner passes over a byte-order mark at the start, so no rule sees it there", "")
	}
	t.action = im.actionOf(t, t.moves)
	t.plain = im.addNests(t)
	before := len(t.home.entries)

	patterns, err := patternsFor(t.plain)
	if err != nil {
		im.mark(&t.notes, t.at, "no pattern of a fair size says just what this rule's non-greedy loops and EOF do", "")
		patterns = nearPatterns(t.plain)
	}
	for _, e := range patterns {
		t.addNonEmpty(e)
	}
	// Without a change of mode, ANTLR would match the empty string again and again.
	if t.plain.nullable && t.action.changesMode() {
		t.add(&entry{pattern: empty, place: beforeEnd})
	}
	if len(t.home.entries) == before && t.matches.has&hasSelf == 0 {
		t.add(&entry{remark: fmt.Sprintf("%s matches no characters of any input.", t.kind)})
	}
}

// startsWithMark reports whether e asks for a byte-order mark first, and does not just take it with its neighbours.
func (e *expr) startsWithMark() bool {
	first := e.first()
	return first.Contains(byteOrderMark) && !first.Contains(byteOrderMark-1)
}

func (t *token) add(e *entry) {
	e.token = t
	e.action = t.action
	t.home.entries = append(t.home.entries, e)
}

// addNonEmpty adds an entry for the matches of e that have a character.
func (t *token) addNonEmpty(e *expr) {
	if added := nonEmpty(e); added != nil {
		t.add(added)
	}
}

// nonEmpty returns an entry for the matches of e that have a character, or nil if there are none.
func nonEmpty(e *expr) *entry {
	bare := e.bare()
	switch {
	case len(e.first()) == 0:
		return nil
	case !e.matchesAtEnd():
		return &entry{pattern: e}
	case e.has&hasLazy != 0:
	case bare.op == opStar && !bare.subs[0].matchesAtEnd():
		return &entry{pattern: repeat(opPlus, bare.subs[0], false)}
	case bare.op == opOptional:
		return nonEmpty(bare.subs[0])
	}
	return &entry{pattern: e, place: nowhere}
}

// matchesAtEnd reports whether e can match with no input left.
func (e *expr) matchesAtEnd() bool {
	switch {
	case e.nullable || e.has&hasEnd == 0:
		return e.nullable
	case e.op == opEnd:
		return true
	case e.op == opSequence:
		return !slices.ContainsFunc(e.subs, func(sub *expr) bool { return !sub.matchesAtEnd() })
	}
	return slices.ContainsFunc(e.subs, func(sub *expr) bool { return sub.matchesAtEnd() })
}

// followEnds adds what makes each mode act as in ANTLR where the input ends.
func (im *importer) followEnds() {
	for _, m := range im.modes {
		im.hoistEnds(m)
	}
	im.external = im.traceModes()
	im.reportEmptyCircles()
	var winners []*token
	for _, m := range im.modes {
		if t := m.winnerAtEnd(); t != nil && (m.afterMore || m == im.modes[0]) {
			winners = append(winners, t)
		}
	}
	for _, t := range winners {
		im.addEnd(t)
	}
}

// reportEmptyCircles marks the empty matches that may be due twice at one place. Only those that pop can be, in a spec.
func (im *importer) reportEmptyCircles() {
	for _, t := range im.tokens {
		if t.plain.nullable && t.action.changesMode() && !t.onlyPops() && im.leadsBack(t.home) {
			im.mark(&t.notes, t.at, "this rule may match the empty string twice at one place, but in the spec only once", "")
		}
	}
}

func (t *token) onlyPops() bool {
	return t.action.pop && !slices.ContainsFunc(t.moves, func(m move) bool { return m.push })
}

// leadsBack reports whether empty matches can lead from start to start.
func (im *importer) leadsBack(start *mode) bool {
	var reached []*mode
	for m, next := start, 0; ; next++ {
		for _, e := range m.entries {
			if e.pattern != empty {
				continue
			}
			for _, target := range im.targets(m, e.action) {
				if !slices.Contains(reached, target) {
					reached = append(reached, target)
				}
			}
		}
		if next == len(reached) {
			return slices.Contains(reached, start)
		}
		m = reached[next]
	}
}

// hoistEnds copies the matches with EOF to the top of m, up to the last rule that would lose one of them on a tie.
func (im *importer) hoistEnds(m *mode) {
	var hoisted []*entry
	var waiting []*token
	for i, t := range m.tokens {
		if t.plain.has&hasEnd == 0 || len(t.plain.first()) == 0 {
			continue
		}
		waiting = append(waiting, t)
		loses := slices.ContainsFunc(m.tokens[:i], func(earlier *token) bool {
			lost, err := losesAtEnd(earlier.plain, t.plain)
			return earlier.action != t.action && (lost || err != nil)
		})
		if !loses {
			continue
		}
		for _, t := range waiting {
			last, err := onlyAtEnd(t.plain)
			if err != nil {
				im.mark(&t.notes, t.at, "EOF makes this rule's match longer in ANTLR, but not in the spec", "")
			} else if e := nonEmpty(last); e != nil {
				e.action = t.action
				e.remark = fmt.Sprintf("As in ANTLR, %s wins a tie where it matches EOF too.", t.text)
				hoisted = append(hoisted, e)
			}
		}
		waiting = nil
	}
	m.entries = append(hoisted, m.entries...)
}

// winnerAtEnd returns the rule that ANTLR takes if it looks for a match in m with no input left, or nil.
func (m *mode) winnerAtEnd() *token {
	var firstEmpty *token
	for _, t := range m.tokens {
		if t.plain.has&hasEnd != 0 {
			j := newJudge(t.plain)
			d, err := j.antlr(t.plain)
			if err == nil && d.Accepts(string(j.eof)) {
				return t
			}
		}
		if firstEmpty == nil && t.plain.nullable {
			firstEmpty = t
		}
	}
	return firstEmpty
}

// addEnd lets t match at the end of the input. ANTLR stops after a token that reaches the end, so it only looks
// for a match there after more, or if the input is empty.
func (im *importer) addEnd(t *token) {
	m := t.home
	e := &entry{token: t, pattern: end, action: action{kind: t.kind, skip: t.skip}}
	switch {
	case t.more:
		im.mark(&t.notes, t.at, "more at the end of the input is left out", "")
		return
	case !m.afterMore && t.skip && !t.hidden:
		return
	case !m.afterMore:
		e.place = inEmptyInput
	case m.afterToken && (!t.skip || t.hidden):
		im.mark(&t.notes, t.at, "ANTLR matches this at the end of the input only after more, and the spec after any token", "")
	}
	m.afterToken = true // its moves are left out, so that no rule of another mode follows it
	m.entries = slices.DeleteFunc(m.entries, func(other *entry) bool { return other.token == t && other.pattern == nil })
	m.entries = append(m.entries, e)
}
