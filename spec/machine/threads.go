package machine

import (
	"encoding/binary"
	"slices"

	"github.com/kleene-lex/kleene/dfa"
	"github.com/kleene-lex/kleene/nfa"
	"github.com/kleene-lex/kleene/spec"
	"github.com/kleene-lex/kleene/spec/machine/internal/anchor"
	"github.com/kleene-lex/kleene/spec/pattern"
)

// An anchor is an edge on a class past the end of the alphabet. Such edges
// never leave this file's construction, which takes them where the anchor holds.
func anchorClass(alphabet *nfa.Alphabet, op pattern.Op) nfa.Class {
	return nfa.Class(alphabet.Len() + int(op))
}

// threads is a state of the construction: the NFA states just after a
// character, the preferred first. Their closure waits for the next character,
// on which anchors depend.
type threads struct {
	states string // four bytes each
	behind Context
}

// workPerState bounds time and memory where few states hold very many threads.
const workPerState = 400

// A threadBuilder is a subset construction that knows anchors and priorities.
// With a lazy repeat it drops the threads behind a match, as Go's regexp does,
// so the longest text that the result accepts is the one that regexp matches.
type threadBuilder struct {
	nfa            *nfa.NFA
	lineEnds       spec.LineEnds
	lazy, anchored bool
	seen           []int // by state: the visit that last met it
	visit, work    int

	closed   threads // what closures is for
	closures [Contexts][]nfa.StateID
}

func determinizeThreads(n *nfa.NFA, tree *pattern.Node, lineEnds spec.LineEnds, maxStates int) (*dfa.DFA, error) {
	b := &threadBuilder{nfa: n, lineEnds: lineEnds, lazy: tree.HasLazy(), anchored: tree.HasAnchor(), seen: make([]int, len(n.States))}
	var starts []threads
	for behind := range Context(Contexts) {
		starts = append(starts, b.pack(n.Starts, behind))
	}
	exhausted := func() bool { return b.work/workPerState > max(maxStates, dfa.DefaultMaxStates) }
	step := func(t threads, class nfa.Class) threads {
		if exhausted() {
			return threads{}
		}
		return b.step(t, class)
	}
	d, _, err := dfa.Explore(n.Alphabet, starts, step, b.endings, maxStates)
	if err == nil && exhausted() {
		return nil, &dfa.LimitError{MaxStates: maxStates}
	}
	return d, err
}

func (b *threadBuilder) pack(states []nfa.StateID, behind Context) threads {
	if len(states) == 0 {
		return threads{}
	}
	if !b.anchored {
		behind = OtherChar
	}
	packed := make([]byte, 0, 4*len(states))
	for _, id := range states {
		packed = binary.LittleEndian.AppendUint32(packed, uint32(id))
	}
	return threads{string(packed), behind}
}

func (b *threadBuilder) step(t threads, class nfa.Class) threads {
	c := firstChar(b.nfa.Alphabet, class)
	if t != b.closed {
		b.closed, b.closures = t, b.closeAll(t)
	}
	b.visit++
	var moved []nfa.StateID
	for _, id := range b.closures[anchor.Before(c, b.lineEnds)] {
		for _, edge := range b.nfa.States[id].Edges {
			if _, on := slices.BinarySearch(edge.On, class); on && b.seen[edge.To] != b.visit {
				b.seen[edge.To], moved = b.visit, append(moved, edge.To)
			}
			b.work++
		}
	}
	if !b.lazy {
		slices.Sort(moved)
	}
	return b.pack(moved, anchor.After(c, b.lineEnds))
}

func (b *threadBuilder) endings(t threads) (found endings) {
	for ahead, closure := range b.closeAll(t) {
		if b.nfa.Tag(closure) != 0 {
			found |= ending(Context(ahead))
		}
	}
	return found
}

// closeAll returns the closure of t for each context ahead.
func (b *threadBuilder) closeAll(t threads) (closures [Contexts][]nfa.StateID) {
	for ahead := range Context(Contexts) {
		if closures[ahead] = closures[0]; ahead == 0 || b.anchored {
			closures[ahead] = b.close(t, ahead)
		}
	}
	return closures
}

// close follows ε-edges depth first, which lists the states by priority.
func (b *threadBuilder) close(t threads, ahead Context) []nfa.StateID {
	var closure, stack []nfa.StateID
	for packed := []byte(t.states); len(packed) > 0; packed = packed[:len(packed)-4] {
		stack = append(stack, nfa.StateID(binary.LittleEndian.Uint32(packed[len(packed)-4:])))
	}
	b.visit++
	for len(stack) > 0 {
		id := stack[len(stack)-1]
		stack = stack[:len(stack)-1]
		if b.work++; b.seen[id] == b.visit {
			continue
		}
		b.seen[id] = b.visit
		state := &b.nfa.States[id]
		closure = append(closure, id)
		if state.Tag != 0 && b.lazy {
			break
		}
		for _, to := range slices.Backward(state.Epsilon) {
			stack = append(stack, to)
		}
		if len(state.Edges) == 1 && len(state.Edges[0].On) == 1 {
			op := int(state.Edges[0].On[0]) - b.nfa.Alphabet.Len()
			if op >= 0 && anchor.Holds(pattern.Op(op), t.behind, ahead) {
				stack = append(stack, state.Edges[0].To)
			}
		}
	}
	return closure
}
