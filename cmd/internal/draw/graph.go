// Package draw writes an automaton as a table, as JSON, or as a diagram.
//
// [Pattern] and [Spec] return a [Subject], which holds the automata of every [Stage].
// [Subject.Graph] picks one, and the methods of [Graph] write it in each format.
package draw

import (
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/kleene-lex/kleene/nfa"
	"github.com/kleene-lex/kleene/spec"
)

// A Graph is an automaton ready to be written. It is also the JSON form.
type Graph struct {
	Starts []Start `json:"starts"`
	States []State `json:"states"`
}

// A Start is a way into a graph.
type Start struct {
	When  string      `json:"when,omitempty"` // the mode and context, where there are several
	State nfa.StateID `json:"state"`

	Mode   spec.ModeID `json:"-"`
	Chosen bool        `json:"-"` // the token that is being shown has come this way
}

// A State is one state and the edges that leave it.
type State struct {
	ID        nfa.StateID   `json:"id"`
	Accepting bool          `json:"accepting"`
	Accepts   string        `json:"accepts,omitempty"` // what it accepts, for a spec
	Subset    []nfa.StateID `json:"nfa,omitempty"`
	Edges     []Edge        `json:"edges"`
}

// An Edge reads one character that the pattern On matches, or nothing if On is empty.
type Edge struct {
	On string      `json:"on"`
	To nfa.StateID `json:"to"`
}

// fromNFA returns the states of n that starts lead to. accepts names what an accepting state accepts.
func fromNFA(n *nfa.NFA, starts []Start, accepts func(nfa.StateID) string) *Graph {
	// The lists are never nil, which JSON would write as null.
	g := &Graph{Starts: append([]Start{}, starts...), States: []State{}}
	labels := labeller{n: n, known: map[string]string{}}
	for _, id := range Reachable(n, starts) {
		state := State{ID: id, Accepting: n.States[id].Tag != 0, Edges: []Edge{}}
		if state.Accepting {
			state.Accepts = accepts(id)
		}
		for _, to := range n.States[id].Epsilon {
			state.Edges = append(state.Edges, Edge{To: to})
		}
		byTarget := map[nfa.StateID][]nfa.Class{}
		for _, edge := range n.States[id].Edges {
			byTarget[edge.To] = append(byTarget[edge.To], edge.On...)
		}
		for _, to := range slices.Sorted(maps.Keys(byTarget)) {
			state.Edges = append(state.Edges, Edge{On: labels.of(byTarget[to]), To: to})
		}
		g.States = append(g.States, state)
	}
	return g
}

// A labeller spells sets of an automaton's classes. That is slow, so it spells each set once.
type labeller struct {
	n     *nfa.NFA
	known map[string]string
}

// of sorts classes, and returns a pattern for their characters.
func (l labeller) of(classes []nfa.Class) string {
	slices.Sort(classes)
	key := fmt.Sprint(classes)
	if label, ok := l.known[key]; ok {
		return label
	}
	label := l.n.Alphabet.Set(classes...).String()
	if label == " " {
		label = "[ ]" // a bare space would not show
	}
	l.known[key] = label
	return label
}

// Reachable returns, in order, the states of n that starts lead to.
func Reachable(n *nfa.NFA, starts []Start) (ids []nfa.StateID) {
	seen := make([]bool, len(n.States))
	visit := func(id nfa.StateID) {
		if !seen[id] {
			seen[id] = true
			ids = append(ids, id)
		}
	}
	for _, start := range starts {
		visit(start.State)
	}
	for i := 0; i < len(ids); i++ {
		for _, to := range n.States[ids[i]].Epsilon {
			visit(to)
		}
		for _, edge := range n.States[ids[i]].Edges {
			visit(edge.To)
		}
	}
	slices.Sort(ids)
	return ids
}

// Label is the text on an edge. It spells the letter ε as a class, so that it cannot pass for an ε-edge.
func (e Edge) Label() string {
	switch e.On {
	case "":
		return "ε"
	case "ε":
		return "[ε]"
	}
	return e.On
}

// SubsetText spells the NFA states, with runs as ranges: {0-3,7}.
func (s State) SubsetText() string {
	if len(s.Subset) == 0 {
		return ""
	}
	const shortestRange = 3
	var parts []string
	for rest := s.Subset; len(rest) > 0; {
		run := 1
		for run < len(rest) && rest[run] == rest[0]+nfa.StateID(run) {
			run++
		}
		if run < shortestRange {
			parts = append(parts, fmt.Sprint(rest[0]))
			rest = rest[1:]
		} else {
			parts = append(parts, fmt.Sprintf("%d-%d", rest[0], rest[run-1]))
			rest = rest[run:]
		}
	}
	return "{" + strings.Join(parts, ",") + "}"
}

// Lines is the text inside a state's circle.
func (s State) Lines() []string {
	lines := []string{fmt.Sprint(s.ID), s.SubsetText(), s.Accepts}
	return slices.DeleteFunc(lines, func(line string) bool { return line == "" })
}
