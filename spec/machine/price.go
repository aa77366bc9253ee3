package machine

import "github.com/kleene-lex/kleene/dfa"

// The prices, for the budget, of what the constructions do not count themselves. Those of
// tables are for what becomes of an automaton in a scanner: its rows, and their source code.
const (
	ruleWork        = 600  // for any rule, however small
	productRuleWork = 5000 // for one with and or except, which takes automata of its own

	// candidateCells is for a candidate in a list, of which the reference scanner keeps a copy.
	candidateCells = 9

	// A table is stored as each row's differences from a similar one. A few come with the state.
	freeDifferences = 4
	differenceWork  = 200
	differenceCells = 25

	// The limit on states bounds the rows of Minimal, but not those of all decisions.
	decisionStateWork  = 2000
	decisionStateCells = 200
)

// payForRules pays for looking at each rule at all, so that millions are refused before that is done.
func (m *Machine) payForRules() error {
	for _, rule := range m.Spec.Rules {
		work := int64(ruleWork)
		if rule.Pattern != rule.Pattern.Capturing() {
			work = productRuleWork
		}
		if err := m.forRule(rule, func() error { return m.budget.Spend(work, 0) }); err != nil {
			return err
		}
	}
	return nil
}

// payForDecision pays for the table of the decision d.
func (b *budget) payForDecision(d *dfa.DFA) error {
	states := int64(d.Len())
	cells := states * int64(d.Alphabet.Len())
	if err := b.Spend(states*decisionStateWork+cells, states*decisionStateCells+cells); err != nil {
		return err
	}
	return b.payForTable(d)
}

// payForTable pays for the cells of d that compression will not save.
func (b *budget) payForTable(d *dfa.DFA) error {
	var count int64
	for s := dfa.Dead + 1; int(s) < d.Len(); s++ {
		row := d.Row(s)
		// A keyword's prefix is like the name that most letters lead to, and other rows are like their neighbours.
		fewest := min(differences(row, d.Row(dfa.Dead)), differences(row, d.Row(s-1)))
		if usual := usualTarget(row); usual != s {
			fewest = min(fewest, differences(row, d.Row(usual)))
		}
		count += int64(max(fewest-freeDifferences, 0))
	}
	return b.Spend(count*differenceWork, count*differenceCells)
}

// differences returns in how many columns row differs from model.
func differences(row, model []dfa.State) int {
	count := 0
	for class, to := range row {
		if to != model[class] {
			count++
		}
	}
	return count
}

// usualTarget returns the state that most edges of row lead to, if there is one (Boyer and Moore's majority vote).
func usualTarget(row []dfa.State) dfa.State {
	leader := dfa.Dead
	lead := 0
	for _, to := range row {
		switch {
		case to == dfa.Dead:
			// That is no edge.
		case to == leader || lead == 0:
			leader = to
			lead++
		default:
			lead--
		}
	}
	return leader
}
