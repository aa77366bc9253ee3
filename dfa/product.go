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
	return alone(maxStates).Product(a, b, combine)
}

// Product is the function [Product] of x and y, at the cost of b.
func (b Budget) Product(x, y *DFA, combine func(x, y nfa.Tag) nfa.Tag) (*DFA, error) {
	return b.product(x, y, combine, func(pair) bool { return false })
}

// And returns the product that tags a word with the bits that both x and y give it. For
// tags of 0 and 1, that is their intersection. It goes no further where either is [Dead],
// so a short keyword beside a large operand costs only as much as the keyword.
func (b Budget) And(x, y *DFA) (*DFA, error) {
	combine := func(inX, inY nfa.Tag) nfa.Tag { return inX & inY }
	return b.product(x, y, combine, func(p pair) bool { return p.x == Dead || p.y == Dead })
}

// AndNot returns the product that tags a word with the bits that x gives it and y does
// not. For tags of 0 and 1, that is their difference. It goes no further where x is [Dead].
func (b Budget) AndNot(x, y *DFA) (*DFA, error) {
	combine := func(inX, inY nfa.Tag) nfa.Tag { return inX &^ inY }
	return b.product(x, y, combine, func(p pair) bool { return p.x == Dead })
}

// A pair is a state of a product. The zero pair is [Dead].
type pair struct{ x, y State }

// product is the product construction. The pairs for which isDead is true all become [Dead].
func (b Budget) product(x, y *DFA, combine func(x, y nfa.Tag) nfa.Tag, isDead func(pair) bool) (*DFA, error) {
	if len(x.Starts) != len(y.Starts) {
		return nil, errors.New("the automata of a product must have equally many starts")
	}
	alphabet, err := b.merge(x.Alphabet, y.Alphabet)
	if err != nil {
		return nil, err
	}
	pairOf := func(inX, inY State) pair {
		if isDead(pair{inX, inY}) {
			return pair{}
		}
		return pair{inX, inY}
	}
	starts := make([]pair, len(x.Starts))
	for i := range starts {
		starts[i] = pairOf(x.Starts[i], y.Starts[i])
	}
	classInX := alphabet.MapTo(x.Alphabet)
	classInY := alphabet.MapTo(y.Alphabet)
	step := func(p pair, class nfa.Class) pair {
		return pairOf(x.Row(p.x)[classInX[class]], y.Row(p.y)[classInY[class]])
	}
	tag := func(p pair) nfa.Tag { return combine(x.tags[p.x], y.tags[p.y]) }
	d, _, err := ExploreWithin(b, alphabet, starts, step, tag)
	return d, err
}

// merge is [nfa.Alphabet.Merge] at the cost of b.
func (b Budget) merge(x, y *nfa.Alphabet) (*nfa.Alphabet, error) {
	if x == y {
		return x, nil
	}
	const cellsPerRange = 6
	ranges := int64(x.Ranges() + y.Ranges())
	if err := b.Spend(ranges*rangeWork, ranges*cellsPerRange); err != nil {
		return nil, err
	}
	return x.Merge(y)
}

// accepting returns the tag 1 if holds, and else 0.
func accepting(holds bool) nfa.Tag {
	if holds {
		return 1
	}
	return 0
}

// booleanProduct returns a DFA for the words of which holds is true.
func booleanProduct(a, b *DFA, holds func(inA, inB bool) bool) (*DFA, error) {
	combine := func(x, y nfa.Tag) nfa.Tag { return accepting(holds(x != 0, y != 0)) }
	return Product(a, b, combine, max(DefaultMaxStates, a.Len()+b.Len()))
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
