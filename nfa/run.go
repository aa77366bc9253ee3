package nfa

import (
	"fmt"
	"slices"
)

// Closure returns, in order, the states that ε-edges lead to from states, these included.
func (n *NFA) Closure(states ...StateID) []StateID { return n.Closer()(nil, states) }

// Closer returns a function that appends the [NFA.Closure] of states to dst. It
// keeps its scratch space between calls, and is for one goroutine.
func (n *NFA) Closer() func(dst, states []StateID) []StateID {
	seen := make([]bool, len(n.States))
	return func(dst, states []StateID) []StateID {
		first := len(dst)
		visit := func(ids []StateID) {
			for _, id := range ids {
				if !seen[id] {
					seen[id] = true
					dst = append(dst, id)
				}
			}
		}
		// dst is the queue of a breadth-first search too.
		visit(states)
		for i := first; i < len(dst); i++ {
			visit(n.States[dst[i]].Epsilon)
		}
		for _, id := range dst[first:] {
			seen[id] = false
		}
		slices.Sort(dst[first:])
		return dst
	}
}

// Run returns, in order, the states that n can be in after reading word.
func (n *NFA) Run(word string) []StateID {
	closure := n.Closer()
	current := closure(nil, n.Starts[:1])
	var moved []StateID
	for _, c := range word {
		class := n.Alphabet.Class(c)
		moved = moved[:0]
		for _, id := range current {
			for _, edge := range n.States[id].Edges {
				if slices.Contains(edge.On, class) {
					moved = append(moved, edge.To)
				}
			}
		}
		current = closure(current[:0], moved)
	}
	return current
}

// Accepts reports whether word is in the language of n.
func (n *NFA) Accepts(word string) bool { return n.Tag(n.Run(word)) != 0 }

// maxEdges bounds [NFA.WithoutEpsilon], which can give every pair of states an edge.
const maxEdges = 5_000_000

// WithoutEpsilon returns an NFA with the same states and language and no
// ε-edges. Each new edge is a closure, one old edge, and a closure.
func (n *NFA) WithoutEpsilon() (*NFA, error) {
	result := &NFA{Alphabet: n.Alphabet, States: make([]State, len(n.States)), Starts: n.Starts}
	closure := n.Closer()
	work := 0
	var before, after []StateID
	for id := range n.States {
		before = closure(before[:0], []StateID{StateID(id)})
		state := &result.States[id]
		state.Tag = n.Tag(before)
		for _, via := range before {
			for _, edge := range n.States[via].Edges {
				after = closure(after[:0], []StateID{edge.To})
				for _, to := range after {
					state.Edges = append(state.Edges, Edge{On: edge.On, To: to})
				}
				work += len(after)
			}
			work++
			if work > maxEdges {
				return nil, fmt.Errorf("without ε-edges, the NFA grows past the limit of %d edges", maxEdges)
			}
		}
	}
	return result, nil
}
