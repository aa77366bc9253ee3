package reference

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

func newSkimmer(a *Automata) *skimmer {
	d := a.Minimal
	k := &skimmer{minimal: d, rows: make([][]dfa.State, d.Len()), winners: make([]*spec.Rule, d.Len())}
	for c := range k.classes {
		k.classes[c] = d.Alphabet.Class(rune(c))
	}
	for state := range dfa.State(d.Len()) {
		k.rows[state] = d.Row(state)
		outcome := a.Outcomes[d.Tag(state)]
		if len(outcome) > 0 && outcome[0].Condition == nil {
			k.winners[state] = outcome[0].Rule
		}
	}
	return k
}

// skim returns the search s after all easy steps through text.
func (k *skimmer) skim(text []byte, s search) search {
	for s.offset < len(text) && text[s.offset] < utf8.RuneSelf && s.state != dfa.Dead {
		next := k.rows[s.state][k.classes[text[s.offset]]]
		if winner := k.winners[next]; winner != nil {
			s.rule = winner
			s.end = s.offset + 1
		} else if next != dfa.Dead && (crossesMemo(s.offset, s.offset+1) || k.minimal.Tag(next) != 0) {
			break
		}
		s.state = next
		s.offset++
	}
	return s
}
