package dfa

import (
	"fmt"
	"maps"
	"math"
	"slices"

	"github.com/kleene-lex/kleene/nfa"
	"github.com/kleene-lex/kleene/spec/pattern"
)

// MaxPatternSize bounds the classes and operators in the result of
// [DFA.Pattern]. A pattern can be exponentially larger than its automaton, and
// nobody reads one past this size.
const MaxPatternSize = 10_000

var errPatternSize = fmt.Errorf(
	"the pattern would be past the limit of %d classes and operators, or %d levels of nesting",
	MaxPatternSize, pattern.MaxNesting)

// Pattern returns a pattern for the language of d, found by state elimination.
func (d *DFA) Pattern() (*pattern.Node, error) {
	accepts := func(s State) nfa.Tag { return accepting(d.tags[s] != 0) }
	forward := d.From(d.Starts[0]).Retag(accepts).Minimize()
	terms := newTerms()
	best := eliminate(forward.NFA(), terms)

	// Read backwards, a language like [ab]*a[ab]{9} has a far smaller automaton.
	// An error only says that this one has not.
	backward, err := Determinize(reverse(forward.NFA()), forward.Len()+2)
	if err == nil {
		other := eliminate(reverse(backward.Minimize().NFA()), terms)
		if other != nil && (best == nil || other.size < best.size) {
			best = other
		}
	}
	if best == nil {
		return nil, errPatternSize
	}
	return best.node(), nil
}

// reverse returns n, which came from a DFA, with its edges turned round.
// It reuses the dead state as the new start.
func reverse(n *nfa.NFA) *nfa.NFA {
	const start = nfa.StateID(Dead)
	r := &nfa.NFA{Alphabet: n.Alphabet, States: make([]nfa.State, len(n.States)), Starts: []nfa.StateID{start}}
	for id, state := range n.States {
		if state.Tag != 0 {
			r.States[start].Epsilon = append(r.States[start].Epsilon, nfa.StateID(id))
		}
		for _, edge := range state.Edges {
			r.States[edge.To].Edges = append(r.States[edge.To].Edges, nfa.Edge{On: edge.On, To: nfa.StateID(id)})
		}
	}
	r.States[n.Starts[0]].Tag = accepting(n.Starts[0] != start)
	return r
}

// A termGraph is an automaton whose edges are patterns.
type termGraph struct {
	terms        *terms
	out, in      []map[int]*term // by state, and then by the state at the edge's other end
	source, sink int             // the two states that are not eliminated; they come last
	size         int             // of all edges
	tooLarge     bool
}

// newTermGraph returns the graph of n, with a new source before its start and a new sink after its accepting states.
func newTermGraph(n *nfa.NFA, terms *terms) *termGraph {
	g := &termGraph{terms: terms, source: len(n.States), sink: len(n.States) + 1}
	for range g.sink + 1 {
		g.out = append(g.out, map[int]*term{})
		g.in = append(g.in, map[int]*term{})
	}
	g.add(g.source, int(n.Starts[0]), terms.empty)
	for id, state := range n.States {
		for _, edge := range state.Edges {
			g.add(id, int(edge.To), terms.chars(n.Alphabet.Set(edge.On...)))
		}
		for _, to := range state.Epsilon {
			g.add(id, int(to), terms.empty)
		}
		if state.Tag != 0 {
			g.add(id, g.sink, terms.empty)
		}
	}
	return g
}

// eliminate removes the states of n one by one, the cheapest first, until one
// edge is left. It returns that edge's term, or nil if that grows too large.
func eliminate(n *nfa.NFA, terms *terms) *term {
	if len(n.States) > 2*MaxPatternSize {
		return nil
	}
	g := newTermGraph(n, terms)
	costs := make([]int64, len(n.States))
	for s := range costs {
		costs[s] = g.cost(s)
	}
	for range n.States {
		s := cheapest(costs)
		neighbours := g.remove(s)
		if g.tooLarge {
			return nil
		}
		costs[s] = removed
		for _, other := range neighbours {
			if other < g.source {
				costs[other] = g.cost(other)
			}
		}
	}
	if result := g.out[g.source][g.sink]; result != nil {
		return result
	}
	return terms.chars(nil)
}

// removed is the cost of a state that is gone.
const removed int64 = math.MaxInt64

// cheapest returns the index of the least of costs. Among equals it
// takes the last, since states far from the start make the inner parts.
func cheapest(costs []int64) int {
	best := 0
	least := removed
	for s, cost := range costs {
		if cost <= least {
			best = s
			least = cost
		}
	}
	return best
}

// add makes t one more way between the states from and to.
func (g *termGraph) add(from, to int, t *term) {
	if old := g.out[from][to]; old != nil {
		g.size -= old.size
		t = g.terms.alternate(old, t)
	}
	g.out[from][to] = t
	g.in[to][from] = t
	g.size += t.size
	// Edges share much, so all of them may be some times larger than the result.
	const slack = 20
	if t.size > MaxPatternSize || t.depth > pattern.MaxNesting || g.size > slack*MaxPatternSize {
		g.tooLarge = true
	}
}

// cost is how much removing s would add to the size of all edges.
func (g *termGraph) cost(s int) int64 {
	measure := func(edges map[int]*term) (count, size int64) {
		for other, t := range edges {
			if other != s {
				count++
				size += int64(t.size)
			}
		}
		return count, size
	}
	ins, inSize := measure(g.in[s])
	outs, outSize := measure(g.out[s])
	// Each edge in is copied for each edge out and the other way round, and the loop for each pair.
	cost := inSize*(outs-1) + outSize*(ins-1)
	if loop := g.out[s][s]; loop != nil {
		cost += int64(loop.size) * (ins*outs - 1)
	}
	return cost
}

// remove replaces each path through s by an edge, and returns the neighbours of s.
func (g *termGraph) remove(s int) []int {
	loop := g.terms.empty
	if self := g.out[s][s]; self != nil {
		loop = g.terms.repeat(self, 0, pattern.Unbounded)
		g.drop(s, s)
	}
	sources := slices.Sorted(maps.Keys(g.in[s]))
	targets := slices.Sorted(maps.Keys(g.out[s]))
	for _, from := range sources {
		for _, to := range targets {
			if !g.tooLarge {
				g.add(from, to, g.terms.concat(g.in[s][from], loop, g.out[s][to]))
			}
		}
		g.drop(from, s)
	}
	for _, to := range targets {
		g.drop(s, to)
	}
	return append(sources, targets...)
}

func (g *termGraph) drop(from, to int) {
	g.size -= g.out[from][to].size
	delete(g.out[from], to)
	delete(g.in[to], from)
}
