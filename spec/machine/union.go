package machine

import (
	"fmt"
	"slices"

	"github.com/kleene-lex/kleene/nfa"
	"github.com/kleene-lex/kleene/spec"
	"github.com/kleene-lex/kleene/spec/machine/internal/lower"
)

// union returns one NFA for all rules, and fills in accepts. A rule that
// several modes include gets a copy in each, since its priority differs.
func (m *Machine) union(lowerer *lower.Lowerer) (*nfa.NFA, error) {
	ofRule, parts, err := m.lowerRules(lowerer)
	if err != nil {
		return nil, err
	}
	union, err := nfa.Union(parts...)
	if err != nil {
		return nil, blame(m.Spec, m.Spec.Rules[0], err)
	}
	union.Alphabet = lowerer.Alphabet // even if there are no parts

	// The parts lie after the start state, in order.
	m.accepts = make([]accept, 1)
	states := union.States[1:]
	links := union.States[0].Epsilon
	starts := make([][]ruleStarts, len(m.Spec.Modes))
	for id, mode := range m.Spec.Modes {
		contested := slices.ContainsFunc(mode.Rules, refers)
		for _, rule := range mode.Rules {
			if refers(rule) {
				starts[id] = append(starts[id], nil)
				continue
			}
			part := ofRule[rule]
			m.tagEndings(states[:len(part.States)], rule, contested)
			starts[id] = append(starts[id], links[:len(part.Starts)])
			states = states[len(part.States):]
			links = links[len(part.Starts):]
		}
	}
	if err := m.splitStart(lowerer, union, starts, len(parts)); err != nil {
		return nil, err
	}
	return union, nil
}

// lowerRules returns the automaton of each rule without \k: by rule, and as the modes list them.
func (m *Machine) lowerRules(lowerer *lower.Lowerer) (ofRule map[*spec.Rule]*nfa.NFA, parts []*nfa.NFA, err error) {
	ofRule = map[*spec.Rule]*nfa.NFA{}
	var largest *spec.Rule
	size := 1 + len(m.Spec.Modes)*Contexts
	for _, mode := range m.Spec.Modes {
		for _, rule := range mode.Rules {
			if refers(rule) {
				continue
			}
			part, err := m.lowerRule(lowerer, rule, ofRule[rule])
			if err != nil {
				return nil, nil, err
			}
			ofRule[rule] = part
			parts = append(parts, part)
			if largest == nil || len(part.States) > len(ofRule[largest].States) {
				largest = rule
			}
			size += len(part.States)
			if size > nfa.MaxStates {
				const format = "the NFA of all rules grows past the limit of %d states"
				return nil, nil, blame(m.Spec, largest, fmt.Errorf(format, nfa.MaxStates))
			}
		}
	}
	return ofRule, parts, nil
}

// lowerRule returns the automaton of rule, which is known unless that is nil, and pays for its copy in the union.
func (m *Machine) lowerRule(lowerer *lower.Lowerer, rule *spec.Rule, known *nfa.NFA) (*nfa.NFA, error) {
	part := known
	err := m.forRule(rule, func() (err error) {
		if part == nil {
			part, err = lowerer.NFA(rule.Pattern)
		}
		if err != nil {
			return err
		}
		return lower.PayForCopy(m.budget.Budget, part)
	})
	return part, err
}

// tagEndings gives the states of one copy of rule a new tag for each way that they can end.
func (m *Machine) tagEndings(states []nfa.State, rule *spec.Rule, contested bool) {
	var tags [lower.AnyEnding + 1]nfa.Tag
	for id := range states {
		endings := states[id].Tag
		if endings != 0 && tags[endings] == 0 {
			tags[endings] = nfa.Tag(len(m.accepts))
			m.accepts = append(m.accepts, accept{Candidate{Rule: rule}, endings, contested})
		}
		states[id].Tag = tags[endings]
	}
}
