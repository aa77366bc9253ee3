// Package dfa builds, minimizes, combines and compares deterministic finite
// automata, and turns them back into patterns.
//
// [Determinize] is the subset construction, and [DFA.Minimize] Hopcroft's algorithm.
// [Product] runs two automata side by side; [Union], [Intersect], [Includes] and
// [Equivalent] are made of it. [Explore] builds an automaton from any step function,
// and [DFA.Pattern] goes back to a pattern by state elimination.
//
// Automata can grow exponentially, so each construction has a limit on its
// states. A [Budget] bounds many constructions together.
package dfa

import (
	"slices"

	"github.com/kleene-lex/kleene/nfa"
)

// A State is a state of a [DFA], numbered from 0.
type State int32

// Dead is the state that never accepts and is never left. Every DFA has it.
const Dead State = 0

// A DFA is a deterministic finite automaton. It does not change once built.
type DFA struct {
	Alphabet *nfa.Alphabet
	// Starts has one state, or one for each of an NFA's starts. The automaton's
	// language is that of the first.
	Starts []State

	rows    [][]State // by state, a column for each class
	tags    []nfa.Tag
	subsets [][]nfa.StateID // only from Determinize
}

// newDFA returns an automaton that has only the dead state.
func newDFA(alphabet *nfa.Alphabet) *DFA {
	return &DFA{Alphabet: alphabet, rows: [][]State{make([]State, alphabet.Len())}, tags: []nfa.Tag{0}}
}

// addState adds a state that shares the row of Dead until setRow gives it its own.
// So a construction that finds too many states at once is given up before they take memory.
func (d *DFA) addState(tag nfa.Tag) State {
	d.rows = push(d.rows, d.rows[Dead])
	d.tags = push(d.tags, tag)
	return State(len(d.tags) - 1)
}

// push appends item to list by doubling, which copies a long list far less often than append does.
func push[T any](list []T, item T) []T {
	if len(list) == cap(list) {
		list = slices.Grow(list, len(list))
	}
	return append(list, item)
}

// setRow gives s a copy of row.
func (d *DFA) setRow(s State, row []State) {
	if !slices.Equal(row, d.rows[Dead]) {
		d.rows[s] = slices.Clip(slices.Clone(row))
	}
}

// Len returns the number of states, with [Dead].
func (d *DFA) Len() int { return len(d.tags) }

// Edges returns the number of edges of [DFA.NFA]: the pairs of states that some character joins, but for [Dead].
func (d *DFA) Edges() int {
	edges := 0
	lastSource := make([]State, d.Len())
	for s := Dead + 1; int(s) < d.Len(); s++ {
		for _, to := range d.Row(s) {
			if to != Dead && lastSource[to] != s {
				lastSource[to] = s
				edges++
			}
		}
	}
	return edges
}

// Tag returns what s accepts, or 0.
func (d *DFA) Tag(s State) nfa.Tag { return d.tags[s] }

// Row returns where s leads on each class. The caller must not change it.
func (d *DFA) Row(s State) []State { return d.rows[s] }

// Next returns where s leads on the character c.
func (d *DFA) Next(s State, c rune) State { return d.Row(s)[d.Alphabet.Class(c)] }

// Settled reports whether every character leads from s back to s. In a minimal
// automaton, that is just when no further input can change the tag.
func (d *DFA) Settled(s State) bool {
	return !slices.ContainsFunc(d.Row(s), func(to State) bool { return to != s })
}

// Accepts reports whether word is in the language of d.
func (d *DFA) Accepts(word string) bool {
	s := d.Starts[0]
	for _, c := range word {
		s = d.Next(s, c)
	}
	return d.tags[s] != 0
}

// Retag returns d with the tag that tag gives for each state but [Dead].
func (d *DFA) Retag(tag func(State) nfa.Tag) *DFA {
	result := *d
	result.tags = make([]nfa.Tag, d.Len())
	for s := Dead + 1; int(s) < d.Len(); s++ {
		result.tags[s] = tag(s)
	}
	return &result
}

// From returns d with starts as its start states.
func (d *DFA) From(starts ...State) *DFA {
	result := *d
	result.Starts = starts
	return &result
}
