// Package dfa builds, minimizes, combines and compares deterministic finite
// automata, and turns them back into patterns.
package dfa

import (
	"fmt"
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
	d.rows, d.tags = push(d.rows, d.rows[Dead]), push(d.tags, tag)
	return State(len(d.tags) - 1)
}

// push appends by doubling, which copies a long list far less often than append does.
func push[T any](list []T, item T) []T {
	if len(list) == cap(list) {
		list = slices.Grow(list, len(list))
	}
	return append(list, item)
}

// setRow keeps a copy of row.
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

// From returns d with other start states.
func (d *DFA) From(starts ...State) *DFA {
	result := *d
	result.Starts = starts
	return &result
}

// NFA returns d as an NFA with the same state numbers and no edge into [Dead].
func (d *DFA) NFA() *nfa.NFA {
	n := &nfa.NFA{Alphabet: d.Alphabet, States: make([]nfa.State, d.Len())}
	for _, start := range d.Starts {
		n.Starts = append(n.Starts, nfa.StateID(start))
	}
	all := make([]nfa.Class, d.Alphabet.Len())
	for class := range all {
		all[class] = nfa.Class(class)
	}
	edgeTo := make([]int, d.Len()) // 1 + the index of this state's edge, by target
	var edges []nfa.Edge
	for s, row := range d.rows {
		edges = edges[:0]
		for first, end := 0, 0; first < len(row); first = end {
			to := row[first]
			for end < len(row) && row[end] == to {
				end++
			}
			// Most edges carry one run of classes, and those share their memory.
			switch run := all[first:end:end]; {
			case to == Dead:
			case edgeTo[to] == 0:
				edges = append(edges, nfa.Edge{On: run, To: nfa.StateID(to)})
				edgeTo[to] = len(edges)
			default:
				edge := &edges[edgeTo[to]-1]
				edge.On = append(edge.On, run...)
			}
		}
		for _, edge := range edges {
			edgeTo[edge.To] = 0
		}
		n.States[s] = nfa.State{Edges: append([]nfa.Edge(nil), edges...), Tag: d.tags[s]}
	}
	return n
}

// FromTable returns the DFA with the given edges; those left out lead to
// [Dead]. States are numbered anew, and [DFA.Subset] gives their old numbers.
func FromTable(start nfa.StateID, accepting []nfa.StateID, table []nfa.Transition) (*DFA, error) {
	type place struct {
		from nfa.StateID
		on   rune
	}
	targets := map[place]nfa.StateID{}
	for _, row := range table {
		if row.On == "" {
			return nil, fmt.Errorf("state %d has an ε-edge, which a DFA cannot have", row.From)
		}
		for _, c := range row.On {
			if other, taken := targets[place{row.From, c}]; taken && other != row.To {
				return nil, fmt.Errorf("on %q, state %d leads to both %d and %d", c, row.From, other, row.To)
			}
			targets[place{row.From, c}] = row.To
		}
	}
	n, err := nfa.FromTable(start, accepting, table)
	if err != nil {
		return nil, err
	}
	return Determinize(n, len(n.States))
}
