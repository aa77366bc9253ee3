package dfa

import (
	"fmt"

	"github.com/kleene-lex/kleene/nfa"
)

// NFA returns d as an NFA with the same state numbers and no edge into [Dead].
func (d *DFA) NFA() *nfa.NFA {
	n := &nfa.NFA{Alphabet: d.Alphabet, States: make([]nfa.State, d.Len())}
	for _, start := range d.Starts {
		n.Starts = append(n.Starts, nfa.StateID(start))
	}
	lister := newEdgeLister(d)
	for s, row := range d.rows {
		n.States[s] = nfa.State{Edges: lister.edgesOf(row), Tag: d.tags[s]}
	}
	return n
}

// An edgeLister turns the rows of one DFA into lists of edges.
type edgeLister struct {
	classes []nfa.Class // all, in order; most edges carry one run of them, and share this memory
	edges   []nfa.Edge  // of the row at hand
	edgeTo  []int       // by target: 1 + the index of its edge in edges, or 0
}

func newEdgeLister(d *DFA) *edgeLister {
	l := &edgeLister{classes: make([]nfa.Class, d.Alphabet.Len()), edgeTo: make([]int, d.Len())}
	for class := range l.classes {
		l.classes[class] = nfa.Class(class)
	}
	return l
}

// edgesOf returns an edge for each state but Dead that row leads to.
func (l *edgeLister) edgesOf(row []State) []nfa.Edge {
	l.edges = l.edges[:0]
	for first := 0; first < len(row); {
		to := row[first]
		end := first + 1
		for end < len(row) && row[end] == to {
			end++
		}
		if to != Dead {
			l.add(l.classes[first:end:end], to)
		}
		first = end
	}
	for _, edge := range l.edges {
		l.edgeTo[edge.To] = 0
	}
	return append([]nfa.Edge(nil), l.edges...)
}

// add puts the classes in run on the edge to the state to.
func (l *edgeLister) add(run []nfa.Class, to State) {
	if l.edgeTo[to] == 0 {
		l.edges = append(l.edges, nfa.Edge{On: run, To: nfa.StateID(to)})
		l.edgeTo[to] = len(l.edges)
		return
	}
	edge := &l.edges[l.edgeTo[to]-1]
	edge.On = append(edge.On, run...)
}

// FromTable returns the DFA that begins at start, ends in any of accepting, and has the edges in table.
// Those left out lead to [Dead]. States are numbered anew, and [DFA.Subset] gives their old numbers.
func FromTable(start nfa.StateID, accepting []nfa.StateID, table []nfa.Transition) (*DFA, error) {
	if err := checkDeterministic(table); err != nil {
		return nil, err
	}
	n, err := nfa.FromTable(start, accepting, table)
	if err != nil {
		return nil, err
	}
	return Determinize(n, len(n.States))
}

func checkDeterministic(table []nfa.Transition) error {
	type place struct {
		from nfa.StateID
		on   rune
	}
	targets := map[place]nfa.StateID{}
	for _, row := range table {
		if row.On == "" {
			return fmt.Errorf("state %d has an ε-edge, which a DFA cannot have", row.From)
		}
		for _, c := range row.On {
			other, taken := targets[place{row.From, c}]
			if taken && other != row.To {
				return fmt.Errorf("on %q, state %d leads to both %d and %d", c, row.From, other, row.To)
			}
			targets[place{row.From, c}] = row.To
		}
	}
	return nil
}
