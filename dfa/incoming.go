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

// byClass returns a function that calls visit once for each class on which some
// states lead into targets, with those states. visit may reorder targets.
func (x *edgeIndex) byClass() func(targets []State, visit func(sources []State)) {
	// Each target waits in the list of the class of its next unread edge.
	waiting, behind := make([]State, x.classes), make([]State, x.states)
	unread := make([][]cell, x.states)
	var sources []State
	wait := func(target State, edges []cell) {
		if len(edges) > 0 {
			class := x.class(edges[0])
			unread[target], behind[target], waiting[class] = edges, waiting[class], target
		}
	}
	return func(targets []State, visit func([]State)) {
		for _, target := range targets {
			wait(target, x.to(target))
		}
		for class := range waiting {
			if waiting[class] == Dead {
				continue
			}
			sources = sources[:0]
			column := cell(class) * x.states
			for waiting[class] != Dead {
				target := waiting[class]
				waiting[class] = behind[target]
				edges := unread[target]
				for ; len(edges) > 0 && edges[0]-column < x.states; edges = edges[1:] {
					sources = append(sources, State(edges[0]-column))
				}
				wait(target, edges)
			}
			visit(sources)
		}
	}
}
