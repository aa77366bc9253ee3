package lint

import (
	"github.com/kleene-lex/kleene/dfa"
	"github.com/kleene-lex/kleene/spec"
	"github.com/kleene-lex/kleene/spec/machine"
	"github.com/kleene-lex/kleene/spec/pattern"
)

// A probe is a small automaton that answers one check's question. These limits keep probes
// to a moment each, and few. A check whose probe is past them stays silent.
const (
	maxProbeSize   = 2000 // of a pattern, as [pattern.Node.Size] counts
	maxProbeStates = 5000

	probeBudget = 1000 // for one spec, in probes of a few states
	machineCost = 5    // of a probe that is a whole machine
	failureCost = 50   // of one that has run into maxProbeStates
)

// spend takes cost from the budget, and reports whether any was left.
func (l *linter) spend(cost int) bool {
	if l.isSpent() {
		return false
	}
	l.spent += cost
	return true
}

func (l *linter) isSpent() bool { return l.spent >= probeBudget }

// spendOn takes from the budget what d has cost, in proportion to its states.
func (l *linter) spendOn(d *dfa.DFA) { l.spend(failureCost * d.Len() / maxProbeStates) }

func (l *linter) probeStates() int { return min(maxProbeStates, l.MaxStates()) }

// probe returns the fate of the last of rules if they alone are a mode.
// It returns nil if that rule matches nothing, or the probe is past a limit.
func (l *linter) probe(rules ...*spec.Rule) *fate {
	if !l.spend(machineCost) {
		return nil
	}
	small := *l.Spec
	small.Rules = rules
	small.Modes = make([]spec.Mode, len(l.Spec.Modes))
	small.Modes[spec.Main].Rules = rules
	m, err := machine.Compile(&small, l.probeStates())
	if err != nil {
		l.spend(failureCost)
		return nil
	}
	l.spendOn(m.Subsets)
	inner := newLinter(m)
	err = inner.followRules(spec.Main)
	if err != nil {
		return nil
	}
	return inner.fates[rules[len(rules)-1]]
}

// language returns a DFA for the texts of tree. It returns nil if tree has an anchor or \k, or is past a limit.
func (l *linter) language(tree *pattern.Node) *dfa.DFA { return l.languageOver(tree, l.Spec.Bytes) }

// languageOver is language over bytes, or else characters, whatever the spec's encoding.
func (l *linter) languageOver(tree *pattern.Node, bytes bool) *dfa.DFA {
	if tree.HasAnchor() || tree.HasReference() || !l.spend(1) {
		return nil
	}
	n, err := machine.PatternNFA(tree, bytes, l.probeStates())
	if err != nil {
		l.spend(failureCost)
		return nil
	}
	d, err := dfa.Determinize(n, l.probeStates())
	if err != nil {
		l.spend(failureCost)
		return nil
	}
	l.spendOn(d)
	return d
}

// shortest returns a shortest text of tree, if tree has a language with any.
func (l *linter) shortest(tree *pattern.Node) (word string, ok bool) {
	d := l.language(tree)
	if d == nil {
		return "", false
	}
	return d.Shortest()
}
