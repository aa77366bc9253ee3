package lower

import (
	"encoding/binary"
	"slices"

	"github.com/kleene-lex/kleene/dfa"
	"github.com/kleene-lex/kleene/nfa"
	"github.com/kleene-lex/kleene/spec"
	"github.com/kleene-lex/kleene/spec/machine/internal/anchor"
	"github.com/kleene-lex/kleene/spec/pattern"
)

// anchorNFA returns the automaton of the anchor op: one edge, on a class past the end of alphabet.
// Such edges never leave this file's construction, which takes them where the anchor holds.
func anchorNFA(alphabet *nfa.Alphabet, op pattern.Op) *nfa.NFA {
	edge := nfa.Edge{On: []nfa.Class{nfa.Class(alphabet.Len() + int(op))}, To: 1}
	return &nfa.NFA{
		Alphabet: alphabet,
		States:   []nfa.State{{Edges: []nfa.Edge{edge}}, {Tag: 1}},
		Starts:   []nfa.StateID{0},
	}
}

// anchorAt returns the anchor that the one edge of state stands for, if it does.
func anchorAt(alphabet *nfa.Alphabet, state *nfa.State) (op pattern.Op, isAnchor bool) {
	if len(state.Edges) != 1 || len(state.Edges[0].On) != 1 {
		return 0, false
	}
	pastEnd := int(state.Edges[0].On[0]) - alphabet.Len()
	return pattern.Op(pastEnd), pastEnd >= 0
}

// threads is a state of the construction: the NFA states just after a
// character, the preferred first. Their closure waits for the next character,
// on which anchors depend.
type threads struct {
	states string // idSize bytes each, so that this is comparable
	behind anchor.Context
}

const idSize = 4

// closures holds the closure of some threads for each context ahead.
type closures [anchor.Contexts][]nfa.StateID

// A threadBuilder is a subset construction that knows anchors and priorities.
// With a lazy repeat it drops the threads behind a match, as Go's regexp does,
// so the longest text that the result accepts is the one that regexp matches.
type threadBuilder struct {
	nfa            *nfa.NFA
	lineEnds       spec.LineEnds
	lazy, anchored bool

	budget dfa.Budget
	steps  int64 // not yet paid for
	err    error // once the budget has run out, all steps lead to the dead state

	round   int
	reached []int // by state: the last round that met it

	closed   threads // what closures is for
	closures closures
}

// determinizeThreads returns the DFA for tree, whose NFA is n.
func (l *Lowerer) determinizeThreads(n *nfa.NFA, tree *pattern.Node) (*dfa.DFA, error) {
	b := &threadBuilder{
		nfa:      n,
		lineEnds: l.lineEnds,
		lazy:     tree.HasLazy(),
		anchored: tree.HasAnchor(),
		budget:   l.budget,
		reached:  make([]int, len(n.States)),
	}
	var starts []threads
	for behind := range anchor.Context(anchor.Contexts) {
		starts = append(starts, b.pack(n.Starts, behind))
	}
	// Each row is checked against the budget, so running out in a step is an error here.
	d, _, err := dfa.ExploreWithin(l.budget, n.Alphabet, starts, b.step, b.endings)
	return d, err
}

// pay pays for the steps so far, and for cells.
func (b *threadBuilder) pay(cells int) {
	b.err = b.budget.Spend(b.steps*threadWork, int64(cells))
	b.steps = 0
}

func (b *threadBuilder) pack(states []nfa.StateID, behind anchor.Context) threads {
	if len(states) == 0 {
		return threads{}
	}
	if !b.anchored {
		behind = anchor.OtherChar
	}
	packed := make([]byte, 0, idSize*len(states))
	for _, id := range states {
		packed = binary.LittleEndian.AppendUint32(packed, uint32(id))
	}
	return threads{string(packed), behind}
}

func (t threads) unpack() []nfa.StateID {
	states := make([]nfa.StateID, 0, len(t.states)/idSize)
	for id := range slices.Chunk([]byte(t.states), idSize) {
		states = append(states, nfa.StateID(binary.LittleEndian.Uint32(id)))
	}
	return states
}

// step returns where t leads on class.
func (b *threadBuilder) step(t threads, class nfa.Class) threads {
	if b.err != nil {
		return threads{}
	}
	if t != b.closed {
		b.closed = t
		b.closures = b.closeAll(t)
	}
	c := firstChar(b.nfa.Alphabet, class)
	b.round++
	var moved []nfa.StateID
	for _, id := range b.closures[anchor.Before(c, b.lineEnds)] {
		edges := b.nfa.States[id].Edges
		b.steps += int64(1 + len(edges))
		for _, edge := range edges {
			_, isOn := slices.BinarySearch(edge.On, class)
			if isOn && b.reached[edge.To] != b.round {
				b.reached[edge.To] = b.round
				moved = append(moved, edge.To)
			}
		}
	}
	// Without priorities, the same states in another order are the same threads.
	if !b.lazy {
		slices.Sort(moved)
	}
	const stepsPerList, stepsPerMember = 10, 3 // for making, sorting and packing moved
	b.steps += int64(stepsPerList + stepsPerMember*len(moved))
	b.pay(0)
	return b.pack(moved, anchor.After(c, b.lineEnds))
}

// endings returns the tag of t, which is a new state.
func (b *threadBuilder) endings(t threads) Endings {
	var found Endings
	for ahead, closure := range b.closeAll(t) {
		if b.nfa.Tag(closure) != 0 {
			found |= ending(anchor.Context(ahead))
		}
	}
	b.pay(len(t.states) / idSize)
	return found
}

func (b *threadBuilder) closeAll(t threads) closures {
	var all closures
	for ahead := range anchor.Context(anchor.Contexts) {
		if ahead == 0 || b.anchored {
			all[ahead] = b.close(t, ahead)
		} else {
			all[ahead] = all[0]
		}
	}
	return all
}

// close follows the ε-edges from t, and the anchors that hold before ahead.
// It goes depth first, which lists the states by priority.
func (b *threadBuilder) close(t threads, ahead anchor.Context) []nfa.StateID {
	stack := t.unpack()
	slices.Reverse(stack)
	b.round++
	var closure []nfa.StateID
	for len(stack) > 0 {
		const stepsPerVisit = 3
		b.steps += stepsPerVisit
		id := stack[len(stack)-1]
		stack = stack[:len(stack)-1]
		if b.reached[id] == b.round {
			continue
		}
		b.reached[id] = b.round
		closure = append(closure, id)
		state := &b.nfa.States[id]
		if state.Tag != 0 && b.lazy {
			break
		}
		for _, to := range slices.Backward(state.Epsilon) {
			stack = append(stack, to)
		}
		op, isAnchor := anchorAt(b.nfa.Alphabet, state)
		if isAnchor && anchor.Holds(op, t.behind, ahead) {
			stack = append(stack, state.Edges[0].To)
		}
	}
	return closure
}
