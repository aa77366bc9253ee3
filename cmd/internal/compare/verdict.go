package compare

import (
	"slices"

	"github.com/kleene-lex/kleene/dfa"
	"github.com/kleene-lex/kleene/nfa"
	"github.com/kleene-lex/kleene/spec"
	"github.com/kleene-lex/kleene/spec/machine"
)

// A verdict is what each side does with a match before one rest of the input.
type verdict struct {
	rules [2]*spec.Rule
	rest  string
}

// sideBySide returns the product of a and b, and the pair of tags that each of its tags stands for.
func (p *proof) sideBySide(a, b *dfa.DFA) (*dfa.DFA, [][2]nfa.Tag, error) {
	pairs := make([][2]nfa.Tag, 1)
	tags := map[[2]nfa.Tag]nfa.Tag{{}: 0}
	product, err := dfa.Product(a, b, func(x, y nfa.Tag) nfa.Tag {
		pair := [2]nfa.Tag{x, y}
		if _, known := tags[pair]; !known {
			tags[pair] = nfa.Tag(len(pairs))
			pairs = append(pairs, pair)
		}
		return tags[pair]
	}, p.maxStates)
	return product, pairs, err
}

// verdicts lists each pair of winners that the outcomes with these tags can have,
// with a rest of the input that brings it about.
func (p *proof) verdicts(tags [2]nfa.Tag) ([]verdict, error) {
	if known, ok := p.checked[tags]; ok {
		return known, nil
	}
	var outcomes [2][]machine.Candidate
	var first verdict
	conditional := false
	for side, m := range p.sides {
		outcomes[side] = m.Outcome(tags[side])
		if len(outcomes[side]) == 0 {
			continue
		}
		first.rules[side] = outcomes[side][0].Rule
		if outcomes[side][0].Condition != nil {
			conditional = true
		}
	}
	if !conditional {
		return []verdict{first}, nil
	}
	verdicts, err := p.decide(outcomes)
	if err != nil {
		return nil, err
	}
	p.checked[tags] = verdicts
	return verdicts, nil
}

// decide is verdicts for outcomes in which the rest of the input picks the winner.
func (p *proof) decide(outcomes [2][]machine.Candidate) ([]verdict, error) {
	var decisions [2]*dfa.DFA
	for side, m := range p.sides {
		decision, err := m.Decision(outcomes[side])
		if err != nil {
			return nil, err
		}
		decisions[side] = decision
	}
	product, winners, err := p.sideBySide(decisions[0], decisions[1])
	if err != nil {
		return nil, err
	}
	var verdicts []verdict
	// Empty matches are compared elsewhere, so some character stands behind the end.
	for _, start := range slices.Compact(slices.Clone(product.Starts[machine.LineEdge:])) {
		seen := map[nfa.Tag]bool{}
		for state, spell := range product.From(start).Reach() {
			tag := product.Tag(state)
			if seen[tag] {
				continue
			}
			seen[tag] = true
			v := verdict{rest: spell()}
			for side, winner := range winners[tag] {
				if winner != 0 {
					v.rules[side] = outcomes[side][winner-1].Rule
				}
			}
			verdicts = append(verdicts, v)
		}
	}
	return verdicts, nil
}
