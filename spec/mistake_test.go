package spec_test

import (
	_ "embed"
	"encoding/json"
	"errors"
	"math/rand/v2"
	"os"
	"strings"
	"testing"

	"github.com/kleene-lex/kleene/spec"
	"gopkg.in/yaml.v3"
)

//go:embed testdata/values.yaml
var valuesSpec string

const replace = rule + "literal: a\n    replace:\n      - "

// wantQuotes checks that text, in the place of § in layout, gets one error, and that its hint mends the spec.
func wantQuotes(t *testing.T, layout, text string) {
	t.Helper()
	quoted := "'" + strings.ReplaceAll(text, "'", "''") + "'"
	wantDiagnostics(t, strings.Replace(layout, "§", "‸"+text, 1), "write "+quoted)
	wantDiagnostics(t, strings.Replace(layout, "§", quoted, 1))
}

func TestUnquotedTemplates(t *testing.T) {
	inFlow := []string{
		replace + "{pattern: '(?P<x>a)', to: §}",
		replace + "{to: §, pattern: '(?P<x>a)'}  # a remark",
		replace + "{pattern: '(?P<x>a)', error: {message: §}}",
		replace + "{error: {message: §, at: x}, pattern: '(?P<x>a)'}",
		replace + "pattern: '(?P<x>a)'\n        error: {name: Bad,\n          message: §\n        }",
		"tokens: [{name: A, literal: a, replace: [{pattern: '(?P<x>a)', to: §}, {literal: b, to: c}], skip: true}]",
		"{tokens: [{pattern: '(?P<x>a)', error: {message: §}}], extras: [Excerpt]}",
		`{"tokens": [{"pattern": "(?P<x>a)", "error": {"message": §}}]}`,
	}
	inBlock := []string{
		replace + "pattern: '(?P<x>a)'\n        to: §",
		"tokens:\n- pattern: '(?P<x>a)'\n  error:\n    message: §  # a remark\n    at: x",
	}
	for _, layout := range append(inBlock, inFlow...) {
		for _, text := range []string{"{text}", "{x}{x}", "{text} is bad", "bad: {x}", "[{x}]", `"{text}" is bad`, "{{"} {
			wantQuotes(t, layout, text)
		}
	}
	for _, text := range []string{"bad {text}", "<{x}>", "a, or b", "{x}, not {text}!"} {
		for _, layout := range inFlow {
			wantQuotes(t, layout, text)
		}
	}
	wantQuotes(t, replace+"literal: a\n        to:\n          §", "{text}")
	for _, layout := range inBlock {
		wantDiagnostics(t, strings.Replace(layout, "§", "bad {text}, [really]", 1))
	}
}

func TestUnquotedTexts(t *testing.T) {
	keys := []string{
		replace + "texts: {§: x}",
		replace + "{texts: {a: b, §: x, c: d}}",
		replace + "texts:\n          a: b\n          §: x\n          c: d",
	}
	for _, layout := range keys {
		for _, key := range []string{"&lt;", "&lt", "%20", "@@", "*", "!", "[", "]", "{", "}", "{{", ",", "|", ">", "<<", "`", `"`, "{x}"} {
			wantQuotes(t, layout, key)
		}
		for _, sound := range []string{`\n`, `\"`, "a b", "<", "~", "é", "-", "to"} {
			wantDiagnostics(t, "‸skp: true\n"+strings.Replace(layout, "§", sound, 1), "unknown key")
		}
	}
	wantQuotes(t, keys[0], "#")
	wantQuotes(t, keys[1], "#")
	for _, layout := range []string{replace + `texts: {\a: §}`, replace + `texts: {a: §, \b: c}`, replace + "texts:\n          \\a: §"} {
		for _, value := range []string{"&", "*", `"`, "[", "{", ">", "%", "#"} {
			wantQuotes(t, layout, value)
		}
	}
	wantDiagnostics(t, replace+`texts: {"‸\d": x}`, `write '\d'`)
	wantDiagnostics(t, replace+`texts: {‸@: a, ‸%: ‸*}`, "write '@'", "write '%'", "write '*'")
}

func TestUnquotedResultsOfATest(t *testing.T) {
	const test = rule + "literal: a\ntests:\n  - input: a\n    tokens: [A]\n    "
	for _, text := range []string{"1:3: bad", "1:3: expected a, got b", "1:3: bad [x]"} {
		wantQuotes(t, test+"errors: [§]", text)
		wantQuotes(t, test+"errors: ['1:1: a', §, '2:1: b']", text)
		wantQuotes(t, test+"errors:\n    - §\n    values: []", text)
	}
	for _, text := range []string{"a: b", "{a}", "[a]", "*", "%"} {
		wantQuotes(t, test+"values: [a, §]", text)
		wantQuotes(t, test+"values:\n      - §", text)
	}
	for marked, want := range map[string]string{
		"values: ‸a":                       "must be a list, not text",
		"values: ‸{a: b}":                  "must be a list, not a mapping",
		"values:\n      ‸a: b":             "must be a list, not a mapping",
		"errors: ‸'1:1: a'":                "errors: ['1:3: unterminated string']",
		"errors: [‸{line: 1, message: a}]": "errors: ['1:3: unterminated string']",
		"‸error: ['1:1: a']":               `did you mean "errors"?`,
	} {
		wantDiagnostics(t, test+marked, want)
	}
}

func TestWrongShapes(t *testing.T) {
	const head = rule + "literal: a\n    "
	const usesTag = "\n  - {name: B, literal: b, after: [T]}"
	for marked, want := range map[string]string{
		head + "replace: ‸{literal: a, to: b}":                  "must be a list, not a mapping / for example: replace: [",
		head + "replace:\n      ‸texts: {a: b}":                 "must be a list, not a mapping",
		head + "‸to: b":                                         "an item of a rule's replace",
		replace + "‸a":                                          "must be a mapping, not text",
		replace + "texts: ‸[a, b]":                              "must be a mapping, not a list",
		replace + `{‸'\n': "\n", '\t': "\t"}`:                   "in a mapping under texts",
		replace + "texts:\n        ‸a: b\n        c: d":         "in a mapping under texts",
		replace + "{texts: {a: b}, ‸literal: c, to: d}":         "start another item",
		head + "replace:\n      ‸- {literal: 'a' to: b}":        "a comma is missing",
		replace + "texts: {‸a:b}":                               "a space after the colon",
		replace + "texts: {‸a: , c: d}":                         "write ''",
		replace + "{literal: a, ‸to: }":                         "write ''",
		replace + "{‸to: , literal: a}":                         "write ''",
		replace + "literal: a\n        ‸to:":                    "write ''",
		replace + "{literal: a, ‸to:b}":                         "a space after the colon",
		replace + "{‸from: a, to: b}":                           "the keys are texts, pattern",
		replace + "{pattern: a, ‸as: byte}":                     "only goes with base",
		replace + "{literal: a, error: b, ‸at: end}":            "belongs under error",
		replace + "{literal: a, error: ‸[b]}":                   "write '[b]'",
		replace + "{literal: a, to: '‸{größe}'}":                "no group named größe",
		"tokens:\n- literal: a\n  error:\n  ‸message: b":        "belongs under error",
		"tokens: [{literal: a, error: {message: ‸''}}]":         "message is empty",
		"tokens: [{error: {message: b, at: ‸{x}}, literal: a}]": "at: tail for the group",
		"tokens: [{error: {message: b, at: ‸''}, literal: a}]":  "at is empty",
		head + "until: b\n    unclosed: ‸{message: c}":          "for example: unclosed: this comment",
		head + "until: b\n    unclosed: ‸true":                  "not true or false",
		head + "‸untl: b\n    unclosed: c":                      `did you mean "until"?`,
		head + "tags: ‸T, U" + usesTag:                          "write tags: [T, U]",
		head + "tags: ‸{T: true}" + usesTag:                     "must be a list, not a mapping",
		head + "tags: [‸T U]" + usesTag:                         "not a Go identifier",
		head + "‸tag: T" + usesTag:                              `did you mean "tags"?`,
		head + "tags: T\ntests: [{input: a, tokens: [‸T]}]":     "T is a tag, not a kind",
		head + "‸extras: [Excerpt]":                             "at the top of the spec",
		"extras: ‸Excerpt, Incomplete\n" + head:                 "write extras: [Excerpt, Incomplete]",
		"extras: ‸{Excerpt: true}\n" + head:                     "extras: [Excerpt, Incomplete]",
		"tokens: [{name: A, keywords: ‸a}]":                     "keywords: [if, else]",
		`{"tokens": [{"name": "A", "literal": "a", "replace": [{"literal": "a", "to": "\n‸{x}"}]}]}`: "no group named x",
	} {
		wantDiagnostics(t, marked, want)
	}
}

func TestAFaultyPatternIsNotHeldAgainstItsTemplates(t *testing.T) {
	wantQuotes(t, "tokens: [{pattern: §, error: {message: '{x}', at: x}}]", "[a](?P<x>b)")
	wantQuotes(t, replace+"{pattern: §, to: '{x}'}", "[a](?P<x>b)")
	wantQuotes(t, "define:\n  f: §\ntokens: [{pattern: '{f}', until: '\\k<x>', error: {message: '{x}'}}]", "[a](?P<x>b)")
	wantDiagnostics(t, "tokens: [{literal: a, until: '‸(', error: {message: '{body}'}}]", "never closed")
}

func TestAliasesAreBlamedWhereTheyAreWrong(t *testing.T) {
	const sound = "tokens:\n" +
		"- {pattern: '(?P<x>a)', error: &message {message: '{x}'}}\n" +
		"- &rule {name: A, literal: a, tags: &tags [T], replace: [&item {literal: a, to: b}]}\n"
	for marked, want := range map[string]string{
		"- ‸{literal: b, error: *message}":                           "no group named x (through an alias of line 2)",
		"- {name: B, literal: b, replace: ‸*item}":                   "must be a list, not a mapping (through an alias of line 3)",
		"- {name: B, literal: b, replace: [‸{<<: *item, error: c}]}": "both error and to",
		"- {name: B, literal: b, tags: [‸*tags, U]}":                 "must be text, not a list",
	} {
		wantDiagnostics(t, sound+marked, want)
	}
	// A fault in what is shared gets one message, however often it is used.
	wantDiagnostics(t, "tokens:\n- {literal: a, error: &e {message: '‸{txet}'}}\n- {literal: b, error: *e}", `did you mean "text"?`)
	wantDiagnostics(t, "tokens:\n- {name: A, literal: a, replace: &l [{literal: a, ‸too: b}]}\n"+
		"- {name: B, literal: b, ignore_case: true, replace: [*l]}", `did you mean "to"?`)
}

func TestSlipsInValues(t *testing.T) {
	for marked, want := range map[string]string{
		replace + `texts: {'\n': '‸\n'}`:                                    `write "\n" for a newline`,
		replace + `texts: {‸"\n": "\n"}`:                                    `write '\n' to match the backslash`,
		replace + `texts: {a: '‸{text}'}`:                                   "use literal and to",
		replace + `{pattern: '(?P<text>a)b', to: '‸{text}'}`:                "not the group named text",
		replace + `{pattern: '(?P<end>a)b', error: {message: c, at: ‸end}}`: "not the group named end",
		replace + `{literal: a, error: {message: b, name: ‸ErrBad}}`:        "write name: Bad",
		`tokens: [{literal: a, error: 'bad ‸{text}'}]`:                      "write error: {message: 'bad {text}'}",
		`tokens: [{name: A, literal: a, until: b, unclosed: '‸{text}'}]`:    "no template",
		`tokens: [{name: A, pattern: '(?P‸<Value>a)b', replace: []}]`:       "name the group value",
		`tokens: [{name: A, literal: a, skip: true, tags: T, after: ‸T}]`:   "T is never the previous token",
	} {
		wantDiagnostics(t, marked, want)
		text, _ := unmark(marked)
		if _, err := spec.Parse("lexer.yaml", []byte(text)); err != nil {
			t.Errorf("%s: got the error %v, want a warning", text, err)
		}
	}
	wantDiagnostics(t, replace+`texts: {'\n': "\\n", '\\': '\\', "\t": ' '}`)
}

func TestARuleAtTheEndOfTheStarter(t *testing.T) {
	starter, err := os.ReadFile("../cmd/kleene/starter.yaml")
	if err != nil {
		t.Fatal(err)
	}
	for _, added := range []string{
		"  - ‸{name: Semi, literal: ';'}\n",
		"  - ‸name: Semi\n    literal: ';'\n    skip: true\n",
		"  - ‸keywords: [for]\n  - {input: for, tokens: [KwFor]}\n",
	} {
		wantDiagnostics(t, string(starter)+added, "belongs under tokens")
	}
	wantDiagnostics(t, string(starter)+"  - {‸name: first, input: a, tokens: [Ident]}", `unknown key "name" in a test`)
}

// restyle gives node and all below it random styles.
func restyle(node *yaml.Node, random *rand.Rand) {
	switch {
	case node.Tag == "!!merge":
		node.Tag = "" // or the encoder would write it out
	case node.Kind == yaml.ScalarNode:
		styles := []yaml.Style{0, 0, yaml.SingleQuotedStyle, yaml.DoubleQuotedStyle}
		node.Style = styles[random.IntN(len(styles))]
		if node.Value == "<<" || node.Value == "\n" { // the encoder gets these wrong without quotes
			node.Style = yaml.DoubleQuotedStyle
		}
	case random.IntN(4) == 0:
		node.Style = yaml.FlowStyle
	default:
		node.Style = 0
	}
	for _, child := range node.Content {
		restyle(child, random)
	}
}

// spellings returns text in many styles of YAML, and as JSON.
func spellings(t *testing.T, text string) []string {
	t.Helper()
	all := []string{text}
	random := rand.New(rand.NewPCG(1, 2))
	for range 100 {
		var root yaml.Node
		if err := yaml.Unmarshal([]byte(text), &root); err != nil {
			t.Fatal(err)
		}
		restyle(&root, random)
		data, err := yaml.Marshal(&root)
		if err != nil {
			t.Fatal(err)
		}
		all = append(all, string(data))
	}
	var value any
	if err := yaml.Unmarshal([]byte(text), &value); err != nil {
		t.Fatal(err)
	}
	for _, indent := range []string{"", "\t"} {
		data, err := json.MarshalIndent(value, "", indent)
		if err != nil {
			t.Fatal(err)
		}
		all = append(all, string(data), strings.ReplaceAll(string(data), "\n", ""), strings.ReplaceAll(string(data), `": `, "\":\n"))
	}
	return all
}

func TestOnlyTheFaultyPartIsBlamed(t *testing.T) {
	for _, text := range spellings(t, valuesSpec) {
		wantDiagnostics(t, text)
		_, err := spec.Parse("lexer.yaml", []byte(strings.Replace(text, "Excerpt", "Exerpt", 1)))
		var faults spec.Diagnostics
		if !errors.As(err, &faults) || len(faults) != 1 || !strings.Contains(faults[0].Msg, "Exerpt") {
			t.Fatalf("%s\ngot %v, want one error about Exerpt", text, err)
		}
	}
	for _, sound := range []string{
		rule + "literal: a\n    doc: one\n      [two\n    except: [b+, c]",
		rule + "literal: a\n    doc: 'it''s\n      long'",
		"tokens:\n- {name: A, doc: 'one,\n    two', literal: a}",
		"tokens:\n- {name: A,  # its name\n   literal: a  # its text\n  }",
		"tokens:\n- keywords:\n    [a, b]\n  except:\n    [c, d]",
		"tokens:\n- literal: a\n  error: {  # a remark\n    message: b}",
		replace + "texts:\n          {'[': a, b: c}",
		replace + "texts:\n          ? '['\n          : a",
		replace + "[{literal: a, to: b}, [{literal: c, to: d,}]]",
	} {
		wantDiagnostics(t, "‸skp: true\n"+sound, "unknown key")
	}
}
