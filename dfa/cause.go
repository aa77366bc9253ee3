package dfa

import (
	"hash/maphash"

	"github.com/kleene-lex/kleene/nfa"
)

// Cause returns the tag whose part of n does most to tell the states of d apart, if d came from
// [Determinize] of n. That is the part which takes the most different shapes in the newest subsets.
func (d *DFA) Cause(n *nfa.NFA) nfa.Tag {
	const sampledMembers = 1_000_000
	// A shape is the members of one subset that belong to one tag.
	type shape struct {
		tag  nfa.Tag
		hash uint64
	}
	owners := owningTags(n)
	seen := map[shape]bool{}
	shapeCount := map[nfa.Tag]int{}
	sampled := 0
	for s := len(d.subsets) - 1; s > 0 && sampled < sampledMembers; s-- {
		hashes := map[nfa.Tag]uint64{}
		for _, id := range d.subsets[s] {
			hashes[owners[id]] += maphash.Comparable(seed, id)
		}
		for tag, hash := range hashes {
			if tag != 0 && !seen[shape{tag, hash}] {
				seen[shape{tag, hash}] = true
				shapeCount[tag]++
			}
		}
		sampled += len(d.subsets[s])
	}

	var cause nfa.Tag
	for tag, count := range shapeCount {
		if count > shapeCount[cause] || count == shapeCount[cause] && tag < cause {
			cause = tag
		}
	}
	return cause
}

// owningTags gives each state of n the tag of an accepting state that it leads to.
func owningTags(n *nfa.NFA) []nfa.Tag {
	sources := make([][]nfa.StateID, len(n.States))
	owners := make([]nfa.Tag, len(n.States))
	var pending []nfa.StateID
	for id, state := range n.States {
		for _, edge := range state.Edges {
			sources[edge.To] = append(sources[edge.To], nfa.StateID(id))
		}
		for _, to := range state.Epsilon {
			sources[to] = append(sources[to], nfa.StateID(id))
		}
		if state.Tag != 0 {
			owners[id] = state.Tag
			pending = append(pending, nfa.StateID(id))
		}
	}
	for i := 0; i < len(pending); i++ {
		for _, source := range sources[pending[i]] {
			if owners[source] == 0 {
				owners[source] = owners[pending[i]]
				pending = append(pending, source)
			}
		}
	}
	return owners
}

var seed = maphash.MakeSeed()
