// Package reference is the reference scanner: the plain statement of what a
// generated scanner must do. Package machine compiles the [Automata] that it runs.
//
// Start at [Input.Scan] in scan.go, which applies the rules' actions to one match after
// another. match.go finds each match with the minimal DFA, and threads.go runs the
// program for groups, \k and until. stack.go has the modes, and layout.go the
// off-side rule. message.go words errors, and value.go applies replacements. skim.go and memo.go only save time.
package reference

import (
	"github.com/kleene-lex/kleene/dfa"
	"github.com/kleene-lex/kleene/spec"
	"github.com/kleene-lex/kleene/spec/machine/internal/anchor"
	"github.com/kleene-lex/kleene/spec/machine/program"
)

// Automata is a compiled spec. Each list of candidates is in order of priority.
type Automata struct {
	Spec             *spec.Spec
	Subsets, Minimal *dfa.DFA
	Program          *program.Program
	Anchored         bool // some pattern has an anchor

	// StartIndex returns which of the automata's Starts a search takes.
	StartIndex func(mode spec.ModeID, previous spec.KindID, behind anchor.Context) int
	// Contenders returns every rule that matches in a state of Subsets.
	Contenders func(dfa.State) []Candidate

	Outcomes  [][]Candidate // by the tags of Minimal: the rules that may win
	Empty     [][]Candidate // by start: the rules that match the empty string
	Referring [][]Candidate // by start: the rules with \k, which are not in the automata

	Replacements *Replacements // nil if the spec has none
}

// A Candidate is a rule whose pattern has matched. It wins if its condition
// holds and that of no earlier candidate does.
type Candidate struct {
	Rule      *spec.Rule
	Condition *dfa.DFA // accepts the rests of the input before which the match may end; nil for all
}

// A Scanner scans with one spec. It does not change, so goroutines can share it.
type Scanner struct {
	Automata
	skimmer *skimmer
}

// New returns the scanner that runs a.
func New(a Automata) *Scanner { return &Scanner{Automata: a, skimmer: newSkimmer(&a)} }
