package compare

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/kleene-lex/kleene/cmd/internal/report"
	"github.com/kleene-lex/kleene/dfa"
	"github.com/kleene-lex/kleene/nfa"
	"github.com/kleene-lex/kleene/spec"
	"github.com/kleene-lex/kleene/spec/machine"
)

// A proof pairs the modes of two specs, starting with their Main modes. If in
// each pair every text, before every rest of the input, has the same effect on
// both sides and enters paired modes, then the scanners agree token by token.
// Where that fails it leaves leads for the search.
type proof struct {
	sides     [2]*machine.Machine
	maxStates int

	pairs   []*modePair
	checked map[[2]nfa.Tag][]verdict
	doubt   string   // empty while the proof holds
	words   []string // a text for each pair of outcomes, as material for the search
}

type modePair struct {
	modes  [2]spec.ModeID
	from   *modePair // nil for the first
	entry  string    // the token that leads here from there
	faults []string  // texts that the sides disagree on, each with what must follow it
}

// A verdict is what each side does with a match before one rest of the input.
type verdict struct {
	rules [2]*spec.Rule
	rest  string
}

// maxLeads bounds the faults kept for a pair of modes.
const maxLeads = 12

func (p *proof) run() error {
	a, b := p.sides[0].Spec, p.sides[1].Spec
	if a.Bytes != b.Bytes {
		p.doubt = "their encodings differ"
	} else if describeIndent(a) != describeIndent(b) {
		p.doubt = "their indent settings differ"
	}
	p.pairs, p.checked = []*modePair{{}}, map[[2]nfa.Tag][]verdict{}
	for i := 0; i < len(p.pairs); i++ {
		done := map[[2]dfa.State]bool{}
		for behind := range machine.Context(machine.Contexts) {
			var starts [2]dfa.State
			for side, m := range p.sides {
				starts[side] = m.Minimal.Starts[machine.StartIndex(p.pairs[i].modes[side], behind)]
			}
			// Only the first pair can be at the start of the input.
			if done[starts] || behind == machine.TextEdge && i > 0 {
				continue
			}
			done[starts] = true
			if err := p.check(p.pairs[i], starts); err != nil {
				return err
			}
		}
	}
	return nil
}

func describeIndent(s *spec.Spec) string {
	if s.Indent == nil {
		return ""
	}
	names := func(kinds ...spec.KindID) (list []string) {
		for _, kind := range kinds {
			list = append(list, s.Kinds[kind].Name)
		}
		return list
	}
	set := func(kinds []spec.KindID) []string {
		return slices.Compact(slices.Sorted(slices.Values(names(kinds...))))
	}
	return fmt.Sprint(names(s.Indent.Newline, s.Indent.Indent, s.Indent.Dedent), set(s.Indent.Open), set(s.Indent.Close), s.Indent.Tab)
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

func (p *proof) check(pair *modePair, starts [2]dfa.State) error {
	product, outcomes, err := p.sideBySide(p.sides[0].Minimal.From(starts[0]), p.sides[1].Minimal.From(starts[1]))
	if err != nil {
		return err
	}
	seen := map[nfa.Tag]int{}
	for state, spell := range product.Reach() {
		// One text for each pair of outcomes decides; a few more give the search a choice.
		tag := product.Tag(state)
		if seen[tag]++; tag == 0 || seen[tag] > 3 {
			continue
		}
		verdicts, err := p.verdicts(outcomes[tag])
		if err != nil {
			return err
		}
		word := spell()
		p.words = append(p.words, word)
		for _, v := range verdicts {
			p.judge(pair, word, v)
		}
	}
	return nil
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
	// A match is never empty, so some character stands behind its end.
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

func (p *proof) judge(pair *modePair, word string, v verdict) {
	a, b := effectOf(p.sides[0].Spec, v.rules[0]), effectOf(p.sides[1].Spec, v.rules[1])
	if a != b {
		p.doubt = cmp.Or(p.doubt, fmt.Sprintf("their rules act differently on %s in mode %s",
			report.Quote(word), p.sides[0].Spec.Modes[pair.modes[0]].Name))
		if len(pair.faults) < maxLeads {
			pair.faults = append(pair.faults, word+v.rest)
		}
		return
	}
	if a.move == spec.Push || a.move == spec.Switch {
		modes := pair.modes
		for side, rule := range v.rules {
			if rule.Move != spec.Stay {
				modes[side] = rule.Target
			}
		}
		if !slices.ContainsFunc(p.pairs, func(known *modePair) bool { return known.modes == modes }) {
			p.pairs = append(p.pairs, &modePair{modes: modes, from: pair, entry: word})
		}
	}
}

func (p *proof) unusedModes() (names []string) {
	for side, m := range p.sides {
		for id, mode := range m.Spec.Modes {
			compared := slices.ContainsFunc(p.pairs, func(pair *modePair) bool { return pair.modes[side] == spec.ModeID(id) })
			if !compared && !mode.Included && !slices.Contains(names, mode.Name) {
				names = append(names, mode.Name)
			}
		}
	}
	return names
}
