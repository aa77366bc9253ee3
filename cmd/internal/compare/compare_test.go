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

// A specPair is two specs: template with a, and with b, in the place of its §.
type specPair struct {
	template, a, b string
	want           compare.Verdict
}

const (
	equivalent = compare.Equivalent
	different  = compare.Different
	undecided  = compare.Undecided
)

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
	runCases(t, []specPair{
		{words + ", input: {§}", "columns: bytes", "", different},
		{words + ", input: {§}", "columns: utf-16", "", different},
		{words + ", input: {§}", "line_ends: cr", "", different},
		{words + ", input: {§}", "line_ends: cr", "line_ends: unicode", different},
		{words + ", input: {§}", "invalid: error", "", different},
		{words + ", input: {§}", "utf16: true", "", different},
		{words + ", input: {§}", "columns: characters", "", equivalent},
		{indent, "strict_tabs: true", "tab: 8", different},
		{`unicode: §, tokens: [{name: A, pattern: '\pL'}]`, "15.0", "17.0", different},
		{`unicode: §, tokens: [{name: A, literal: a}]`, "15.0", "17.0", equivalent},
		{`unicode: §, tokens: [{name: A, literal: a, until: '\pL'}]`, "15.0", "17.0", undecided},
		{`tokens: [{name: A, literal: k, ignore_case: §}]`, "ascii", "true", different},
		{after, "after: [B]", "after: [B, C]", different},
		{after, "not_after: [B]", "after: [A, C, X, Illegal]", different},
		{after, "after: [B, C]", "after: [C, B, A], not_after: A", equivalent},
		{`tokens: [{name: A, literal: '<', §}]`, "until: '>'", "skip: false", different},
		{`tokens: [{name: A, literal: '<', until: §}]`, "'>'", "'>>'", different},
		{`define: {c: '>'}, tokens: [{name: A, literal: '<', until: §}]`, "'>'", "'{c}'", equivalent},
		{`tokens: [{name: A, literal: '<', until: §}]`, "'>'", "'>+'", undecided},
		{`tokens: [{name: A, pattern: '<(?P<n>=*)<', until: §}]`, `'>\k<n>>'`, "'>=*>'", different},
		{`tokens: [{name: A, pattern: §}]`, "'(?P<g>a)b'", "'a(?P<g>b)'", different},
		{`tokens: [{name: A, pattern: §}]`, "'(?P<g>a*)a*b'", "'(?P<g>a*?)a*b'", different},
		{heredoc, end + ", " + text, text + ", " + end, different},
		{heredoc, end + ", " + text, end + `, {name: T, pattern: 'a|b'}`, equivalent},
		{heredoc, end, `{name: E, pattern: '\k<t>', pop: true, followed_by: c}`, different},
		{heredoc, end, `{name: E, pattern: '\k<t>;', pop: true}`, different},
		{`tokens: [{name: A, pattern: §}]`, `'a|\z'`, "a", different},
		{`tokens: [{pattern: '\z', error: §}]`, "one", "other", different},
		{`tokens: [{name: A, pattern: '\z'}§]`, `, {name: A, pattern: '\z'}`, "", different},
		{`tokens: [{name: A, pattern: §}]`, `'a|\z'`, `'\z|a'`, equivalent},
		{`tokens: [{name: G, pattern: '()', switch: X}], modes: {X: [{name: A, pattern: §}]}`, `'\Aa|b'`, "b", different},
		{moves, "switch: Y, push: X", "push: X", different},
		{moves, "pop: true, push: X", "push: X", different},
		{moves, "pop: true, switch: Y", "switch: Y", different},
		{`tokens: [{name: A, literal: a, push: Main, §}]`, "switch: Main", "skip: false", equivalent},
		{`tokens: [{name: A, literal: a}], modes: {X: [{name: A, literal: §}]}, external: {modes: [X]}`, "a", "b", different},
	})
}

func runCases(t *testing.T, cases []specPair) {
	for _, c := range cases {
		t.Run(fmt.Sprintf("%s or %s", c.a, c.b), func(t *testing.T) {
			if c.want == undecided && os.Getenv("CI") != "true" {
				t.Skip("the search runs to its limit; set CI=true to run it")
			}
			t.Parallel()
			a := compile(t, "{"+strings.Replace(c.template, "§", c.a, 1)+"}")
			b := compile(t, "{"+strings.Replace(c.template, "§", c.b, 1)+"}")
			for _, pair := range [][2]*machine.Machine{{a, b}, {b, a}} {
				if got, err := compare.Specs(pair[0], pair[1], dfa.DefaultMaxStates); err != nil || got.Verdict != c.want {
					t.Errorf("%s: got %+v, %v; want verdict %d", c.template, got, err, c.want)
				}
			}
			if got, err := compare.Specs(a, a, dfa.DefaultMaxStates); err != nil || got.Verdict != equivalent {
				t.Errorf("a spec is not equivalent to itself: %+v, %v", got, err)
			}
		})
	}
}
