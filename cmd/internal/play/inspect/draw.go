package inspect

import "github.com/kleene-lex/kleene/cmd/internal/draw"

var (
	// comfortable is what can be taken in at a look. Past it, a view that follows the token narrows.
	comfortable = size{states: 70, edges: 120}
	// drawable keeps the layout well under a second.
	drawable = size{states: 300, edges: 700}
)

// A View is a part of the automaton, as show's flags choose it.
type View struct {
	Stage  draw.Stage `json:"stage"`
	Kind   string     `json:"kind"`   // empty for all
	Mode   string     `json:"mode"`   // empty for all
	Follow bool       `json:"follow"` // if it is large, narrow it to the chosen token's mode, and then to its kind
}

// A Drawing is a view, and the way of the chosen token through it.
type Drawing struct {
	SVG     string `json:"svg"`
	Summary string `json:"summary"` // what is drawn, or why nothing is
	Walk    *Walk  `json:"walk,omitempty"`
}

func (s *Session) draw(q Question) (Drawing, error) {
	in, mode, err := s.input(q)
	if err != nil {
		return Drawing{}, err
	}
	token := findToken(in, mode, q.Token)
	p, err := s.choosePicture(q.View, token)
	if err != nil {
		return Drawing{}, err
	}
	drawing := Drawing{Summary: p.summary()}
	switch {
	case p.size.states == 0:
		drawing.Summary = "There is nothing to draw: the automaton has " + drawing.Summary + "."
	case p.size.fits(drawable) && (p.Kind != "" || !q.View.Follow || p.size.fits(comfortable)):
		drawing.SVG, err = p.svg()
	case p.Kind != "":
		drawing.Summary += ", which is too large to draw. Try a later stage, or kleene show."
	default:
		drawing.Summary = "The automaton has " + drawing.Summary + ". Choose a token or a kind to see its part."
	}
	if token != nil {
		drawing.Walk = p.walk(s.machine.Spec, in.Text, token, drawing.SVG != "")
	}
	return drawing, err
}

func (s *Session) choosePicture(view View, token *tracedToken) (*picture, error) {
	follow := view.Follow && token != nil
	view.Follow = false
	p, err := s.picture(view)
	if err == nil && follow && !p.size.fits(comfortable) && view.Mode == "" && len(s.machine.Spec.Modes) > 1 {
		view.Mode = s.machine.Spec.Modes[token.Mode].Name
		p, err = s.picture(view)
	}
	if err == nil && follow && !p.size.fits(comfortable) && token.rule != nil && !token.rule.More {
		view.Kind = s.machine.Spec.Kinds[token.rule.Kind].Name
		p, err = s.picture(view)
	}
	return p, err
}
