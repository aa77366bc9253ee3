package main

import (
	"strings"
	"testing"
)

const valueSpec = `define: {hex: '[[:xdigit:]]'}
tokens:
  - {name: Space, pattern: '\s+', skip: true}
  - name: String
    pattern: '"(?P<value>([^"\\\n]|\\.)*)"'
    tags: [Literal]
    replace:
      - texts: {'\t': "\t", '\\': '\'}
      - {pattern: '\\u(?P<digits>{hex}{4})', base: 16, as: utf16}
      - {pattern: '\\.', error: {message: 'unknown escape {text}', name: BadEscape}}
  - {name: Int, pattern: '\d[\d_]*', tags: [Literal], replace: [{literal: _, to: ''}]}
  - {pattern: '\d[\d_]*(?P<tail>[a-z]+)', error: {message: 'a number cannot end in {tail}', at: tail, name: BadNumber}}
  - {name: Comment, literal: '/*', until: '\*/', skip: true, unclosed: still open, replace: [{literal: x, error: an x}]}
  - {name: Word, keywords: [if, else]}
`

func TestScanGivesValues(t *testing.T) {
	inScratch(t)
	path := write(t, "a.yaml", valueSpec)
	got := kleene(`"a\t\u00e9" 1_0 if /*x*/`, "scan", "-json", path)
	want := `{"kind":"String","text":"\"a\\t\\u00e9\"","start":0,"end":11,"line":1,"column":1,` +
		`"groups":{"value":"a\\t\\u00e9"},"value":"a\té"}
{"kind":"Int","text":"1_0","start":12,"end":15,"line":1,"column":13,"value":"10"}
{"kind":"Word","text":"if","start":16,"end":18,"line":1,"column":17}
`
	if got != (result{exitOK, want, ""}) {
		t.Errorf("got %+v", got)
	}
	kleene(`""`, "scan", "-json", path).want(t, exitOK, `},"value":""}`)
	kleene("/*x*/", "scan", "-all", path).want(t, exitFault, "<stdin>:1:3: an x")
}

func TestScanReportsABadValue(t *testing.T) {
	inScratch(t)
	t.Setenv("NO_COLOR", "1")
	path := write(t, "a.yaml", valueSpec)
	const input = "1\n\"é\\q\" 2"
	const report = "<stdin>:2:3: unknown escape \\q\n    \"é\\q\" 2\n      ^\n"
	kleene(input, "scan", path).want(t, exitFault, report, `"2"`)
	kleene(input, "scan", "-json", path).want(t, exitFault, report, `"groups":{"value":"é\\q"}}`+"\n", `"value":"2"`)
	kleene(input, "scan", "-color", path).want(t, exitFault, "\"é\\q\" 2\n  ^ 2:3: unknown escape \\q\n")
	kleene("12ab", "scan", path).want(t, exitFault, "<stdin>:1:3: a number cannot end in ab")
}

func TestValuesAndErrorsOfTests(t *testing.T) {
	inScratch(t)
	const test = `tests: [{input: '"a\t" "\q" 2x /*', tokens: [String, String, Illegal, Illegal], `
	const errors = `'1:8: unknown escape \q', '1:13: a number cannot end in x'`
	check := func(keys string) result {
		return kleene("", "check", "-strict", write(t, "a.yaml", valueSpec+test+keys+"}]"))
	}
	check(`values: ["a\t", ''], errors: [` + errors + `, '1:15: still open']`).wantSilence(t)
	for keys, want := range map[string]string{
		`values: [a, '']`:          `a.yaml:15:90: the test of "\"a\\t\" \"\\q\" 2x /*" fails at value 1: wanted "a", got "a\t"`,
		`values: ["a\t", q]`:       `value 2: wanted "q", got "" with the error "1:8: unknown escape \\q"`,
		`values: ["a\t", '', b]`:   `value 3: wanted "b", got none`,
		`values: []`:               `value 1: wanted none, got "a\t"`,
		`errors: [` + errors + `]`: `error 3: wanted none, got "1:15: still open"`,
		`errors: ['1:7: unknown']`: `error 1: wanted "1:7: unknown", got "1:8: unknown escape \\q"`,
	} {
		check(keys).want(t, exitFault, want)
	}
}

func TestDiffShowsValuesAndErrors(t *testing.T) {
	inScratch(t)
	diff := func(from, to string) result {
		return kleene("", "diff", write(t, "a.yaml", valueSpec), write(t, "b.yaml", strings.Replace(valueSpec, from, to, 1)))
	}
	diff("to: ''", "to: ','").want(t, exitFault, `Int "0_" with the value "0"`, `Int "0_" with the value "0,"`)
	diff("at: tail, name: BadNumber", "at: end").
		want(t, exitFault, "(1:2: a number cannot end in a; ErrBadNumber)", "(1:3: a number cannot end in a)")
	diff("[Literal]", "[Quoted]").want(t, exitOK, "equivalent", "these tags differ, which changes no token: Literal, Quoted")
}

func TestExplainAndShowKnowTheKeysOfValues(t *testing.T) {
	inScratch(t)
	path := write(t, "a.yaml", valueSpec)
	kleene("", "explain", path, "String").want(t, exitOK, "its value is the group value, after 4 replacements", "Its tags: Literal")
	kleene("", "explain", path, "Illegal").want(t, exitOK, "points at the group tail", "named ErrBadNumber")
	kleene("", "explain", path, "Comment").want(t, exitOK, `the error is "still open"`, "between its opener and its closer")
	kleene("", "explain", path, "Word").want(t, exitOK, `"if"  "else"`)
	kleene("", "explain", path, "Literal").want(t, exitFault, "Literal is a tag; name one of its kinds: String or Int")
	kleene("", "show", "-kind", "Int", "-format", "regex", path).want(t, exitOK, "[0-9_]*")
}
