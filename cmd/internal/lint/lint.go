// Package lint finds what is legal in a spec but surely not meant, and runs a spec's tests.
package lint

import (
	"fmt"
	"slices"

	"github.com/kleene-lex/kleene/cmd/internal/report"
	"github.com/kleene-lex/kleene/dfa"
	"github.com/kleene-lex/kleene/spec"
	"github.com/kleene-lex/kleene/spec/machine"
)

type linter struct {
	*machine.Machine
	warnings spec.Diagnostics
	fates    map[*spec.Rule]*fate
	probes   int // how many small machines have been compiled
}

// A fate is what becomes of the texts that a rule matches.
type fate struct {
	start   dfa.State     // of Subsets: one from which the rule competes
	example func() string // a shortest text that it wins, or else that it matches
	wins    bool
	loser   machine.Candidate // the rule at its example, if it does not win
	taker   *spec.Rule        // what wins the example instead
}

// Warnings returns the warnings about a spec, in order.
func Warnings(m *machine.Machine) (spec.Diagnostics, error) {
	l := &linter{Machine: m, warnings: slices.Clone(m.Spec.Warnings), fates: map[*spec.Rule]*fate{}}
	entered := l.checkReachableModes()
	for id, mode := range m.Spec.Modes {
		// A mode that is only included never competes on its own.
		if entered[id] || !mode.Included {
			if err := l.followRules(spec.ModeID(id)); err != nil {
				return nil, err
			}
		}
	}
	for _, rule := range m.Spec.Rules {
		l.checkWins(rule)
		l.checkGreed(rule)
		l.checkLazyLeak(rule)
		l.checkRepeatedGroup(rule)
	}
	l.checkWaysOut()
	l.checkSwitchesBack()
	for _, fragment := range m.Spec.Fragments {
		if !fragment.Used {
			l.warn(fragment.Pos, fmt.Sprintf("the fragment %s is never used", fragment.Name), fmt.Sprintf("use it in a rule as {%s}, or remove it", fragment.Name))
		}
	}
	return l.warnings.Sorted(), nil
}

// maxWarnings ends the report on a spec that is wrong throughout.
const maxWarnings = 200

func (l *linter) warn(pos spec.Pos, msg, hint string) {
	if own := len(l.warnings) - len(l.Spec.Warnings); own == maxWarnings {
		msg, hint = fmt.Sprintf("more than %d warnings; the rest are left out", maxWarnings), ""
	} else if own > maxWarnings {
		return
	}
	warning := l.Spec.Diagnose(pos, msg, hint)
	warning.Warning = true
	l.warnings = append(l.warnings, warning)
}

func (l *linter) quote(word string) string { return report.QuoteWord(word, l.Spec.Bytes) }

// followRules records who wins in each state of a mode.
func (l *linter) followRules(mode spec.ModeID) error {
	l.followReferring(mode)
	for _, entry := range report.Entries(l.Machine, l.Subsets.Starts, mode) {
		for state, spell := range l.Subsets.From(entry.State).Reach() {
			contenders := l.Contenders(state)
			winners, err := l.Winners(contenders)
			if err != nil {
				return err
			}
			for _, contender := range contenders {
				// An empty match does not shut out the next one, since each rule has only one at an offset.
				wins := slices.Contains(winners, contender.Rule) || state == entry.State && !neverHolds(contender.Condition)
				if known := l.fates[contender.Rule]; known != nil && (known.wins || !wins) {
					continue
				}
				f := &fate{start: entry.State, example: spell, wins: wins, loser: contender}
				if !wins && len(winners) > 0 {
					f.taker = winners[0]
				}
				l.fates[contender.Rule] = f
			}
		}
	}
	return nil
}

func (l *linter) checkWins(rule *spec.Rule) {
	name, f := l.Spec.Describe(rule), l.fates[rule]
	switch {
	case slices.Contains(l.Spec.External.Kinds, rule.Kind):
	case f == nil && rule.After != nil && !slices.ContainsFunc(rule.After, func(kind spec.KindID) bool { return !slices.Contains(rule.NotAfter, kind) }):
		l.warn(rule.Pos, name+" can never win: not_after rules out each kind that after asks for", "keep one of the two keys")
	case f == nil:
		l.warn(rule.Text.PosAt(0), name+" matches nothing: the language of its pattern is empty",
			"look for a class with no members, an and or except that leaves nothing, or an anchor that cannot hold")
	case f.wins:
	case f.taker == nil || neverHolds(f.loser.Condition):
		l.warn(rule.Pos, fmt.Sprintf("%s can never win: it matches %s, but nothing can follow that meets its conditions", name, l.quote(f.example())),
			"its followed_by, not_followed_by and end anchors contradict each other")
	default:
		l.warn(rule.Pos, fmt.Sprintf("%s can never win: %s is taken by %s on line %d", name, l.quote(f.example()), l.Spec.Describe(f.taker), f.taker.Pos.Line),
			fmt.Sprintf("earlier rules match all its texts, and on a tie the first rule wins: move it above line %d, or remove it", f.taker.Pos.Line))
	}
}

// wins reports whether a rule is known to win some text.
func (l *linter) wins(rule *spec.Rule) bool { return l.fates[rule] != nil && l.fates[rule].wins }

func neverHolds(condition *dfa.DFA) bool { return condition != nil && condition.Len() == 1 }
