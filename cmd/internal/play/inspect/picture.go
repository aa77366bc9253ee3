package inspect

import (
	"fmt"
	"slices"
	"sync"

	"github.com/kleene-lex/kleene/cmd/internal/diagram"
	"github.com/kleene-lex/kleene/cmd/internal/draw"
	"github.com/kleene-lex/kleene/nfa"
	"github.com/kleene-lex/kleene/spec"
	"github.com/kleene-lex/kleene/spec/machine"
)

// maxPictures bounds the views that a session remembers.
const maxPictures = 8

// A picture is a view that has been worked out.
type picture struct {
	View
	machine   *machine.Machine // with only the view's rules
	automaton *nfa.NFA         // at the view's stage, with the state numbers of the drawing
	starts    []draw.Start     // those of the view's modes
	size      size
	leftOut   int // how many of its rules the automaton does not hold

	// graph spells the edges' labels when first called. That is slow, so a picture is measured before.
	graph func() (*draw.Graph, error)

	// The latest result of svg, and the starts that it has.
	drawn       string
	drawnStarts []draw.Start
}

// A size counts a drawing's states and edges.
type size struct{ states, edges int }

func (s size) fits(limit size) bool { return s.states <= limit.states && s.edges <= limit.edges }

func (s *Session) picture(view View) (*picture, error) {
	if p := s.pictures[view]; p != nil {
		return p, nil
	}
	m, err := s.narrowed(view.Kind)
	if err != nil {
		return nil, err
	}
	modes := draw.ModesWithRules(m.Spec)
	if view.Mode != "" {
		mode, err := s.findMode(view.Mode)
		if err != nil {
			return nil, err
		}
		modes = slices.DeleteFunc(modes, func(other spec.ModeID) bool { return other != mode })
	}
	p, err := newPicture(view, m, modes)
	if err != nil {
		return nil, err
	}
	if len(s.pictures) == maxPictures {
		clear(s.pictures)
	}
	s.pictures[view] = p
	return p, nil
}

func newPicture(view View, m *machine.Machine, modes []spec.ModeID) (*picture, error) {
	subject := draw.Spec(m, modes)
	automaton, starts, err := subject.At(view.Stage)
	if err != nil {
		return nil, err
	}
	return &picture{
		View:      view,
		machine:   m,
		automaton: automaton,
		starts:    starts,
		size:      measure(automaton, starts),
		leftOut:   len(subject.LeftOut()),
		graph:     sync.OnceValues(func() (*draw.Graph, error) { return subject.Graph(view.Stage) }),
	}, nil
}

// svg draws p, with its starts labelled for token, which may be nil.
func (p *picture) svg(token *tracedToken) (string, error) {
	starts := p.startsFor(token)
	if p.drawn != "" && slices.Equal(starts, p.drawnStarts) {
		return p.drawn, nil
	}
	graph, err := p.graph()
	if err != nil {
		return "", err
	}
	p.drawn = diagram.SVG(&draw.Graph{Starts: starts, States: graph.States})
	p.drawnStarts = starts
	return p.drawn, nil
}

// startsFor returns the starts of p. Where after or not_after has chosen one for token,
// its label names the one kind that came before, and not all that would have led there.
func (p *picture) startsFor(token *tracedToken) []draw.Start {
	if token == nil {
		return p.starts
	}
	s := p.machine.Spec
	starts := slices.Clone(p.starts)
	for _, steps := range token.searches {
		mode, behind := splitStartIndex(s, steps[0].StartIndex)
		state := p.startState(mode, token.previous, behind)
		i := slices.IndexFunc(starts, func(start draw.Start) bool { return start.Mode == mode && start.State == state })
		if i < 0 || !p.dependsOnPrevious(mode, behind) {
			continue
		}
		when := "after no token"
		if token.previous != spec.EOF {
			when = "after " + s.Kinds[token.previous].Name
		}
		if len(s.Modes) > 1 {
			when = "in " + s.Modes[mode].Name + " " + when
		}
		starts[i].When = when
		starts[i].Chosen = true
	}
	return starts
}

func (p *picture) startState(mode spec.ModeID, previous spec.KindID, behind machine.Context) nfa.StateID {
	return p.automaton.Starts[p.machine.StartIndex(mode, previous, behind)]
}

// dependsOnPrevious reports whether the kind of the previous token decides where a search in mode starts.
func (p *picture) dependsOnPrevious(mode spec.ModeID, behind machine.Context) bool {
	for kind := range spec.KindID(len(p.machine.Spec.Kinds)) {
		if p.startState(mode, kind, behind) != p.startState(mode, spec.EOF, behind) {
			return true
		}
	}
	return false
}

// measure counts the states that starts lead to, and one edge for each pair of them that has any.
func measure(n *nfa.NFA, starts []draw.Start) (total size) {
	for _, id := range draw.Reachable(n, starts) {
		targets := slices.Clone(n.States[id].Epsilon)
		for _, edge := range n.States[id].Edges {
			targets = append(targets, edge.To)
		}
		slices.Sort(targets)
		total.states++
		total.edges += len(slices.Compact(targets))
	}
	return total
}

// narrowed returns the machine for only the rules of the kind called name, or for all rules if name is empty.
func (s *Session) narrowed(name string) (*machine.Machine, error) {
	if name == "" {
		return s.machine, nil
	}
	for _, p := range s.pictures {
		if p.Kind == name {
			return p.machine, nil
		}
	}
	kind := slices.IndexFunc(s.machine.Spec.Kinds, func(kind spec.Kind) bool { return kind.Name == name })
	if kind < 0 {
		return nil, fmt.Errorf("the spec has no kind %q", name)
	}
	parsed, err := s.parse()
	if err != nil {
		return nil, err
	}
	if err := draw.Narrow(parsed, spec.KindID(kind)); err != nil {
		return nil, err
	}
	return machine.Compile(parsed, s.maxStates)
}

func (p *picture) summary() string {
	text := count(p.size.states, "state") + " and " + count(p.size.edges, "edge")
	if p.Kind != "" {
		text += " for " + p.Kind
	}
	if p.Mode != "" {
		text += " in mode " + p.Mode
	}
	if p.leftOut > 0 {
		text += ", without " + count(p.leftOut, "rule") + ` with \k, which no automaton can match`
	}
	return text
}

func count(n int, noun string) string {
	if n != 1 {
		noun += "s"
	}
	return fmt.Sprint(n, " ", noun)
}
