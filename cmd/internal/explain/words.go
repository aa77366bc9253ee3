package explain

import (
	"slices"

	"github.com/kleene-lex/kleene/dfa"
)

// shortestWords returns up to count words of d. It searches breadth first. A state that count words have reached needs no more.
func shortestWords(d *dfa.DFA, count int) (words []string) {
	type path struct {
		state  dfa.State
		char   rune
		parent *path
	}
	visits, samples := make([]int, d.Len()), d.Alphabet.Samples()
	for pending := []*path{{state: d.Starts[0]}}; len(pending) > 0 && len(words) < count; pending = pending[1:] {
		if d.Tag(pending[0].state) != 0 {
			var word []rune
			for p := pending[0]; p.parent != nil; p = p.parent {
				word = append(word, p.char)
			}
			slices.Reverse(word)
			words = append(words, string(word))
		}
		for _, sample := range samples {
			if to := d.Row(pending[0].state)[sample.Class]; to != dfa.Dead && visits[to] < count {
				visits[to]++
				pending = append(pending, &path{to, sample.Char, pending[0]})
			}
		}
	}
	return words
}
