package machine

import (
	"fmt"
	"slices"
	"sync"

	"github.com/kleene-lex/kleene/nfa"
	"github.com/kleene-lex/kleene/spec"
)

// A plan holds what a rule needs beside the automata, which know nothing of groups, \k and until.
type plan struct {
	groups   []string // the pattern's
	captured []int    // the indexes of the groups that some \k repeats
	until    *program // nil without until
	// pattern is compiled on first use, since most groups are never asked for.
	pattern func() (*program, error)
}

// maxProgramSize bounds the nodes of a pattern that the limits on automata do not cover.
const maxProgramSize = 100_000

func (m *Machine) makePlans() error {
	s := m.Spec
	m.plans, m.stackNames = map[*spec.Rule]*plan{}, s.StackGroups()
	instructions := 0
	for _, rule := range s.Rules {
		groups := rule.Pattern.Groups()
		if groups == nil && !refers(rule) && rule.Until == nil {
			continue
		}
		m.plans[rule] = &plan{groups: groups, pattern: sync.OnceValues(func() (*program, error) {
			return m.newProgram(rule.Pattern.Capturing(), groups, m.stackNames)
		})}
		size, err := m.completePlan(rule, m.plans[rule])
		if instructions += size; instructions > nfa.MaxStates {
			err = fmt.Errorf(`the patterns with \k or under until grow past the limit of %d states in all`, nfa.MaxStates)
		}
		if err != nil {
			return blame(s, rule, err)
		}
	}
	return nil
}

// completePlan compiles what scanning needs, and returns how many instructions that takes.
func (m *Machine) completePlan(rule *spec.Rule, p *plan) (size int, err error) {
	var repeated []string
	if rule.Until != nil {
		repeated = rule.Until.References()
	}
	for i, name := range p.groups {
		if _, onStack := slices.BinarySearch(m.stackNames, name); onStack && rule.Move == spec.Push || slices.Contains(repeated, name) {
			p.captured = append(p.captured, i)
		}
	}
	needsPattern := refers(rule) || p.captured != nil
	if needsPattern && rule.Pattern.Capturing().Size() > maxProgramSize || rule.Until != nil && rule.Until.Size() > maxProgramSize {
		return 0, fmt.Errorf(`a pattern that has \k, captures for it or stands under until grows past the limit of %d parts`, maxProgramSize)
	}
	if rule.Until != nil {
		if p.until, err = m.newProgram(rule.Until, nil, p.groups); err != nil {
			return 0, err
		}
		size = len(p.until.instructions)
	}
	if needsPattern {
		compiled, err := p.pattern()
		if err != nil {
			return 0, err
		}
		size += len(compiled.instructions)
	}
	return size, nil
}
