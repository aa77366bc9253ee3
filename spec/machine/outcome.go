package machine

import (
	"encoding/binary"
	"slices"

	"github.com/kleene-lex/kleene/dfa"
	"github.com/kleene-lex/kleene/nfa"
	"github.com/kleene-lex/kleene/spec"
)

// Outcome returns the candidates that a tag of Minimal stands for, by priority.
// Only the last can be without a condition. Where rules act alike, one stands for all,
// except rules with groups, until, replace, unclosed or a mapping under error,
// and the rules of a mode that has one with \k.
func (m *Machine) Outcome(tag nfa.Tag) []Candidate { return m.outcomes[tag] }

// An effect is all that a scanner can tell about a candidate.
type effect struct {
	action    spec.Action
	condition *dfa.DFA
	rule      *spec.Rule // if no other may stand for it
}

func (m *Machine) effectOf(a accept) effect {
	e := effect{action: a.Rule.Action, condition: a.Condition}
	_, hasProgram := m.Program.Rules[a.Rule]
	if hasProgram || hasOwnTexts(a.Rule) || a.contested {
		e.rule = a.Rule
	}
	return e
}

// hasOwnTexts reports whether rule gives values or errors that its action does not tell.
func hasOwnTexts(rule *spec.Rule) bool {
	return rule.Replace != nil || rule.Message != nil || rule.Unclosed != ""
}

// numberEffects returns a number for each tag of NFA. Two are the same just if their effects are.
func (m *Machine) numberEffects() []int {
	numbers := make([]int, len(m.accepts))
	known := map[effect]int{}
	for tag := 1; tag < len(m.accepts); tag++ {
		e := m.effectOf(m.accepts[tag])
		if known[e] == 0 {
			known[e] = len(known) + 1
		}
		numbers[tag] = known[e]
	}
	return numbers
}

// tagOutcomes fills in outcomes. It returns Subsets with their tags,
// so that two states are tagged alike just if they act alike.
func (m *Machine) tagOutcomes() (*dfa.DFA, error) {
	effects := m.numberEffects()
	m.outcomes = make([][]Candidate, 1)
	tags := map[string]nfa.Tag{"": 0} // by the effects of an outcome
	var outcome []Candidate
	var key []byte
	tagged := m.Subsets.Retag(func(s dfa.State) nfa.Tag {
		outcome = outcome[:0]
		key = key[:0]
		for _, tag := range m.acceptingTags(s) {
			candidate := m.Candidate(tag)
			if candidate.neverHolds() {
				continue
			}
			outcome = append(outcome, candidate)
			key = binary.AppendUvarint(key, uint64(effects[tag]))
			if candidate.Condition == nil {
				break
			}
		}
		tag, known := tags[string(key)]
		if known {
			return tag
		}
		if m.budget.Spend(0, candidateCells*int64(len(outcome))) != nil {
			return 0
		}
		tag = nfa.Tag(len(m.outcomes))
		tags[string(key)] = tag
		m.outcomes = append(m.outcomes, slices.Clone(outcome))
		return tag
	})
	return tagged, m.budget.Err()
}
