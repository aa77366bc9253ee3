package machine

import (
	"fmt"
	"slices"

	"github.com/kleene-lex/kleene/nfa"
	"github.com/kleene-lex/kleene/spec"
)

// union merges all rules into one NFA. A rule that several modes include gets
// a copy in each, since its priority differs.
func (m *Machine) union(lower *lowerer) (*nfa.NFA, error) {
	s := m.Spec
	var parts []*nfa.NFA
	var largest *spec.Rule
	size, largestSize := 1+len(s.Modes)*Contexts, 0
	for _, mode := range s.Modes {
		contested := slices.ContainsFunc(mode.Rules, refers)
		for _, rule := range mode.Rules {
			if refers(rule) {
				continue
			}
			part, err := lower.nfa(rule.Pattern)
			if err != nil {
				return nil, blame(s, rule, err)
			}
			if len(part.States) > largestSize {
				largest, largestSize = rule, len(part.States)
			}
			if size += len(part.States); size > nfa.MaxStates {
				return nil, blame(s, largest, fmt.Errorf("the NFA of all rules grows past the limit of %d states", nfa.MaxStates))
			}
			m.tagEndings(part, rule)
			parts = append(parts, part)
		}
		m.contested = append(m.contested, slices.Repeat([]bool{contested}, len(m.candidates)-len(m.contested))...)
	}
	union := &nfa.NFA{Alphabet: lower.Alphabet, States: make([]nfa.State, 1, size)}
	for _, part := range parts {
		moveInto(union, part)
	}
	return union, m.splitStart(lower, union, parts)
}

// tagEndings gives a rule's automaton a new tag for each way that it can end.
func (m *Machine) tagEndings(n *nfa.NFA, rule *spec.Rule) {
	var tags [anyEnding + 1]nfa.Tag
	for id := range n.States {
		allowed := n.States[id].Tag
		if allowed != 0 && tags[allowed] == 0 {
			tags[allowed] = nfa.Tag(len(m.candidates))
			m.candidates, m.endings = append(m.candidates, Candidate{Rule: rule}), append(m.endings, allowed)
		}
		n.States[id].Tag = tags[allowed]
	}
}

// moveInto gives a part's states to the union, and leaves the part just its starts, as the
// union numbers them. [nfa.Union] would copy each edge, which doubles the memory.
func moveInto(union, part *nfa.NFA) {
	offset := nfa.StateID(len(union.States))
	shift := func(ids []nfa.StateID) {
		for i := range ids {
			ids[i] += offset
		}
	}
	for _, state := range part.States {
		for i := range state.Edges {
			state.Edges[i].To += offset
		}
		shift(state.Epsilon)
	}
	shift(part.Starts)
	union.States, part.States = append(union.States, part.States...), nil
}
