package spec_test

import (
	"encoding/binary"
	"errors"
	"fmt"
	"strings"
	"testing"
	"unicode/utf16"
	"unicode/utf8"

	"github.com/kleene-lex/kleene/spec"
)

// unmark takes each ‸ out of a text, and returns the places that they stood before.
func unmark(marked string) (text string, places []spec.Pos) {
	for i, line := range strings.Split(marked, "\n") {
		column := 1
		for _, part := range strings.Split(line, "‸")[:strings.Count(line, "‸")] {
			column += utf8.RuneCountInString(part)
			places = append(places, spec.Pos{Line: i + 1, Column: column})
		}
	}
	return strings.ReplaceAll(marked, "‸", ""), places
}

// wantDiagnostics checks that there is a diagnostic at each ‸ and no other, with the given words in it.
func wantDiagnostics(t *testing.T, marked string, wants ...string) {
	t.Helper()
	text, places := unmark(marked)
	s, err := spec.Parse("lexer.yaml", []byte(text))
	var got spec.Diagnostics
	if !errors.As(err, &got) {
		got = s.Warnings
	}
	if len(got) != len(places) {
		t.Errorf("%.300s\ngot %d diagnostics, want %d:\n%v", marked, len(got), len(places), got)
		return
	}
	for i, d := range got {
		if d.Pos != places[i] || !strings.Contains(d.String()+" / "+d.Hint, wants[i]) || d.SourceLine != strings.Split(text, "\n")[d.Pos.Line-1] {
			t.Errorf("%.300s\ngot %v / %s\nwant %v with %q", marked, d, d.Hint, places[i], wants[i])
		}
	}
}

const rule = "tokens:\n  - name: A\n    "

func TestCaretInsideEachStyleOfScalar(t *testing.T) {
	for _, scalar := range []string{
		`é a+‸\q`,
		`'é''  ‸\q'`,
		`"é\\d\t\"\u00e9\x20‸\\q"`,
		"&anchor 'a‸\\q'",
		"ab\n      c‸\\q",
		"'ab\n\n      c ‸\\q'",
		"\"ab\\\n      c‸\\\\q\"",
		"|\n      (?x) a # é\n        b ‸\\q\n",
		">- # comment\n      ab\n\n      ‸\\q",
		"\n      a‸\\q",
	} {
		wantDiagnostics(t, rule+"pattern: "+scalar, `\q is not supported`)
	}
}

func TestUnquotedPatterns(t *testing.T) {
	for _, value := range []string{
		`[a-z]+`, `[a-z]`, `{digit}+`, `{digit}`, `#.*`, `!=`, `!`, `! a`, `&&`, `&a`, `*`, `*a`, `|`, `||`, `>`, `>=`, `@`, `%`,
		`:`, `,`, `?`, "`", `"`, `"[^"]*"`, `a: b`, `[^#]+`, `[{]`,
	} {
		hint := "write '" + value + "'"
		wantDiagnostics(t, rule+"pattern: ‸"+value+"\n", hint)
		wantDiagnostics(t, "define:\n  x: ‸"+value+"  # a remark\n"+rule+"pattern: '{x}'\n", hint)
		wantDiagnostics(t, "tokens:\n  - {name: A, literal: ‸"+value+"}\n  - {pattern: ‸"+value+", name: B, ‸skp: true}\n", hint, hint, `did you mean "skip"?`)
		wantDiagnostics(t, "tokens:\n  - literals: {A: a, B: ‸"+value+", C: c}\n", hint)
	}
	wantDiagnostics(t, `tokens: [{name: A, pattern: ‸\d{1,2}}, {name: B, pattern: ‸a,b}]`, `write '\d{1,2}'`, `write 'a,b'`)
	wantDiagnostics(t, `tokens: [{keywords: [if, ‸@]}]`, `write '@'`)
	wantDiagnostics(t, rule+`literal: ‸'it's'`, `or else 'it''s'`)
	wantDiagnostics(t, rule+`pattern: ‸'[a-z]+`, `or else '[a-z]+'`)
	wantDiagnostics(t, rule+`literal: ‸"\"`, `or else '\'`)
	wantDiagnostics(t, rule+`pattern: "a‸\d+"`, `write 'a\d+'`)
	wantDiagnostics(t, rule+`pattern: "‸\bif"`, `write '\bif'`)
	wantDiagnostics(t, rule+`pattern: "‸\PL"`, `write '\PL'`)
	wantDiagnostics(t, rule+"pattern: a\n    except: ‸[a-z]", `write '[a-z]'`)
	wantDiagnostics(t, rule+"pattern: a ‸#b", `warning: YAML reads the rest of the line as a comment`)
	wantDiagnostics(t, rule+"pattern: a  # just a remark")
}

func TestFaultsOfTheFile(t *testing.T) {
	for marked, want := range map[string]string{
		"‸":                                   "the spec is empty",
		"‸# nothing\n---\n":                   "the spec is empty",
		"tokens:\n‸\t- {name: A, literal: a}": "a tab cannot indent",
		rule + "literal: a\n    ‸name: B":     `duplicate key "name", first given on line 2`,
		rule + "literal: a\n‸---\ntokens: []": "a second YAML document",
		rule + "literal: caf‸\xE9":            "Latin-1",
		rule + "literal: a‸\x1B":              "U+001B",
		rule + "literal: a\n   ‸skip: true":   "same column",
		"tokens:\n  - {name: A, literal: a}\n  ‸- {name: B, skip: true\n  - {name: C, literal: c}": "is not closed",
		"tokens: &all [‸*all]":             "inside its own anchor",
		rule + "literal:‸\u00A0a":          "no-break space",
		"‸```yaml\n" + rule + "literal: a": "Markdown fence",
		"‸- a":                             "must be a mapping, not a list",
	} {
		wantDiagnostics(t, marked, want)
	}
}

func TestFaultsOfTheRules(t *testing.T) {
	for marked, want := range map[string]string{
		`{‸tokns: []}`: `did you mean "tokens"?`,
		`{package: ‸a-b, tokens: [{name: A, literal: a}]}`:     "not a Go package name",
		`{encoding: ‸latin1, tokens: [{name: A, literal: a}]}`: "utf-8 and bytes",
		`{prefix: ‸1, tokens: [{name: A, literal: a}]}`:        "cannot start a Go identifier",
		`tokens: ‸[]`:                                                                                "has no rules",
		`tokens: [‸{name: A}]`:                                                                       "does not say what to match",
		`tokens: [‸{literal: a, skip: true}]`:                                                        "has no name",
		`tokens: [{name: A, literal: a, ‸pattern: b}]`:                                               "both literal and pattern",
		`tokens: [{‸name: A, literal: a, error: b}]`:                                                 "both name and error",
		`tokens: [{name: A, literal: a, skip: ‸ture}]`:                                               `did you mean "true"?`,
		`tokens: [{name: ‸a-b, literal: a}]`:                                                         "not a Go identifier",
		`tokens: [{name: ‸token, literal: a}]`:                                                       "Token is taken",
		`tokens: [{name: ‸ModeMain, literal: a, pop: true}]`:                                         "ModeMain is taken",
		`tokens: [{name: a, literal: a}, {name: ‸A, literal: b}]`:                                    "both give the constant A",
		`tokens: [{keywords: [if, ‸If]}]`:                                                            "both give the constant KwIf",
		`tokens: [{keywords: [‸else-if]}]`:                                                           `{name: SomeName, pattern: 'else-if\b'}`,
		`tokens: [{name: A, pattern: '‸[a-z]*'}]`:                                                    "'[a-z]+'",
		`tokens: [{name: A, pattern: '‸a{0,3}'}]`:                                                    "'a{1,3}'",
		`tokens: [{name: A, pattern: '‸a*b?'}]`:                                                      "except: '()'",
		`tokens: [{name: A, literal: '‸'}]`:                                                          "matches the empty string",
		`{define: {a: 'x{b}', b: 'y‸{a}'}, tokens: [{name: A, pattern: '{a}'}]}`:                     "a -> b -> a",
		`{define: {a: '‸('}, tokens: [{name: A, pattern: '{a}'}, {name: B, pattern: '(?i){a}'}]}`:    "never closed",
		`{tokens: [{name: A, literal: a, push: ‸Strng}], modes: {String: [{include: Main}]}}`:        `did you mean "String"?`,
		`{tokens: [{include: X}], modes: {X: [{include: ‸Main}]}}`:                                   "Main -> X -> Main",
		`{tokens: [{name: A, literal: a}], tests: [{input: a, tokens: [‸B: a]}]}`:                    `unknown kind "B"`,
		`{tokens: [{name: N, literal: a, skip: true}], indent: {newline: ‸N, indent: I, dedent: D}}`: "N is skipped",
		`{tokens: [{name: N, literal: a}], indent: {newline: N, indent: ‸N, dedent: D}}`:             "already used",
	} {
		wantDiagnostics(t, marked, want)
	}
}

func describe(t *testing.T, data []byte) string {
	t.Helper()
	s, err := spec.Parse("lexer.yaml", data)
	if err != nil || len(s.Warnings) > 0 {
		t.Fatalf("%s\n%v", data, err)
	}
	var rules []string
	for _, rule := range s.Modes[spec.Main].Rules {
		rules = append(rules, fmt.Sprintf("%d:%s=%v", rule.Kind, s.Kinds[rule.Kind].Name, rule.Pattern))
	}
	return strings.Join(rules, " ")
}

func TestWhatSimplyWorks(t *testing.T) {
	for text, want := range map[string]string{
		`tokens: [{keywords: [null, true, no]}, {name: y, literal: 0x10}, {name: N, pattern: ~}]`:       "2:KwNull=null 3:KwTrue=true 4:KwNo=no 5:Y=0x10 6:N=~",
		`tokens: [{keywords: [if], prefix: K}, {keywords: [do], prefix: ''}, {name: KIf, literal: IF}]`: "2:KIf=if 3:Do=do 2:KIf=IF",
		rule + "pattern: |\n      a+\n":                                                                      "2:A=a+",
		"%YAML 1.2\n---\n" + rule + "literal: >\n      a\n...\n":                                             "2:A=a",
		`tokens: [&r {name: A, literal: &x a}, {<<: *r, name: B}, {name: C, pattern: *x}]`:                   "2:A=a 3:B=a 4:C=a",
		`{"tokens": [{"name": "A", "literal": "\ud834\udd1e\/\\/"}]}`:                                        `2:A=𝄞/\\/`,
		`{tokens: [{include: X}, {name: A, literal: a}, {include: X}], modes: {X: [{name: B, literal: b}]}}`: "3:B=b 2:A=a",
		`tokens: [{name: A, pattern: 'a*', except: '()'}]`:                                                   "2:A=(a*)--(())",
	} {
		if got := describe(t, []byte(text)); got != want {
			t.Errorf("%s\ngot %s, want %s", text, got, want)
		}
	}
}

func TestWaysOfSavingAFile(t *testing.T) {
	const text = "tokens:\n  - name: Größe\n    literal: |\n      é\n      𝄞\n"
	crlf := strings.ReplaceAll(text, "\n", "\r\n")
	forms := [][]byte{[]byte("\uFEFF" + text), []byte(crlf), []byte(strings.ReplaceAll(text, "\n", "\r"))}
	for _, order := range []binary.AppendByteOrder{binary.LittleEndian, binary.BigEndian} {
		for _, mark := range []string{"\uFEFF", ""} {
			var data []byte
			for _, unit := range utf16.Encode([]rune(mark + crlf)) {
				data = order.AppendUint16(data, unit)
			}
			forms = append(forms, data)
		}
	}
	for _, data := range forms {
		if got, want := describe(t, data), `2:Größe=é\n𝄞`; got != want {
			t.Errorf("%q: got %s, want %s", data, got, want)
		}
	}
}
