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
	limit := drawable
	if q.View.Follow && p.Kind == "" {
		// Choosing a token would narrow it, which is better than a crowded drawing.
		limit = comfortable
	}

	var drawing Drawing
	switch {
	case p.size.states == 0:
		drawing.Summary = "There is nothing to draw: the automaton has " + p.summary() + "."
	case p.size.fits(limit):
		drawing.Summary = p.summary()
		drawing.SVG, err = p.svg(token)
		if err != nil {
			return Drawing{}, err
		}
	case p.Kind != "":
		drawing.Summary = p.summary() + ", which is too large to draw. Try a later stage, or kleene show."
	default:
		drawing.Summary = "The automaton has " + p.summary() + ". Choose a token or a kind to see its part."
	}
	if token != nil {
		drawing.Walk = p.walk(s.machine.Spec, in.Text, token, drawing.SVG != "")
	}
	return drawing, nil
}

// choosePicture returns the picture of view. If view follows token, it is narrowed until it is comfortable.
func (s *Session) choosePicture(view View, token *tracedToken) (*picture, error) {
	follow := view.Follow && token != nil
	view.Follow = false // so that both sorts of view share their pictures
	p, err := s.picture(view)
	if err != nil {
		return nil, err
	}
	if !follow || p.size.fits(comfortable) {
		return p, nil
	}
	if modes := s.machine.Spec.Modes; view.Mode == "" && len(modes) > 1 {
		view.Mode = modes[token.Mode].Name
		p, err = s.picture(view)
		if err != nil {
			return nil, err
		}
	}
	if p.size.fits(comfortable) || token.rule == nil || token.rule.More {
		return p, nil
	}
	view.Kind = s.machine.Spec.Kinds[token.rule.Kind].Name
	return s.picture(view)
}
