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

type pairing struct {
	winner, loser *shape
	loserIsFirst  bool
}

// A settler remembers its answers, since most rules stand in many modes.
type settler struct {
	*importer
	disputes map[pairing]string
}

func (im *importer) settleDisputes() {
	s := settler{im, map[pairing]string{}}
	for _, m := range im.modes {
		var all, looking []contender
		for _, e := range m.entries {
			for _, shape := range e.shapes {
				if c := (contender{shape, e, len(all)}); shape.followedBy != "" {
					all, looking = append(all, c), append(looking, c)
				} else if shape.head != nil {
					all = append(all, c)
				}
			}
		}
		for _, loser := range all {
			s.settle(loser, looking)
		}
	}
}

func (s settler) settle(loser contender, looking []contender) {
	var winners []contender
	for _, winner := range looking {
		switch {
		case s.dispute(winner, loser) == "":
		case loser.followedBy != "" || winner.entry.rule.pattern.lineStart && !loser.entry.rule.pattern.lineStart:
			s.warnOfDispute(winner, loser)
		default:
			winners = append(winners, winner)
		}
	}
	if winners == nil {
		return
	}
	if shapes, ok := s.standBack(loser, winners); ok {
		i := slices.Index(loser.entry.shapes, loser.shape)
		loser.entry.shapes = slices.Concat(loser.entry.shapes[:i], shapes, loser.entry.shapes[i+1:])
		return
	}
	for _, winner := range winners {
		s.warnOfDispute(winner, loser)
	}
}

func (s settler) warnOfDispute(winner, loser contender) {
	r, text := winner.entry.rule, s.dispute(winner, loser)
	if r == loser.entry.rule {
		s.warnAbout(r, r.offset, fmt.Sprintf("on %s, the length of the text that this rule looks ahead at decides where its match ends", text),
			"followed_by does not count toward length, so the rule consumes as much as it can")
		return
	}
	hint := "give the other rule not_followed_by"
	if loser.order < winner.order {
		hint = "put this rule first, or " + hint
	}
	s.warnAbout(r, r.offset, fmt.Sprintf("on %s, this rule beats the one on line %d only by the length of the text that it looks ahead at", text, s.lineOf(loser.entry.rule.offset)),
		"followed_by does not count toward length; "+hint)
}

// dispute returns an input on which flex may prefer winner and Kleene loser, or "".
func (s settler) dispute(winner, loser contender) string {
	a, b := winner.entry, loser.entry
	if winner.shape != loser.shape && a.rule.action == b.rule.action && a.path.Outcome == b.path.Outcome &&
		fixedLength(winner.head) >= 0 && fixedLength(winner.head) == fixedLength(loser.head) {
		return "" // it makes no difference which of them wins
	}
	key := pairing{winner.shape, loser.shape, loser.order < winner.order}
	text, known := s.disputes[key]
	if !known && len(firstBytes(winner.whole()).Intersect(firstBytes(loser.whole()))) > 0 {
		text = example(key.disputed())
	}
	s.disputes[key] = text
	return text
}

// disputed matches a whole match of the winner, with the marker where the loser's head would end.
func (p pairing) disputed() *pattern.Node {
	winner, loser := p.winner, p.loser
	flexMargin, kleeneMargin, rest := anyText, anyText, anyText
	if p.loserIsFirst {
		flexMargin, kleeneMargin = someText, someText // a tie is not enough
	} else if winner == loser {
		flexMargin, rest = someText, emptyText // a shorter match of the same rule must not have a longer head
	}
	flexPrefers := both(withMarker(winner.whole()), concat(loser.head, marker, loser.tail, flexMargin))
	longEnough := both(withMarker(winner.head), concat(anyText, marker, kleeneMargin))
	return without(flexPrefers, concat(longEnough, winner.tail, rest))
}

// marker is a character that is no byte. It names a place in a text.
var marker = pattern.NewChars(pattern.Set{{Lo: markerChar, Hi: markerChar}})

const markerChar = 0x100

// withMarker matches what tree does, with markers anywhere.
func withMarker(tree *pattern.Node) *pattern.Node {
	markers, done := pattern.NewRepeat(marker, 0, pattern.Unbounded), map[*pattern.Node]*pattern.Node{}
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
	ok = true
	exclude := func(tree *pattern.Node) string {
		text, fits := s.spell(tree)
		rest.head, rest.except, ok = without(rest.head, tree), append(rest.except, text), ok && fits
		return text
	}
	for _, winner := range winners {
		wholes, heads = append(wholes, winner.whole()), append(heads, winner.head)
		if tie := both(winner.whole(), rest.head); winner.order < loser.order && example(tie) != "" {
			if isPlain(winner.whole()) {
				tie = winner.whole()
			}
			exclude(tie)
		}
	}
	d, err := automaton(either(wholes...))
	if err != nil {
		return nil, false
	}
	if d = d.Minimize(); d.Len() > maxWinnerStates {
		return nil, false
	}
	contested := both(rest.head, concat(either(heads...), anyText))
	for state := range d.Reach() {
		before, after, err := textsAround(d, state)
		if err != nil || len(shapes) > maxPieces {
			return nil, false
		}
		if piece := both(contested, before); example(piece) != "" && example(after) != "" {
			notFollowedBy, fits := s.spell(without(after, concat(after, someText)))
			shapes = append(shapes, &shape{pattern: exclude(piece), notFollowedBy: notFollowedBy, head: piece, tail: emptyText})
			ok = ok && fits
		}
	}
	if example(rest.head) != "" {
		shapes = append(shapes, &rest)
	}
	return shapes, ok
}

// textsAround returns the texts that lead to a state, and those that are not empty and lead from there to a match.
func textsAround(d *dfa.DFA, state dfa.State) (before, after *pattern.Node, err error) {
	before, err = d.Retag(func(s dfa.State) nfa.Tag {
		if s == state {
			return 1
		}
		return 0
	}).Pattern()
	if err == nil {
		after, err = d.From(state).Pattern()
	}
	if err != nil {
		return nil, nil, err
	}
	return before, without(after, emptyText), nil
}

// isPlain reports whether a tree holds no And and no Except.
func isPlain(tree *pattern.Node) bool {
	return tree.Op != pattern.And && tree.Op != pattern.Except && tree.Size() <= maxCheckStates &&
		!slices.ContainsFunc(tree.Subs, func(sub *pattern.Node) bool { return !isPlain(sub) })
}
