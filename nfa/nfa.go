// Package nfa builds and runs nondeterministic finite automata whose edges
// carry classes of characters.
//
// [FromPattern] is Thompson's construction, and [FromTable] takes an automaton that is
// written by hand. An [Alphabet] splits the characters into the classes. [Union], [Concat]
// and [NFA.Star] combine automata, and [NFA.Run] follows one through a word. Package dfa
// goes on from there.
package nfa

import (
	"fmt"
	"slices"

	"github.com/kleene-lex/kleene/spec/pattern"
)

// MaxStates bounds an NFA, and so the memory that nested repeats can ask for.
const MaxStates = 2_000_000

var errStates = fmt.Errorf("the NFA grows past the limit of %d states", MaxStates)

// A StateID is an index into [NFA.States].
type StateID int32

// A Tag says what an accepting state accepts, such as the number of a rule. It
// is 0 for a state that does not accept. Where several apply, the lowest wins.
type Tag int32

// An Edge reads one character of any class in On.
type Edge struct {
	On []Class
	To StateID
}

// A State is one state with the edges that leave it.
type State struct {
	Edges   []Edge
	Epsilon []StateID // edges that read nothing, the preferred one first
	Tag     Tag
}

// An NFA is a nondeterministic finite automaton. The functions of this package
// return new automata and leave their operands as they are.
type NFA struct {
	Alphabet *Alphabet
	States   []State
	// Starts has one state, or more where a caller picks among several ways in,
	// as a scanner does by mode. The automaton's language is that of the first.
	Starts []StateID
}

// A Transition is one row of a table written by hand.
type Transition struct {
	From StateID
	On   string // each character is an edge; "" is an ε-edge
	To   StateID
}

// FromTable returns the NFA that begins at start, ends in any of accepting, and has
// the edges in table. Its states keep their numbers.
func FromTable(start StateID, accepting []StateID, table []Transition) (*NFA, error) {
	mentioned := append([]StateID{start}, accepting...)
	var sets []pattern.Set
	for _, row := range table {
		mentioned = append(mentioned, row.From, row.To)
		for _, c := range row.On {
			sets = append(sets, pattern.Set{{Lo: c, Hi: c}})
		}
	}
	if slices.Min(mentioned) < 0 || slices.Max(mentioned) >= MaxStates {
		return nil, fmt.Errorf("states must be numbered from 0 to %d", MaxStates-1)
	}
	alphabet, err := NewAlphabet(pattern.Universe(false), sets...)
	if err != nil {
		return nil, err
	}
	n := &NFA{Alphabet: alphabet, States: make([]State, slices.Max(mentioned)+1), Starts: []StateID{start}}
	for _, id := range accepting {
		n.States[id].Tag = 1
	}
	for _, row := range table {
		from := &n.States[row.From]
		if row.On == "" {
			from.Epsilon = append(from.Epsilon, row.To)
		}
		for _, c := range row.On {
			from.Edges = append(from.Edges, Edge{On: []Class{alphabet.Class(c)}, To: row.To})
		}
	}
	return n, nil
}

func (n *NFA) addState() StateID {
	n.States = append(n.States, State{})
	return StateID(len(n.States) - 1)
}

// link adds ε-edges that lead from from to each of to, the preferred first.
func (n *NFA) link(from StateID, to ...StateID) {
	n.States[from].Epsilon = append(n.States[from].Epsilon, to...)
}

// Tag returns the winning tag among states, or 0 if none accepts.
func (n *NFA) Tag(states []StateID) Tag {
	var best Tag
	for _, id := range states {
		tag := n.States[id].Tag
		if tag != 0 && (best == 0 || tag < best) {
			best = tag
		}
	}
	return best
}
