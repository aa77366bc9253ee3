package compare

import (
	"github.com/kleene-lex/kleene/dfa"
	"github.com/kleene-lex/kleene/nfa"
)

// OnlyIn returns a shortest word that a accepts and b does not, if there is one.
// It gives up on a product of more than maxStates states.
func OnlyIn(a, b *dfa.DFA, maxStates int) (word string, found bool, err error) {
	return witness(a, b, justFirst, maxStates)
}

func justFirst(inA, inB bool) bool { return inA && !inB }

func justOne(inA, inB bool) bool { return inA != inB }

// witness returns a shortest word for which wanted holds, given whether a and b accept it.
func witness(a, b *dfa.DFA, wanted func(inA, inB bool) bool, maxStates int) (word string, found bool, err error) {
	product, err := dfa.Product(a, b, func(x, y nfa.Tag) nfa.Tag {
		if wanted(x != 0, y != 0) {
			return 1
		}
		return 0
	}, maxStates)
	if err != nil {
		return "", false, err
	}
	word, found = product.Shortest()
	return word, found, nil
}
