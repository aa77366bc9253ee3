package draw

import (
	"fmt"
	"slices"
	"strconv"

	"github.com/kleene-lex/kleene/cmd/internal/report"
	"github.com/kleene-lex/kleene/dfa"
	"github.com/kleene-lex/kleene/nfa"
	"github.com/kleene-lex/kleene/spec"
	"github.com/kleene-lex/kleene/spec/machine"
)

// A Stage is a step on the way from patterns to the minimal DFA.
type Stage string

// The stages.
const (
	Thompson  Stage = "nfa"
	NoEpsilon Stage = "nfa-noeps"
	Subsets   Stage = "dfa"
	Minimal   Stage = "min"
)

// A Subject is a pattern, or some modes of a spec, at every stage.
type Subject struct {
	nfa              *nfa.NFA
	subsets, minimal *dfa.DFA
	machine          *machine.Machine // nil for a pattern
	modes            []spec.ModeID
}

// Pattern returns the subject for one pattern's automata.
func Pattern(n *nfa.NFA, subsets *dfa.DFA) *Subject {
	return &Subject{nfa: n, subsets: subsets, minimal: subsets.Minimize()}
}

// Spec returns the subject for some modes of m.
func Spec(m *machine.Machine, modes []spec.ModeID) *Subject {
	return &Subject{nfa: m.NFA, subsets: m.Subsets, minimal: m.Minimal, machine: m, modes: modes}
}

// Narrow drops the rules of s that do not give kind.
func Narrow(s *spec.Spec, kind spec.KindID) error {
	other := func(rule *spec.Rule) bool { return rule.Kind != kind || rule.More }
	s.Rules = slices.DeleteFunc(s.Rules, other)
	if len(s.Rules) == 0 {
		return fmt.Errorf("no rule gives %s: %s", s.Kinds[kind].Name, report.Maker(s, kind))
	}
	for i := range s.Modes {
		s.Modes[i].Rules = slices.DeleteFunc(s.Modes[i].Rules, other)
	}
	return nil
}

// ModesWithRules returns the modes that have something to show.
func ModesWithRules(s *spec.Spec) (modes []spec.ModeID) {
	for id, mode := range s.Modes {
		if len(mode.Rules) > 0 {
			modes = append(modes, spec.ModeID(id))
		}
	}
	return modes
}

// LeftOut returns a sentence for each of the subject's rules that the automata do not hold.
func (s *Subject) LeftOut() (notes []string) {
	const note = `in mode %s, %s on line %d has \k, so it competes outside the automaton`
	for _, id := range s.modes {
		mode := s.machine.Spec.Modes[id]
		for _, rule := range mode.Rules {
			if rule.Pattern.HasReference() {
				notes = append(notes, fmt.Sprintf(note, mode.Name, s.machine.Spec.Describe(rule), rule.Pos.Line))
			}
		}
	}
	return notes
}

// startsOf returns the ways into the modes of s, given all starts of one of its automata.
func startsOf[State ~int32](s *Subject, all []State) (starts []Start) {
	if s.machine == nil {
		return []Start{{State: nfa.StateID(all[0])}}
	}
	for _, mode := range s.modes {
		for _, entry := range report.Entries(s.machine, all, mode) {
			starts = append(starts, Start{When: entry.When, State: nfa.StateID(entry.State), Mode: mode})
		}
	}
	return starts
}

// At returns the automaton at stage, with the state numbers of its graph, and the
// subject's ways into it. Those that lead to a DFA's dead state are left out.
func (s *Subject) At(stage Stage) (n *nfa.NFA, starts []Start, err error) {
	n, err = s.automaton(stage)
	if err != nil {
		return nil, nil, err
	}
	starts = startsOf(s, n.Starts)
	if stage == Subsets || stage == Minimal {
		starts = slices.DeleteFunc(starts, func(start Start) bool { return dfa.State(start.State) == dfa.Dead })
	}
	return n, starts, nil
}

func (s *Subject) automaton(stage Stage) (*nfa.NFA, error) {
	switch stage {
	case Thompson:
		return s.nfa, nil
	case NoEpsilon:
		return s.nfa.WithoutEpsilon()
	case Subsets:
		return s.subsets.NFA(), nil
	case Minimal:
		return s.minimal.NFA(), nil
	}
	return nil, fmt.Errorf("unknown stage %q", stage)
}

// Graph returns the automaton at stage.
func (s *Subject) Graph(stage Stage) (*Graph, error) {
	n, starts, err := s.At(stage)
	if err != nil {
		return nil, err
	}
	g := fromNFA(n, starts, func(id nfa.StateID) string { return s.accepts(stage, n, id) })
	if stage == Subsets {
		for i := range g.States {
			g.States[i].Subset = s.subsets.Subset(dfa.State(g.States[i].ID))
		}
	}
	return g, nil
}

// accepts names what state id of n accepts, where n is the automaton at stage.
func (s *Subject) accepts(stage Stage, n *nfa.NFA, id nfa.StateID) string {
	m := s.machine
	if m == nil {
		return ""
	}
	tag := n.States[id].Tag
	switch stage {
	case Subsets:
		return report.Outcome(m.Spec, m.Contenders(dfa.State(id)))
	case Minimal:
		return report.Outcome(m.Spec, m.Outcome(tag))
	}
	return report.Outcome(m.Spec, []machine.Candidate{m.Candidate(tag)})
}

// Regex returns a line with a pattern for all texts that can be a match, which is the same at every stage.
func (s *Subject) Regex() (string, error) {
	maxStates := dfa.DefaultMaxStates
	if s.machine != nil {
		maxStates = s.machine.MaxStates()
	}
	// Room for two copies of the automaton lets a spec with one start always pass.
	budget := dfa.NewBudget(maxStates).Allowing(2 * s.minimal.Len())
	either := func(x, y nfa.Tag) nfa.Tag { return min(x|y, 1) }
	all := s.minimal.From(dfa.Dead)
	for _, start := range startsOf(s, s.minimal.Starts) {
		union, err := budget.Product(all, s.minimal.From(dfa.State(start.State)), either)
		if err != nil {
			return "", err
		}
		all = union.Minimize()
	}
	tree, err := all.Pattern()
	if err != nil {
		return "", err
	}
	return tree.String() + "\n", nil
}

// Sizes returns the counts of rules, classes and states, each after its name.
func (s *Subject) Sizes() [][]string {
	rules := map[*spec.Rule]bool{}
	for _, mode := range s.modes {
		for _, rule := range s.machine.Spec.Modes[mode].Rules {
			rules[rule] = true
		}
	}
	states := func(stage Stage) string {
		n, starts, err := s.At(stage)
		if err != nil {
			return "too many edges to count"
		}
		return strconv.Itoa(len(Reachable(n, starts)))
	}
	return [][]string{
		{"rules", strconv.Itoa(max(len(rules), 1))},
		{"classes", strconv.Itoa(s.nfa.Alphabet.Len())},
		{"nfa states", states(Thompson)},
		{"nfa-noeps states", states(NoEpsilon)},
		{"dfa states", states(Subsets)},
		{"min states", states(Minimal)},
	}
}
