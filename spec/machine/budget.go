package machine

import (
	"cmp"
	"errors"
	"fmt"
	"sync"

	"github.com/kleene-lex/kleene/dfa"
	"github.com/kleene-lex/kleene/spec"
)

// A budget is what one compilation may spend, with the rule to blame when it runs out.
// Several specs can be compiled on one budget.
type budget struct {
	dfa.Budget
	// mu guards all of it once there is a Machine, whose decisions are built on demand.
	mu sync.Mutex

	costliest culprit // of the costliest step so far
	mostCost  int64
}

// A culprit says whom a step is for. Finding the rule may take time, so that waits for a refusal.
type culprit struct {
	spec *spec.Spec
	rule func() *spec.Rule
}

// newBudget returns the budget for a limit of maxStates states; 0 means [dfa.DefaultMaxStates].
func newBudget(maxStates int) *budget {
	return &budget{Budget: dfa.NewBudget(cmp.Or(maxStates, dfa.DefaultMaxStates))}
}

// cost returns what has been spent as one number, to compare steps by.
func (b *budget) cost() int64 {
	const workPerCell = 6 // about the ratio of the two limits
	work, cells := b.Spent()
	return work + workPerCell*cells
}

// run runs step for who, and turns its error into a diagnostic.
func (b *budget) run(who culprit, step func() error) error {
	before := b.cost()
	err := step()
	if cost := b.cost() - before; cost > b.mostCost {
		b.mostCost = cost
		b.costliest = who
	}
	if err == nil {
		return nil
	}
	if b.Err() == nil {
		return blame(who.spec, who.rule(), err)
	}
	// The last straw is only to blame if no step stands out. Then it is most likely one of many alike.
	const standsOut = 10
	if b.mostCost > b.cost()/standsOut {
		who = b.costliest
	}
	return diagnose(who.spec, who.rule(), b.Err(), b.advice(),
		"all automata of a spec share one budget, which grows with the limit on states")
}

// advice returns the way out, for the end of a message that says that b has run out.
func (b *budget) advice() string {
	return fmt.Sprintf("; raise -max-states above %d", max(b.MaxStates(), dfa.DefaultMaxStates))
}

// forRule runs step at the cost of rule. Its error is a [spec.Diagnostics].
func (m *Machine) forRule(rule *spec.Rule, step func() error) error {
	return m.budget.run(culprit{m.Spec, func() *spec.Rule { return rule }}, step)
}

// blame reports err, a limit on one automaton, at rule.
func blame(s *spec.Spec, rule *spec.Rule, err error) error {
	var limit *dfa.LimitError
	if errors.As(err, &limit) {
		return diagnose(s, rule, err, "", "a loop before a long fixed tail, as in [ab]*a[ab]{20}, "+
			"takes exponentially many states; simplify the rule, or raise the limit with -max-states")
	}
	return diagnose(s, rule, err, "", "counted repeats and fragments are written out in full, and nested ones multiply")
}

// diagnose reports err at rule. advice ends the message.
func diagnose(s *spec.Spec, rule *spec.Rule, err error, advice, hint string) error {
	pos := rule.Pos
	if rule.Text != (spec.Text{Value: rule.Text.Value}) { // a text made by hand has no position
		pos = rule.Text.PosAt(0)
	}
	message := fmt.Sprintf("%v, because of %s%s", err, s.Describe(rule), advice)
	return spec.Diagnostics{s.Diagnose(pos, message, hint)}
}
