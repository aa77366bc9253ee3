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

// hashOf is FNV-1a over members, a state at a time.
func hashOf(members []nfa.StateID) uint32 {
	const (
		offsetBasis = 0xCBF29CE484222325
		prime       = 0x100000001B3
		goldenRatio = 0x9E3779B97F4A7C15
	)
	hash := uint64(offsetBasis)
	for _, id := range members {
		hash = (hash ^ uint64(id)) * prime
	}
	// The low bits pick the chain, and FNV mixes those least.
	hash ^= hash >> 32
	return uint32(hash * goldenRatio >> 32)
}

// chain returns the head of the chain for hash. The length of latest is a power of two.
func (x *setIndex) chain(hash uint32) *int32 { return &x.latest[hash&uint32(len(x.latest)-1)] }

// find returns the state of members, or Dead. It also returns their hash, for add.
func (x *setIndex) find(members []nfa.StateID) (State, uint32) {
	hash := hashOf(members)
	if x.latest == nil {
		return Dead, hash
	}
	for link := *x.chain(hash); link != 0; {
		entry := &x.entries[link-1]
		if entry.hash == hash && slices.Equal(entry.members, members) {
			return entry.state, hash
		}
		link = entry.earlier
	}
	return Dead, hash
}

// add maps members, whose hash is hash, to s. It returns the index's own copy of members.
func (x *setIndex) add(members []nfa.StateID, hash uint32, s State) []nfa.StateID {
	kept := slices.Clone(members)
	x.entries = push(x.entries, setEntry{members: kept, state: s, hash: hash})
	if 2*len(x.entries) > len(x.latest) {
		x.grow()
	} else {
		x.link(len(x.entries) - 1)
	}
	return kept
}

// grow spreads all entries over more chains.
func (x *setIndex) grow() {
	x.latest = make([]int32, max(16, 4*len(x.latest)))
	for i := range x.entries {
		x.link(i)
	}
}

// link puts entry i at the head of its chain.
func (x *setIndex) link(i int) {
	head := x.chain(x.entries[i].hash)
	x.entries[i].earlier = *head
	*head = int32(i + 1)
}
