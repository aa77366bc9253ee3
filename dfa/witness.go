package dfa

import (
	"iter"
	"slices"
)

// Reach yields each state but [Dead] that the first start leads to, nearest
// first, with a function that spells a shortest word for it. Among words of one
// length, readable characters are preferred.
func (d *DFA) Reach() iter.Seq2[State, func() string] {
	return func(yield func(State, func() string) bool) {
		start := d.Starts[0]
		if start == Dead {
			return
		}
		samples := d.Alphabet.Samples()
		seen := make([]bool, d.Len())
		seen[Dead] = true
		seen[start] = true
		queue := []arrival{{state: start}}
		for i := 0; i < len(queue); i++ {
			if !yield(queue[i].state, func() string { return spell(queue, i) }) {
				return
			}
			row := d.Row(queue[i].state)
			for _, sample := range samples {
				to := row[sample.Class]
				if !seen[to] {
					seen[to] = true
					queue = append(queue, arrival{state: to, char: sample.Char, from: i})
				}
			}
		}
	}
}

// An arrival is how a breadth-first search first came to a state.
type arrival struct {
	state State
	char  rune
	from  int // the index of the arrival before it
}

// spell returns the word that leads from queue[0] to queue[last].
func spell(queue []arrival, last int) string {
	var word []rune
	for i := last; i > 0; i = queue[i].from {
		word = append(word, queue[i].char)
	}
	slices.Reverse(word)
	return string(word)
}

// Shortest returns a shortest word that d accepts. ok is false if its language is empty.
func (d *DFA) Shortest() (word string, ok bool) {
	for s, wordFor := range d.Reach() {
		if d.tags[s] != 0 {
			return wordFor(), true
		}
	}
	return "", false
}

// Includes reports whether a accepts every word that b accepts. If not, witness
// is a shortest word that only b accepts.
func Includes(a, b *DFA) (holds bool, witness string, err error) {
	return isEmpty(Difference(b, a))
}

// Equivalent reports whether a and b accept the same words. If not, witness is
// a shortest word that just one of them accepts.
func Equivalent(a, b *DFA) (holds bool, witness string, err error) {
	return isEmpty(booleanProduct(a, b, func(inA, inB bool) bool { return inA != inB }))
}

// isEmpty takes the result of a product, and reports whether it accepts nothing.
func isEmpty(d *DFA, err error) (empty bool, witness string, _ error) {
	if err != nil {
		return false, "", err
	}
	witness, found := d.Shortest()
	return !found, witness, nil
}
