package addtest

import (
	"encoding/json"
	"math/rand/v2"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/kleene-lex/kleene/spec"
)

// wordKind is the kind of the first rule.
const wordKind = spec.Illegal + 1

func testOf(input string) spec.Test {
	return spec.Test{Input: input, Tokens: []spec.TestToken{{Kind: wordKind, Text: input, HasText: true}}}
}

// In each layout, « and » stand around what is added, and ‹ and › around what is taken away.
// R stands for a line of rules, B for the new test as a block, and F for it in braces.
var layouts = map[string]string{
	"no key":                   "R«\ntests:\nB»",
	"no key, no line end":      "tokens: [{name: W, pattern: x}] # tests: none«\n\ntests:\nB»",
	"no key, markers":          "%YAML 1.2\n---\nR«\ntests:\nB»...\n",
	"no key, indented":         "  R«\n  tests:\n    - input: x\n      tokens: [W: x]\n»",
	"no key, kept line ends":   "Rdefine:\n  a: |+\n    a\n\n«tests:\nB»",
	"no key, flow":             "{tokens: [{name: W, pattern: '}', doc: it's}]«, tests: [F]»} # }\n",
	"empty":                    "tests: # soon\n«B»R",
	"empty at the end":         "Rtests:«\nB»",
	"empty brackets":           "Rtests:‹ []› # soon\n«B»",
	"empty in flow":            "{tests:« [F]» , tokens: [{name: W, pattern: x}]}",
	"block":                    "Rtests:\n  # one\n  - input: y\n    tokens: []\n«B»\n# the end\n",
	"block first":              "tests:\n  - {input: y, tokens: []}\n\n  - {input: z, tokens: []}\n«B»\n# rules\nR",
	"block at the margin":      "tests:\n- input: y\n  tokens: []\n«- input: x\n  tokens: [W: x]\n»R",
	"block with a bare dash":   "R'tests':\n  -\n    input: y\n    tokens: [\n]\n«B»",
	"block with an anchor":     "Rtests: &all\n  - &one {input: y, tokens: []}\n  - *one\n«B»",
	"block ending in text":     "Rtests:\n  - tokens: []\n    input: |+\n      tests: [\n      # y\n\n«B»",
	"text with no line end":    "Rtests:\n  - tokens: []\n    input: |«-»\n      y«\nB»",
	"flow":                     "Rtests: [{input: 'a]''', tokens: []}«, F» ] # ]\n",
	"flow over lines":          "Rtests: [\n  {input: \"\\\"]\", tokens: []}«,» # it's ]«\n  F»\n]\n",
	"flow with a last comma":   "Rtests:\n  [\n    {input: don't go, tokens: []},«\n    F,»\n  ]\n",
	"a mode that is not a key": "modes:\n  tests:\n    - {name: W, pattern: y}\nRtests:\n  - {input: y, tokens: []}\n«B»",
	"JSON":                     `{"tokens":[{"name":"W","pattern":"\/"}],"tests":[{"input":"]","tokens":[]}«, {"input": "x", "tokens": [{"W": "x"}]}»]}`,
	"JSON, empty":              `{"tests": [«{"input": "x", "tokens": [{"W": "x"}]}»], "tokens": [{"name": "W", "pattern": "x"}]}`,
	"JSON, no key":             "{\n\t\"tokens\": [{\"name\": \"W\", \"pattern\": \"x\"}]«,\n\t\"tests\": [{\"input\": \"x\", \"tokens\": [{\"W\": \"x\"}]}]»\n}\n",
}

func beforeAndAfter(layout string) (before, after string) {
	layout = strings.NewReplacer(
		"R", "tokens: [{name: W, pattern: x}]\n",
		"B", "  - input: x\n    tokens: [W: x]\n",
		"F", "{input: x, tokens: [W: x]}",
	).Replace(layout)
	added, removed := regexp.MustCompile(`(?s)«.*?»|[‹›]`), regexp.MustCompile(`‹.*?›|[«»]`)
	return added.ReplaceAllString(layout, ""), removed.ReplaceAllString(layout, "")
}

func TestTheTestGoesWhereAPersonWouldPutIt(t *testing.T) {
	for name, layout := range layouts {
		before, want := beforeAndAfter(layout)
		if got, err := Add(before, testOf("x")); got != want {
			t.Errorf("%s: got %v\n%s\nwant\n%s", name, err, got, want)
		}
	}
}

func TestAnyInputGoesIntoAnyLayout(t *testing.T) {
	pieces := strings.Split("a|null| |\n|\n|\r|\t|'|\"|\\|#|: |- |]|{|,|tests:|---|!|&|*|é|😀|\x00|\x7F|\u0085|\u00A0|\u2028|\uFEFF|\U000E0001", "|")
	for name, layout := range layouts {
		random := rand.New(rand.NewPCG(1, uint64(len(layout))))
		for range 30 {
			text, _ := beforeAndAfter(layout)
			for range 2 {
				input := ""
				for range random.IntN(7) {
					input += pieces[random.IntN(len(pieces))]
				}
				test := testOf(input)
				test.Values = &spec.TestTexts{Texts: []spec.Text{{Value: input}, {}}}
				test.Errors = &spec.TestTexts{Texts: []spec.Text{{Value: "1:1: " + input}}}
				edited, err := Add(text, test)
				if err != nil {
					t.Fatalf("%s: %q: %v\n%s", name, input, err, text)
				}
				s, err := spec.Parse("", []byte(edited))
				if err != nil || s.Tests[len(s.Tests)-1].Input != input || json.Valid([]byte(edited)) != json.Valid([]byte(text)) {
					t.Fatalf("%s: %q: %v\n%s", name, input, err, edited)
				}
				text = edited
			}
		}
	}
}

func TestLinesModesAndLongLists(t *testing.T) {
	const text = "tokens: [{name: Word, pattern: x, push: On}]\nmodes: {On: [{name: Word, pattern: y, pop: true}]}\n"
	test := spec.Test{Input: "a\n\n\tb\n", Mode: 1, Tokens: slices.Repeat([]spec.TestToken{{Kind: wordKind}}, 17)}
	want := text + "\ntests:\n  - input: |\n      a\n\n      \tb\n    mode: 'On'\n    tokens: [" + strings.Repeat("Word, ", 14) + "Word,\n      Word, Word]\n"
	if got, err := Add(text, test); got != want {
		t.Errorf("got %v\n%s\nwant\n%s", err, got, want)
	}
}

func TestExamplesOnlyGrow(t *testing.T) {
	paths, _ := filepath.Glob("../../../../examples/*/lexer.yaml")
	if len(paths) == 0 {
		t.Fatal("found no examples")
	}
	for _, path := range paths {
		data, err := os.ReadFile(path)
		if err != nil {
			t.Fatal(err)
		}
		if got, err := Add(string(data), testOf("x")); !strings.Contains(got, "- input: x\n") || len(got) > len(data)+80 {
			t.Errorf("%s: got %v\n%s", path, err, got)
		}
	}
}

func TestRefusals(t *testing.T) {
	const rules = "tokens: [{name: W, pattern: x}]\n"
	for _, c := range []struct{ text, input, want string }{
		{"tokens: [", "x", "has errors"},
		{rules, "\xFF", "not valid UTF-8"},
		{rules + "\"te\\x73ts\": []\n", "x", "found no place"},
	} {
		if got, err := Add(c.text, testOf(c.input)); got != "" || err == nil || !strings.Contains(err.Error(), c.want) {
			t.Errorf("got %q and %v, want %s", got, err, c.want)
		}
	}
}
