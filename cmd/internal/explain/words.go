package explain

import (
	"slices"

	"github.com/kleene-lex/kleene/dfa"
)

// A path is a word, kept as its last character and the path before that, and the state that it leads to.
type path struct {
	state  dfa.State
	char   rune
	parent *path // nil for the empty word
}

func (p *path) word() string {
	var chars []rune
	for ; p.parent != nil; p = p.parent {
		chars = append(chars, p.char)
	}
	slices.Reverse(chars)
	return string(chars)
}

// shortestWords returns up to count words of d, shortest first.
func shortestWords(d *dfa.DFA, count int) []string {
	var words []string
	samples := d.Alphabet.Samples()
	visits := make([]int, d.Len())
	queue := []*path{{state: d.Starts[0]}}
	for len(queue) > 0 && len(words) < count {
		from := queue[0]
		queue = queue[1:]
		if d.Tag(from.state) != 0 {
			words = append(words, from.word())
		}
		for _, sample := range samples {
			to := d.Row(from.state)[sample.Class]
			// A state that count words have reached needs no more.
			if to != dfa.Dead && visits[to] < count {
				visits[to]++
				queue = append(queue, &path{to, sample.Char, from})
			}
		}
	}
	return words
}
