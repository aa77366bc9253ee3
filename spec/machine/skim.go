package machine

import (
	"unicode/utf8"

	"github.com/kleene-lex/kleene/dfa"
	"github.com/kleene-lex/kleene/nfa"
	"github.com/kleene-lex/kleene/spec"
)

// A skimmer takes the easy steps of a search, which are most: an ASCII
// character, no condition, and no visit to note. It only saves time.
type skimmer struct {
	minimal *dfa.DFA
	classes [utf8.RuneSelf]nfa.Class
	rows    [][]dfa.State // by state
	winners []*spec.Rule  // by state: the rule that wins there whatever follows, or nil
}

func (m *Machine) newSkimmer() *skimmer {
	d := m.Minimal
	s := &skimmer{minimal: d, rows: make([][]dfa.State, d.Len()), winners: make([]*spec.Rule, d.Len())}
	for c := range s.classes {
		s.classes[c] = d.Alphabet.Class(rune(c))
	}
	for state := range dfa.State(d.Len()) {
		s.rows[state] = d.Row(state)
		if outcome := m.Outcome(d.Tag(state)); len(outcome) > 0 && outcome[0].Condition == nil {
			s.winners[state] = outcome[0].Rule
		}
	}
	return s
}

// skim takes a search's state, offset and best match so far, and returns them after all easy steps.
func (s *skimmer) skim(text []byte, state dfa.State, offset int, rule *spec.Rule, end int) (dfa.State, int, *spec.Rule, int) {
	for ; offset < len(text) && text[offset] < utf8.RuneSelf && state != dfa.Dead; offset++ {
		next := s.rows[state][s.classes[text[offset]]]
		if winner := s.winners[next]; winner != nil {
			rule, end = winner, offset+1
		} else if next != dfa.Dead && (crossesMemo(offset, offset+1) || s.minimal.Tag(next) != 0) {
			break
		}
		state = next
	}
	return state, offset, rule, end
}
