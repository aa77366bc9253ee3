package explain

import (
	"slices"

	"github.com/kleene-lex/kleene/dfa"
	"github.com/kleene-lex/kleene/nfa"
)

// writeBackUp says whether the kind can make the scanner back up without bound.
// all is the automaton of all rules, and wins that of the texts that the kind wins.
func (e *explainer) writeBackUp(all, wins *dfa.DFA) error {
	onTheWay, err := e.onTheWay(all, wins)
	if err != nil {
		return err
	}
	pump, found := onTheWay.FindPump()
	if !found {
		e.out.WriteString("\nIt cannot make the scanner back up without bound.\n")
		return nil
	}
	x, y := shortenPrefix(pump)
	e.writeRows("It can make the scanner back up without bound, on x, then y repeated, then z:", [][]string{
		{"x = " + e.quote(x)},
		{"y = " + e.quote(y)},
		{"z = " + e.deadEnd(all, x+y)},
	})
	e.out.WriteString("Scanning still takes linear time: the scanner remembers where it has failed.\n")
	return nil
}

// onTheWay returns the part of all from which a text of wins can still be reached.
// Its states accept where some rule is sure to match.
func (e *explainer) onTheWay(all, wins *dfa.DFA) (*dfa.DFA, error) {
	type pair struct{ all, wins dfa.State }
	step := func(p pair, class nfa.Class) pair {
		to := wins.Row(p.wins)[class]
		if to == dfa.Dead {
			return pair{}
		}
		return pair{all.Row(p.all)[class], to}
	}
	tag := func(p pair) nfa.Tag {
		for _, contender := range e.Contenders(p.all) {
			if contender.Condition == nil {
				return 1
			}
		}
		return 0
	}
	// wins is all with states merged, so there are no more pairs than all has states.
	d, _, err := dfa.Explore(all.Alphabet, []pair{{all.Starts[0], wins.Starts[0]}}, step, tag, all.Len())
	return d, err
}

// shortenPrefix moves the end of the prefix of pump into its loop, by up to one turn.
// The subsets may take that turn to settle, which the text need not show.
func shortenPrefix(pump dfa.Pump) (prefix, loop string) {
	x, y := []rune(pump.Prefix), []rune(pump.Loop)
	last := len(y) - 1
	for range len(y) {
		if len(x) == 0 || x[len(x)-1] != y[last] {
			break
		}
		x = x[:len(x)-1]
		y = slices.Concat(y[last:], y[:last])
	}
	return string(x), string(y)
}

// deadEnd describes what ends the search of all after word.
func (e *explainer) deadEnd(all *dfa.DFA, word string) string {
	state := all.Starts[0]
	for _, c := range word {
		state = all.Next(state, c)
	}
	for _, sample := range all.Alphabet.Samples() {
		if all.Row(state)[sample.Class] == dfa.Dead {
			return e.quote(string(sample.Char))
		}
	}
	return `"", at the end of the input`
}
