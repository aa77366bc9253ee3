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
		type step struct {
			state    State
			char     rune
			previous int // in steps
		}
		steps := []step{{state: d.Starts[0]}}
		seen := make([]bool, d.Len())
		seen[Dead], seen[d.Starts[0]] = true, true
		samples := d.Alphabet.Samples()
		for i := 0; i < len(steps) && steps[i].state != Dead; i++ {
			last := i
			spell := func() string {
				var word []rune
				for at := last; at > 0; at = steps[at].previous {
					word = append(word, steps[at].char)
				}
				slices.Reverse(word)
				return string(word)
			}
			if !yield(steps[i].state, spell) {
				return
			}
			row := d.Row(steps[i].state)
			for _, sample := range samples {
				if to := row[sample.Class]; !seen[to] {
					seen[to], steps = true, append(steps, step{to, sample.Char, i})
				}
			}
		}
	}
}

// Shortest returns a shortest word that d accepts. ok is false if its language is empty.
func (d *DFA) Shortest() (word string, ok bool) {
	for s, spell := range d.Reach() {
		if d.tags[s] != 0 {
			return spell(), true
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

func isEmpty(d *DFA, err error) (bool, string, error) {
	if err != nil {
		return false, "", err
	}
	witness, found := d.Shortest()
	return !found, witness, nil
}

// A Pump shows that a DFA can read without bound and not accept: after Prefix,
// each Loop brings it back to the same state, and passes no accepting state.
type Pump struct{ Prefix, Loop string }

// FindPump returns a pump that the first start leads to, one with a short
// prefix. ok is false if every cycle but that of [Dead] passes an accepting state.
func (d *DFA) FindPump() (pump Pump, ok bool) {
	endless := d.endlessStates()
	for s, spell := range d.Reach() {
		if !endless[s] {
			continue
		}
		// Staying among endless states must close a cycle; an edge that does so at once is best.
		word, visitedAt := []rune(spell()), map[State]int{}
		samples := d.Alphabet.Samples()
		for {
			visitedAt[s] = len(word)
			onward := -1
			for i, sample := range samples {
				to := d.Row(s)[sample.Class]
				if at, visited := visitedAt[to]; visited {
					return Pump{string(word[:at]), string(word[at:]) + string(sample.Char)}, true
				}
				if endless[to] && onward < 0 {
					onward = i
				}
			}
			word, s = append(word, samples[onward].Char), d.Row(s)[samples[onward].Class]
		}
	}
	return Pump{}, false
}

// endlessStates marks the states with an endless path that neither accepts nor dies.
func (d *DFA) endlessStates() []bool {
	incoming := d.incomingEdges()
	endless, exits := make([]bool, d.Len()), make([]int, d.Len())
	var ending []State
	for s := Dead + 1; int(s) < d.Len(); s++ {
		for _, to := range d.Row(s) {
			if to != Dead {
				exits[s]++
			}
		}
		if endless[s] = d.tags[s] == 0 && exits[s] > 0; !endless[s] {
			ending = append(ending, s)
		}
	}
	for i := 0; i < len(ending); i++ {
		for _, edge := range incoming.to(ending[i]) {
			from := incoming.source(edge)
			if exits[from]--; endless[from] && exits[from] == 0 {
				endless[from], ending = false, append(ending, from)
			}
		}
	}
	return endless
}
