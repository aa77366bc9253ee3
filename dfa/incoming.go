package dfa

import "github.com/kleene-lex/kleene/nfa"

// A cell names an edge by its place in the table, counted a column at a time.
// It takes half the memory of a state and a class side by side.
type cell uint32

// An edgeIndex lists the edges by target and then by class, leaving out those into Dead.
type edgeIndex struct {
	states  cell
	classes int
	first   []int // by target, and one past the last
	edges   []cell
}

func (x *edgeIndex) to(s State) []cell      { return x.edges[x.first[s]:x.first[s+1]] }
func (x *edgeIndex) source(c cell) State    { return State(c % x.states) }
func (x *edgeIndex) class(c cell) nfa.Class { return nfa.Class(c / x.states) }

// incomingEdges indexes the edges of d, by a counting sort.
func (d *DFA) incomingEdges() *edgeIndex {
	x := &edgeIndex{states: cell(d.Len()), classes: d.Alphabet.Len(), first: make([]int, d.Len()+1)}
	for _, row := range d.rows {
		for _, to := range row {
			if to != Dead {
				x.first[to]++
			}
		}
	}
	for s := range d.Len() {
		x.first[s+1] += x.first[s]
	}
	// Each entry of first is now the end of its target's edges, and moves back as they are filled in.
	x.edges = make([]cell, x.first[d.Len()])
	for class := x.classes - 1; class >= 0; class-- {
		for s, row := range d.rows {
			if to := row[class]; to != Dead {
				x.first[to]--
				x.edges[x.first[to]] = cell(class)*x.states + cell(s)
			}
		}
	}
	return x
}

// An edgeWalker merges the edges into a set of targets, class by class, without sorting them.
// Each target waits in a linked list, that of the class of its next unread edge.
type edgeWalker struct {
	*edgeIndex
	waiting []State  // by class: the first target in its list, or Dead
	behind  []State  // by target: the next in its list
	unread  [][]cell // by target
	sources []State
}

func newEdgeWalker(x *edgeIndex) *edgeWalker {
	return &edgeWalker{
		edgeIndex: x,
		waiting:   make([]State, x.classes),
		behind:    make([]State, x.states),
		unread:    make([][]cell, x.states),
	}
}

// walk calls visit once for each class on which some states lead
// into targets, with those states. visit may reorder targets.
func (w *edgeWalker) walk(targets []State, visit func(sources []State)) {
	for _, target := range targets {
		w.wait(target, w.to(target))
	}
	for class, first := range w.waiting {
		if first != Dead {
			visit(w.read(class))
		}
	}
}

// wait puts target in the list for the first of edges, which are its unread ones.
func (w *edgeWalker) wait(target State, edges []cell) {
	if len(edges) == 0 {
		return
	}
	class := w.class(edges[0])
	w.unread[target] = edges
	w.behind[target] = w.waiting[class]
	w.waiting[class] = target
}

// read empties the list of class, and returns the sources of its targets' edges on that class.
func (w *edgeWalker) read(class int) []State {
	sources := w.sources[:0]
	column := cell(class) * w.states
	nextColumn := column + w.states
	for w.waiting[class] != Dead {
		target := w.waiting[class]
		w.waiting[class] = w.behind[target]
		edges := w.unread[target]
		for len(edges) > 0 && edges[0] < nextColumn {
			sources = append(sources, State(edges[0]-column))
			edges = edges[1:]
		}
		w.wait(target, edges)
	}
	w.sources = sources
	return sources
}
