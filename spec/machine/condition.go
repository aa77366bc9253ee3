package machine

import (
	"fmt"
	"slices"

	"github.com/kleene-lex/kleene/dfa"
	"github.com/kleene-lex/kleene/nfa"
	"github.com/kleene-lex/kleene/spec"
	"github.com/kleene-lex/kleene/spec/machine/internal/anchor"
	"github.com/kleene-lex/kleene/spec/pattern"
)

// A Candidate is a rule whose pattern has matched. It wins if its condition
// holds and that of no earlier candidate does.
type Candidate struct {
	Rule *spec.Rule
	// Condition accepts the rests of the input before which the match may end. It
	// has a start for each Context behind, and is nil if the match may always end.
	Condition *dfa.DFA
}

func (c Candidate) neverHolds() bool { return c.Condition != nil && c.Condition.Len() == 1 }

// addConditions completes the candidates. It can wait until the union is known to be within the limits.
func (m *Machine) addConditions(lower *lowerer) (err error) {
	for tag := 1; tag < len(m.candidates); tag++ {
		c := &m.candidates[tag]
		if c.Condition, err = lower.condition(c.Rule, m.endings[tag]); err != nil {
			return blame(m.Spec, c.Rule, err)
		}
	}
	return nil
}

// condition joins a rule's end anchors, followed_by and not_followed_by. It returns nil for none.
func (l *lowerer) condition(rule *spec.Rule, allowed endings) (*dfa.DFA, error) {
	if allowed == anyEnding && rule.FollowedBy == nil && rule.NotFollowedBy == nil {
		return nil, nil
	}
	key := conditionKey{allowed, rule.FollowedBy, rule.NotFollowedBy}
	if known, ok := l.conditions[key]; ok {
		return known, nil
	}
	var sets []pattern.Set
	if allowed != anyEnding {
		sets = anchor.Sets(l.lineEnds)
	}
	alphabet, err := l.alphabetFor(sets)
	if err != nil {
		return nil, err
	}
	result, err := l.startsWith(oneState(alphabet, allowed, false))
	if err == nil && rule.FollowedBy != nil {
		result, err = l.narrow(result, rule.FollowedBy, true)
	}
	if err == nil && rule.NotFollowedBy != nil {
		result, err = l.narrow(result, rule.NotFollowedBy, false)
	}
	if err != nil {
		return nil, err
	}
	result = result.Minimize()
	if !slices.ContainsFunc(result.Starts, func(s dfa.State) bool { return s == dfa.Dead || !Settled(result, s) }) {
		result = nil
	} else if result, err = widen(result, l.Alphabet); err != nil {
		return nil, err
	}
	l.conditions[key] = result
	return result, nil
}

// widen returns d over an alphabet that keeps all of its classes apart.
func widen(d *dfa.DFA, alphabet *nfa.Alphabet) (*dfa.DFA, error) {
	if d.Alphabet == alphabet {
		return d, nil
	}
	own := classesIn(d.Alphabet, alphabet)
	step := func(s dfa.State, class nfa.Class) dfa.State { return d.Row(s)[own[class]] }
	wide, _, err := dfa.Explore(alphabet, d.Starts, step, d.Tag, d.Len())
	return wide, err
}

// A conditionKey is shared by the keywords of one entry, and by a rule's copies in several modes.
type conditionKey struct {
	allowed                   endings
	followedBy, notFollowedBy *pattern.Node
}

func (l *lowerer) narrow(condition *dfa.DFA, tree *pattern.Node, wanted bool) (*dfa.DFA, error) {
	matches, err := l.dfa(tree)
	if err != nil {
		return nil, err
	}
	ahead, err := l.startsWith(matches)
	if err == nil && !wanted {
		ahead, err = ahead.Complement()
	}
	if err != nil {
		return nil, err
	}
	return dfa.Intersect(condition, ahead)
}

// oneState returns the automaton that gives tag to the empty string, or to every string if it loops.
func oneState(alphabet *nfa.Alphabet, tag nfa.Tag, loops bool) *dfa.DFA {
	// One state is within any limit, so there is no error.
	d, _, _ := dfa.Explore(alphabet, slices.Repeat([]bool{true}, Contexts),
		func(bool, nfa.Class) bool { return loops }, func(bool) nfa.Tag { return tag }, 1)
	return d.Minimize()
}

// startsWith returns the automaton for the texts that begin with a match of d.
func (l *lowerer) startsWith(d *dfa.DFA) (*dfa.DFA, error) {
	const matched dfa.State = -1
	step := func(s dfa.State, class nfa.Class) dfa.State {
		if s == matched || d.Tag(s)&ending(anchor.Before(firstChar(d.Alphabet, class), l.lineEnds)) != 0 {
			return matched
		}
		return d.Row(s)[class]
	}
	tag := func(s dfa.State) nfa.Tag {
		if s == matched || d.Tag(s)&ending(TextEdge) != 0 {
			return 1
		}
		return 0
	}
	result, _, err := dfa.Explore(d.Alphabet, d.Starts, step, tag, d.Len())
	return result, err
}

// Settled reports whether no further input can change the tag of a state of a
// minimal automaton, such as a condition or a decision.
func Settled(d *dfa.DFA, s dfa.State) bool { return d.Settled(s) }

// Decision returns one automaton that picks among candidates by reading what
// follows their match. The tag of the state where the input ends, or where it is
// [Settled], is 1 + the winner's index, or 0 if none wins. It has a start for
// each Context behind.
func (m *Machine) Decision(candidates []Candidate) (*dfa.DFA, error) {
	// Only the conditions count, and thousands of states may have the same.
	var key []byte
	for _, candidate := range candidates {
		key = fmt.Appendf(key, "%p ", candidate.Condition)
	}
	if known, ok := m.decisions.Load(string(key)); ok {
		return known.(*dfa.DFA), nil
	}
	decision := oneState(m.Minimal.Alphabet, 0, true)
	for i, candidate := range slices.Backward(candidates) {
		winner := nfa.Tag(i + 1)
		if candidate.Condition == nil {
			decision = oneState(m.Minimal.Alphabet, winner, true)
			continue
		}
		product, err := dfa.Product(candidate.Condition, decision, func(holds, later nfa.Tag) nfa.Tag {
			if holds != 0 {
				return winner
			}
			return later
		}, m.maxStates)
		if err != nil {
			return nil, blame(m.Spec, candidate.Rule, err)
		}
		decision = product.Minimize()
	}
	m.decisions.Store(string(key), decision)
	return decision, nil
}

// Winners returns the rules among contenders that win before some text, by priority.
func (m *Machine) Winners(contenders []Candidate) ([]*spec.Rule, error) {
	if len(contenders) == 0 {
		return nil, nil
	}
	if contenders[0].Condition == nil {
		return []*spec.Rule{contenders[0].Rule}, nil
	}
	decision, err := m.Decision(contenders)
	if err != nil {
		return nil, err
	}
	wins := make([]bool, len(contenders)+1)
	for s := range dfa.State(decision.Len()) {
		wins[decision.Tag(s)] = true
	}
	var winners []*spec.Rule
	for i, contender := range contenders {
		if wins[i+1] {
			winners = append(winners, contender.Rule)
		}
	}
	return winners, nil
}
