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
			tags[pair], pairs = nfa.Tag(len(pairs)), append(pairs, pair)
		}
		return tags[pair]
	}, p.maxStates)
	return product, pairs, err
}

// verdicts lists each pair of winners that two outcomes can have, with a rest of the input that brings it about.
func (p *proof) verdicts(tags [2]nfa.Tag) ([]verdict, error) {
	if known, ok := p.checked[tags]; ok {
		return known, nil
	}
	var outcomes [2][]machine.Candidate
	var decisions [2]*dfa.DFA
	conditional := false
	for side, m := range p.sides {
		outcomes[side] = m.Outcome(tags[side])
		conditional = conditional || len(outcomes[side]) > 0 && outcomes[side][0].Condition != nil
	}
	verdictOf := func(winners [2]nfa.Tag, rest string) verdict {
		v := verdict{rest: rest}
		for side, winner := range winners {
			if winner != 0 {
				v.rules[side] = outcomes[side][winner-1].Rule
			}
		}
		return v
	}
	if !conditional {
		return []verdict{verdictOf([2]nfa.Tag{min(tags[0], 1), min(tags[1], 1)}, "")}, nil
	}
	for side, m := range p.sides {
		var err error
		if decisions[side], err = m.Decision(outcomes[side]); err != nil {
			return nil, err
		}
	}
	product, winners, err := p.sideBySide(decisions[0], decisions[1])
	if err != nil {
		return nil, err
	}
	// Empty matches are compared elsewhere, so some character stands behind the end.
	for _, start := range slices.Compact(slices.Clone(product.Starts[machine.LineEdge:])) {
		seen := map[nfa.Tag]bool{}
		for state, spell := range product.From(start).Reach() {
			if tag := product.Tag(state); !seen[tag] {
				seen[tag], p.checked[tags] = true, append(p.checked[tags], verdictOf(winners[tag], spell()))
			}
		}
	}
	return p.checked[tags], nil
}
