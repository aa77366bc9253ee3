package inspect

import (
	"slices"

	"github.com/kleene-lex/kleene/cmd/internal/diagram"
	"github.com/kleene-lex/kleene/cmd/internal/draw"
	"github.com/kleene-lex/kleene/nfa"
	"github.com/kleene-lex/kleene/spec"
	"github.com/kleene-lex/kleene/spec/machine"
)

// maxSteps is far more than anybody steps through.
const maxSteps = 500

// A tracedToken is a token with the scanner's steps towards it.
type tracedToken struct {
	machine.Match
	rule     *spec.Rule  // nil if none gave it
	previous spec.KindID // as after and not_after see it
	searches [][]machine.Step
	steps    int  // in all searches
	cutShort bool // steps past maxSteps are left out
}

// findToken scans in from mode up to the token with the given index. It returns nil if there is none.
func findToken(in *machine.Input, mode spec.ModeID, index int) *tracedToken {
	if index < 0 {
		return nil
	}
	t := &tracedToken{}
	seen := 0
	for match := range in.Trace(mode, t.record) {
		// The tokens of indent come between another token and the search for it.
		isInserted := match.Start == match.End && in.Rule(match) == nil
		if seen == index {
			if isInserted {
				return &tracedToken{Match: match}
			}
			t.Match = match
			t.rule = in.Rule(match)
			return t
		}
		seen++
		if !isInserted {
			t.moveOn(match)
		}
	}
	return nil
}

// record adds step to the searches for t.
func (t *tracedToken) record(step machine.Step) {
	if t.steps == maxSteps {
		t.cutShort = true
		return
	}
	t.steps++
	if step.First {
		t.searches = append(t.searches, nil)
	}
	last := len(t.searches) - 1
	t.searches[last] = append(t.searches[last], step)
}

// moveOn makes t ready for the token that follows match.
func (t *tracedToken) moveOn(match machine.Match) {
	previous := t.previous
	if !match.Skipped {
		previous = match.Kind
	}
	*t = tracedToken{previous: previous}
}

// A place is where an automaton is, and the edges that have just taken it there.
type place struct {
	States []nfa.StateID `json:"states"`
	Edges  []string      `json:"edges"`
}

// nowhere returns a place outside the picture. Its lists are empty and not nil, which JSON would write as null.
func nowhere() place { return place{States: []nfa.StateID{}, Edges: []string{}} }

// A follower repeats the scanner's steps in a picture, which may show another stage and fewer rules.
type follower struct {
	*picture
	closure func(dst, states []nfa.StateID) []nfa.StateID
}

// start returns the place in which the search with the step first begins, after a token of the kind previous.
// It has no states if the picture leaves that mode out.
func (f follower) start(first machine.Step, previous spec.KindID) place {
	// A machine with fewer rules tells fewer previous kinds apart, and so numbers its starts differently.
	mode, behind := splitStartIndex(f.machine.Spec, first.StartIndex)
	state := f.startState(mode, previous, behind)
	if !slices.ContainsFunc(f.starts, func(start draw.Start) bool { return start.State == state }) {
		return nowhere()
	}
	return f.arrive([]nfa.StateID{state}, nil)
}

// splitStartIndex returns the mode and the context that [machine.Machine.StartIndex] has put into index.
func splitStartIndex(s *spec.Spec, index int) (spec.ModeID, machine.Context) {
	mode := index / machine.Contexts % len(s.Modes)
	behind := index % machine.Contexts
	return spec.ModeID(mode), machine.Context(behind)
}

func (f follower) read(from place, c rune) place {
	var targets []nfa.StateID
	var edges []string
	class := f.automaton.Alphabet.Class(c)
	for _, id := range from.States {
		for _, edge := range f.automaton.States[id].Edges {
			if slices.Contains(edge.On, class) {
				targets = append(targets, edge.To)
				edges = append(edges, diagram.EdgeID(id, edge.To))
			}
		}
	}
	return f.arrive(targets, edges)
}

// arrive returns the place in which edges have led to states, once the ε-edges from there are followed too.
func (f follower) arrive(states []nfa.StateID, edges []string) place {
	p := nowhere()
	p.States = f.closure(p.States, states)
	p.Edges = append(p.Edges, edges...)
	for _, id := range p.States {
		for _, to := range f.automaton.States[id].Epsilon {
			p.Edges = append(p.Edges, diagram.EdgeID(id, to))
		}
	}
	return p
}
