package lint

import (
	"fmt"
	"strings"

	"github.com/kleene-lex/kleene/cmd/internal/report"
	"github.com/kleene-lex/kleene/spec"
	"github.com/kleene-lex/kleene/spec/machine"
)

// RunTests returns an error for each of the spec's tests that fails.
func RunTests(m *machine.Machine) (failures spec.Diagnostics) {
	for _, test := range m.Spec.Tests {
		if failure, passed := RunTest(m, test); !passed {
			failures = append(failures, failure)
		}
	}
	return failures
}

// RunTest runs one test, and says where it fails if it does.
func RunTest(m *machine.Machine, test spec.Test) (failure spec.Diagnostic, passed bool) {
	var got []spec.TestToken
	in := m.NewInput([]byte(test.Input))
	for t := range in.Scan(test.Mode) {
		if !t.Skipped {
			got = append(got, spec.TestToken{Kind: t.Kind, Text: string(in.Text[t.Start:t.End]), HasText: true})
		}
	}
	first := 0
	for first < min(len(got), len(test.Tokens)) && meets(got[first], test.Tokens[first]) {
		first++
	}
	if first == len(got) && first == len(test.Tokens) {
		return spec.Diagnostic{}, true
	}
	pos := test.Pos
	if first < len(test.Tokens) {
		pos = test.Tokens[first].Pos
	}
	msg := fmt.Sprintf("the test of %s fails at token %d: wanted %s, got %s", report.Quote(test.Input), first+1,
		describe(m.Spec, test.Tokens, first), describe(m.Spec, got, first))
	return m.Spec.Diagnose(pos, msg, sideBySide(m.Spec, test.Tokens, got, first)), false
}

func meets(got, want spec.TestToken) bool {
	return got.Kind == want.Kind && (!want.HasText || got.Text == want.Text)
}

func describe(s *spec.Spec, tokens []spec.TestToken, i int) string {
	switch {
	case i >= len(tokens):
		return "EOF"
	case tokens[i].HasText:
		return s.Kinds[tokens[i].Kind].Name + " " + report.Quote(tokens[i].Text)
	}
	return s.Kinds[tokens[i].Kind].Name
}

// sideBySide lists the tokens around the first difference.
func sideBySide(s *spec.Spec, want, got []spec.TestToken, first int) string {
	const context = 5
	rows := [][]string{{"  wanted", "got"}}
	for i := max(0, first-context); i < min(max(len(want), len(got)), first+context+1); i++ {
		mark := "  "
		if i >= min(len(want), len(got)) || !meets(got[i], want[i]) {
			mark = "> "
		}
		rows = append(rows, []string{mark + describe(s, want, i), describe(s, got, i)})
	}
	return strings.TrimSuffix(report.Table(rows), "\n")
}
