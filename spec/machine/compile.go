package machine

import (
	"errors"
	"fmt"
	"slices"
	"sync"

	"github.com/kleene-lex/kleene/dfa"
	"github.com/kleene-lex/kleene/nfa"
	"github.com/kleene-lex/kleene/spec"
	"github.com/kleene-lex/kleene/spec/machine/internal/anchor"
	"github.com/kleene-lex/kleene/spec/machine/internal/lower"
	"github.com/kleene-lex/kleene/spec/machine/program"
	"github.com/kleene-lex/kleene/spec/pattern"
)

// Compile builds the automata of s. Its error is a [spec.Diagnostics].
//
// It gives up on a DFA of more than maxStates states; 0 means [dfa.DefaultMaxStates].
// maxStates also scales one [dfa.Budget] for all the work, that of [Machine.Decision] included.
func Compile(s *spec.Spec, maxStates int) (*Machine, error) { return compile(s, newBudget(maxStates)) }

// CompileVariant compiles s, which is made from the spec of m, on what m has left of its budget.
func (m *Machine) CompileVariant(s *spec.Spec) (*Machine, error) {
	m.budget.mu.Lock()
	work, cells := m.budget.Spent()
	m.budget.mu.Unlock()
	rest := newBudget(m.MaxStates())
	if err := rest.Spend(work, cells); err != nil {
		return nil, err
	}
	return compile(s, rest)
}

// compile is [Compile] at the cost of budget, which other compilations may share.
func compile(s *spec.Spec, budget *budget) (*Machine, error) {
	if err := validate(s); err != nil {
		return nil, spec.Diagnostics{s.Diagnose(spec.Pos{}, err.Error(), "")}
	}
	m := &Machine{
		Spec:      s,
		budget:    budget,
		decisions: newDecisionCache(),
		anchored:  slices.ContainsFunc(s.Rules, hasAnchor),
	}
	if err := m.payForRules(); err != nil {
		return nil, err
	}
	lowerer, err := m.newLowerer()
	if err != nil {
		return nil, err
	}
	m.NFA, err = m.union(lowerer)
	if err != nil {
		return nil, err
	}
	m.Subsets, err = m.determinize()
	if err != nil {
		return nil, err
	}
	// These can wait until the union is known to be within the limits.
	if err := m.addConditions(lowerer); err != nil {
		return nil, err
	}
	m.Replacements, err = compileReplacements(s, budget)
	if err != nil {
		return nil, err
	}
	m.Program, err = m.compileProgram()
	if err != nil {
		return nil, err
	}
	m.Minimal, err = m.minimize()
	if err != nil {
		return nil, err
	}
	m.completeEntries()
	m.scanner = sync.OnceValue(m.newScanner)
	return m, nil
}

func hasAnchor(rule *spec.Rule) bool {
	trees := []*pattern.Node{rule.Pattern, rule.FollowedBy, rule.NotFollowedBy, rule.Until}
	return slices.ContainsFunc(trees, func(tree *pattern.Node) bool { return tree != nil && tree.HasAnchor() })
}

// refers reports whether the pattern of rule has \k, which keeps it out of the automata.
func refers(rule *spec.Rule) bool { return rule.Pattern.HasReference() }

// newLowerer splits the characters into the classes that the automata must keep apart.
func (m *Machine) newLowerer() (*lower.Lowerer, error) {
	s := m.Spec
	var trees []*pattern.Node
	for _, rule := range s.Rules {
		if !refers(rule) {
			trees = append(trees, rule.Pattern)
		}
		trees = append(trees, rule.FollowedBy, rule.NotFollowedBy)
	}
	sets := pattern.Sets(trees...)
	if m.anchored {
		sets = append(sets, anchor.Sets(s.Input.LineEnds)...)
	}
	lowerer, err := lower.New(s, sets, m.budget.Budget)
	if m.budget.Err() != nil {
		largest := slices.MaxFunc(s.Rules, func(a, b *spec.Rule) int { return a.Pattern.Size() - b.Pattern.Size() })
		return nil, m.forRule(largest, m.budget.Err)
	}
	if err != nil {
		return nil, spec.Diagnostics{s.Diagnose(s.Modes[spec.Main].Pos, err.Error(), "use wider classes")}
	}
	return lowerer, nil
}

// determinize applies the subset construction to the union of all rules.
func (m *Machine) determinize() (*dfa.DFA, error) {
	var subsets *dfa.DFA
	var err error
	cause := func() *spec.Rule {
		var limit *dfa.LimitError
		if errors.As(err, &limit) {
			return m.ruleOf(limit.Cause)
		}
		return m.ruleOf(subsets.Cause(m.NFA))
	}
	refusal := m.budget.run(culprit{m.Spec, cause}, func() error {
		subsets, err = m.budget.Determinize(m.NFA)
		return err
	})
	return subsets, refusal
}

// ruleOf returns the rule that a tag of NFA stands for, or the first rule for the tag 0.
func (m *Machine) ruleOf(tag nfa.Tag) *spec.Rule {
	if tag == 0 {
		return m.Spec.Rules[0]
	}
	return m.accepts[tag].Rule
}

// addConditions gives each candidate of the NFA its condition.
func (m *Machine) addConditions(lowerer *lower.Lowerer) error {
	for tag := 1; tag < len(m.accepts); tag++ {
		a := &m.accepts[tag]
		var err error
		a.Condition, err = m.condition(lowerer, a.Rule, a.endings)
		if err != nil {
			return err
		}
	}
	return nil
}

// condition is [lower.Lowerer.Condition] at the cost of rule.
func (m *Machine) condition(lowerer *lower.Lowerer, rule *spec.Rule, allowed lower.Endings) (*dfa.DFA, error) {
	var condition *dfa.DFA
	err := m.forRule(rule, func() (err error) {
		condition, err = lowerer.Condition(rule, allowed)
		return err
	})
	return condition, err
}

// compileProgram compiles what the automata know nothing of: groups, \k and until.
func (m *Machine) compileProgram() (*program.Program, error) {
	budget := m.budget.Budget
	compiler := program.NewCompiler(m.Spec, budget, func(tree *pattern.Node) (*nfa.NFA, error) {
		return patternNFA(tree, m.Spec.Bytes, budget)
	})
	machines := []*Machine{m}
	if m.Replacements != nil {
		machines = append(machines, m.Replacements.Machine)
	}
	for _, owner := range machines {
		for _, rule := range owner.Spec.Rules {
			if err := owner.forRule(rule, func() error { return compiler.Add(rule) }); err != nil {
				return nil, err
			}
		}
	}
	return compiler.Program(), nil
}

// minimize merges the states of Subsets that a scanner cannot tell apart.
func (m *Machine) minimize() (*dfa.DFA, error) {
	var minimal *dfa.DFA
	cause := func() *spec.Rule { return m.ruleOf(m.Subsets.Cause(m.NFA)) }
	err := m.budget.run(culprit{m.Spec, cause}, func() error {
		tagged, err := m.tagOutcomes()
		if err != nil {
			return err
		}
		minimal = tagged.Minimize()
		return m.budget.payForTable(minimal)
	})
	return minimal, err
}

// PatternNFA returns an NFA for the texts that tree matches as a whole, where bytes says that each
// byte is a character. Unlike [nfa.FromPattern] it takes lazy repeats, And and Except, for which it
// builds DFAs under maxStates as [Compile] does. It refuses anchors and \k, which look outside the text.
func PatternNFA(tree *pattern.Node, bytes bool, maxStates int) (*nfa.NFA, error) {
	budget := newBudget(maxStates)
	n, err := patternNFA(tree, bytes, budget.Budget)
	if budget.Err() != nil {
		return nil, fmt.Errorf("%w%s", budget.Err(), budget.advice())
	}
	return n, err
}

func patternNFA(tree *pattern.Node, bytes bool, budget dfa.Budget) (*nfa.NFA, error) {
	if tree.HasAnchor() {
		return nil, errors.New("an anchor looks at the text around a token, so it only has a meaning in a spec")
	}
	if tree.HasReference() {
		return nil, errors.New(`\k repeats a text that was read earlier, so it only has a meaning in a spec`)
	}
	lowerer, err := lower.New(&spec.Spec{Bytes: bytes}, pattern.Sets(tree), budget)
	if err != nil {
		return nil, err
	}
	return lowerer.NFA(tree)
}
