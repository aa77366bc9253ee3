package lint

import (
	"fmt"
	"strings"

	"github.com/kleene-lex/kleene/cmd/internal/report"
	"github.com/kleene-lex/kleene/spec"
	"github.com/kleene-lex/kleene/spec/machine"
)

// RunTests returns an error for each test of m's spec that fails.
func RunTests(m *machine.Machine) (failures spec.Diagnostics) {
	for _, test := range m.Spec.Tests {
		failure, passed := RunTest(m, test)
		if !passed {
			failures = append(failures, failure)
		}
	}
	return failures
}

// RunTest runs test, and says where it first fails if it does: in its tokens, its values or its errors.
func RunTest(m *machine.Machine, test spec.Test) (failure spec.Diagnostic, passed bool) {
	got := scanTest(m, test)
	lists := []comparison{compareTokens(m.Spec, test, got.tokens)}
	if test.Values != nil {
		lists = append(lists, compareTexts("value", test.Values, got.values))
	}
	if test.Errors != nil {
		lists = append(lists, compareTexts("error", test.Errors, got.errors))
	}
	for _, c := range lists {
		for i := range c.length {
			if !c.agree(i) {
				return c.failure(m.Spec, test, i), false
			}
		}
	}
	return spec.Diagnostic{}, true
}

// An outcome is what the input of a test gives, without its skipped tokens.
type outcome struct {
	tokens         []spec.TestToken
	values, errors []result
}

// A result is a value or an error as a test lists it.
type result struct {
	text string
	note string // for a bad value, whose text is empty: its error
}

func scanTest(m *machine.Machine, test spec.Test) outcome {
	var got outcome
	in := m.NewInput([]byte(test.Input))
	addError := func(offset int, message string) string {
		pos := in.Position(offset)
		text := fmt.Sprintf("%d:%d: %s", pos.Line, pos.Column, message)
		got.errors = append(got.errors, result{text: text})
		return text
	}
	for t := range in.Scan(test.Mode) {
		if t.Skipped {
			continue
		}
		got.tokens = append(got.tokens, spec.TestToken{Kind: t.Kind, Text: string(in.Text[t.Start:t.End]), HasText: true})
		if t.Kind == spec.Illegal {
			addError(t.ErrorAt, t.Error)
		}
		if !t.HasValue() {
			continue
		}
		text, problem := in.Value(t)
		value := result{text: text}
		if problem != nil {
			value.note = addError(problem.Offset, problem.Message)
		}
		got.values = append(got.values, value)
	}
	return got
}

// A comparison sets a list that a test wants beside the one that it got.
// Its functions take an index below length, which may be past the end of one list.
type comparison struct {
	item        string // what the lists hold, such as "token"
	length      int    // of the longer list
	agree       func(int) bool
	wanted, got func(int) string
	pos         func(int) spec.Pos
}

func compareTokens(s *spec.Spec, test spec.Test, got []spec.TestToken) comparison {
	want := test.Tokens
	return comparison{
		item:   "token",
		length: max(len(want), len(got)),
		agree:  func(i int) bool { return i < len(want) && i < len(got) && meets(got[i], want[i]) },
		wanted: func(i int) string { return describeToken(s, want, i) },
		got:    func(i int) string { return describeToken(s, got, i) },
		pos: func(i int) spec.Pos {
			if i < len(want) {
				return want[i].Pos
			}
			return test.Pos
		},
	}
}

func meets(got, want spec.TestToken) bool {
	return got.Kind == want.Kind && (!want.HasText || got.Text == want.Text)
}

func describeToken(s *spec.Spec, tokens []spec.TestToken, i int) string {
	switch {
	case i >= len(tokens):
		return "EOF"
	case tokens[i].HasText:
		return s.Kinds[tokens[i].Kind].Name + " " + report.Quote(tokens[i].Text)
	}
	return s.Kinds[tokens[i].Kind].Name
}

// compareTexts compares values or errors, as item says.
func compareTexts(item string, list *spec.TestTexts, got []result) comparison {
	var want []result
	for _, text := range list.Texts {
		want = append(want, result{text: text.Value})
	}
	return comparison{
		item:   item,
		length: max(len(want), len(got)),
		agree:  func(i int) bool { return i < len(want) && i < len(got) && want[i].text == got[i].text },
		wanted: func(i int) string { return describeResult(want, i) },
		got:    func(i int) string { return describeResult(got, i) },
		pos: func(i int) spec.Pos {
			if i < len(want) {
				return list.Texts[i].PosAt(0)
			}
			return list.Pos
		},
	}
}

func describeResult(results []result, i int) string {
	switch {
	case i >= len(results):
		return "none"
	case results[i].note != "":
		return `"" with the error ` + report.Quote(results[i].note)
	}
	return report.Quote(results[i].text)
}

// failure says that test fails at the index first, and lists the items around it.
func (c comparison) failure(s *spec.Spec, test spec.Test, first int) spec.Diagnostic {
	msg := fmt.Sprintf("the test of %s fails at %s %d: wanted %s, got %s",
		report.Quote(test.Input), c.item, first+1, c.wanted(first), c.got(first))
	const context = 5
	rows := [][]string{{"  wanted", "got"}}
	for i := max(0, first-context); i < min(c.length, first+context+1); i++ {
		mark := "  "
		if !c.agree(i) {
			mark = "> "
		}
		rows = append(rows, []string{mark + c.wanted(i), c.got(i)})
	}
	return s.Diagnose(c.pos(first), msg, strings.TrimSuffix(report.Table(rows), "\n"))
}
