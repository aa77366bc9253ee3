// Package machine compiles a spec to automata, and scans with them directly.
// Its scanner is the plain statement of what a generated one must do.
package machine

import (
	"encoding/binary"
	"errors"
	"fmt"
	"slices"
	"sync"

	"github.com/kleene-lex/kleene/dfa"
	"github.com/kleene-lex/kleene/nfa"
	"github.com/kleene-lex/kleene/spec"
	"github.com/kleene-lex/kleene/spec/pattern"
)

// A Machine is a spec at each stage of compilation. Each automaton has a start
// for every mode and Context behind, at [StartIndex].
type Machine struct {
	Spec *spec.Spec
	// NFA is the union of all rules. Its tags go up with mode and priority; see [Machine.Candidate].
	NFA *nfa.NFA
	// Subsets is the NFA determinized; see [Machine.Contenders].
	Subsets *dfa.DFA
	// Minimal keeps only states that act differently apart; see [Machine.Outcome].
	Minimal *dfa.DFA

	maxStates  int
	candidates []Candidate   // by the tags of NFA
	outcomes   [][]Candidate // by the tags of Minimal
	decisions  sync.Map      // a cache for Decision
}

// StartIndex returns which of an automaton's starts a token begins in.
func StartIndex(mode spec.ModeID, behind Context) int { return int(mode)*Contexts + int(behind) }

// Compile builds the automata of s, giving up on a DFA of more than maxStates
// states. Its error is a [spec.Diagnostics].
func Compile(s *spec.Spec, maxStates int) (*Machine, error) {
	m := &Machine{Spec: s, maxStates: maxStates, candidates: make([]Candidate, 1), outcomes: make([][]Candidate, 1)}
	var trees []*pattern.Node
	for _, rule := range s.Rules {
		trees = append(trees, rule.Pattern, rule.FollowedBy, rule.NotFollowedBy)
	}
	lower, err := newLowerer(s.Bytes, trees, maxStates)
	if err != nil {
		return nil, spec.Diagnostics{s.Diagnose(s.Modes[spec.Main].Pos, err.Error(), "use wider classes")}
	}
	if m.NFA, err = m.union(lower); err != nil {
		return nil, err
	}
	if m.Subsets, err = dfa.Determinize(m.NFA, maxStates); err != nil {
		rule := s.Rules[0]
		if limit := new(dfa.LimitError); errors.As(err, &limit) && limit.Cause != 0 {
			rule = m.candidates[limit.Cause].Rule
		}
		return nil, blame(s, rule, err)
	}
	m.Minimal = m.Subsets.Retag(m.outcomeTagger()).Minimize()
	return m, nil
}

// blame reports a limit at the rule that does most to pass it.
func blame(s *spec.Spec, rule *spec.Rule, err error) error {
	hint := "counted repeats and fragments are written out in full, and nested ones multiply"
	if limit := new(dfa.LimitError); errors.As(err, &limit) {
		hint = "a loop before a long fixed tail, as in [ab]*a[ab]{20}, takes exponentially many states; " +
			"simplify the rule, or raise the limit with -max-states"
	}
	return spec.Diagnostics{s.Diagnose(rule.Text.PosAt(0), fmt.Sprintf("%v, because of %s", err, s.Describe(rule)), hint)}
}

// union merges all rules into one NFA. A rule that several modes include gets
// a copy in each, since its priority differs.
func (m *Machine) union(lower *lowerer) (*nfa.NFA, error) {
	s := m.Spec
	var parts []*nfa.NFA
	var largest *spec.Rule
	size, largestSize := 1+len(s.Modes)*Contexts, 0
	for _, mode := range s.Modes {
		for _, rule := range mode.Rules {
			part, err := m.ruleNFA(lower, rule)
			if err != nil {
				return nil, blame(s, rule, err)
			}
			if len(part.States) > largestSize {
				largest, largestSize = rule, len(part.States)
			}
			if size += len(part.States); size > nfa.MaxStates {
				return nil, blame(s, largest, fmt.Errorf("the NFA of all rules grows past the limit of %d states", nfa.MaxStates))
			}
			parts = append(parts, part)
		}
	}
	union, err := nfa.Union(parts...)
	if err != nil {
		return nil, blame(s, largest, err)
	}
	m.splitStart(union, parts)
	return union, nil
}

// ruleNFA returns a rule's automaton, with a new tag for each way that it can end.
func (m *Machine) ruleNFA(lower *lowerer, rule *spec.Rule) (*nfa.NFA, error) {
	n, err := lower.nfa(rule.Pattern)
	if err != nil {
		return nil, err
	}
	var tags [anyEnding + 1]nfa.Tag
	for id := range n.States {
		allowed := n.States[id].Tag
		if allowed != 0 && tags[allowed] == 0 {
			condition, err := lower.condition(rule, allowed)
			if err != nil {
				return nil, err
			}
			tags[allowed] = nfa.Tag(len(m.candidates))
			m.candidates = append(m.candidates, Candidate{rule, condition})
		}
		n.States[id].Tag = tags[allowed]
	}
	return n, nil
}

// splitStart replaces the union's one start by a start for each mode and
// context. Contexts that no anchor tells apart share theirs.
func (m *Machine) splitStart(union *nfa.NFA, parts []*nfa.NFA) {
	entries := union.States[0].Epsilon
	union.Starts = nil
	for _, mode := range m.Spec.Modes {
		var links [Contexts][]nfa.StateID
		for _, part := range parts[:len(mode.Rules)] {
			for behind := range links {
				links[behind] = append(links[behind], entries[behind%len(part.Starts)])
			}
			entries = entries[len(part.Starts):]
		}
		parts = parts[len(mode.Rules):]
		modeStarts := len(union.Starts)
		for behind, link := range links {
			var start nfa.StateID
			if same := slices.IndexFunc(links[:behind], func(l []nfa.StateID) bool { return slices.Equal(l, link) }); same >= 0 {
				start = union.Starts[modeStarts+same]
			} else if len(union.Starts) > 0 {
				start, union.States = nfa.StateID(len(union.States)), append(union.States, nfa.State{})
			}
			union.States[start].Epsilon, union.Starts = link, append(union.Starts, start)
		}
	}
}

// Candidate returns what a tag of NFA stands for.
func (m *Machine) Candidate(tag nfa.Tag) Candidate { return m.candidates[tag] }

// Contenders returns every rule that matches in a state of Subsets, by priority.
func (m *Machine) Contenders(s dfa.State) []Candidate {
	// The rules lie in the NFA in order, and a subset is sorted.
	var contenders []Candidate
	for _, id := range m.Subsets.Subset(s) {
		if tag := m.NFA.States[id].Tag; tag != 0 {
			contenders = append(contenders, m.candidates[tag])
		}
	}
	return contenders
}

// Outcome returns the candidates that a tag of Minimal stands for, by priority.
// Only the last can be without a condition. Where rules act alike, one stands for all.
func (m *Machine) Outcome(tag nfa.Tag) []Candidate { return m.outcomes[tag] }

// outcomeTagger returns a function that tags two states of Subsets alike just if they act alike.
func (m *Machine) outcomeTagger() func(dfa.State) nfa.Tag {
	type effect struct {
		action    spec.Action
		condition *dfa.DFA
	}
	effects, tags := map[effect]int{}, map[string]nfa.Tag{"": 0}
	return func(s dfa.State) nfa.Tag {
		var outcome []Candidate
		var key []byte
		for _, candidate := range m.Contenders(s) {
			if candidate.Condition != nil && candidate.Condition.Len() == 1 {
				continue // it never holds
			}
			e := effect{candidate.Rule.Action, candidate.Condition}
			if effects[e] == 0 {
				effects[e] = len(effects) + 1
			}
			outcome, key = append(outcome, candidate), binary.AppendUvarint(key, uint64(effects[e]))
			if candidate.Condition == nil {
				break
			}
		}
		if _, known := tags[string(key)]; !known {
			tags[string(key)], m.outcomes = nfa.Tag(len(m.outcomes)), append(m.outcomes, outcome)
		}
		return tags[string(key)]
	}
}
