package compare_test

import (
	"fmt"
	"os"
	"strings"
	"testing"

	"github.com/kleene-lex/kleene/cmd/internal/compare"
	"github.com/kleene-lex/kleene/dfa"
	"github.com/kleene-lex/kleene/spec"
	"github.com/kleene-lex/kleene/spec/machine"
)

func compile(t *testing.T, text string) *machine.Machine {
	t.Helper()
	s, err := spec.Parse("a.yaml", []byte(text))
	if err != nil {
		t.Fatalf("%s\n%v", text, err)
	}
	m, err := machine.Compile(s, 0)
	if err != nil {
		t.Fatal(err)
	}
	return m
}

// Each template gives two specs, with one and the other text in the place of its §.
func TestKeysBeyondTheAutomata(t *testing.T) {
	const (
		words   = `tokens: [{name: W, pattern: '[^ ]+'}, {name: S, literal: ' '}]`
		indent  = `tokens: [{name: N, literal: "\n"}, {name: S, pattern: '[ \t]', skip: true}, {name: A, literal: a}], indent: {newline: N, indent: I, dedent: D, §}`
		after   = `tokens: [{name: X, literal: x, §}, {name: A, pattern: '[ax]'}, {name: B, literal: bbb}, {name: C, literal: c}]`
		heredoc = `tokens: [{name: O, pattern: '<(?P<t>[ab]+)>', push: X}], modes: {X: [§]}`
		end     = `{name: E, pattern: '\k<t>', pop: true}`
		text    = `{name: T, pattern: '[ab]'}`
		moves   = `tokens: [{name: A, literal: a, §}, {name: P, literal: p, push: Y}], modes: {X: [{name: X, literal: x, pop: true}], Y: [{name: Y, literal: y}, {include: Main}]}`
	)
	for _, c := range []struct {
		template, a, b string
		want           compare.Verdict
	}{
		{words + ", input: {§}", "columns: bytes", "", compare.Different},
		{words + ", input: {§}", "columns: utf-16", "", compare.Different},
		{words + ", input: {§}", "line_ends: cr", "", compare.Different},
		{words + ", input: {§}", "line_ends: cr", "line_ends: unicode", compare.Different},
		{words + ", input: {§}", "invalid: error", "", compare.Different},
		{words + ", input: {§}", "utf16: true", "", compare.Different},
		{words + ", input: {§}", "columns: characters", "", compare.Equivalent},
		{indent, "strict_tabs: true", "tab: 8", compare.Different},
		{`unicode: §, tokens: [{name: A, pattern: '\pL'}]`, "15.0", "17.0", compare.Different},
		{`unicode: §, tokens: [{name: A, literal: a}]`, "15.0", "17.0", compare.Equivalent},
		{`unicode: §, tokens: [{name: A, literal: a, until: '\pL'}]`, "15.0", "17.0", compare.Undecided},
		{`tokens: [{name: A, literal: k, ignore_case: §}]`, "ascii", "true", compare.Different},
		{after, "after: [B]", "after: [B, C]", compare.Different},
		{after, "not_after: [B]", "after: [A, C, X, Illegal]", compare.Different},
		{after, "after: [B, C]", "after: [C, B, A], not_after: A", compare.Equivalent},
		{`tokens: [{name: A, literal: '<', §}]`, "until: '>'", "skip: false", compare.Different},
		{`tokens: [{name: A, literal: '<', until: §}]`, "'>'", "'>>'", compare.Different},
		{`define: {c: '>'}, tokens: [{name: A, literal: '<', until: §}]`, "'>'", "'{c}'", compare.Equivalent},
		{`tokens: [{name: A, literal: '<', until: §}]`, "'>'", "'>+'", compare.Undecided},
		{`tokens: [{name: A, pattern: '<(?P<n>=*)<', until: §}]`, `'>\k<n>>'`, "'>=*>'", compare.Different},
		{`tokens: [{name: A, pattern: §}]`, "'(?P<g>a)b'", "'a(?P<g>b)'", compare.Different},
		{`tokens: [{name: A, pattern: §}]`, "'(?P<g>a*)a*b'", "'(?P<g>a*?)a*b'", compare.Different},
		{heredoc, end + ", " + text, text + ", " + end, compare.Different},
		{heredoc, end + ", " + text, end + `, {name: T, pattern: 'a|b'}`, compare.Equivalent},
		{heredoc, end, `{name: E, pattern: '\k<t>', pop: true, followed_by: c}`, compare.Different},
		{heredoc, end, `{name: E, pattern: '\k<t>;', pop: true}`, compare.Different},
		{`tokens: [{name: A, pattern: §}]`, `'a|\z'`, "a", compare.Different},
		{`tokens: [{pattern: '\z', error: §}]`, "one", "other", compare.Different},
		{`tokens: [{name: A, pattern: '\z'}§]`, `, {name: A, pattern: '\z'}`, "", compare.Different},
		{`tokens: [{name: A, pattern: §}]`, `'a|\z'`, `'\z|a'`, compare.Equivalent},
		{`tokens: [{name: G, pattern: '()', switch: X}], modes: {X: [{name: A, pattern: §}]}`, `'\Aa|b'`, "b", compare.Different},
		{moves, "switch: Y, push: X", "push: X", compare.Different},
		{moves, "pop: true, push: X", "push: X", compare.Different},
		{moves, "pop: true, switch: Y", "switch: Y", compare.Different},
		{`tokens: [{name: A, literal: a, push: Main, §}]`, "switch: Main", "skip: false", compare.Equivalent},
		{`tokens: [{name: A, literal: a}], modes: {X: [{name: A, literal: §}]}, external: {modes: [X]}`, "a", "b", compare.Different},
	} {
		t.Run(fmt.Sprintf("%s or %s", c.a, c.b), func(t *testing.T) {
			if c.want == compare.Undecided && os.Getenv("CI") != "true" {
				t.Skip("the search runs to its limit; set CI=true to run it")
			}
			t.Parallel()
			a, b := compile(t, "{"+strings.Replace(c.template, "§", c.a, 1)+"}"), compile(t, "{"+strings.Replace(c.template, "§", c.b, 1)+"}")
			for _, pair := range [][2]*machine.Machine{{a, b}, {b, a}} {
				if got, err := compare.Specs(pair[0], pair[1], dfa.DefaultMaxStates); err != nil || got.Verdict != c.want {
					t.Errorf("%s: got %+v, %v; want verdict %d", c.template, got, err, c.want)
				}
			}
			if got, err := compare.Specs(a, a, dfa.DefaultMaxStates); err != nil || got.Verdict != compare.Equivalent {
				t.Errorf("a spec is not equivalent to itself: %+v, %v", got, err)
			}
		})
	}
}
