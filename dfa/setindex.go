package dfa

import (
	"slices"

	"github.com/kleene-lex/kleene/nfa"
)

// A setIndex maps lists of NFA states to DFA states. It is a hash table with
// chains, since a map would take a third of the subset construction's time.
type setIndex struct {
	latest  []int32 // by the low bits of a hash: 1 + the index of the newest entry
	entries []setEntry
}

type setEntry struct {
	members []nfa.StateID
	state   State
	hash    uint32
	earlier int32 // the previous entry of its chain, like latest
}

// setEntryCells is the size of a setEntry and its place in latest, for a [Budget].
const setEntryCells = 12

// hashOf is FNV-1a, a state at a time.
func hashOf(members []nfa.StateID) uint32 {
	hash := uint64(0xCBF29CE484222325)
	for _, id := range members {
		hash = (hash ^ uint64(id)) * 0x100000001B3
	}
	return uint32((hash ^ hash>>32) * 0x9E3779B97F4A7C15 >> 32)
}

func (x *setIndex) chain(hash uint32) *int32 { return &x.latest[hash&uint32(len(x.latest)-1)] }

// find returns the state of a list, or Dead. It also returns the hash, for add.
func (x *setIndex) find(members []nfa.StateID) (State, uint32) {
	hash := hashOf(members)
	if x.latest == nil {
		return Dead, hash
	}
	for i := *x.chain(hash); i != 0; i = x.entries[i-1].earlier {
		if entry := &x.entries[i-1]; entry.hash == hash && slices.Equal(entry.members, members) {
			return entry.state, hash
		}
	}
	return Dead, hash
}

// add returns the index's own copy of members.
func (x *setIndex) add(members []nfa.StateID, hash uint32, s State) []nfa.StateID {
	kept, unchained := slices.Clone(members), len(x.entries)
	if x.entries = push(x.entries, setEntry{members: kept, state: s, hash: hash}); 2*len(x.entries) > len(x.latest) {
		x.latest, unchained = make([]int32, max(16, 4*len(x.latest))), 0
	}
	for i := unchained; i < len(x.entries); i++ {
		chain := x.chain(x.entries[i].hash)
		x.entries[i].earlier, *chain = *chain, int32(i+1)
	}
	return kept
}
