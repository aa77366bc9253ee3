package lint_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/kleene-lex/kleene/cmd/internal/lint"
	"github.com/kleene-lex/kleene/spec"
	"github.com/kleene-lex/kleene/spec/machine"
)

func compile(t *testing.T, text string) *machine.Machine {
	t.Helper()
	s, err := spec.Parse("a.yaml", []byte("{"+text+"}"))
	if err != nil {
		t.Fatalf("%s\n%v", text, err)
	}
	m, err := machine.Compile(s, 0)
	if err != nil {
		t.Fatal(err)
	}
	return m
}

func warnings(t *testing.T, text string) spec.Diagnostics {
	t.Helper()
	m := compile(t, text)
	found, err := lint.Warnings(m)
	if err != nil {
		t.Fatal(err)
	}
	return append(found, lint.RunTests(m)...)
}

func oneRule(pattern string) string { return "tokens: [{name: A, pattern: '" + pattern + "'}]" }

const (
	quote   = `tokens: [{name: Q, literal: '"', switch: Str}], `
	heredoc = `tokens: [{name: O, pattern: '<<(?P<tag>\w+)\n', push: Doc}], `
	end     = `{name: End, pattern: '^\k<tag>$', pop: true}`
)

func TestSlips(t *testing.T) {
	for text, want := range map[string]string{
		oneRule(`/|/=|/\*(?s:.*?)\*/`):                               `1:44: warning: rule A never matches "/="`,
		oneRule(`#.*?(\r|\r\n|$)`):                                   `never matches "#\r\n"`,
		`define: {c: '<.*?>'}, ` + oneRule(`{c}|=|==`):               `never matches "==": the lazy repeat in {c}`,
		oneRule(`(?P<q>[|!])\w*(?P<q>[|!])`):                         `rule A matches "!|" / for equal delimiters, keep the opener as the pattern and close it with until: '\k<q>'`,
		`define: {h: '(?P<h>#+)'}, ` + oneRule(`r{h}x{h}`):           `matches "r#x##"`,
		oneRule(`((?P<g>a)|(?P<g>b))+`):                              `matches "ab"`,
		oneRule(`"(?P<text>.*)"`):                                    "runs past its own closer",
		quote + `modes: {Str: [{name: T, pattern: '.'}]}`:            `the mode Str is never left: "\"" switches to it`,
		quote + `modes: {Str: [{name: Q, literal: '"', pop: true}]}`: "its pop has no mode to return to",
		`tokens: [{name: A, literal: a, push: X}], modes: {X: [{name: A, literal: a, pop: true, push: X}]}`:    "the mode X has no way out",
		`tokens: [{name: A, literal: a}, {name: B, literal: a, after: A}]`:                                     `rule B can never win: "a" is taken by rule A`,
		`tokens: [{name: A, literal: a, after: A, not_after: A}]`:                                              "not_after rules out each kind",
		heredoc + `modes: {Doc: [{name: T, pattern: '.+'}, ` + end + `, {name: N, literal: "\n", pop: true}]}`: `rule End can never win: "a" is taken by rule T`,
	} {
		if got := warnings(t, text); len(got) != 1 || !strings.Contains(got[0].String()+" / "+got[0].Hint, want) {
			t.Errorf("%s\ngot %#v\nwant %s", text, got, want)
		}
	}
}

func TestSoundSpecs(t *testing.T) {
	for _, text := range []string{
		oneRule(`/=|/\*(?s:.*?)\*/|/`), oneRule(`"(\\.|.)*?"[a-z]*`), oneRule(`/\*(?s:.*?)(\*/|\z)`),
		oneRule(`"(?P<text>[^"]*)"|<(?P<text>[^>]*)>`), oneRule(`(?P<item>a)+`),
		quote + `modes: {Str: [{name: Q, literal: '"', switch: Main}]}`,
		quote + `modes: {Str: [{name: T, pattern: '.'}]}, external: {modes: [Str]}`,
		heredoc + `modes: {Doc: [` + end + `, {name: T, pattern: '.+'}]}`,
		heredoc + `modes: {Doc: [{name: T, pattern: '[a-z]+'}, ` + end + `]}`,
		`tokens: [{name: A, literal: a, after: B}, {name: B, literal: a}, {name: C, pattern: '\z'}, {name: D, pattern: '\z'}]`,
		`tokens: [{name: A, literal: a, switch: Y, push: X}], modes: {X: [{name: A, literal: a, pop: true, switch: Main}], Y: [{include: Main}]}`,
		`tokens: [{name: A, literal: a}], modes: {X: [{name: B, literal: a}]}, external: {modes: [X], kinds: [C]}, tests: [{input: a, mode: X, tokens: [B]}]`,
	} {
		if got := warnings(t, text); len(got) > 0 {
			t.Errorf("%s\n%v", text, got)
		}
	}
}

func TestWarningsHaveAnEnd(t *testing.T) {
	got := warnings(t, "tokens: [{keywords: ["+strings.Repeat("a, ", 1000)+"]}]")
	if len(got) != 201 || !strings.Contains(got[200].Msg, "the rest are left out") {
		t.Errorf("got %d warnings", len(got))
	}
}

func TestReplacements(t *testing.T) {
	const text = `define: {any: .}, external: {kinds: [B], modes: [X]}, modes: {X: [{name: A, literal: a}]},
		tokens: [{name: A, pattern: '.+', replace: [%s]}]`
	const escape, unknown = `{texts: {'\n': "\n"}}`, `{pattern: '\\{any}', error: unknown}`
	got := warnings(t, fmt.Sprintf(text, escape+", "+unknown))
	if len(got) > 0 {
		t.Error(got)
	}
	got = warnings(t, fmt.Sprintf(text, unknown+", "+escape))
	if len(got) != 1 || !strings.Contains(got[0].Msg, `the replacement of "\\n" can never win`) {
		t.Error(got)
	}
}
