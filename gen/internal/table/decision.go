package table

import (
	"fmt"
	"slices"

	"github.com/kleene-lex/kleene/dfa"
	"github.com/kleene-lex/kleene/gen/internal/driver"
	"github.com/kleene-lex/kleene/nfa"
	"github.com/kleene-lex/kleene/spec"
	"github.com/kleene-lex/kleene/spec/machine"
)

// A decision reads the text after a match, and picks the winner among candidates.
type decision struct {
	*dfa.DFA
	candidates []machine.Candidate
}

// winner returns the rule that a state stands for, or nil.
func (d decision) winner(s dfa.State) *spec.Rule {
	if tag := d.Tag(s); tag != 0 {
		return d.candidates[tag-1].Rule
	}
	return nil
}

// A Rival is a rule that competes from outside the table: it matches the empty string, or its pattern has \k.
type Rival struct {
	Rule     *spec.Rule
	Decision int
	YieldsTo []int // with \k: the numbers of the rules that come before it
}

// A decider is what a builder knows about decisions and rivals.
type decider struct {
	decisions      []decision
	decisionOf     map[nfa.Tag]int // for the outcomes with conditions
	ownDecision    map[machine.Candidate]int
	decisionStarts []rowID
	rivals         [][]Rival // the first is empty
	rivalsByKey    map[string]int
}

func (b *builder) findDecisions() (err error) {
	b.decisionOf, b.ownDecision, b.rivals, b.rivalsByKey = map[nfa.Tag]int{}, map[machine.Candidate]int{}, make([][]Rival, 1), map[string]int{}
	for s := range dfa.State(b.Minimal.Len()) {
		tag := b.Minimal.Tag(s)
		if _, known := b.decisionOf[tag]; !known && len(b.Outcome(tag)) > 0 && b.Outcome(tag)[0].Condition != nil {
			if b.decisionOf[tag], err = b.addDecision(b.Outcome(tag)); err != nil {
				return err
			}
		}
	}
	for mode := range spec.ModeID(len(b.Spec.Modes)) {
		for _, previous := range b.samples {
			for behind := range machine.Context(machine.Contexts) {
				entry := b.Entry(mode, previous, behind)
				for _, rival := range slices.Concat(entry.Empty, entry.Referring) {
					if _, known := b.ownDecision[rival]; known {
						continue
					}
					if b.ownDecision[rival], err = b.addDecision([]machine.Candidate{rival}); err != nil {
						return err
					}
				}
			}
		}
	}
	return nil
}

func (b *builder) addDecision(candidates []machine.Candidate) (int, error) {
	automaton, err := b.Decision(candidates)
	b.decisions = append(b.decisions, decision{automaton, candidates})
	return len(b.decisions) - 1, err
}

// rivalsOf returns the number of an entry's list of rivals.
func (b *builder) rivalsOf(mode spec.ModeID, entry machine.Entry) int {
	candidates := slices.Concat(entry.Empty, entry.Referring)
	if len(candidates) == 0 {
		return 0
	}
	var rivals []Rival
	var earlier []int
	key := ""
	for _, rule := range b.Spec.Modes[mode].Rules {
		if i := slices.IndexFunc(candidates, func(c machine.Candidate) bool { return c.Rule == rule }); i >= 0 {
			rival := Rival{Rule: rule, Decision: b.ownDecision[candidates[i]]}
			if rule.Pattern.HasReference() {
				rival.YieldsTo = slices.Clip(earlier)
			}
			rivals, key = append(rivals, rival), key+fmt.Sprintln(rival.Decision, rival.YieldsTo)
		}
		if len(entry.Referring) > 0 && !rule.Pattern.HasReference() {
			earlier = append(earlier, b.rules.number(rule))
		}
	}
	if b.rivalsByKey[key] == 0 {
		b.rivalsByKey[key], b.rivals = len(b.rivals), append(b.rivals, rivals)
	}
	return b.rivalsByKey[key]
}

// winners returns the rule that mostly wins when a match ends at a place, or nil, and a
// function for the winner before a character. That reports false if one character does not settle it.
func (b *builder) winners(p place) (usual *spec.Rule, on func(int) (*spec.Rule, bool)) {
	tag := b.Minimal.Tag(p.state)
	number, conditional := b.decisionOf[tag]
	if !conditional {
		if outcome := b.Outcome(tag); len(outcome) > 0 {
			usual = outcome[0].Rule
		}
		return usual, func(int) (*spec.Rule, bool) { return usual, true }
	}
	d, settled := b.decisions[number], map[dfa.State]bool{}
	on = func(c int) (*spec.Rule, bool) {
		s := d.Row(d.Starts[b.between(p.behind, c)])[b.classes[c].of]
		if _, known := settled[s]; !known {
			settled[s] = machine.Settled(d.DFA, s)
		}
		if !settled[s] {
			return usual, false
		}
		return d.winner(s), true
	}
	votes := map[*spec.Rule]int{}
	for c := range b.classes {
		if rule, isSettled := on(c); b.Minimal.Row(p.state)[b.classes[c].of] == dfa.Dead && isSettled && rule != nil {
			if votes[rule] += b.classes[c].ascii; votes[rule] > votes[usual] {
				usual = rule
			}
		}
	}
	return usual, on
}

// addDecisions puts the decisions' states in the same table as the others.
func (b *builder) addDecisions() {
	verdicts := map[[attributeCount]int32]rowID{}
	for _, d := range b.decisions {
		ids := make([]rowID, d.Len())
		for s := range dfa.State(d.Len()) {
			r := row{role: InDecision, attributes: b.rules.attributes(d.winner(s)), certain: machine.Settled(d.DFA, s)}
			if !r.certain {
				ids[s] = b.addRow(r)
				continue
			}
			if r.attributes[TraitsAttribute] |= driver.FinalTrait; verdicts[r.attributes] == none {
				verdicts[r.attributes] = b.addRow(r)
			}
			ids[s] = verdicts[r.attributes]
		}
		for s, id := range ids {
			for c := range b.classes {
				b.rows[id].next[c] = cellOf(ids[d.Row(dfa.State(s))[b.classes[c].of]])
			}
		}
		for _, behind := range b.charClasses() {
			b.decisionStarts = append(b.decisionStarts, ids[d.Starts[behind]])
		}
	}
}
