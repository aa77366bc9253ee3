package dfa

import "github.com/kleene-lex/kleene/nfa"

// Explore builds the DFA whose states are the keys that step reaches from starts, with the tags
// that tag gives them, and returns each state's key. The zero key stands for [Dead].
// Past maxStates states, the error is a [*LimitError].
func Explore[Key comparable](
	alphabet *nfa.Alphabet, starts []Key, step func(Key, nfa.Class) Key, tag func(Key) nfa.Tag, maxStates int,
) (*DFA, []Key, error) {
	return ExploreWithin(alone(maxStates), alphabet, starts, step, tag)
}

// ExploreWithin is [Explore] at the cost of budget.
func ExploreWithin[Key comparable](
	budget Budget, alphabet *nfa.Alphabet, starts []Key, step func(Key, nfa.Class) Key, tag func(Key) nfa.Tag,
) (*DFA, []Key, error) {
	d := newDFA(alphabet)
	keys := make([]Key, 1)
	states := map[Key]State{keys[Dead]: Dead}
	stateOf := func(key Key) State {
		s, known := states[key]
		if !known {
			s = d.addState(tag(key))
			states[key] = s
			keys = push(keys, key)
		}
		return s
	}
	for _, key := range starts {
		d.Starts = append(d.Starts, stateOf(key))
	}

	row := make([]State, alphabet.Len())
	for s := Dead + 1; int(s) < d.Len(); s++ {
		work := int64(len(row)) * columnWork
		// Neighbouring classes often lead to the same key, which saves looking it up.
		last := Dead
		for class := range row {
			key := step(keys[s], nfa.Class(class))
			if key != keys[last] {
				last = stateOf(key)
				work += lookupWork
			}
			row[class] = last
		}
		d.setRow(s, row)
		if err := budget.payForRow(d, s); err != nil {
			return nil, nil, err
		}
		if err := budget.Spend(work, 0); err != nil {
			return nil, nil, err
		}
	}
	return d, keys, nil
}
