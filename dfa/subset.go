package dfa

import (
	"hash/maphash"
	"slices"

	"github.com/kleene-lex/kleene/nfa"
)

// Few states can stand for huge subsets, so the limit on states bounds these too.
const (
	membersPerState = 200  // memory: NFA states kept
	stepsPerState   = 2000 // time: NFA edges followed
)

// Determinize applies the subset construction. A state's tag is the lowest in
// its subset. Past maxStates states, the error is a [*LimitError].
func Determinize(n *nfa.NFA, maxStates int) (*DFA, error) {
	b := &subsetBuilder{
		nfa:     n,
		dfa:     newDFA(n.Alphabet),
		closure: n.Closer(),
		moves:   make([][]nfa.StateID, n.Alphabet.Len()),
		budget:  max(maxStates, DefaultMaxStates),
	}
	b.dfa.subsets = make([][]nfa.StateID, 1)
	for _, start := range n.Starts {
		b.dfa.Starts = append(b.dfa.Starts, b.stateAfter([]nfa.StateID{start}))
	}
	for s := Dead + 1; int(s) < b.dfa.Len(); s++ {
		b.fillRow(s)
		err := b.dfa.checkSize(maxStates)
		if err == nil && b.overBudget() {
			err = &LimitError{MaxStates: maxStates, what: "work"}
		}
		if err != nil {
			err.Cause = b.cause()
			return nil, err
		}
	}
	return b.dfa, nil
}

// Subset returns the NFA states that s stands for, in order, if d came from [Determinize].
func (d *DFA) Subset(s State) []nfa.StateID {
	if d.subsets == nil {
		return nil
	}
	return d.subsets[s]
}

type subsetBuilder struct {
	nfa     *nfa.NFA
	dfa     *DFA
	closure func(dst, states []nfa.StateID) []nfa.StateID
	moves   [][]nfa.StateID // by class, for the row being filled
	scratch []nfa.StateID

	bySubset setIndex
	byMove   setIndex // saves taking the closure of the same targets again

	budget, members, steps int
}

func (b *subsetBuilder) overBudget() bool {
	return b.members/membersPerState > b.budget || b.steps/stepsPerState > b.budget
}

func (b *subsetBuilder) fillRow(s State) {
	for _, id := range b.dfa.subsets[s] {
		for _, edge := range b.nfa.States[id].Edges {
			for _, class := range edge.On {
				b.moves[class] = append(b.moves[class], edge.To)
			}
			b.steps += len(edge.On)
		}
		if b.overBudget() {
			return
		}
	}
	// Neighbouring classes often move alike: most letters just stay in an identifier.
	var lastMove []nfa.StateID
	last := Dead
	for class, move := range b.moves {
		if len(move) == 0 || b.overBudget() {
			continue
		}
		if !slices.Equal(move, lastMove) {
			lastMove, last = move, b.stateAfter(move)
		}
		b.dfa.Row(s)[class], b.moves[class] = last, move[:0]
	}
}

// stateAfter returns the state for the closure of move, adding it if it is new.
func (b *subsetBuilder) stateAfter(move []nfa.StateID) State {
	if s := b.byMove.find(move); s != Dead {
		return s
	}
	b.scratch = b.closure(b.scratch[:0], move)
	b.steps += len(b.scratch) * sortCost
	s := b.bySubset.find(b.scratch)
	if s == Dead {
		s = b.dfa.addState(b.nfa.Tag(b.scratch))
		b.dfa.subsets = append(b.dfa.subsets, b.bySubset.add(b.scratch, s))
		b.members += len(b.scratch)
	}
	b.byMove.add(move, s)
	b.members += len(move)
	return s
}

// sortCost is about how many edge steps it takes to sort one member of a closure.
const sortCost = 10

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

// A setIndex maps lists of NFA states to DFA states.
type setIndex struct {
	latest  map[uint64]int32 // by hash: 1 + the index of the newest entry
	entries []setEntry
}

type setEntry struct {
	members []nfa.StateID
	state   State
	earlier int32 // the previous entry with this hash, like latest
}

// hashOf is FNV-1a, a state at a time.
func hashOf(members []nfa.StateID) uint64 {
	hash := uint64(0xCBF29CE484222325)
	for _, id := range members {
		hash = (hash ^ uint64(id)) * 0x100000001B3
	}
	return hash
}

func (x *setIndex) find(members []nfa.StateID) State {
	for i := x.latest[hashOf(members)]; i != 0; i = x.entries[i-1].earlier {
		if entry := &x.entries[i-1]; slices.Equal(entry.members, members) {
			return entry.state
		}
	}
	return Dead
}

// add returns the index's own copy of members.
func (x *setIndex) add(members []nfa.StateID, s State) []nfa.StateID {
	if x.latest == nil {
		x.latest = map[uint64]int32{}
	}
	hash, kept := hashOf(members), slices.Clone(members)
	x.entries = append(x.entries, setEntry{kept, s, x.latest[hash]})
	x.latest[hash] = int32(len(x.entries))
	return kept
}
