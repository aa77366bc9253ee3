package lint

import (
	"fmt"
	"slices"

	"github.com/kleene-lex/kleene/spec"
)

// reachable marks the modes that one leads to by the given moves.
func (l *linter) reachable(from spec.ModeID, moves ...spec.Move) []bool {
	reached := make([]bool, len(l.Spec.Modes))
	reached[from] = true
	for pending := []spec.ModeID{from}; len(pending) > 0; pending = pending[1:] {
		for _, rule := range l.Spec.Modes[pending[0]].Rules {
			if slices.Contains(moves, rule.Move) && !reached[rule.Target] {
				reached[rule.Target], pending = true, append(pending, rule.Target)
			}
		}
	}
	return reached
}

// checkReachableModes returns which modes the rules can enter.
func (l *linter) checkReachableModes() []bool {
	entered := l.reachable(spec.Main, spec.Push, spec.Switch)
	for id, mode := range l.Spec.Modes {
		if !entered[id] && !mode.Included {
			l.warn(mode.Pos, fmt.Sprintf("the mode %s is unreachable: no rule on the way from Main enters it", mode.Name),
				fmt.Sprintf("add push: %s to a rule, or remove the mode; as it is, only PushMode can enter it", mode.Name))
		}
	}
	return entered
}

// checkWaysOut warns once about each pushed mode from which no switch leads to a pop.
func (l *linter) checkWaysOut() {
	checked := map[spec.ModeID]bool{}
	pops := func(rule *spec.Rule) bool { return rule.Move == spec.Pop && l.fates[rule] != nil && l.fates[rule].wins }
	for _, rule := range l.Spec.Rules {
		f := l.fates[rule]
		if rule.Move != spec.Push || checked[rule.Target] || f == nil || !f.wins {
			continue
		}
		checked[rule.Target] = true
		wayOut := false
		for id, reached := range l.reachable(rule.Target, spec.Switch) {
			wayOut = wayOut || reached && slices.ContainsFunc(l.Spec.Modes[id].Rules, pops)
		}
		if mode := l.Spec.Modes[rule.Target]; !wayOut {
			l.warn(mode.Pos, fmt.Sprintf("the mode %s has no way out: %s pushes it on line %d, and no rule pops it", mode.Name, l.quote(f.example()), rule.Pos.Line),
				"add pop: true to the rule that ends it, or enter it with switch; as it is, only PopMode can leave it")
		}
	}
}
