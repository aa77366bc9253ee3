package dfa

import (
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
		row:     make([]State, n.Alphabet.Len()),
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
	row     []State
	scratch []nfa.StateID

	bySubset setIndex
	byMove   setIndex // saves taking the closure of the same targets again

	budget, members, steps int
}

func (b *subsetBuilder) overBudget() bool {
	return b.members/membersPerState > b.budget || b.steps/stepsPerState > b.budget
}

// maxMoves bounds the targets that are held at once: a row of thousands of
// classes, each on thousands of edges, is filled in parts.
const maxMoves = 4 << 20

func (b *subsetBuilder) fillRow(s State) {
	subset, total := b.dfa.subsets[s], 0
	for _, id := range subset {
		for _, edge := range b.nfa.States[id].Edges {
			total, b.steps = total+len(edge.On), b.steps+len(edge.On)
		}
		if b.overBudget() {
			return
		}
	}
	if total == 0 {
		return
	}
	cuts := []int{0, len(b.row)}
	if total > maxMoves {
		cuts = b.cutRow(subset)
	}
	for i := 1; i < len(cuts) && !b.overBudget(); i++ {
		b.gatherMoves(subset, cuts[i-1], cuts[i])
		b.fillCells(cuts[i-1], cuts[i])
	}
	b.dfa.setRow(s, b.row)
}

// cutRow returns the classes at which the parts of a subset's row start and end.
func (b *subsetBuilder) cutRow(subset []nfa.StateID) []int {
	sizes := make([]int, len(b.row))
	for _, id := range subset {
		for _, edge := range b.nfa.States[id].Edges {
			// An NFA written by hand may list classes in any order, and then gatherMoves cannot search them.
			if !slices.IsSorted(edge.On) {
				return []int{0, len(b.row)}
			}
			for _, class := range edge.On {
				sizes[class]++
			}
		}
	}
	cuts, held := []int{0}, 0
	for class, size := range sizes {
		if held += size; held > maxMoves {
			cuts, held = append(cuts, class), size
		}
	}
	return append(cuts, len(b.row))
}

// gatherMoves lists where subset leads on each class from first up to end.
func (b *subsetBuilder) gatherMoves(subset []nfa.StateID, first, end int) {
	for _, id := range subset {
		for _, edge := range b.nfa.States[id].Edges {
			on := edge.On
			if end-first < len(b.row) {
				lo, _ := slices.BinarySearch(on, nfa.Class(first))
				hi, _ := slices.BinarySearch(on, nfa.Class(end))
				on = on[lo:hi]
			}
			for _, class := range on {
				b.moves[class] = append(b.moves[class], edge.To)
			}
		}
	}
}

// fillCells turns the gathered moves into states.
func (b *subsetBuilder) fillCells(first, end int) {
	// Neighbouring classes often move alike: most letters just stay in an identifier.
	var lastMove []nfa.StateID
	last, kept := Dead, maxMoves/len(b.row)
	for class := first; class < end; class++ {
		move := b.moves[class]
		if b.row[class] = Dead; len(move) == 0 || b.overBudget() {
			continue
		}
		if !slices.Equal(move, lastMove) {
			lastMove, last = move, b.stateAfter(move)
		}
		b.row[class], b.moves[class] = last, move[:0]
		if cap(move) > kept {
			b.moves[class] = nil
		}
	}
}

// stateAfter returns the state for the closure of move, adding it if it is new.
func (b *subsetBuilder) stateAfter(move []nfa.StateID) State {
	s, moveHash := b.byMove.find(move)
	if s != Dead {
		return s
	}
	b.scratch = b.closure(b.scratch[:0], move)
	b.steps += len(b.scratch) * sortCost
	s, subsetHash := b.bySubset.find(b.scratch)
	if s == Dead {
		s = b.dfa.addState(b.nfa.Tag(b.scratch))
		b.dfa.subsets = push(b.dfa.subsets, b.bySubset.add(b.scratch, subsetHash, s))
		b.members += len(b.scratch)
	}
	b.byMove.add(move, moveHash, s)
	b.members += len(move)
	return s
}

// sortCost is about how many edge steps it takes to sort one member of a closure.
const sortCost = 10
