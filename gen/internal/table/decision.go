package table

import (
	"github.com/kleene-lex/kleene/dfa"
	"github.com/kleene-lex/kleene/nfa"
	"github.com/kleene-lex/kleene/spec"
	"github.com/kleene-lex/kleene/spec/machine"
)

// findDecisions builds the automaton that picks the winner, for each outcome with conditions.
func (f *fusion) findDecisions() error {
	f.decisionOf = map[nfa.Tag]int{}
	for s := range dfa.State(f.Minimal.Len()) {
		tag := f.Minimal.Tag(s)
		if outcome := f.Outcome(tag); len(outcome) > 0 && outcome[0].Condition != nil && f.decisionOf[tag] == 0 {
			decision, err := f.Decision(outcome)
			if err != nil {
				return err
			}
			f.decisions = append(f.decisions, decision)
			f.decisionOf[tag] = len(f.decisions)
		}
	}
	return nil
}

// winner returns the rule that a tag of a decision stands for, or nil.
func winner(outcome []machine.Candidate, tag nfa.Tag) *spec.Rule {
	if tag == 0 {
		return nil
	}
	return outcome[tag-1].Rule
}

// usualRule returns the rule that wins when a token ends at p, or nil. Where
// conditions decide, it is the one that most next characters settle on, and
// ends says for which classes that is so. Otherwise ends is nil.
func (f *fusion) usualRule(p place) (rule *spec.Rule, ends []bool) {
	tag := f.Minimal.Tag(p.state)
	outcome := f.Outcome(tag)
	if len(outcome) == 0 {
		return nil, nil
	}
	if f.decisionOf[tag] == 0 {
		return outcome[0].Rule, nil
	}
	decision := f.decisions[f.decisionOf[tag]-1]
	after := decision.Row(decision.Starts[p.behind])
	votes, usual := make([]int, len(outcome)+1), nfa.Tag(0)
	ends = make([]bool, len(after))
	for c, s := range after {
		if ends[c] = f.Minimal.Row(p.state)[c] == dfa.Dead && machine.Settled(decision, s); ends[c] {
			if votes[decision.Tag(s)] += f.classes[c].ascii; votes[decision.Tag(s)] > votes[usual] {
				usual = decision.Tag(s)
			}
		}
	}
	for c, s := range after {
		ends[c] = ends[c] && decision.Tag(s) == usual
	}
	return winner(outcome, usual), ends
}

// addDecisions puts the decisions' states in the same table as the others.
func (f *fusion) addDecisions() {
	outcomes := make([][]machine.Candidate, len(f.decisions))
	for tag, number := range f.decisionOf {
		outcomes[number-1] = f.Outcome(tag)
	}
	for i, decision := range f.decisions {
		first := State(len(f.rows))
		for s := range dfa.State(decision.Len()) {
			r := row{accept: f.accepts.encode(winner(outcomes[i], decision.Tag(s)))}
			if machine.Settled(decision, s) {
				r.accept |= final
			}
			for _, to := range decision.Row(s) {
				r.next = append(r.next, first+State(to))
			}
			f.rows = append(f.rows, r)
		}
		for _, behind := range f.contexts() {
			f.decisionStarts = append(f.decisionStarts, first+State(decision.Starts[behind]))
		}
	}
}
