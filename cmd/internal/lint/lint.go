// Package lint finds what is legal in a spec but surely not meant, and runs a spec's tests.
//
// [Warnings] first walks the spec's automaton to learn the fate of each rule: whether it wins
// any text, and which (fate.go). The checks build on that, a file for each topic. A check that
// needs another automaton builds a small one, within the limits of probe.go.
//
// [RunTests] needs none of this: it scans each test's input and compares.
package lint

import (
	"fmt"
	"slices"

	"github.com/kleene-lex/kleene/cmd/internal/report"
	"github.com/kleene-lex/kleene/spec"
	"github.com/kleene-lex/kleene/spec/machine"
)

// maxWarnings ends the report on a spec that is wrong throughout.
const maxWarnings = 200

type linter struct {
	*machine.Machine
	ofReplacements bool // the machine is that of the spec's replacements

	warnings spec.Diagnostics
	fates    map[*spec.Rule]*fate // has no entry for a rule that matches nothing
	ties     []tie
	tied     map[tieKey]bool
	spent    int // of probeBudget
}

func newLinter(m *machine.Machine) *linter {
	return &linter{Machine: m, fates: map[*spec.Rule]*fate{}, tied: map[tieKey]bool{}}
}

// Warnings returns the warnings about the spec of m, in order.
func Warnings(m *machine.Machine) (spec.Diagnostics, error) {
	l := newLinter(m)
	entered := l.checkReachableModes()
	for id, mode := range m.Spec.Modes {
		if mode.Included && !entered[id] {
			continue // its rules never compete on their own
		}
		err := l.followRules(spec.ModeID(id))
		if err != nil {
			return nil, err
		}
	}
	for _, rule := range m.Spec.Rules {
		l.checkWins(rule)
		l.checkGreed(rule)
		l.checkLazyLeak(rule)
		l.checkLazyEnd(rule)
		l.checkRepeatedGroup(rule)
		l.checkDelimiters(rule)
	}
	l.checkSwallowed()
	l.checkUnicodeClasses()
	l.checkWaysOut()
	l.checkSwitchesBack()
	l.checkFragments()
	err := l.checkReplacements()
	if err != nil {
		return nil, err
	}
	return slices.Concat(m.Spec.Warnings, l.warnings).Sorted(), nil
}

// checkReplacements runs the checks on patterns for the replacements, which compete as the rules of a mode do.
func (l *linter) checkReplacements() error {
	if l.Replacements == nil {
		return nil
	}
	inner := newLinter(l.Replacements.Machine)
	inner.ofReplacements = true
	inner.warnings = l.warnings
	inner.spent = l.spent
	for id := range inner.Spec.Modes {
		err := inner.followRules(spec.ModeID(id))
		if err != nil {
			return err
		}
	}
	for _, rule := range inner.Spec.Rules {
		inner.checkWins(rule)
		inner.checkLazyLeak(rule)
		inner.checkLazyEnd(rule)
	}
	inner.checkUnicodeClasses()
	l.warnings = inner.warnings
	return nil
}

func (l *linter) checkFragments() {
	for _, fragment := range l.Spec.Fragments {
		if fragment.Used {
			continue
		}
		msg := fmt.Sprintf("the fragment %s is never used", fragment.Name)
		hint := fmt.Sprintf("use it in a rule as {%s}, or remove it", fragment.Name)
		l.warn(fragment.Pos, msg, hint)
	}
}

func (l *linter) warn(pos spec.Pos, msg, hint string) {
	if len(l.warnings) > maxWarnings {
		return
	}
	if len(l.warnings) == maxWarnings {
		msg = fmt.Sprintf("more than %d warnings; the rest are left out", maxWarnings)
		hint = ""
	}
	warning := l.Spec.Diagnose(pos, msg, hint)
	warning.Warning = true
	l.warnings = append(l.warnings, warning)
}

func (l *linter) quote(word string) string { return report.QuoteWord(word, l.Spec.Bytes) }

// describe names rule in a message.
func (l *linter) describe(rule *spec.Rule) string {
	if l.ofReplacements {
		return "the replacement of " + report.Quote(rule.Text.Value)
	}
	return l.Spec.Describe(rule)
}
