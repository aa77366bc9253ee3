package machine

import (
	"encoding/binary"
	"slices"

	"github.com/kleene-lex/kleene/dfa"
	"github.com/kleene-lex/kleene/nfa"
	"github.com/kleene-lex/kleene/spec"
	"github.com/kleene-lex/kleene/spec/machine/internal/lower"
)

// Settled reports whether no further input can change the tag of the state s of a
// minimal automaton d, such as a condition or a decision.
func Settled(d *dfa.DFA, s dfa.State) bool { return d.Settled(s) }

// A decisionCache keeps decisions by their conditions, which thousands of states may have in common.
type decisionCache struct {
	numbers map[*dfa.DFA]int // of the conditions
	byKey   map[string]*decision
}

// A decision is the automaton for one list of conditions.
type decision struct {
	*dfa.DFA
	wins []bool // by tag: some state has it
}

func newDecisionCache() decisionCache {
	return decisionCache{numbers: map[*dfa.DFA]int{}, byKey: map[string]*decision{}}
}

// key spells the conditions of candidates.
func (c decisionCache) key(candidates []Candidate) string {
	var key []byte
	for _, candidate := range candidates {
		number, known := c.numbers[candidate.Condition]
		if !known {
			number = len(c.numbers)
			c.numbers[candidate.Condition] = number
		}
		key = binary.AppendUvarint(key, uint64(number))
	}
	return string(key)
}

// Decision returns one automaton that picks among candidates by reading what
// follows their match. The tag of the state where the input ends, or where it is
// [Settled], is 1 + the winner's index, or 0 if none wins. It has a start for
// each Context behind. A new decision draws on what [Compile] has left of its budget.
func (m *Machine) Decision(candidates []Candidate) (*dfa.DFA, error) {
	d, err := m.decision(candidates)
	if err != nil {
		return nil, err
	}
	return d.DFA, nil
}

// decision returns the decision among candidates, and builds it if it is new.
func (m *Machine) decision(candidates []Candidate) (*decision, error) {
	// No candidate wins after one without a condition.
	last := slices.IndexFunc(candidates, func(c Candidate) bool { return c.Condition == nil })
	if last >= 0 {
		candidates = candidates[:last+1]
	}
	m.budget.mu.Lock()
	defer m.budget.mu.Unlock()
	key := m.decisions.key(candidates)
	if known := m.decisions.byKey[key]; known != nil {
		return known, nil
	}
	automaton, err := m.decide(candidates)
	if err != nil {
		return nil, err
	}
	d := &decision{DFA: automaton, wins: make([]bool, len(candidates)+1)}
	for s := range dfa.State(d.Len()) {
		d.wins[d.Tag(s)] = true
	}
	m.decisions.byKey[key] = d
	return d, nil
}

// decide builds the automaton that picks among candidates, from the last to the first.
func (m *Machine) decide(candidates []Candidate) (*dfa.DFA, error) {
	alphabet := m.Minimal.Alphabet
	d := lower.Constant(alphabet, 0)
	for i, candidate := range slices.Backward(candidates) {
		winner := nfa.Tag(i + 1)
		if candidate.Condition == nil {
			d = lower.Constant(alphabet, winner)
			continue
		}
		overrule := func(holds, later nfa.Tag) nfa.Tag {
			if holds != 0 {
				return winner
			}
			return later
		}
		err := m.forRule(candidate.Rule, func() error {
			product, err := m.budget.Product(candidate.Condition, d, overrule)
			if err != nil {
				return err
			}
			d = product.Minimize()
			if i > 0 {
				return nil
			}
			// Only the finished automaton becomes part of a table.
			return m.budget.payForDecision(d)
		})
		if err != nil {
			return nil, err
		}
	}
	return d, nil
}

// Winners returns the rules among contenders that win before some text, by priority.
func (m *Machine) Winners(contenders []Candidate) ([]*spec.Rule, error) {
	if len(contenders) == 0 {
		return nil, nil
	}
	if contenders[0].Condition == nil {
		return []*spec.Rule{contenders[0].Rule}, nil
	}
	d, err := m.decision(contenders)
	if err != nil {
		return nil, err
	}
	var winners []*spec.Rule
	for i, wins := range d.wins[1:] {
		if wins {
			winners = append(winners, contenders[i].Rule)
		}
	}
	return winners, nil
}
