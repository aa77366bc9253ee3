package dfa

import (
	"hash/maphash"

	"github.com/kleene-lex/kleene/nfa"
)

// cause finds the tag whose states take the most different shapes in the newest subsets.
func (b *subsetBuilder) cause() nfa.Tag {
	const sampledMembers = 1_000_000
	type shape struct {
		tag  nfa.Tag
		hash uint64
	}
	owners := owningTags(b.nfa)
	shapes, score := map[shape]bool{}, map[nfa.Tag]int{}
	var cause nfa.Tag
	for s, sampled := b.dfa.Len()-1, 0; s > 0 && sampled < sampledMembers; s-- {
		hashes := map[nfa.Tag]uint64{}
		for _, id := range b.dfa.subsets[s] {
			hashes[owners[id]] += maphash.Comparable(seed, id)
		}
		for tag, hash := range hashes {
			if tag == 0 || shapes[shape{tag, hash}] {
				continue
			}
			shapes[shape{tag, hash}] = true
			if score[tag]++; score[tag] > score[cause] || score[tag] == score[cause] && tag < cause {
				cause = tag
			}
		}
		sampled += len(b.dfa.subsets[s])
	}
	return cause
}

// owningTags gives each state the tag of an accepting state that it leads to.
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
		if owners[id] = state.Tag; state.Tag != 0 {
			pending = append(pending, nfa.StateID(id))
		}
	}
	for i := 0; i < len(pending); i++ {
		for _, source := range sources[pending[i]] {
			if owners[source] == 0 {
				owners[source], pending = owners[pending[i]], append(pending, source)
			}
		}
	}
	return owners
}

var seed = maphash.MakeSeed()
