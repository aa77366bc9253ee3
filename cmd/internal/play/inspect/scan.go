package inspect

import (
	"fmt"
	"unicode/utf16"
	"unicode/utf8"

	"github.com/kleene-lex/kleene/cmd/internal/play/textfile"
	"github.com/kleene-lex/kleene/cmd/internal/report"
	"github.com/kleene-lex/kleene/spec"
	"github.com/kleene-lex/kleene/spec/machine"
)

const (
	// maxTokens keeps an answer to a few megabytes.
	maxTokens = 100_000
	// maxChars is how much of a group the page gets.
	maxChars = 200
)

// Tokens is what scan -all gives for an input.
type Tokens struct {
	Tokens   []Token `json:"tokens"`
	CutShort bool    `json:"cutShort"` // there are more than the limit
}

// A Token refers to its kind, mode and rule by their indexes in the [Outline].
type Token struct {
	Span
	Kind    spec.KindID `json:"kind"`
	Mode    spec.ModeID `json:"mode"`
	Rule    int         `json:"rule"` // -1 if no rule gave it
	Line    int         `json:"line"`
	Column  int         `json:"column"`
	Skipped bool        `json:"skipped,omitempty"`
	Groups  []Group     `json:"groups,omitempty"`
	Value   string      `json:"value,omitempty"` // in quotes, since it may hold any bytes; empty without replace

	// These are for an Illegal token, and for one whose value is an error.
	Error     string `json:"error,omitempty"`     // starts with its line and column, unless they are the token's
	ErrorAt   *Span  `json:"errorAt,omitempty"`   // the character at that place; empty at the token's end
	ErrorName string `json:"errorName,omitempty"` // without Err
}

// A Group is the text that a named group matched.
type Group struct {
	Name string `json:"name"`
	Text string `json:"text"`
}

// input returns the input of q as its file would hold it, and the mode to start in.
func (s *Session) input(q Question) (*machine.Input, spec.ModeID, error) {
	mode, err := s.findMode(q.Mode)
	if err != nil {
		return nil, 0, err
	}
	data := textfile.New(q.Input.Original).Edited(q.Input.Text)
	return s.machine.NewInput(data), mode, nil
}

func (s *Session) scan(q Question) (Tokens, error) {
	in, mode, err := s.input(q)
	if err != nil {
		return Tokens{}, err
	}
	d := newDescriber(s.machine.Spec, in, q.Input.Text)
	result := Tokens{Tokens: []Token{}}
	for t := range in.Scan(mode) {
		if len(result.Tokens) == maxTokens {
			result.CutShort = true
			break
		}
		result.Tokens = append(result.Tokens, d.token(t))
	}
	return result, nil
}

// A describer puts the tokens of an input in the page's terms.
type describer struct {
	in          *machine.Input
	ruleNumbers map[*spec.Rule]int
	indexes     []int // in the input's text, by offset
	pasted      int   // what the editor's text has before that: a byte-order mark that was pasted in
}

// newDescriber takes the text that the editor holds for in.
func newDescriber(s *spec.Spec, in *machine.Input, edited string) describer {
	d := describer{in: in, ruleNumbers: map[*spec.Rule]int{nil: -1}, indexes: textfile.New(in.Text).Indexes()}
	for i, rule := range s.Rules {
		d.ruleNumbers[rule] = i
	}
	d.pasted = len(utf16.Encode([]rune(edited))) - d.indexes[len(in.Text)]
	return d
}

func (d describer) span(start, end int) Span {
	return Span{d.pasted + d.indexes[start], d.pasted + d.indexes[end]}
}

func (d describer) token(t machine.Match) Token {
	pos := d.in.Position(t.Start)
	token := Token{
		Span:    d.span(t.Start, t.End),
		Kind:    t.Kind,
		Mode:    t.Mode,
		Rule:    d.ruleNumbers[d.in.Rule(t)],
		Line:    pos.Line,
		Column:  pos.Column,
		Skipped: t.Skipped,
	}
	for _, group := range d.in.Groups(t) {
		text := fmt.Sprintf("%.*s", maxChars, d.in.Text[group.Start:group.End])
		token.Groups = append(token.Groups, Group{group.Name, text})
	}

	value, problem := evaluate(d.in, t)
	if problem == nil {
		if t.HasValue() {
			token.Value = report.Quote(value)
		}
		return token
	}
	token.Error = problem.Message
	if problem.Offset != t.Start {
		token.Error = withPlace(d.in, problem)
	}
	_, width := utf8.DecodeRune(d.in.Text[problem.Offset:max(problem.Offset, t.End)])
	at := d.span(problem.Offset, problem.Offset+width)
	token.ErrorAt = &at
	token.ErrorName = problem.Name
	return token
}

// evaluate returns the value of t if its rule has replace, or else what is wrong with t or with that value.
func evaluate(in *machine.Input, t machine.Match) (string, *machine.Problem) {
	switch {
	case t.Kind == spec.Illegal:
		return "", &machine.Problem{Message: t.Error, Offset: t.ErrorAt, Name: t.ErrorName}
	case t.HasValue():
		return in.Value(t)
	}
	return "", nil
}

// withPlace spells problem as a scanner's error does.
func withPlace(in *machine.Input, problem *machine.Problem) string {
	pos := in.Position(problem.Offset)
	return fmt.Sprintf("%d:%d: %s", pos.Line, pos.Column, problem.Message)
}
