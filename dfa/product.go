package dfa

import (
	"errors"
	"slices"

	"github.com/kleene-lex/kleene/nfa"
)

// Product runs a and b side by side, each start beside the same start of the
// other. combine gives the tag of a pair of states from theirs, and must give
// 0 for two zeros. Past maxStates pairs, the error is a [*LimitError].
func Product(a, b *DFA, combine func(a, b nfa.Tag) nfa.Tag, maxStates int) (*DFA, error) {
	if len(a.Starts) != len(b.Starts) {
		return nil, errors.New("the automata of a product must have equally many starts")
	}
	alphabet, err := a.Alphabet.Merge(b.Alphabet)
	if err != nil {
		return nil, err
	}
	type pair struct{ a, b State }
	starts := make([]pair, len(a.Starts))
	for i := range starts {
		starts[i] = pair{a.Starts[i], b.Starts[i]}
	}
	inA, inB := make([]nfa.Class, alphabet.Len()), make([]nfa.Class, alphabet.Len())
	for class := range inA {
		c := alphabet.Set(nfa.Class(class))[0].Lo
		inA[class], inB[class] = a.Alphabet.Class(c), b.Alphabet.Class(c)
	}
	d, _, err := Explore(alphabet, starts,
		func(p pair, c nfa.Class) pair { return pair{a.Row(p.a)[inA[c]], b.Row(p.b)[inB[c]]} },
		func(p pair) nfa.Tag { return combine(a.tags[p.a], b.tags[p.b]) },
		maxStates)
	return d, err
}

func accepting(holds bool) nfa.Tag {
	if holds {
		return 1
	}
	return 0
}

func booleanProduct(a, b *DFA, holds func(inA, inB bool) bool) (*DFA, error) {
	return Product(a, b, func(x, y nfa.Tag) nfa.Tag { return accepting(holds(x != 0, y != 0)) },
		max(DefaultMaxStates, a.Len()+b.Len()))
}

// Union returns a DFA for the words that a or b accepts.
func Union(a, b *DFA) (*DFA, error) {
	return booleanProduct(a, b, func(inA, inB bool) bool { return inA || inB })
}

// Intersect returns a DFA for the words that both a and b accept.
func Intersect(a, b *DFA) (*DFA, error) {
	return booleanProduct(a, b, func(inA, inB bool) bool { return inA && inB })
}

// Difference returns a DFA for the words that a accepts and b does not.
func Difference(a, b *DFA) (*DFA, error) {
	return booleanProduct(a, b, func(inA, inB bool) bool { return inA && !inB })
}

// Complement returns a DFA for the words that d does not accept: the
// difference of all words and d.
func (d *DFA) Complement() (*DFA, error) {
	all := newDFA(d.Alphabet)
	only := all.addState(1)
	all.setRow(only, slices.Repeat([]State{only}, d.Alphabet.Len()))
	all.Starts = slices.Repeat([]State{only}, len(d.Starts))
	return Difference(all, d)
}
