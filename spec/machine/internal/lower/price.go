package lower

import (
	"github.com/kleene-lex/kleene/dfa"
	"github.com/kleene-lex/kleene/nfa"
	"github.com/kleene-lex/kleene/spec/pattern"
)

// The prices, for a [dfa.Budget], of what package dfa does not count itself.
// Cells follow the sizes of the types, and work follows measured time.
const (
	automatonWork  = 2000 // for a DFA or a condition, however small
	automatonCells = 256

	nfaStateWork  = 30
	nfaStateCells = 8
	nfaEdgeWork   = 20
	nfaEdgeCells  = 10

	setWork    = 30 // for finding a set in a pattern
	rangeWork  = 20 // for sorting a range of a set
	rangeCells = 6  // for a range of an alphabet
	threadWork = 2  // for each step of threads.go
)

// PayForCopy pays budget for one more copy of the states and edges of n.
func PayForCopy(budget dfa.Budget, n *nfa.NFA) error {
	states := int64(len(n.States))
	var edges int64
	for _, state := range n.States {
		edges += int64(len(state.Edges))
	}
	return budget.Spend(states*nfaStateWork+edges*nfaEdgeWork, states*nfaStateCells+edges*nfaEdgeCells)
}

// payForAlphabet pays budget for having made alphabet from sets.
func payForAlphabet(budget dfa.Budget, alphabet *nfa.Alphabet, sets []pattern.Set) error {
	ranges := int64(alphabet.Ranges())
	work := ranges * rangeWork
	for _, set := range sets {
		work += setWork
		for _, r := range set {
			// Each range of the alphabet within r is visited for the alphabet, and again for the set's edge.
			work += rangeWork + min(int64(r.Hi-r.Lo), ranges)
		}
	}
	return budget.Spend(work, ranges*rangeCells)
}
