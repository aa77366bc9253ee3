package lower

import (
	"slices"

	"github.com/kleene-lex/kleene/dfa"
	"github.com/kleene-lex/kleene/nfa"
	"github.com/kleene-lex/kleene/spec"
	"github.com/kleene-lex/kleene/spec/machine/internal/anchor"
	"github.com/kleene-lex/kleene/spec/pattern"
)

// A conditionKey is shared by the keywords of one entry, and by a rule's copies in several modes.
type conditionKey struct {
	allowed                   Endings
	followedBy, notFollowedBy *pattern.Node
}

// Condition returns the minimal automaton for the rests of the input before which a match of rule
// may end, with a start for each context behind. It joins followed_by and not_followed_by with
// allowed, which is what the pattern's own anchors ask for. It is nil if the match may always end.
func (l *Lowerer) Condition(rule *spec.Rule, allowed Endings) (*dfa.DFA, error) {
	key := conditionKey{allowed, rule.FollowedBy, rule.NotFollowedBy}
	if key == (conditionKey{allowed: AnyEnding}) {
		return nil, nil
	}
	if known, ok := l.conditions[key]; ok {
		return known, nil
	}
	condition, err := l.buildCondition(key)
	if err != nil {
		return nil, err
	}
	l.conditions[key] = condition
	return condition, nil
}

func (l *Lowerer) buildCondition(key conditionKey) (*dfa.DFA, error) {
	if err := l.budget.Spend(automatonWork, automatonCells); err != nil {
		return nil, err
	}
	condition, err := l.endsBefore(key.allowed)
	if err != nil {
		return nil, err
	}
	condition, err = l.restrict(condition, key.followedBy, dfa.Budget.And)
	if err != nil {
		return nil, err
	}
	condition, err = l.restrict(condition, key.notFollowedBy, dfa.Budget.AndNot)
	if err != nil {
		return nil, err
	}
	condition = condition.Minimize()
	canFail := func(start dfa.State) bool { return start == dfa.Dead || !condition.Settled(start) }
	if !slices.ContainsFunc(condition.Starts, canFail) {
		return nil, nil
	}
	return l.widen(condition)
}

// endsBefore returns the automaton for the texts whose start is a context in allowed.
func (l *Lowerer) endsBefore(allowed Endings) (*dfa.DFA, error) {
	var sets []pattern.Set
	if allowed != AnyEnding {
		sets = anchor.Sets(l.lineEnds)
	}
	alphabet, err := l.alphabetFor(sets)
	if err != nil {
		return nil, err
	}
	return l.startsWith(oneState(alphabet, allowed, false))
}

// A productFunc is one of the products of a [dfa.Budget].
type productFunc func(budget dfa.Budget, x, y *dfa.DFA) (*dfa.DFA, error)

// restrict returns the product of condition and the texts that begin with a match of tree, if tree is not nil.
func (l *Lowerer) restrict(condition *dfa.DFA, tree *pattern.Node, product productFunc) (*dfa.DFA, error) {
	if tree == nil {
		return condition, nil
	}
	matches, err := l.dfa(tree)
	if err != nil {
		return nil, err
	}
	ahead, err := l.startsWith(matches)
	if err != nil {
		return nil, err
	}
	// Operands that are within a low limit on states are not refused for being joined.
	states := max(dfa.DefaultMaxStates, condition.Len()+ahead.Len()+1)
	return product(l.budget.Allowing(states), condition, ahead)
}

// startsWith returns the automaton for the texts that begin with a match of d.
func (l *Lowerer) startsWith(d *dfa.DFA) (*dfa.DFA, error) {
	const matched dfa.State = -1
	endingBefore := make([]Endings, d.Alphabet.Len())
	for class := range endingBefore {
		c := firstChar(d.Alphabet, nfa.Class(class))
		endingBefore[class] = ending(anchor.Before(c, l.lineEnds))
	}
	step := func(s dfa.State, class nfa.Class) dfa.State {
		if s == matched || d.Tag(s)&endingBefore[class] != 0 {
			return matched
		}
		return d.Row(s)[class]
	}
	tag := func(s dfa.State) nfa.Tag {
		if s == matched || d.Tag(s)&ending(anchor.TextEdge) != 0 {
			return 1
		}
		return 0
	}
	result, _, err := dfa.ExploreWithin(l.budget.Allowing(d.Len()), d.Alphabet, d.Starts, step, tag)
	return result, err
}

// widen returns d over the alphabet of all patterns.
func (l *Lowerer) widen(d *dfa.DFA) (*dfa.DFA, error) {
	if d.Alphabet == l.Alphabet {
		return d, nil
	}
	own := l.Alphabet.MapTo(d.Alphabet)
	step := func(s dfa.State, class nfa.Class) dfa.State { return d.Row(s)[own[class]] }
	wide, _, err := dfa.ExploreWithin(l.budget.Allowing(d.Len()), l.Alphabet, d.Starts, step, d.Tag)
	return wide, err
}

// Constant returns the minimal automaton that gives tag to every text, from each context behind.
func Constant(alphabet *nfa.Alphabet, tag nfa.Tag) *dfa.DFA { return oneState(alphabet, tag, true) }

// oneState returns the minimal automaton that gives tag to the empty string, or to every string if it loops.
func oneState(alphabet *nfa.Alphabet, tag nfa.Tag, loops bool) *dfa.DFA {
	// The keys say whether the automaton is alive. One state is within any limit, so there is no error.
	starts := slices.Repeat([]bool{true}, anchor.Contexts)
	step := func(bool, nfa.Class) bool { return loops }
	d, _, _ := dfa.Explore(alphabet, starts, step, func(bool) nfa.Tag { return tag }, 1)
	return d.Minimize()
}
