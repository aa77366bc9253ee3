// Package draw writes an automaton as a table, as JSON, or as a diagram.
package draw

import (
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/kleene-lex/kleene/nfa"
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

// fromNFA returns the states of n that starts lead to. accepts names what an
// accepting state accepts.
func fromNFA(n *nfa.NFA, starts []Start, accepts func(nfa.StateID) string) *Graph {
	g := &Graph{Starts: append([]Start{}, starts...), States: []State{}}
	labels := map[string]string{}
	label := func(classes []nfa.Class) string {
		slices.Sort(classes)
		key := fmt.Sprint(classes)
		if labels[key] == "" {
			// A bare space would not show.
			if labels[key] = n.Alphabet.Set(classes...).String(); labels[key] == " " {
				labels[key] = "[ ]"
			}
		}
		return labels[key]
	}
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
			state.Edges = append(state.Edges, Edge{label(byTarget[to]), to})
		}
		g.States = append(g.States, state)
	}
	return g
}

// Reachable returns, in order, the states that starts lead to.
func Reachable(n *nfa.NFA, starts []Start) (ids []nfa.StateID) {
	seen := make([]bool, len(n.States))
	visit := func(id nfa.StateID) {
		if !seen[id] {
			seen[id], ids = true, append(ids, id)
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
	var parts []string
	for rest := s.Subset; len(rest) > 0; {
		run := 1
		for run < len(rest) && rest[run] == rest[0]+nfa.StateID(run) {
			run++
		}
		if run < 3 {
			parts, rest = append(parts, fmt.Sprint(rest[0])), rest[1:]
		} else {
			parts, rest = append(parts, fmt.Sprintf("%d-%d", rest[0], rest[run-1])), rest[run:]
		}
	}
	if parts == nil {
		return ""
	}
	return "{" + strings.Join(parts, ",") + "}"
}

// Lines is the text inside a state's circle.
func (s State) Lines() []string {
	return slices.DeleteFunc([]string{fmt.Sprint(s.ID), s.SubsetText(), s.Accepts}, func(line string) bool { return line == "" })
}
