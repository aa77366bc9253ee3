package machine

import (
	"fmt"
	"slices"

	"github.com/kleene-lex/kleene/nfa"
	"github.com/kleene-lex/kleene/spec/machine/program"
	"github.com/kleene-lex/kleene/spec/pattern"
)

// compileProgram compiles what the automata know nothing of: groups, \k and until.
func (m *Machine) compileProgram() (*program.Program, error) {
	s := m.Spec
	compiler := program.NewCompiler(s, func(tree *pattern.Node) (*nfa.NFA, error) {
		return PatternNFA(tree, s.Bytes, m.maxStates)
	})
	p := compiler.Program()
	unbounded := 0 // the instructions for patterns that the limit on the NFA does not cover
	rules := s.Rules
	if m.Replacements != nil {
		rules = slices.Concat(rules, m.Replacements.Machine.Spec.Rules)
	}
	for _, rule := range rules {
		before := len(p.Insts)
		if err := compiler.Add(rule); err != nil {
			return nil, blame(s, rule, err)
		}
		if refers(rule) || rule.Until != nil {
			unbounded += len(p.Insts) - before
		}
		if unbounded > nfa.MaxStates {
			const format = `the patterns with \k or under until grow past the limit of %d states in all`
			return nil, blame(s, rule, fmt.Errorf(format, nfa.MaxStates))
		}
	}
	return p, nil
}
