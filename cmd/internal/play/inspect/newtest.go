package inspect

import (
	"slices"
	"unicode/utf8"

	"github.com/kleene-lex/kleene/cmd/internal/play/addtest"
	"github.com/kleene-lex/kleene/spec"
	"github.com/kleene-lex/kleene/spec/machine"
)

// addTest returns the spec with a test that the input of q gives what it gives now.
func (s *Session) addTest(q Question) (Document, error) {
	in, mode, err := s.input(q)
	if err != nil {
		return Document{}, err
	}
	text, err := addtest.Add(s.spec.Text, newTest(in, mode))
	if err != nil {
		return Document{}, err
	}
	return Document{Text: text}, CheckSize("with this test, the spec", text)
}

// newTest returns the test of all tokens, values and errors that in gives from mode.
func newTest(in *machine.Input, mode spec.ModeID) spec.Test {
	test := spec.Test{Input: string(in.Text), Mode: mode}
	var values, errs []spec.Text
	for t := range in.Scan(mode) {
		if t.Skipped {
			continue
		}
		test.Tokens = append(test.Tokens, testToken(in, t))
		value, problem := evaluate(in, t)
		if t.HasValue() {
			values = append(values, spec.Text{Value: value})
		}
		if problem != nil {
			errs = append(errs, spec.Text{Value: withPlace(in, problem)})
		}
	}
	test.Values = testTexts(values)
	test.Errors = testTexts(errs)
	return test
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

// testTexts returns nil if there are no texts, or if YAML cannot spell one of them.
func testTexts(texts []spec.Text) *spec.TestTexts {
	isInvalid := func(text spec.Text) bool { return !utf8.ValidString(text.Value) }
	if len(texts) == 0 || slices.ContainsFunc(texts, isInvalid) {
		return nil
	}
	return &spec.TestTexts{Texts: texts}
}
