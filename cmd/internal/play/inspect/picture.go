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
	starts    []nfa.StateID    // those of the view's modes
	size      size
	leftOut   int // how many of its rules the automaton does not hold

	// svg draws it when first called. Spelling the edges' labels is slow, so a picture is measured before.
	svg func() (string, error)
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
	p := &picture{
		View:      view,
		machine:   m,
		automaton: automaton,
		size:      measure(automaton, starts),
		leftOut:   len(subject.LeftOut()),
	}
	for _, start := range starts {
		p.starts = append(p.starts, start.State)
	}
	p.svg = sync.OnceValues(func() (string, error) {
		graph, err := subject.Graph(view.Stage)
		if err != nil {
			return "", err
		}
		return diagram.SVG(graph), nil
	})
	return p, nil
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
