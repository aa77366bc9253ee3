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
	return &Subject{m.NFA, m.Subsets, m.Minimal, m, modes}
}

// Narrow drops the rules of s that do not give kind.
func Narrow(s *spec.Spec, kind spec.KindID) error {
	other := func(rule *spec.Rule) bool { return rule.Kind != kind || rule.More }
	if s.Rules = slices.DeleteFunc(s.Rules, other); len(s.Rules) == 0 {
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
	for _, mode := range s.modes {
		for _, rule := range s.machine.Spec.Modes[mode].Rules {
			if rule.Pattern.HasReference() {
				notes = append(notes, fmt.Sprintf(`in mode %s, %s on line %d has \k, so it competes outside the automaton`,
					s.machine.Spec.Modes[mode].Name, s.machine.Spec.Describe(rule), rule.Pos.Line))
			}
		}
	}
	return notes
}

func startsOf[State ~int32](s *Subject, all []State) (starts []Start) {
	if s.machine == nil {
		return []Start{{State: nfa.StateID(all[0])}}
	}
	for _, mode := range s.modes {
		for _, entry := range report.Entries(s.machine, all, mode) {
			starts = append(starts, Start{entry.When, nfa.StateID(entry.State)})
		}
	}
	return starts
}

// At returns the automaton at a stage, with the state numbers of its graph, and the
// subject's ways into it. Those that lead to a DFA's dead state are left out.
func (s *Subject) At(stage Stage) (n *nfa.NFA, starts []Start, err error) {
	switch stage {
	case Thompson:
		n = s.nfa
	case NoEpsilon:
		n, err = s.nfa.WithoutEpsilon()
	case Subsets:
		n = s.subsets.NFA()
	case Minimal:
		n = s.minimal.NFA()
	default:
		err = fmt.Errorf("unknown stage %q", stage)
	}
	if err != nil {
		return nil, nil, err
	}
	if starts = startsOf(s, n.Starts); stage == Subsets || stage == Minimal {
		starts = slices.DeleteFunc(starts, func(start Start) bool { return dfa.State(start.State) == dfa.Dead })
	}
	return n, starts, nil
}

// Graph returns the automaton at a stage.
func (s *Subject) Graph(stage Stage) (*Graph, error) {
	n, starts, err := s.At(stage)
	if err != nil {
		return nil, err
	}
	g := fromNFA(n, starts, func(id nfa.StateID) string {
		switch {
		case s.machine == nil:
			return ""
		case stage == Subsets:
			return report.Outcome(s.machine.Spec, s.machine.Contenders(dfa.State(id)))
		case stage == Minimal:
			return report.Outcome(s.machine.Spec, s.machine.Outcome(n.States[id].Tag))
		}
		return report.Outcome(s.machine.Spec, []machine.Candidate{s.machine.Candidate(n.States[id].Tag)})
	})
	if stage == Subsets {
		for i := range g.States {
			g.States[i].Subset = s.subsets.Subset(dfa.State(g.States[i].ID))
		}
	}
	return g, nil
}

// Regex returns a line with a pattern for all texts that can be a match, which is the same at every stage.
func (s *Subject) Regex() (string, error) {
	all := s.minimal.From(dfa.Dead)
	for _, start := range startsOf(s, s.minimal.Starts) {
		union, err := dfa.Union(all, s.minimal.From(dfa.State(start.State)))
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
