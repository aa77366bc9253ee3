package reference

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

func illegal(start, end int, message string) Token {
	return Token{Kind: spec.Illegal, Start: start, End: end, Error: message, ErrorAt: start}
}

// A Match is a token with how it came about.
type Match struct {
	Token
	Mode spec.ModeID // the mode that it matched in; for a token of several pieces, the last piece's
	// ErrorName is the name that the spec gives the error of an Illegal token, if any.
	ErrorName string
	Origin
}

// An Origin is what [Input.Rule] and [Input.Groups] need to read a match again.
type Origin struct {
	rule       *spec.Rule // the winner, or a rule that acts just like it; nil if no rule matched
	startIndex int        // which of the automata's Starts the search took
	from, to   int        // the match of the rule's pattern
	closer     int        // where the match of until starts
	captures   *captures
}

// A Group is the part of a token that a named group matched.
type Group struct {
	Name       string
	Start, End int
}

// Rule returns the rule that won t. That is nil for a character that no rule
// matches, and for the tokens that indent and the end of the input make.
func (in *Input) Rule(t Match) *spec.Rule {
	if t.rule == nil || t.from == t.to || t.rule.Pattern.HasReference() {
		return t.rule
	}
	// The minimal automaton has merged rules that act alike, so read the match again with the one before it.
	subsets := in.scanner.Subsets
	state := subsets.Starts[t.startIndex]
	for offset := t.from; offset < t.to; {
		c, width := in.charAt(offset)
		state = subsets.Next(state, c)
		offset += width
	}
	if in.lookahead == nil {
		in.lookahead = &matcher{Input: in}
	}
	in.lookahead.start = t.to
	winner := in.lookahead.firstThatHolds(in.scanner.Contenders(state), t.to)
	if winner == nil {
		return t.rule
	}
	return winner
}

// Groups returns the groups that took part in t, in the order of the pattern, and
// then the body of a rule with until. An Illegal token has none, and nor has one
// that more rules began.
func (in *Input) Groups(t Match) []Group {
	if t.Kind == spec.Illegal || t.Start != t.from {
		return nil
	}
	return in.groupsOf(t.Origin)
}

// groupsOf returns the groups of one match, and its body.
func (in *Input) groupsOf(t Origin) []Group {
	rule, has := in.scanner.Program.Rules[t.rule]
	if !has {
		return nil
	}
	var groups []Group
	if rule.Groups != nil {
		for i, s := range in.findGroups(rule, t.captures.list(), t.from, t.to) {
			if s.start >= 0 {
				name := in.scanner.Program.Groups[rule.Groups[i]]
				groups = append(groups, Group{name, s.start, s.end})
			}
		}
	}
	if t.rule.Until != nil {
		groups = append(groups, Group{spec.BodyGroup, t.to, t.closer})
	}
	return groups
}
