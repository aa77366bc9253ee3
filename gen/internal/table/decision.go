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

// winner returns the rule that the state s stands for, or nil.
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

// findDecisions makes a decision for each outcome with a condition, and for each rival.
func (b *builder) findDecisions() error {
	b.decider = decider{
		decisionOf:  map[nfa.Tag]int{},
		ownDecision: map[machine.Candidate]int{},
		rivals:      [][]Rival{nil},
		rivalsByKey: map[string]int{},
	}
	for s := range dfa.State(b.Minimal.Len()) {
		tag := b.Minimal.Tag(s)
		outcome := b.Outcome(tag)
		_, known := b.decisionOf[tag]
		if known || len(outcome) == 0 || outcome[0].Condition == nil {
			continue
		}
		number, err := b.addDecision(outcome)
		if err != nil {
			return err
		}
		b.decisionOf[tag] = number
	}
	for mode := range spec.ModeID(len(b.Spec.Modes)) {
		for _, previous := range b.samples {
			for behind := range machine.Context(machine.Contexts) {
				if err := b.addRivalDecisions(b.Entry(mode, previous, behind)); err != nil {
					return err
				}
			}
		}
	}
	return nil
}

// addRivalDecisions gives each rival at entry a decision of its own.
func (b *builder) addRivalDecisions(entry machine.Entry) error {
	for _, rival := range slices.Concat(entry.Empty, entry.Referring) {
		if _, known := b.ownDecision[rival]; known {
			continue
		}
		number, err := b.addDecision([]machine.Candidate{rival})
		if err != nil {
			return err
		}
		b.ownDecision[rival] = number
	}
	return nil
}

// addDecision adds the decision among candidates, and returns its number.
func (b *builder) addDecision(candidates []machine.Candidate) (int, error) {
	automaton, err := b.Decision(candidates)
	if err != nil {
		return 0, err
	}
	b.decisions = append(b.decisions, decision{automaton, candidates})
	return len(b.decisions) - 1, nil
}

// rivalsOf returns the number of the list of rivals at entry, in the order of the rules of mode.
func (b *builder) rivalsOf(mode spec.ModeID, entry machine.Entry) int {
	candidates := slices.Concat(entry.Empty, entry.Referring)
	if len(candidates) == 0 {
		return 0
	}
	var rivals []Rival
	var earlier []int
	key := ""
	for _, rule := range b.Spec.Modes[mode].Rules {
		i := slices.IndexFunc(candidates, func(c machine.Candidate) bool { return c.Rule == rule })
		if i >= 0 {
			rival := Rival{Rule: rule, Decision: b.ownDecision[candidates[i]]}
			if rule.Pattern.HasReference() {
				rival.YieldsTo = slices.Clip(earlier)
			}
			rivals = append(rivals, rival)
			key += fmt.Sprintln(rival.Decision, rival.YieldsTo)
		}
		if len(entry.Referring) > 0 && !rule.Pattern.HasReference() {
			earlier = append(earlier, b.rules.number(rule))
		}
	}
	if b.rivalsByKey[key] == 0 {
		b.rivalsByKey[key] = len(b.rivals)
		b.rivals = append(b.rivals, rivals)
	}
	return b.rivalsByKey[key]
}

// A winnerFunc returns the rule that wins if a match ends before a character of class.
// If one character does not settle that, it returns the usual winner and false.
type winnerFunc func(class int) (rule *spec.Rule, settled bool)

// winners returns the rule that mostly wins when a match ends at p, or nil, and the winner before each class.
func (b *builder) winners(p place) (usual *spec.Rule, winnerOn winnerFunc) {
	tag := b.Minimal.Tag(p.state)
	number, conditional := b.decisionOf[tag]
	if !conditional {
		if outcome := b.Outcome(tag); len(outcome) > 0 {
			usual = outcome[0].Rule
		}
		return usual, func(int) (*spec.Rule, bool) { return usual, true }
	}

	d := b.decisions[number]
	settled := map[dfa.State]bool{}
	winnerOn = func(class int) (*spec.Rule, bool) {
		start := d.Starts[b.between(p.behind, class)]
		s := d.Row(start)[b.classes[class].of]
		if _, known := settled[s]; !known {
			settled[s] = machine.Settled(d.DFA, s)
		}
		if !settled[s] {
			return usual, false
		}
		return d.winner(s), true
	}
	usual = b.usualWinner(p.state, winnerOn)
	return usual, winnerOn
}

// usualWinner returns the rule that wins before most of the ASCII characters that end a match in s, or nil.
func (b *builder) usualWinner(s dfa.State, winnerOn winnerFunc) *spec.Rule {
	var usual *spec.Rule
	votes := map[*spec.Rule]int{}
	edges := b.Minimal.Row(s)
	for c, class := range b.classes {
		rule, settled := winnerOn(c)
		if edges[class.of] != dfa.Dead || !settled || rule == nil {
			continue
		}
		votes[rule] += class.ascii
		if votes[rule] > votes[usual] {
			usual = rule
		}
	}
	return usual
}

// addDecisions puts the decisions' states in the same table as the others.
func (b *builder) addDecisions() {
	verdicts := map[[attributeCount]int32]rowID{}
	for _, d := range b.decisions {
		ids := make([]rowID, d.Len())
		for s := range dfa.State(d.Len()) {
			r := row{role: InDecision, attributes: b.rules.attributes(d.winner(s))}
			r.certain = machine.Settled(d.DFA, s)
			if !r.certain {
				ids[s] = b.addRow(r)
				continue
			}
			// The settled states of all decisions share a row for each verdict.
			r.attributes[TraitsAttribute] |= driver.FinalTrait
			if verdicts[r.attributes] == none {
				verdicts[r.attributes] = b.addRow(r)
			}
			ids[s] = verdicts[r.attributes]
		}
		for s, id := range ids {
			edges := d.Row(dfa.State(s))
			for c, class := range b.classes {
				b.rows[id].next[c] = cellOf(ids[edges[class.of]])
			}
		}
		for _, behind := range b.charClasses() {
			b.decisionStarts = append(b.decisionStarts, ids[d.Starts[behind]])
		}
	}
}
