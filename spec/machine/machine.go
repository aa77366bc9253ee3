// Package machine compiles a spec to automata, and scans with them directly.
//
// Start at [Compile], which goes the textbook's way: an NFA for each rule, their union,
// the subset construction, and minimization. The [Machine] that it returns keeps each
// stage. Where rules with conditions match the same text, [Machine.Decision] reads on to
// find the winner. One budget bounds all of that, and a refusal names the rule to blame.
//
// [Machine.NewInput] scans a text with the reference scanner, which is the plain
// statement of what a generated scanner must do.
package machine

import (
	"github.com/kleene-lex/kleene/dfa"
	"github.com/kleene-lex/kleene/nfa"
	"github.com/kleene-lex/kleene/spec"
	"github.com/kleene-lex/kleene/spec/machine/internal/lower"
	"github.com/kleene-lex/kleene/spec/machine/internal/reference"
	"github.com/kleene-lex/kleene/spec/machine/program"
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

	budget    *budget
	accepts   []accept      // by the tags of NFA
	outcomes  [][]Candidate // by the tags of Minimal
	decisions decisionCache // guarded by the budget's mutex

	previousClass []int   // by kind
	entries       []Entry // by start
	anchored      bool    // some pattern has an anchor

	scanner func() *reference.Scanner // made on first use
}

// A Candidate is a rule whose pattern has matched. It wins if its condition
// holds and that of no earlier candidate does.
type Candidate struct {
	Rule *spec.Rule
	// Condition accepts the rests of the input before which the match may end. It
	// has a start for each Context behind, and is nil if the match may always end.
	Condition *dfa.DFA
}

// neverHolds reports whether the condition of c has no state but the dead one.
func (c Candidate) neverHolds() bool { return c.Condition != nil && c.Condition.Len() == 1 }

// An accept is what a tag of the NFA stands for: one way for one rule's match to end, in one mode.
type accept struct {
	Candidate
	endings   lower.Endings // where the pattern's own anchors let the match end
	contested bool          // in that mode, a rule with \k competes
}

// MaxStates returns the limit that m was compiled under. It holds for all that is built from m too.
func (m *Machine) MaxStates() int { return m.budget.MaxStates() }

// Candidate returns what a tag of NFA stands for.
func (m *Machine) Candidate(tag nfa.Tag) Candidate { return m.accepts[tag].Candidate }

// Contenders returns every rule that matches in the state s of Subsets, by priority.
func (m *Machine) Contenders(s dfa.State) []Candidate {
	var contenders []Candidate
	for _, tag := range m.acceptingTags(s) {
		contenders = append(contenders, m.Candidate(tag))
	}
	return contenders
}

// acceptingTags returns the tags of the NFA in the state s of Subsets, by priority.
func (m *Machine) acceptingTags(s dfa.State) []nfa.Tag {
	var tags []nfa.Tag
	// The rules lie in the NFA in order, and a subset is sorted.
	for _, id := range m.Subsets.Subset(s) {
		if tag := m.NFA.States[id].Tag; tag != 0 {
			tags = append(tags, tag)
		}
	}
	return tags
}
