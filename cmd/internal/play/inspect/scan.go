package inspect

import (
	"fmt"
	"unicode/utf16"
	"unicode/utf8"

	"github.com/kleene-lex/kleene/cmd/internal/play/addtest"
	"github.com/kleene-lex/kleene/cmd/internal/play/textfile"
	"github.com/kleene-lex/kleene/spec"
	"github.com/kleene-lex/kleene/spec/machine"
)

// maxTokens keeps an answer to a few megabytes.
const maxTokens = 100_000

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
	Error   string      `json:"error,omitempty"`
	Groups  []Group     `json:"groups,omitempty"`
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
	ruleNumbers := map[*spec.Rule]int{nil: -1}
	for i, rule := range s.machine.Spec.Rules {
		ruleNumbers[rule] = i
	}
	indexes := textfile.New(in.Text).Indexes()
	// A byte-order mark that was pasted in is part of the editor's text.
	pasted := len(utf16.Encode([]rune(q.Input.Text))) - indexes[len(in.Text)]
	result := Tokens{Tokens: []Token{}}
	for t := range in.Scan(mode) {
		if len(result.Tokens) == maxTokens {
			result.CutShort = true
			break
		}
		pos := in.Position(t.Start)
		token := Token{
			Span:    Span{pasted + indexes[t.Start], pasted + indexes[t.End]},
			Kind:    t.Kind,
			Mode:    t.Mode,
			Rule:    ruleNumbers[in.Rule(t)],
			Line:    pos.Line,
			Column:  pos.Column,
			Skipped: t.Skipped,
			Error:   t.Error,
		}
		if t.Error != "" && t.ErrorAt != t.Start {
			at := in.Position(t.ErrorAt)
			token.Error = fmt.Sprintf("%d:%d: %s", at.Line, at.Column, t.Error)
		}
		for _, group := range in.Groups(t) {
			text := fmt.Sprintf("%.200s", in.Text[group.Start:group.End])
			token.Groups = append(token.Groups, Group{group.Name, text})
		}
		result.Tokens = append(result.Tokens, token)
	}
	return result, nil
}

// addTest returns the spec with a test that the input of q gives the tokens which it gives now.
func (s *Session) addTest(q Question) (Document, error) {
	in, mode, err := s.input(q)
	if err != nil {
		return Document{}, err
	}
	test := spec.Test{Input: string(in.Text), Mode: mode}
	for t := range in.Scan(mode) {
		if !t.Skipped {
			test.Tokens = append(test.Tokens, testToken(in, t))
		}
	}
	text, err := addtest.Add(s.spec.Text, test)
	if err != nil {
		return Document{}, err
	}
	return Document{Text: text}, CheckSize("with this test, the spec", text)
}

// testToken returns what a test says about t.
func testToken(in *machine.Input, t machine.Match) spec.TestToken {
	text := in.Text[t.Start:t.End]
	rule := in.Rule(t)
	isLiteral := rule != nil && rule.IsLiteral && len(text) == len(rule.Text.Value)
	// A literal's text says no more than its kind, and YAML cannot spell a part of a character.
	if isLiteral || len(text) == 0 || !utf8.Valid(text) {
		return spec.TestToken{Kind: t.Kind}
	}
	return spec.TestToken{Kind: t.Kind, Text: string(text), HasText: true}
}
