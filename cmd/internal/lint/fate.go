package lint

import (
	"fmt"
	"slices"

	"github.com/kleene-lex/kleene/cmd/internal/report"
	"github.com/kleene-lex/kleene/dfa"
	"github.com/kleene-lex/kleene/spec"
	"github.com/kleene-lex/kleene/spec/machine"
	"github.com/kleene-lex/kleene/spec/pattern"
)

// A fate is what becomes of the texts that a rule matches.
type fate struct {
	mode    spec.ModeID   // one in which the rule competes
	start   dfa.State     // of Subsets: where it does so
	example func() string // a shortest text that it wins, or else that it matches
	wins    bool
	loser   machine.Candidate // the rule at its example, if it does not win
	taker   *spec.Rule        // what wins the example instead
}

// wins reports whether rule is known to win some text.
func (l *linter) wins(rule *spec.Rule) bool {
	f := l.fates[rule]
	return f != nil && f.wins
}

// followRules records the fates of the rules of mode.
func (l *linter) followRules(mode spec.ModeID) error {
	l.followReferring(mode)
	for _, entry := range report.Entries(l.Machine, l.Subsets.Starts, mode) {
		for state, spell := range l.Subsets.From(entry.State).Reach() {
			err := l.recordFates(mode, entry.State, state, spell)
			if err != nil {
				return err
			}
		}
	}
	return nil
}

// recordFates notes who wins in state, which the word of spell leads to from a start of mode.
func (l *linter) recordFates(mode spec.ModeID, start, state dfa.State, spell func() string) error {
	contenders := l.Contenders(state)
	winners, err := l.Winners(contenders)
	if err != nil {
		return err
	}
	l.recordTies(start, contenders, spell)
	for _, contender := range contenders {
		// An empty match does not shut out the next one, since each rule has only one at an offset.
		winsEmpty := state == start && !neverHolds(contender.Condition)
		wins := winsEmpty || slices.Contains(winners, contender.Rule)

		// States come nearest first, so keep the first win, or else the first loss.
		known := l.fates[contender.Rule]
		if known != nil && (known.wins || !wins) {
			continue
		}
		f := &fate{mode: mode, start: start, example: spell, wins: wins, loser: contender}
		if !wins && len(winners) > 0 {
			f.taker = winners[0]
		}
		l.fates[contender.Rule] = f
	}
	return nil
}

// neverHolds reports whether condition has only its dead state.
func neverHolds(condition *dfa.DFA) bool { return condition != nil && condition.Len() == 1 }

// followReferring records the fates of the rules of mode that have \k, and so are not in the automaton.
// Such a rule surely never wins if it loses even with each \k widened to all that its group can capture.
func (l *linter) followReferring(mode spec.ModeID) {
	var earlier []*spec.Rule
	for _, rule := range l.Spec.Modes[mode].Rules {
		if !rule.Pattern.HasReference() {
			earlier = append(earlier, rule)
			continue
		}
		if l.wins(rule) {
			continue
		}
		l.fates[rule] = &fate{mode: mode, wins: true, example: rule.Pattern.String}
		wide := *rule
		wide.Pattern = l.widen(rule.Pattern)
		if wide.Pattern == nil {
			continue
		}
		f := l.probe(append(slices.Clone(earlier), &wide)...)
		if f != nil && !f.wins {
			l.fates[rule] = f
		}
	}
}

// widen returns tree with each \k replaced by the groups that it may repeat, or nil if that is too much.
func (l *linter) widen(tree *pattern.Node) *pattern.Node {
	if tree.Size() > maxProbeSize || l.isSpent() {
		return nil
	}
	groups := map[string][]*pattern.Node{}
	for _, rule := range l.Spec.Rules {
		if rule.Move != spec.Push || rule.Pattern.Groups() == nil {
			continue
		}
		if rule.Pattern.Size() > maxProbeSize || rule.Pattern.HasReference() {
			return nil
		}
		for _, group := range namedGroups(rule.Pattern.Capturing()) {
			groups[group.Group] = append(groups[group.Group], rewrite(group.Node, withoutContext))
		}
	}
	return rewrite(tree, func(n *pattern.Node) *pattern.Node {
		if n.Op == pattern.Reference {
			return pattern.New(pattern.Alternate, groups[n.Group]...)
		}
		return nil
	})
}

// checkWins warns if rule wins no text, and says why.
func (l *linter) checkWins(rule *spec.Rule) {
	if l.wins(rule) || !l.ofReplacements && slices.Contains(l.Spec.External.Kinds, rule.Kind) {
		return
	}
	name := l.describe(rule)
	f := l.fates[rule]
	switch {
	case f == nil && allowsNoPrevious(rule):
		l.warn(rule.Pos, name+" can never win: not_after rules out each kind that after asks for",
			"keep one of the two keys")
	case f == nil:
		l.warn(rule.Text.PosAt(0), name+" matches nothing: the language of its pattern is empty",
			"look for a class with no members, an and or except that leaves nothing, or an anchor that cannot hold")
	case f.taker == nil || neverHolds(f.loser.Condition):
		msg := fmt.Sprintf("%s can never win: it matches %s, but nothing can follow that meets its conditions",
			name, l.quote(f.example()))
		l.warn(rule.Pos, msg, "its followed_by, not_followed_by and end anchors contradict each other")
	default:
		msg := fmt.Sprintf("%s can never win: %s is taken by %s on line %d",
			name, l.quote(f.example()), l.describe(f.taker), f.taker.Pos.Line)
		l.warn(rule.Pos, msg, l.moveHint(rule, f))
	}
}

// moveHint says how to let rule win the example of its fate f.
func (l *linter) moveHint(rule *spec.Rule, f *fate) string {
	line := f.taker.Pos.Line
	// The fate of a rule with \k comes from a probe, whose states are not those of Subsets.
	if f.taker.Skip && !rule.Skip && !rule.Pattern.HasReference() && len(l.warnings) < maxWarnings {
		example, mend, ok := l.swallows(tie{rule, f.taker, f.start, f.example()})
		if ok {
			return fmt.Sprintf("even from below, the skipped rule would take all of %s, since the longest match wins\n"+
				"put this rule before line %d, and %s", l.quote(example), line, mend)
		}
	}
	return fmt.Sprintf("earlier rules match all its texts, and on a tie the first rule wins: "+
		"move it above line %d, or remove it", line)
}

// allowsNoPrevious reports whether the not_after of rule holds each kind of its after.
func allowsNoPrevious(rule *spec.Rule) bool {
	for _, kind := range rule.After {
		if !slices.Contains(rule.NotAfter, kind) {
			return false
		}
	}
	return rule.After != nil
}
