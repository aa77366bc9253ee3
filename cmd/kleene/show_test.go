package main

import (
	"encoding/json"
	"encoding/xml"
	"errors"
	"fmt"
	"io"
	"os"
	"os/exec"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/kleene-lex/kleene/cmd/internal/draw"
)

func showJSON(t *testing.T, args ...string) (graph draw.Graph) {
	t.Helper()
	r := kleene("", append([]string{"show", "-format", "json"}, args...)...).want(t, exitOK)
	if err := json.Unmarshal([]byte(r.stdout), &graph); err != nil || graph.States == nil {
		t.Fatalf("%v\n%s", err, r.stdout)
	}
	return graph
}

// accepts runs a word through the JSON form, with regexp reading the labels.
func accepts(graph draw.Graph, word string) bool {
	var from func(state draw.State, rest string, epsilons int) bool
	from = func(state draw.State, rest string, epsilons int) bool {
		return rest == "" && state.Accepting || slices.ContainsFunc(state.Edges, func(edge draw.Edge) bool {
			to := graph.States[slices.IndexFunc(graph.States, func(s draw.State) bool { return s.ID == edge.To })]
			if edge.On == "" {
				return epsilons < 6 && from(to, rest, epsilons+1)
			}
			return rest != "" && regexp.MustCompile(edge.On).MatchString(rest[:1]) && from(to, rest[1:], 0)
		})
	}
	return from(graph.States[slices.IndexFunc(graph.States, func(s draw.State) bool { return s.ID == graph.Starts[0].State })], word, 0)
}

func TestShowEachStage(t *testing.T) {
	const pattern = `(a|b)*a[b"]b`
	for _, stage := range []string{"nfa", "nfa-noeps", "dfa", "min"} {
		graph := showJSON(t, "-stage", stage, "-e", pattern)
		for _, word := range []string{"", "abb", `ba"b`, "ab", "abba", "bbabb"} {
			if accepts(graph, word) != regexp.MustCompile("^"+pattern+"$").MatchString(word) {
				t.Errorf("%s is wrong about %q", stage, word)
			}
		}
		text := kleene("", "show", "-stage", stage, "-e", pattern).stdout
		if strings.Contains(text, "ε") != (stage == "nfa") || strings.Contains(text, "NFA STATES") != (stage == "dfa") {
			t.Errorf("%s:\n%s", stage, text)
		}
		for _, format := range []string{"table", "json", "dot", "mermaid"} {
			kleene("", "show", "-stage", stage, "-format", format, example("template")).want(t, exitOK, "Interpolation, push Main", "in String", "Float?")
		}
	}
	for pattern, want := range map[string]int{`[^\s\S]`: 0, `()`: 1, `[ab]*a[ab]{3}`: 16, `a.*?b`: 3} {
		if got := len(showJSON(t, "-e", pattern).States); got != want {
			t.Errorf("%s has %d states, want %d", pattern, got, want)
		}
	}
	kleene("", "show", "-e", "a(").want(t, exitFault, "-e:1:2: this ( is never closed")
	kleene("", "show", "-e", "^a").want(t, exitFault, "only has a meaning in a spec")
}

func TestShowNarrows(t *testing.T) {
	kleene("", "show", example("template"), "-mode", "String", "-kind", "Quote", "-format", "regex").want(t, exitOK, "\"\n")
	if got := len(showJSON(t, example("sql"), "-kind", "KwSelect").States); got != len("select")+1 {
		t.Errorf("got %d states", got)
	}
	kleene("", "show", "-stats", example("cident")).want(t, exitOK, "rules             5\n", "min states        10\n", "table bytes")
	kleene("", "show", "-kind", "Frob", example("cident")).want(t, exitFault, `no kind "Frob"`)
	kleene("", "show", "-mode", "Frob", example("cident")).want(t, exitFault, `no mode "Frob"`)
}

const awkwardLabels = `"\\\n&<\x01#`

func TestLabelsStayText(t *testing.T) {
	kleene("", "show", "-format", "mermaid", "-e", awkwardLabels).want(t, exitOK, `|"#34;"|`, `|"#92;#92;"|`, `|"#92;n"|`, `|"#60;"|`, `|"#35;"|`)
	if _, err := exec.LookPath("dot"); err != nil && os.Getenv("CI") == "" {
		t.Skip("Graphviz is missing")
	}
	decoder := xml.NewDecoder(strings.NewReader(kleene("", "show", "-format", "svg", "-e", awkwardLabels).want(t, exitOK).stdout))
	var labels []string
	for token, err := decoder.Token(); !errors.Is(err, io.EOF); token, err = decoder.Token() {
		var label string
		if start, ok := token.(xml.StartElement); ok && start.Name.Local == "text" {
			err = decoder.DecodeElement(&label, &start)
		}
		if err != nil {
			t.Fatal(err)
		}
		if strings.Trim(label, "0123456789") != "" {
			labels = append(labels, label)
		}
	}
	if got, want := strings.Join(labels, " "), `" \\ \n & < \x01 #`; got != want {
		t.Errorf("Graphviz draws %s, want %s", got, want)
	}
}

func TestSVGWithoutGraphviz(t *testing.T) {
	t.Setenv("PATH", t.TempDir())
	kleene("", "show", "-format", "svg", "-e", "a").want(t, exitFault, "needs Graphviz's dot")
}

func TestExplain(t *testing.T) {
	inScratch(t)
	path := write(t, "a.yaml", `tokens:
  - keywords: [ab]
  - {name: Call, pattern: '[ab]', followed_by: '\('}
  - {name: Word, pattern: '[ab]{1,2}'}
  - {name: Lost, literal: ba}
  - {name: Tag, pattern: '<(xy)*>'}
`)
	r := kleene("", "explain", path, "Word").want(t, exitOK, "Word is defined at a.yaml:4:5", `"a"  "b"  "aa"  "ba"  "bb"`,
		`KwAb  line 2  "ab"`, `Call  line 3  texts such as "a", where its condition holds`, "cannot make the scanner back up")
	left := regexp.MustCompile(`What is left:\n  (.*)`).FindStringSubmatch(r.stdout)[1]
	kleene("", "diff", "-e", left, "-e", "a|b|aa|ba|bb").want(t, exitOK)
	kleene("", "explain", path, "Lost").want(t, exitOK, "It wins no text.", `Word  line 4  texts such as "ba"`)
	kleene("", "explain", path, "Tag").want(t, exitOK, `x = "<"`, `y = "xy"`, `z = "a"`)
	kleene("", "explain", example("template"), "Quote").want(t, exitOK, "== In Main ==", "== In String ==")
	kleene("", "explain", example("python"), "Indent").want(t, exitOK, "the scanner makes these tokens itself")
	kleene("", "explain", path, "Frob").want(t, exitFault, "KwAb, Call, Word")
}

func TestDiffPatterns(t *testing.T) {
	kleene("", "diff", "-e", "(a*b*)*", "-e", "[ab]*").want(t, exitOK, "equivalent")
	kleene("", "diff", "-e", "a+", "-e", "a*").want(t, exitFault, "the second pattern includes the first", `only the second matches ""`)
	kleene("", "diff", "-e", `\d+`, "-e", `[1-9a]`).want(t, exitFault, "neither", `only the first matches "0"`, `only the second matches "a"`)
}

func TestDiffSpecs(t *testing.T) {
	inScratch(t)
	const nl = `{name: N, literal: "\n"}, {name: S, pattern: '[ \t]', skip: true}, {name: A, literal: a}`
	rules := func(list string) string { return "tokens: [" + list + "]" }
	modal := func(name, list string) string {
		return fmt.Sprintf("{tokens: [{name: L, literal: '<<', push: %s}], modes: {%[1]s: [{name: R, literal: '>', pop: true}, %s]}}", name, list)
	}
	for _, c := range []struct{ a, b, want string }{
		{rules(`{name: A, pattern: 'a+'}, {name: B, literal: b}`), rules(`{name: B, pattern: '[b]'}, {name: A, pattern: 'aa*'}`), "equivalent"},
		{rules(`{keywords: [if]}, {name: W, pattern: '\w+'}`), rules(`{name: W, pattern: '\w+', except: if}, {keywords: [if]}`), "equivalent"},
		{rules(`{name: A, pattern: 'a$'}`), rules(`{name: A, literal: a, not_followed_by: '[^\r\n]'}`), "equivalent"},
		{rules(`{name: C, pattern: '<.*?>'}`), rules(`{name: C, pattern: '<[^>\n]*>'}`), "equivalent"},
		{modal("X", `{name: A, literal: a}`), modal("Y", `{name: A, pattern: '[a]'}`), "equivalent"},
		{rules(`{name: A, literal: a}`), `{tokens: [{name: A, literal: a, switch: X}], modes: {X: [{name: A, literal: a}]}}`, "equivalent"},
		{rules(`{name: A, literal: a}`), `{tokens: [{name: A, literal: a, switch: X}], modes: {X: [{name: B, literal: a}]}}`, `input "aa"`},
		{rules(`{name: A, literal: a}`), rules(`{name: B, literal: a}`), `input "a"`},
		{rules(`{name: A, literal: a}`), rules(`{name: A, literal: a, skip: true}`), `A "a" (skipped)`},
		{rules(`{literal: a, error: x}`), rules(`{literal: a, error: y}`), `Illegal "a" (y)`},
		{rules(`{name: S, pattern: ' +', skip: true}`), rules(`{name: S, literal: ' ', skip: true}`), "only the skipped tokens differ"},
		{rules(`{name: A, pattern: '^a'}`), rules(`{name: A, pattern: '\Aa'}`), `input "\na"`},
		{rules(`{name: A, literal: a, followed_by: bcd}`), rules(`{name: A, literal: a, followed_by: bc}`), `input "abc"`},
		{modal("X", `{name: A, pattern: 'a{1,20}'}`), modal("X", `{name: A, pattern: 'a+'}`), `input "<<` + strings.Repeat("a", 21) + `"`},
		{rules(`{name: A, literal: a, pop: true}, {name: B, literal: b, push: Main}`), rules(`{name: A, literal: a}, {name: B, literal: b, push: Main}`), `input "ba"`},
		{rules(nl), "{" + rules(nl) + ", indent: {newline: N, indent: I, dedent: D}}", "different"},
		{rules(`{name: A, pattern: '.'}`), "{encoding: bytes, " + rules(`{name: A, pattern: '.'}`) + "}", "different"},
		// Popping an empty stack changes nothing, which the proof cannot see.
		{rules(`{name: A, literal: a, pop: true}`), rules(`{name: A, literal: a}`), "undecided"},
	} {
		code := exitFault
		if c.want == "equivalent" {
			code = exitOK
		}
		a, b := write(t, "a.yaml", c.a), write(t, "b.yaml", c.b)
		kleene("", "diff", a, b).want(t, code, c.want)
		kleene("", "diff", b, a).want(t, code, c.want)
	}
}

func TestShowAndExplainWhatLiesBeyondOneMatch(t *testing.T) {
	inScratch(t)
	path := write(t, "a.yaml", heredocSpec)
	kleene("", "show", path).want(t, exitOK, "start in Main after Long", "start in Main after no token or any other kind",
		"Long, until", "Open, switch Main, push Doc", `rule End on line 8 has \k`)
	kleene("", "show", "-kind", "End", "-format", "regex", path).want(t, exitOK, "outside the automaton")
	kleene("", "show", "-e", `\k<a>`).want(t, exitFault, "only has a meaning in a spec")
	kleene("", "explain", path, "Word").want(t, exitOK, "never after Long", "== In Main after Long ==\n\nIt wins no text.")
	kleene("", "explain", path, "Long").want(t, exitOK, "with the groups: level", `runs on until \]\k<level>\]`)
	kleene("", "explain", path, "End").want(t, exitOK, "depend on the input")
	kleene("", "explain", path, "Text").want(t, exitOK, `rule End on line 8 has \k, and may take texts too`)
}

func TestExplainNamesKeywords(t *testing.T) {
	for _, name := range []string{"c", "sql"} {
		if short := kleene("", "explain", example(name), "Ident").want(t, exitOK, "the pattern, less these "); len(short.stdout) > 2500 {
			t.Errorf("the short form is\n%s", short.stdout)
		}
	}
	if long := kleene("", "explain", "-long", example("sql"), "Ident"); len(long.stdout) < 2500 || strings.Contains(long.stdout, "less these") {
		t.Errorf("the long form is\n%.2000s", long.stdout)
	}
}

func TestDiffShowsGroupsPositionsAndModes(t *testing.T) {
	inScratch(t)
	diff := func(template, a, b string) result {
		return kleene("", "diff", write(t, "a.yaml", fmt.Sprintf(template, a)), write(t, "b.yaml", fmt.Sprintf(template, b)))
	}
	diff(`tokens: [{name: A, pattern: '%s'}]`, "(?P<g>a)b", "a(?P<g>b)").want(t, exitFault, `A "ab" g="a"`, `A "ab" g="b"`)
	diff(`{input: {columns: %s}, tokens: [{name: A, pattern: .}]}`, "bytes", "characters").want(t, exitFault, "at 1:3", "at 1:2")
	diff(`{tokens: [{name: A, literal: a}], modes: {X: [{name: %s, literal: a}]}, external: {modes: X}}`, "A", "B").want(t, exitFault, `"a", starting in mode X`)
	diff(`tokens: [{name: A, literal: a, until: '%s'}]`, "b", "b+").want(t, exitFault, "undecided", "not written alike")
}
