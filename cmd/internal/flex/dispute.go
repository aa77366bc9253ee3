package flex

import (
	"fmt"
	"slices"

	"github.com/kleene-lex/kleene/dfa"
	"github.com/kleene-lex/kleene/nfa"
	"github.com/kleene-lex/kleene/spec/pattern"
)

// In flex, trailing context and what yyless gives back count toward the length of a match, and in
// Kleene followed_by does not. This file finds, on the automata, the inputs on which that changes
// the winner. It makes the loser stand back there if it can, and warns if not.

// A contender is a shape in its place among those of a mode.
type contender struct {
	*shape
	entry *entry
	order int
}

// A pairing is a shape that flex may prefer for its lookahead, and one that it would then beat.
type pairing struct {
	winner, loser *shape
	loserIsFirst  bool
}

// A settler remembers its answers, since most rules stand in many modes.
type settler struct {
	*importer
	disputes map[pairing]string
}

// settleDisputes makes each mode pick the rules that flex picks, or marks the rules for which it cannot.
func (im *importer) settleDisputes() {
	s := settler{im, map[pairing]string{}}
	for _, m := range im.modes {
		all, looking := m.contenders()
		for _, loser := range all {
			s.settle(loser, looking)
		}
	}
}

// contenders returns all shapes of m that match text, and those among them that look ahead.
func (m *mode) contenders() (all, looking []contender) {
	for _, e := range m.entries {
		for _, shape := range e.shapes {
			if shape.head == nil {
				continue // it is for the end of the input
			}
			c := contender{shape, e, len(all)}
			all = append(all, c)
			if shape.followedBy != "" {
				looking = append(looking, c)
			}
		}
	}
	return all, looking
}

// settle makes loser stand back for each of looking that beats it in flex, or warns.
func (s settler) settle(loser contender, looking []contender) {
	var winners []contender
	for _, winner := range looking {
		if s.dispute(winner, loser) == "" {
			continue
		}
		// A rule has only one condition, and cannot stand back just at the start of a line.
		winsAtLineStart := winner.entry.rule.pattern.lineStart && !loser.entry.rule.pattern.lineStart
		if loser.followedBy != "" || winsAtLineStart {
			s.warnOfDispute(winner, loser)
		} else {
			winners = append(winners, winner)
		}
	}
	if winners == nil {
		return
	}
	shapes, ok := s.standBack(loser, winners)
	if !ok {
		for _, winner := range winners {
			s.warnOfDispute(winner, loser)
		}
		return
	}
	i := slices.Index(loser.entry.shapes, loser.shape)
	loser.entry.shapes = slices.Concat(loser.entry.shapes[:i], shapes, loser.entry.shapes[i+1:])
}

func (s settler) warnOfDispute(winner, loser contender) {
	r := winner.entry.rule
	text := s.dispute(winner, loser)
	if r == loser.entry.rule {
		const format = "on %s, the length of the text that this rule looks ahead at decides where its match ends"
		s.warnAbout(r, r.offset, fmt.Sprintf(format, text),
			"followed_by does not count toward length, so the rule consumes as much as it can")
		return
	}
	hint := "give the other rule not_followed_by"
	if loser.order < winner.order {
		hint = "put this rule first, or " + hint
	}
	const format = "on %s, this rule beats the one on line %d only by the length of the text that it looks ahead at"
	s.warnAbout(r, r.offset, fmt.Sprintf(format, text, s.lineOf(loser.entry.rule.offset)),
		"followed_by does not count toward length; "+hint)
}

// dispute returns an input on which flex may prefer winner and Kleene loser, or "".
func (s settler) dispute(winner, loser contender) string {
	if winner.shape != loser.shape && winner.actsLike(loser) {
		return ""
	}
	key := pairing{winner.shape, loser.shape, loser.order < winner.order}
	text, known := s.disputes[key]
	if known {
		return text
	}
	mayStartAlike := len(firstBytes(winner.whole()).Intersect(firstBytes(loser.whole()))) > 0
	if mayStartAlike {
		text = example(key.disputed())
	}
	s.disputes[key] = text
	return text
}

// actsLike reports whether it makes no difference which of c and other wins.
func (c contender) actsLike(other contender) bool {
	if c.entry.rule.action != other.entry.rule.action || c.entry.path.Outcome != other.entry.path.Outcome {
		return false
	}
	length := fixedLength(c.head)
	return length != variableLength && length == fixedLength(other.head)
}

// disputed matches a whole match of the winner, with the marker where the loser's head would end.
func (p pairing) disputed() *pattern.Node {
	winner, loser := p.winner, p.loser
	flexMargin := anyText   // by how much the winner's whole match must be longer, for flex to prefer it
	kleeneMargin := anyText // the same for its head, and Kleene
	rest := anyText         // what may follow the match that Kleene prefers
	switch {
	case p.loserIsFirst:
		// A tie is not enough.
		flexMargin = someText
		kleeneMargin = someText
	case winner == loser:
		// A shorter match of the same rule must not have a longer head.
		flexMargin = someText
		rest = emptyText
	}
	flexPrefers := both(withMarker(winner.whole()), concat(loser.head, marker, loser.tail, flexMargin))
	longEnough := both(withMarker(winner.head), concat(anyText, marker, kleeneMargin))
	return without(flexPrefers, concat(longEnough, winner.tail, rest))
}

// marker is a character that is no byte. It names a place in a text.
var marker = pattern.NewChars(oneByte(markerChar))

const markerChar = 0x100

// withMarker matches what tree does, with markers anywhere.
func withMarker(tree *pattern.Node) *pattern.Node {
	markers := pattern.NewRepeat(marker, 0, pattern.Unbounded)
	done := map[*pattern.Node]*pattern.Node{} // subtrees are shared
	var convert func(*pattern.Node) *pattern.Node
	convert = func(n *pattern.Node) *pattern.Node {
		if done[n] != nil {
			return done[n]
		}
		var subs []*pattern.Node
		for _, sub := range n.Subs {
			subs = append(subs, convert(sub))
		}
		switch n.Op {
		case pattern.Chars:
			done[n] = concat(markers, n)
		case pattern.Repeat:
			done[n] = pattern.NewRepeat(subs[0], n.Min, n.Max)
		default:
			done[n] = pattern.New(n.Op, subs...)
		}
		return done[n]
	}
	return concat(convert(tree), markers)
}

// These bound the rules that one loser becomes, and the search for them.
const (
	maxPieces       = 12
	maxWinnerStates = 300
)

// standBack returns shapes that match what loser does, less the matches that a winner beats in flex.
// A match that could be the start of a winner's becomes a shape of its own, with the rest of the
// winner as not_followed_by: beside "ab", the pattern [a-z] becomes [b-z], and a unless b follows.
func (s settler) standBack(loser contender, winners []contender) (shapes []*shape, ok bool) {
	rest := *loser.shape
	rest.except = slices.Clone(rest.except)
	var wholes, heads []*pattern.Node
	for _, winner := range winners {
		wholes = append(wholes, winner.whole())
		heads = append(heads, winner.head)
		if winner.order < loser.order && !s.excludeTies(&rest, winner.whole()) {
			return nil, false
		}
	}
	d, err := automaton(either(wholes...))
	if err != nil {
		return nil, false
	}
	d = d.Minimize()
	if d.Len() > maxWinnerStates {
		return nil, false
	}
	// The loser's matches that lead to one state have the same ways to go on to a winner's.
	contested := both(rest.head, concat(either(heads...), anyText))
	for state := range d.Reach() {
		before, after, err := textsAround(d, state)
		if err != nil || len(shapes) > maxPieces {
			return nil, false
		}
		piece := both(contested, before)
		if !matchesAny(piece) || !matchesAny(after) {
			continue
		}
		text, pieceFits := s.exclude(&rest, piece)
		shortestAfter := without(after, concat(after, someText))
		notFollowedBy, afterFits := s.spell(shortestAfter)
		if !pieceFits || !afterFits {
			return nil, false
		}
		shapes = append(shapes, &shape{pattern: text, notFollowedBy: notFollowedBy, head: piece, tail: emptyText})
	}
	if matchesAny(rest.head) {
		shapes = append(shapes, &rest)
	}
	return shapes, true
}

// excludeTies takes the texts that winner matches too out of loser. It reports whether they can be spelled.
func (s settler) excludeTies(loser *shape, winner *pattern.Node) bool {
	ties := both(winner, loser.head)
	if !matchesAny(ties) {
		return true
	}
	if isPlain(winner) {
		ties = winner // that comes to the same, and reads better
	}
	_, ok := s.exclude(loser, ties)
	return ok
}

// exclude adds tree to the exceptions of from, and returns its spelling.
func (s settler) exclude(from *shape, tree *pattern.Node) (text string, ok bool) {
	text, ok = s.spell(tree)
	from.head = without(from.head, tree)
	from.except = append(from.except, text)
	return text, ok
}

// textsAround returns the texts that lead to state, and those that are not empty and lead from there to a match.
func textsAround(d *dfa.DFA, state dfa.State) (before, after *pattern.Node, err error) {
	endingThere := d.Retag(func(s dfa.State) nfa.Tag {
		if s == state {
			return 1
		}
		return 0
	})
	before, err = endingThere.Pattern()
	if err != nil {
		return nil, nil, err
	}
	after, err = d.From(state).Pattern()
	if err != nil {
		return nil, nil, err
	}
	return before, without(after, emptyText), nil
}

// isPlain reports whether tree holds no And and no Except.
func isPlain(tree *pattern.Node) bool {
	return tree.Op != pattern.And && tree.Op != pattern.Except && tree.Size() <= maxCheckStates &&
		!slices.ContainsFunc(tree.Subs, func(sub *pattern.Node) bool { return !isPlain(sub) })
}
