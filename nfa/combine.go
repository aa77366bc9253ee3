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
	star := &NFA{Alphabet: n.Alphabet, States: []State{{Tag: 1}}, Starts: []StateID{0}}
	star.splice(n, 0, 0)
	return star
}

// newOver returns an NFA of one state, with an alphabet and room for all of parts.
func newOver(parts []*NFA) (*NFA, error) {
	alphabet, err := commonAlphabet(parts)
	if err != nil {
		return nil, err
	}
	size := 1
	for _, part := range parts {
		size += len(part.States)
	}
	if size > MaxStates {
		return nil, errStates
	}
	return &NFA{Alphabet: alphabet, States: make([]State, 1, size), Starts: []StateID{0}}, nil
}

// commonAlphabet returns an alphabet that keeps apart all that any of parts does.
func commonAlphabet(parts []*NFA) (*Alphabet, error) {
	if len(parts) == 0 {
		return NewAlphabet(pattern.Universe(false))
	}
	alphabet := parts[0].Alphabet
	for _, part := range parts[1:] {
		var err error
		alphabet, err = alphabet.Merge(part.Alphabet)
		if err != nil {
			return nil, err
		}
	}
	return alphabet, nil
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

// splice adds a copy of part that leads from the state from to the state to.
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
