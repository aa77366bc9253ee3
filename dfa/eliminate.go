package dfa

import (
	"fmt"
	"maps"
	"slices"

	"github.com/kleene-lex/kleene/nfa"
	"github.com/kleene-lex/kleene/spec/pattern"
)

// MaxPatternSize bounds the classes and operators in the result of
// [DFA.Pattern]. A pattern can be exponentially larger than its automaton, and
// nobody reads one past this size.
const MaxPatternSize = 10_000

var errPatternSize = fmt.Errorf("the pattern would be past the limit of %d classes and operators, or %d levels of nesting",
	MaxPatternSize, pattern.MaxNesting)

// Pattern returns a pattern for the language of d, found by state elimination.
func (d *DFA) Pattern() (*pattern.Node, error) {
	d = d.From(d.Starts[0]).Retag(func(s State) nfa.Tag { return accepting(d.tags[s] != 0) }).Minimize()
	terms := newTerms()
	best := eliminate(d.NFA(), terms)
	// Read backwards, a language like [ab]*a[ab]{9} has a far smaller automaton.
	if backward, err := Determinize(reverse(d.NFA()), d.Len()+2); err == nil {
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

// reverse turns the edges of an NFA that came from a DFA round. It reuses the
// dead state as the new start.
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
	terms    *terms
	out, in  []map[int]*term
	size     int // of all edges
	tooLarge bool
}

// eliminate removes the states of n one by one, the cheapest first, until one
// edge is left. It returns nil if that grows too large.
func eliminate(n *nfa.NFA, terms *terms) *term {
	if len(n.States) > 2*MaxPatternSize {
		return nil
	}
	source, sink := len(n.States), len(n.States)+1
	g := &termGraph{terms: terms}
	for range sink + 1 {
		g.out, g.in = append(g.out, map[int]*term{}), append(g.in, map[int]*term{})
	}
	g.add(source, int(n.Starts[0]), terms.empty)
	for id, state := range n.States {
		for _, edge := range state.Edges {
			g.add(id, int(edge.To), terms.chars(n.Alphabet.Set(edge.On...)))
		}
		for _, to := range state.Epsilon {
			g.add(id, int(to), terms.empty)
		}
		if state.Tag != 0 {
			g.add(id, sink, terms.empty)
		}
	}
	const gone = int64(1) << 62
	costs := make([]int64, len(n.States))
	for s := range costs {
		costs[s] = g.cost(s)
	}
	for range n.States {
		// Among equals, the last: states far from the start make the inner parts.
		s, least := 0, gone
		for other, cost := range costs {
			if cost <= least {
				s, least = other, cost
			}
		}
		neighbours := g.remove(s)
		if g.tooLarge {
			return nil
		}
		costs[s] = gone
		for _, other := range neighbours {
			if other < source {
				costs[other] = g.cost(other)
			}
		}
	}
	if result := g.out[source][sink]; result != nil {
		return result
	}
	return terms.chars(nil)
}

func (g *termGraph) add(from, to int, t *term) {
	if old := g.out[from][to]; old != nil {
		g.size -= old.size
		t = g.terms.alternate(old, t)
	}
	g.out[from][to], g.in[to][from] = t, t
	// Edges share much, so all of them may be some times larger than the result.
	const slack = 20
	g.size += t.size
	g.tooLarge = g.tooLarge || t.size > MaxPatternSize || t.depth > pattern.MaxNesting || g.size > slack*MaxPatternSize
}

// cost is how much removing s would add to the size of all edges.
func (g *termGraph) cost(s int) int64 {
	measure := func(edges map[int]*term) (count, size int64) {
		for other, t := range edges {
			if other != s {
				count, size = count+1, size+int64(t.size)
			}
		}
		return count, size
	}
	ins, inSize := measure(g.in[s])
	outs, outSize := measure(g.out[s])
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
	sources, targets := slices.Sorted(maps.Keys(g.in[s])), slices.Sorted(maps.Keys(g.out[s]))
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
