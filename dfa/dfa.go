// Package dfa builds, minimizes, combines and compares deterministic finite
// automata, and turns them back into patterns.
package dfa

import (
	"fmt"
	"math"
	"slices"

	"github.com/kleene-lex/kleene/nfa"
)

const (
	// DefaultMaxStates bounds a construction unless its caller says otherwise. It
	// is far above real grammars, and an exponential one reaches it in a second.
	DefaultMaxStates = 200_000
	// cellsPerState bounds the table where classes are many: with more than
	// this, the limit on states shrinks in proportion.
	cellsPerState = 256
	// maxCells holds whatever the limit on states, so that 32 bits can number the cells.
	maxCells = math.MaxUint32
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

// A LimitError says that a construction was given up as too large.
type LimitError struct {
	MaxStates int
	// Cause is the tag whose part of the NFA does most to tell the states
	// apart. It is 0 if the automaton did not come from an NFA.
	Cause nfa.Tag

	what string // the share of the limit that was passed, if not the states themselves
}

func (e *LimitError) Error() string {
	if e.what != "" {
		return fmt.Sprintf("the DFA needs more %s than the limit of %d states allows for", e.what, e.MaxStates)
	}
	return fmt.Sprintf("the DFA grows past the limit of %d states", e.MaxStates)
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

// checkSize returns nil while d is within maxStates, not counting the dead state.
func (d *DFA) checkSize(maxStates int) *LimitError {
	switch cells := int64(d.Len()) * int64(d.Alphabet.Len()); {
	case d.Len()-1 > maxStates:
		return &LimitError{MaxStates: maxStates}
	case cells/cellsPerState > int64(max(maxStates, DefaultMaxStates)), cells > maxCells:
		return &LimitError{MaxStates: maxStates, what: "table cells"}
	}
	return nil
}

// Len returns the number of states, with [Dead].
func (d *DFA) Len() int { return len(d.tags) }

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

// Explore builds the DFA whose states are the keys that step reaches from
// starts, and returns each state's key. The zero key stands for [Dead].
func Explore[Key comparable](alphabet *nfa.Alphabet, starts []Key, step func(Key, nfa.Class) Key, tag func(Key) nfa.Tag, maxStates int) (*DFA, []Key, error) {
	d := newDFA(alphabet)
	keys := make([]Key, 1)
	states := map[Key]State{keys[Dead]: Dead}
	stateOf := func(key Key) State {
		s, known := states[key]
		if !known {
			s = d.addState(tag(key))
			states[key], keys = s, push(keys, key)
		}
		return s
	}
	for _, key := range starts {
		d.Starts = append(d.Starts, stateOf(key))
	}
	row := make([]State, alphabet.Len())
	for s := Dead + 1; int(s) < d.Len(); s++ {
		// Neighbouring classes often lead to the same key, which saves looking it up.
		last := Dead
		for class := range row {
			if key := step(keys[s], nfa.Class(class)); key != keys[last] {
				last = stateOf(key)
			}
			row[class] = last
		}
		d.setRow(s, row)
		if err := d.checkSize(maxStates); err != nil {
			return nil, nil, err
		}
	}
	return d, keys, nil
}
