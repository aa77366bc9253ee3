package dfa

import (
	"errors"
	"slices"

	"github.com/kleene-lex/kleene/nfa"
)

// Determinize applies the subset construction to n. A state's tag is the lowest in
// its subset. Past maxStates states, the error is a [*LimitError].
func Determinize(n *nfa.NFA, maxStates int) (*DFA, error) { return alone(maxStates).Determinize(n) }

// Determinize is the function [Determinize] at the cost of b.
func (b Budget) Determinize(n *nfa.NFA) (*DFA, error) {
	builder := &subsetBuilder{
		nfa:     n,
		dfa:     newDFA(n.Alphabet),
		budget:  b,
		closure: n.Closer(),
		moves:   make([][]nfa.StateID, n.Alphabet.Len()),
		row:     make([]State, n.Alphabet.Len()),
	}
	err := builder.build()
	if err == nil {
		return builder.dfa, nil
	}
	var limit *LimitError
	if errors.As(err, &limit) {
		limit.Cause = builder.dfa.Cause(n)
	}
	return nil, err
}

// Subset returns the NFA states that s stands for, in order, if d came from [Determinize].
func (d *DFA) Subset(s State) []nfa.StateID {
	if d.subsets == nil {
		return nil
	}
	return d.subsets[s]
}

// A subsetBuilder makes a DFA state for each set of states that an NFA can be in at once.
// A move is the list of NFA states that a subset's edges lead to on one class, before its closure.
type subsetBuilder struct {
	nfa     *nfa.NFA
	dfa     *DFA
	closure func(dst, states []nfa.StateID) []nfa.StateID
	moves   [][]nfa.StateID // by class, for the row being filled
	row     []State
	scratch []nfa.StateID

	bySubset setIndex
	byMove   setIndex // saves taking the closure of the same targets again

	budget         Budget
	steps, members int64 // so far; few states can stand for huge subsets, so these have limits too
	err            error // the limit that was passed; nothing is built after it
}

// build finds the states breadth first, and fills in their rows.
func (b *subsetBuilder) build() error {
	d := b.dfa
	d.subsets = make([][]nfa.StateID, 1)
	for _, start := range b.nfa.Starts {
		d.Starts = append(d.Starts, b.stateAfter([]nfa.StateID{start}))
		if b.err != nil {
			return b.err
		}
	}
	for s := Dead + 1; int(s) < d.Len(); s++ {
		b.fillRow(s)
		if err := b.budget.payForRow(d, s); err != nil {
			return err
		}
		if b.err != nil {
			return b.err
		}
	}
	return nil
}

// spend counts steps along NFA edges, and members of lists that are kept.
func (b *subsetBuilder) spend(steps, members int) {
	b.steps += int64(steps)
	b.members += int64(members)
	b.err = b.budget.Spend(int64(steps), int64(members))
	if b.budget.exceeds(b.steps, stepsPerState) || b.budget.exceeds(b.members, membersPerState) {
		b.err = &LimitError{MaxStates: b.budget.maxStates, what: "work"}
	}
}

// maxMoves bounds the targets that are held at once: a row of thousands of
// classes, each on thousands of edges, is filled in parts.
const maxMoves = 4 << 20

// fillRow finds where s leads on each class.
func (b *subsetBuilder) fillRow(s State) {
	subset := b.dfa.subsets[s]
	targets := 0
	for _, id := range subset {
		count := 0
		for _, edge := range b.nfa.States[id].Edges {
			count += len(edge.On)
		}
		targets += count
		b.spend(count, 0)
		if b.err != nil {
			return
		}
	}
	if targets == 0 {
		return
	}
	cuts := []int{0, len(b.row)}
	if targets > maxMoves {
		cuts = b.cutRow(subset)
	}
	for i := 1; i < len(cuts) && b.err == nil; i++ {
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
	cuts := []int{0}
	held := 0
	for class, size := range sizes {
		if held+size > maxMoves {
			cuts = append(cuts, class)
			held = 0
		}
		held += size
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

// fillCells turns the moves on the classes from first up to end into states.
func (b *subsetBuilder) fillCells(first, end int) {
	largestKept := maxMoves / len(b.row)
	// Neighbouring classes often move alike: most letters just stay in an identifier.
	var lastMove []nfa.StateID
	last := Dead
	for class := first; class < end; class++ {
		move := b.moves[class]
		if len(move) == 0 || b.err != nil {
			b.row[class] = Dead
			continue
		}
		if !slices.Equal(move, lastMove) {
			lastMove = move
			last = b.stateAfter(move)
		}
		b.row[class] = last
		b.moves[class] = move[:0]
		if cap(move) > largestKept {
			b.moves[class] = nil
		}
	}
}

// stateAfter returns the state for the closure of move, adding it if it is new.
func (b *subsetBuilder) stateAfter(move []nfa.StateID) State {
	b.budget.account.work += lookupWork
	s, moveHash := b.byMove.find(move)
	if s != Dead {
		return s
	}
	b.scratch = b.closure(b.scratch[:0], move)
	subset := b.scratch
	s, subsetHash := b.bySubset.find(subset)
	if s == Dead {
		s = b.dfa.addState(b.nfa.Tag(subset))
		b.dfa.subsets = push(b.dfa.subsets, b.bySubset.add(subset, subsetHash, s))
		b.spend(0, len(subset))
	}
	b.byMove.add(move, moveHash, s)
	b.budget.account.cells += setEntryCells
	b.spend(len(subset)*sortingWork, len(move))
	return s
}
