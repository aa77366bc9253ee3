package inspect

import (
	"slices"

	"github.com/kleene-lex/kleene/cmd/internal/diagram"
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
	cutShort bool // steps past maxSteps are left out
}

// findToken returns nil if there is no token with that index.
func findToken(in *machine.Input, mode spec.ModeID, index int) *tracedToken {
	if index < 0 {
		return nil
	}
	t, steps := &tracedToken{}, 0
	record := func(step machine.Step) {
		if steps++; steps > maxSteps {
			t.cutShort = true
			return
		}
		if step.First {
			t.searches = append(t.searches, nil)
		}
		last := &t.searches[len(t.searches)-1]
		*last = append(*last, step)
	}
	for match := range in.Trace(mode, record) {
		// The tokens of indent come between another token and the search for it.
		isInserted := match.Start == match.End && in.Rule(match) == nil
		switch index--; {
		case index < 0 && isInserted:
			return &tracedToken{Match: match}
		case index < 0:
			t.Match, t.rule = match, in.Rule(match)
			return t
		case !isInserted:
			if !match.Skipped {
				t.previous = match.Kind
			}
			t.searches, t.cutShort, steps = nil, false, 0
		}
	}
	return nil
}

// A place is where an automaton is, and the edges that have just taken it there.
type place struct {
	States []nfa.StateID `json:"states"`
	Edges  []string      `json:"edges"`
}

// A follower repeats the scanner's steps in a picture, which may show another stage and fewer rules.
type follower struct {
	*picture
	closure func(dst, states []nfa.StateID) []nfa.StateID
}

// start returns no states for a search in a mode that the picture leaves out.
func (f follower) start(first machine.Step, previous spec.KindID) place {
	// A machine with fewer rules tells fewer previous kinds apart, and so numbers its starts differently.
	mode, behind := first.StartIndex/machine.Contexts%len(f.machine.Spec.Modes), first.StartIndex%machine.Contexts
	state := f.automaton.Starts[f.machine.StartIndex(spec.ModeID(mode), previous, machine.Context(behind))]
	if !slices.Contains(f.starts, state) {
		return f.arrive(nil, nil)
	}
	return f.arrive([]nfa.StateID{state}, nil)
}

func (f follower) read(from place, c rune) place {
	var targets []nfa.StateID
	var edges []string
	class := f.automaton.Alphabet.Class(c)
	for _, id := range from.States {
		for _, edge := range f.automaton.States[id].Edges {
			if slices.Contains(edge.On, class) {
				targets, edges = append(targets, edge.To), append(edges, diagram.EdgeID(id, edge.To))
			}
		}
	}
	return f.arrive(targets, edges)
}

// arrive follows the ε-edges from some states.
func (f follower) arrive(states []nfa.StateID, edges []string) place {
	p := place{f.closure([]nfa.StateID{}, states), append([]string{}, edges...)}
	for _, id := range p.States {
		for _, to := range f.automaton.States[id].Epsilon {
			p.Edges = append(p.Edges, diagram.EdgeID(id, to))
		}
	}
	return p
}
