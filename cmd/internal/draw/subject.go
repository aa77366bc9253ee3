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

// Graph returns the automaton at a stage.
func (s *Subject) Graph(stage Stage) (*Graph, error) {
	naming := func(candidates func(nfa.StateID) []machine.Candidate) func(nfa.StateID) string {
		return func(id nfa.StateID) string {
			if s.machine == nil {
				return ""
			}
			return report.Outcome(s.machine.Spec, candidates(id))
		}
	}
	switch stage {
	case Subsets:
		return fromDFA(s.subsets, startsOf(s, s.subsets.Starts), naming(func(id nfa.StateID) []machine.Candidate {
			return s.machine.Contenders(dfa.State(id))
		})), nil
	case Minimal:
		return fromDFA(s.minimal, startsOf(s, s.minimal.Starts), naming(func(id nfa.StateID) []machine.Candidate {
			return s.machine.Outcome(s.minimal.Tag(dfa.State(id)))
		})), nil
	}
	n, err := s.nfaAt(stage)
	if err != nil {
		return nil, err
	}
	return fromNFA(n, startsOf(s, n.Starts), naming(func(id nfa.StateID) []machine.Candidate {
		return []machine.Candidate{s.machine.Candidate(n.States[id].Tag)}
	})), nil
}

func (s *Subject) nfaAt(stage Stage) (*nfa.NFA, error) {
	if stage == NoEpsilon {
		return s.nfa.WithoutEpsilon()
	}
	return s.nfa, nil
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
	states := func(n *nfa.NFA) string { return strconv.Itoa(len(reachable(n, startsOf(s, n.Starts)))) }
	dfaStates := func(d *dfa.DFA) string {
		n := d.NFA()
		ids := reachable(n, startsOf(s, n.Starts))
		if len(ids) > 0 && dfa.State(ids[0]) == dfa.Dead {
			ids = ids[1:]
		}
		return strconv.Itoa(len(ids))
	}
	withoutEpsilon := "too many edges to count"
	if n, err := s.nfaAt(NoEpsilon); err == nil {
		withoutEpsilon = states(n)
	}
	return [][]string{
		{"rules", strconv.Itoa(max(len(rules), 1))},
		{"classes", strconv.Itoa(s.nfa.Alphabet.Len())},
		{"nfa states", states(s.nfa)},
		{"nfa-noeps states", withoutEpsilon},
		{"dfa states", dfaStates(s.subsets)},
		{"min states", dfaStates(s.minimal)},
	}
}
