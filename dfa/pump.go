package dfa

// A Pump shows that a DFA can read without bound and not accept: after Prefix,
// each Loop brings it back to the same state, and passes no accepting state.
type Pump struct{ Prefix, Loop string }

// FindPump returns a pump that the first start leads to, one with a short
// prefix. ok is false if every cycle but that of [Dead] passes an accepting state.
func (d *DFA) FindPump() (pump Pump, ok bool) {
	endless := d.endlessStates()
	for s, wordFor := range d.Reach() {
		if endless[s] {
			return d.pumpFrom(s, []rune(wordFor()), endless), true
		}
	}
	return Pump{}, false
}

// pumpFrom goes on from s, which word leads to. It stays among the endless states, so it must close a cycle.
func (d *DFA) pumpFrom(s State, word []rune, endless []bool) Pump {
	samples := d.Alphabet.Samples()
	visitedAt := map[State]int{} // the length of word there
	for {
		visitedAt[s] = len(word)
		onward := -1
		for i, sample := range samples {
			to := d.Row(s)[sample.Class]
			// An edge that closes the cycle at once is best.
			if at, visited := visitedAt[to]; visited {
				return Pump{Prefix: string(word[:at]), Loop: string(word[at:]) + string(sample.Char)}
			}
			if endless[to] && onward < 0 {
				onward = i
			}
		}
		word = append(word, samples[onward].Char)
		s = d.Row(s)[samples[onward].Class]
	}
}

// endlessStates marks the states with an endless path that neither accepts nor dies.
func (d *DFA) endlessStates() []bool {
	endless := make([]bool, d.Len())
	exits := make([]int, d.Len()) // the edges to states that are not yet known to end
	var ending []State
	for s := Dead + 1; int(s) < d.Len(); s++ {
		for _, to := range d.Row(s) {
			if to != Dead {
				exits[s]++
			}
		}
		endless[s] = d.tags[s] == 0 && exits[s] > 0
		if !endless[s] {
			ending = append(ending, s)
		}
	}
	// A state ends if all its edges lead to states that do.
	incoming := d.incomingEdges()
	for i := 0; i < len(ending); i++ {
		for _, edge := range incoming.to(ending[i]) {
			from := incoming.source(edge)
			exits[from]--
			if endless[from] && exits[from] == 0 {
				endless[from] = false
				ending = append(ending, from)
			}
		}
	}
	return endless
}
