package machine

import (
	"github.com/kleene-lex/kleene/spec"
)

// A Token is a piece of the input, with more detail than a generated scanner gives.
type Token struct {
	Kind       spec.KindID
	Start, End int
	Skipped    bool   // only returned to those who keep skipped tokens
	Error      string // for Illegal: what is wrong
	ErrorAt    int    // for Illegal: the offset that Error is about
}

func illegal(start, end int, msg string) Token {
	return Token{Kind: spec.Illegal, Start: start, End: end, Error: msg, ErrorAt: start}
}

// A Match is a token with how it came about; see [Input.Rule] and [Input.Groups].
type Match struct {
	Token
	Mode spec.ModeID // the mode that it matched in; for a token of several pieces, the last piece's

	rule     *spec.Rule // the winner, or a rule that acts just like it; nil if no rule matched
	entry    int        // which of the automata's starts the search took
	from, to int        // the match of the rule's pattern
	closer   int        // where the match of until starts
	captures *captures
}

// A Group is the part of a token that a named group matched.
type Group struct {
	Name       string
	Start, End int
}

// Rule returns the rule that won. That is nil for a character that no rule
// matches, and for the tokens that indent and the end of the input make.
func (in *Input) Rule(t Match) *spec.Rule {
	if t.rule == nil || t.from == t.to || refers(t.rule) {
		return t.rule
	}
	// The minimal automaton has merged rules that act alike, so read the match again with the one before it.
	subsets := in.machine.Subsets
	state := subsets.Starts[t.entry]
	for offset := t.from; offset < t.to; {
		c, width := in.charAt(offset)
		state, offset = subsets.Next(state, c), offset+width
	}
	if in.lookahead == nil {
		in.lookahead = &matcher{Input: in}
	}
	in.lookahead.start = t.to
	for _, c := range in.machine.Contenders(state) {
		if in.lookahead.holds(c.Condition, t.to) {
			return c.Rule
		}
	}
	return t.rule
}

// Groups returns the groups that took part in a match, in the order of the
// pattern, and then the body of a rule with until. An Illegal token has none,
// and nor has one that more rules began.
func (in *Input) Groups(t Match) []Group {
	p := in.machine.plans[t.rule]
	if p == nil || t.Kind == spec.Illegal || t.Start != t.from {
		return nil
	}
	var groups []Group
	if p.groups != nil {
		slots := in.findGroups(p, t.captures.list(), t.from, t.to)
		for i, name := range p.groups {
			if slots[2*i] >= 0 {
				groups = append(groups, Group{name, slots[2*i], slots[2*i+1]})
			}
		}
	}
	if p.until != nil {
		groups = append(groups, Group{spec.BodyGroup, t.to, t.closer})
	}
	return groups
}
