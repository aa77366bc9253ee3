package spec_test

import (
	"fmt"
	"reflect"
	"strings"
	"testing"

	"github.com/kleene-lex/kleene/spec"
)

func TestFaultsOfGroupsAndContext(t *testing.T) {
	const opener = `{name: O, pattern: '(?P<tag>a)', push: Main}, `
	for marked, want := range map[string]string{
		`tokens: [{name: A, literal: a, after: [‸Bb]}, {name: Bbb, literal: b}]`:        `did you mean "Bbb"?`,
		`tokens: [{name: A, literal: a, not_after: ‸[]}]`:                               "not_after is empty",
		`tokens: [{name: A, literal: a, after: ‸S}, {name: S, literal: s, skip: true}]`: "warning: S is never the previous token",
		`tokens: [{name: A, literal: a, push: ‸[Main, Main]}]`:                          "write switch: Main, push: Main",
		`tokens: [{name: A, literal: a, switch: ‸[Main]}]`:                              "takes one mode, not a list",
		`tokens: [{name: A, pattern: '(?P<tag>a)', until: 'b‸\k<tga>'}]`:                `did you mean "tag"?`,
		`tokens: [{name: A, pattern: '(?P‸<body>a)', until: b}]`:                        "already has a group named body",
		`tokens: [{name: A, pattern: '‸a*', until: b, pop: true}]`:                      "until cannot match the empty string",
		`tokens: [{name: A, pattern: '(?P<q>a).*‸\k<q>'}]`:                              `until: '\k<q>'`,
		`tokens: [{name: A, pattern: 'a', and: '(?P<q>a)', until: '‸\k<q>'}]`:           "no group named q",
		`tokens: [` + opener + `{name: A, pattern: '‸\k<tag>', until: b}]`:              `until cannot have \k in its pattern`,
		`tokens: [` + opener + `{name: A, pattern: '.*?‸\k<tag>'}]`:                     "lazy repeat",
		`tokens: [` + opener + `{name: A, pattern: '‸\k<tag>', except: b}]`:             "a rule with and or except",
		`tokens: [` + opener + `{name: A, literal: a, followed_by: '‸\k<tag>'}]`:        "under the key followed_by",
		`{define: {‸f: {pattern: '\k<tag>', and: a}}, tokens: [` + opener + `]}`:        "a fragment with and or except",
		`tokens: [{name: A, pattern: '‸\z|^'}]`:                                         "could never move on",
		`tokens: [{name: A, pattern: '‸$'}]`:                                            "could never move on",
		`tokens: [{keywords: ['‸'], pop: true}]`:                                        "a keyword cannot be empty",
		`tokens: [{name: A, literal: a, ignore_case: ‸asci}]`:                           `did you mean "ascii"?`,
		`{input: {line_ends: ‸crlf}, tokens: [{name: A, literal: a}]}`:                  "unknown line_ends",
		`{encoding: bytes, input: {‸utf16: true}, tokens: [{name: A, literal: a}]}`:     "the encoding is bytes",
		`{external: {modes: [‸X]}, tokens: [{name: A, literal: a}]}`:                    `unknown mode "X"`,
		`{tokens: [{name: A, literal: a}], tests: [{input: a, tokens: [A], mode: ‸X}]}`: `unknown mode "X"`,
	} {
		wantDiagnostics(t, marked, want)
	}
}

func TestSlipsInTexts(t *testing.T) {
	wantDiagnostics(t, rule+"pattern: |\n      aa|‸\n      bb\n", `gains a newline here: it reads "aa|\nbb"`)
	wantDiagnostics(t, rule+"pattern: >\n      é é|‸\n      bb\n", `gains a space here: it reads "é é| bb"`)
	wantDiagnostics(t, rule+"pattern: 'aa|‸\n      bb'\n", "gains a space")
	wantDiagnostics(t, rule+"pattern: aa|‸\n      bb\n", "gains a space")
	wantDiagnostics(t, "define:\n  f: |\n    a‸\n    (?x)b\n"+rule+"pattern: '{f}(?i){f}'\n", "gains a newline")
	for _, sound := range []string{"|\n      (?x) aa|\n      bb\n", "|\n      a b\n", `"a\nb c"`, "\"a \\\n      b\""} {
		wantDiagnostics(t, rule+"pattern: "+sound)
	}
	wantDiagnostics(t, "encoding: bytes\n"+rule+"literal: 'caf‸é'", `write \xC3\xA9 for its UTF-8 bytes`)
	wantDiagnostics(t, "encoding: bytes\n"+rule+"pattern: '[‸é]'", "the one byte 0xE9")
	for _, sound := range []string{`literal: "\xE9"`, `pattern: '\xE9'`, "pattern: '(?x)a # é'"} {
		wantDiagnostics(t, "encoding: bytes\n"+rule+sound)
	}
}

func TestTooManyModesIsTheOnlyError(t *testing.T) {
	var text strings.Builder
	text.WriteString("tokens: [{name: A, literal: a, push: M1001}]\nmodes:\n")
	for i := 1; i <= 1001; i++ {
		if text.WriteString("  "); i == 1000 {
			text.WriteString("‸")
		}
		fmt.Fprintf(&text, "M%d: [{include: Main}]\n", i)
	}
	wantDiagnostics(t, text.String(), "past the limit of 1000 modes")
}

func TestKeysFillTheModel(t *testing.T) {
	s, err := spec.Parse("lexer.yaml", []byte(`
input: {line_ends: unicode, columns: utf-16, invalid: error, utf16: true}
external: {modes: X, kinds: [Semi, A]}
ignore_case: ascii
define: {k: k}
tokens:
  - {name: A, pattern: '{k}', push: Main, switch: X, pop: true, after: [B, Illegal]}
  - {name: B, pattern: '{k}', ignore_case: true}
modes: {X: [{include: Main}]}
tests: [{input: k, tokens: [Semi], mode: X}]`))
	if err != nil {
		t.Fatal(err)
	}
	const a, b, semi, x = 2, 3, 4, 1
	for _, pair := range [][2]any{
		{s.Input, spec.Input{LineEnds: spec.LineEndsUnicode, Columns: spec.ColumnsInUTF16, RejectInvalid: true, UTF16: true}},
		{s.External, spec.External{Declared: true, Modes: []spec.ModeID{x}, Kinds: []spec.KindID{a, semi}}},
		{s.Rules[0].Action, spec.Action{Kind: a, Move: spec.Push, PopsFirst: true, SwitchesFirst: true, SwitchTarget: x}},
		{s.Rules[0].After, []spec.KindID{b, spec.Illegal}},
		{s.Rules[0].Pattern.String() + s.Rules[1].Pattern.String(), "[Kk][Kk\u212A]"},
		{s.Tests[0].Mode, spec.ModeID(x)},
	} {
		if !reflect.DeepEqual(pair[0], pair[1]) {
			t.Errorf("got %+v, want %+v", pair[0], pair[1])
		}
	}
}
