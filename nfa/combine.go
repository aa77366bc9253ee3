package nfa

import (
	"slices"

	"github.com/kleene-lex/kleene/spec/pattern"
)

// Union returns an NFA for the words that any of parts accepts. Tags are kept.
// State 0 is its start, with an ε-edge to each start of each part, in order.
// The states of the parts follow it, in order too.
func Union(parts ...*NFA) (*NFA, error) {
	n, err := newOver(parts)
	if err != nil {
		return nil, err
	}
	for _, part := range parts {
		offset := n.copyIn(part)
		for _, start := range part.Starts {
			n.link(0, start+offset)
		}
	}
	return n, nil
}

// Concat returns an NFA for a word of each of parts in turn.
func Concat(parts ...*NFA) (*NFA, error) {
	n, err := newOver(parts)
	if err != nil {
		return nil, err
	}
	end := n.Starts[0]
	for _, part := range parts {
		next := n.addState()
		n.splice(part, end, next)
		end = next
	}
	n.States[end].Tag = 1
	return n, nil
}

// Star returns an NFA for any number of words of n, the Kleene closure.
func (n *NFA) Star() *NFA {
	// The accepting start is a new state: edges may lead back into the old one.
	star := &NFA{n.Alphabet, []State{{Tag: 1}}, []StateID{0}}
	star.splice(n, 0, 0)
	return star
}

// newOver returns an NFA of one state, with an alphabet and room for all of parts.
func newOver(parts []*NFA) (*NFA, error) {
	alphabet, err := NewAlphabet(pattern.Universe(false))
	size := 1
	for i, part := range parts {
		if i == 0 {
			alphabet = part.Alphabet
		} else if alphabet, err = alphabet.Merge(part.Alphabet); err != nil {
			return nil, err
		}
		size += len(part.States)
	}
	if size > MaxStates {
		return nil, errStates
	}
	return &NFA{alphabet, make([]State, 1, size), []StateID{0}}, err
}

// copyIn appends the states of part, and returns what their numbers have grown by.
func (n *NFA) copyIn(part *NFA) StateID {
	offset := StateID(len(n.States))
	for _, state := range part.States {
		edges := slices.Clone(state.Edges)
		for i := range edges {
			edges[i].To += offset
			if part.Alphabet != n.Alphabet {
				edges[i].On = n.Alphabet.Classes(part.Alphabet.Set(edges[i].On...))
			}
		}
		epsilon := slices.Clone(state.Epsilon)
		for i := range epsilon {
			epsilon[i] += offset
		}
		n.States = append(n.States, State{Edges: edges, Epsilon: epsilon, Tag: state.Tag})
	}
	return offset
}

// splice adds a copy of part that leads from one state to another.
func (n *NFA) splice(part *NFA, from, to StateID) {
	offset := n.copyIn(part)
	n.link(from, part.Starts[0]+offset)
	for id := offset; int(id) < len(n.States); id++ {
		if n.States[id].Tag != 0 {
			n.States[id].Tag = 0
			n.link(id, to)
		}
	}
}
