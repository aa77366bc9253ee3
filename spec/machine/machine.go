// Package machine compiles a spec to automata, and scans with them directly.
package machine

import (
	"cmp"
	"encoding/binary"
	"errors"
	"fmt"
	"slices"
	"sync"

	"github.com/kleene-lex/kleene/dfa"
	"github.com/kleene-lex/kleene/nfa"
	"github.com/kleene-lex/kleene/spec"
	"github.com/kleene-lex/kleene/spec/machine/internal/anchor"
	"github.com/kleene-lex/kleene/spec/machine/internal/reference"
	"github.com/kleene-lex/kleene/spec/machine/program"
	"github.com/kleene-lex/kleene/spec/pattern"
)

// A Machine is a spec at each stage of compilation. Each automaton has a start
// for every mode and Context behind, at [StartIndex]. Where rules have after or
// not_after, more starts follow those; see [Machine.StartIndex].
type Machine struct {
	Spec *spec.Spec
	// NFA is the union of all rules without \k. Its tags go up with mode and priority; see [Machine.Candidate].
	NFA *nfa.NFA
	// Subsets is the NFA determinized; see [Machine.Contenders].
	Subsets *dfa.DFA
	// Minimal keeps only states that act differently apart; see [Machine.Outcome].
	Minimal *dfa.DFA
	// Program has the instructions for what automata cannot do: groups, \k and until.
	// It has those for the groups of the replacements too.
	Program *program.Program
	// Replacements is nil if the spec has none.
	Replacements *Replacements

	maxStates  int
	candidates []Candidate   // by the tags of NFA
	endings    []endings     // by the tags of NFA: where the pattern's own anchors let the match end
	contested  []bool        // by the tags of NFA: in that mode, a rule with \k competes
	outcomes   [][]Candidate // by the tags of Minimal
	decisions  sync.Map      // a cache for Decision

	previousClass []int                     // by kind
	entries       []Entry                   // by start
	anchored      bool                      // some pattern has an anchor
	scanner       func() *reference.Scanner // made on first use
}

// StartIndex returns which of an automaton's starts a token begins in, if no token came before.
func StartIndex(mode spec.ModeID, behind Context) int { return int(mode)*Contexts + int(behind) }

// Compile builds the automata of s, giving up on a DFA of more than maxStates
// states; 0 means [dfa.DefaultMaxStates]. Its error is a [spec.Diagnostics].
func Compile(s *spec.Spec, maxStates int) (*Machine, error) {
	if err := validate(s); err != nil {
		return nil, spec.Diagnostics{s.Diagnose(spec.Pos{}, err.Error(), "")}
	}
	maxStates = cmp.Or(maxStates, dfa.DefaultMaxStates)
	m := &Machine{Spec: s, maxStates: maxStates, candidates: make([]Candidate, 1), endings: make([]endings, 1), contested: make([]bool, 1), outcomes: make([][]Candidate, 1)}
	m.anchored = slices.ContainsFunc(s.Rules, hasAnchor)
	lower, err := newLowerer(s.Bytes, s.Input.LineEnds, m.distinctSets(), maxStates)
	if err != nil {
		return nil, spec.Diagnostics{s.Diagnose(s.Modes[spec.Main].Pos, err.Error(), "use wider classes")}
	}
	if m.NFA, err = m.union(lower); err != nil {
		return nil, err
	}
	if m.Replacements, err = compileReplacements(s, maxStates); err != nil {
		return nil, err
	}
	if m.Program, err = m.compileProgram(); err != nil {
		return nil, err
	}
	if m.Subsets, err = dfa.Determinize(m.NFA, maxStates); err != nil {
		rule := s.Rules[0]
		if limit := new(dfa.LimitError); errors.As(err, &limit) && limit.Cause != 0 {
			rule = m.candidates[limit.Cause].Rule
		}
		return nil, blame(s, rule, err)
	}
	if err := m.addConditions(lower); err != nil {
		return nil, err
	}
	m.Minimal = m.Subsets.Retag(m.outcomeTagger()).Minimize()
	m.completeEntries()
	m.scanner = sync.OnceValue(m.newScanner)
	return m, nil
}

// distinctSets returns the sets of characters that the automata must keep apart.
func (m *Machine) distinctSets() []pattern.Set {
	var trees []*pattern.Node
	for _, rule := range m.Spec.Rules {
		if !refers(rule) {
			trees = append(trees, rule.Pattern)
		}
		trees = append(trees, rule.FollowedBy, rule.NotFollowedBy)
	}
	if m.anchored {
		return append(pattern.Sets(trees...), anchor.Sets(m.Spec.Input.LineEnds)...)
	}
	return pattern.Sets(trees...)
}

func hasAnchor(rule *spec.Rule) bool {
	trees := []*pattern.Node{rule.Pattern, rule.FollowedBy, rule.NotFollowedBy, rule.Until}
	return slices.ContainsFunc(trees, func(tree *pattern.Node) bool { return tree != nil && tree.HasAnchor() })
}

// hasOwnTexts reports whether a rule gives values or errors that its action does not tell.
func hasOwnTexts(rule *spec.Rule) bool {
	return rule.Replace != nil || rule.Message != nil || rule.Unclosed != ""
}

// refers reports whether a rule's pattern has \k, which keeps it out of the automata.
func refers(rule *spec.Rule) bool { return rule.Pattern.HasReference() }

// blame reports a limit at the rule that does most to pass it.
func blame(s *spec.Spec, rule *spec.Rule, err error) error {
	hint := "counted repeats and fragments are written out in full, and nested ones multiply"
	if limit := new(dfa.LimitError); errors.As(err, &limit) {
		hint = "a loop before a long fixed tail, as in [ab]*a[ab]{20}, takes exponentially many states; " +
			"simplify the rule, or raise the limit with -max-states"
	}
	pos := rule.Pos
	if rule.Text != (spec.Text{Value: rule.Text.Value}) { // a text made by hand has no position
		pos = rule.Text.PosAt(0)
	}
	return spec.Diagnostics{s.Diagnose(pos, fmt.Sprintf("%v, because of %s", err, s.Describe(rule)), hint)}
}

// MaxStates returns the limit that m was compiled under. It holds for all that is built from m too.
func (m *Machine) MaxStates() int { return m.maxStates }

// Candidate returns what a tag of NFA stands for.
func (m *Machine) Candidate(tag nfa.Tag) Candidate { return m.candidates[tag] }

// Contenders returns every rule that matches in a state of Subsets, by priority.
func (m *Machine) Contenders(s dfa.State) []Candidate {
	var contenders []Candidate
	for _, tag := range m.acceptingTags(s) {
		contenders = append(contenders, m.candidates[tag])
	}
	return contenders
}

func (m *Machine) acceptingTags(s dfa.State) (tags []nfa.Tag) {
	// The rules lie in the NFA in order, and a subset is sorted.
	for _, id := range m.Subsets.Subset(s) {
		if tag := m.NFA.States[id].Tag; tag != 0 {
			tags = append(tags, tag)
		}
	}
	return tags
}

// Outcome returns the candidates that a tag of Minimal stands for, by priority.
// Only the last can be without a condition. Where rules act alike, one stands for all,
// except rules with groups, until, replace, unclosed or a mapping under error, and the rules of a mode that has one with \k.
func (m *Machine) Outcome(tag nfa.Tag) []Candidate { return m.outcomes[tag] }

// outcomeTagger returns a function that tags two states of Subsets alike just if they act alike.
func (m *Machine) outcomeTagger() func(dfa.State) nfa.Tag {
	type effect struct {
		action    spec.Action
		condition *dfa.DFA
		rule      *spec.Rule // if no other may stand for it
	}
	effects, tags := map[effect]int{}, map[string]nfa.Tag{"": 0}
	return func(s dfa.State) nfa.Tag {
		var outcome []Candidate
		var key []byte
		for _, tag := range m.acceptingTags(s) {
			candidate := m.candidates[tag]
			if candidate.neverHolds() {
				continue
			}
			e := effect{action: candidate.Rule.Action, condition: candidate.Condition}
			if _, hasProgram := m.Program.Rules[candidate.Rule]; hasProgram || m.contested[tag] || hasOwnTexts(candidate.Rule) {
				e.rule = candidate.Rule
			}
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
