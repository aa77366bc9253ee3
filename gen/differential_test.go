package gen_test

import (
	"flag"
	"fmt"
	"regexp"
	"strings"
	"testing"
	"unicode/utf8"

	"github.com/kleene-lex/kleene/dfa"
	"github.com/kleene-lex/kleene/nfa"
	"github.com/kleene-lex/kleene/spec"
	"github.com/kleene-lex/kleene/spec/machine"
)

var (
	firstSeed = flag.Int("seed", 0, "the first seed of the random specs")
	specCount = flag.Int("specs", 36, "how many random specs to compile")
)

func referenceTokens(m *machine.Machine, input string) string {
	var tokens strings.Builder
	for t := range m.Scan([]byte(input)) {
		tokens.WriteString(spell(m.Spec.Kinds[t.Kind].Name, input[t.Start:t.End], t.Skipped))
	}
	return tokens.String()
}

// tokensBy tokenizes with a function that says which rule, if any, matches a whole text.
func tokensBy(m *machine.Machine, input string, ruleFor func(string) *spec.Rule) string {
	var tokens strings.Builder
	for input != "" {
		_, length := utf8.DecodeRuneInString(input)
		winner := &spec.Rule{Action: spec.Action{Kind: spec.Illegal}}
		for end := 0; end < len(input); {
			_, width := utf8.DecodeRuneInString(input[end:])
			end += width
			if rule := ruleFor(input[:end]); rule != nil {
				winner, length = rule, end
			}
		}
		tokens.WriteString(spell(m.Spec.Kinds[winner.Kind].Name, input[:length], winner.Skip))
		input = input[length:]
	}
	return tokens.String()
}

func TestEveryStageAgreesWithRegexp(t *testing.T) {
	t.Parallel()
	for seed := *firstSeed; seed < *firstSeed+300; seed++ {
		d := newDice(seed, feature(seed%2)*(useLazy|useProducts))
		model := d.model()
		m, o := mustCompile(t, model.yaml()), &oracle{model: model, compiled: map[string]*regexp.Regexp{}}
		ruleOf := func(tag nfa.Tag) *spec.Rule { return m.Candidate(tag).Rule }
		run := func(d *dfa.DFA, text string) nfa.Tag {
			state := d.Starts[0]
			for _, c := range text {
				state = d.Next(state, c)
			}
			return d.Tag(state)
		}
		for range 10 {
			input := d.shortInput()
			want := o.tokenize(input)
			for stage, got := range map[string]string{
				"NFA":                 tokensBy(m, input, func(text string) *spec.Rule { return ruleOf(m.NFA.Tag(m.NFA.Run(text))) }),
				"subset construction": tokensBy(m, input, func(text string) *spec.Rule { return ruleOf(run(m.Subsets, text)) }),
				"minimal DFA":         referenceTokens(m, input),
			} {
				if got != want && !strings.HasPrefix(input, "\xFF\xFE") {
					t.Fatalf("seed %d, %s, input %q:\n%s\n got %s\nwant %s", seed, stage, input, model.yaml(), got, want)
				}
			}
		}
	}
}

func TestFeaturesAgreeWithRegexp(t *testing.T) {
	t.Parallel()
	for seed := *firstSeed; seed < *firstSeed+quickOr(160, 640); seed++ {
		d := newDice(seed, feature(seed)%useIndent)
		model := d.model()
		m, o := mustCompile(t, model.yaml()), &oracle{model: model, compiled: map[string]*regexp.Regexp{}}
		for i := range 12 {
			input := d.shortInput()
			if i%2 == 0 {
				// To regexp, a carriage return does not end a line.
				input = strings.ReplaceAll(d.longInput(m, 16), "\r", " ")
			}
			if got, want := referenceTokens(m, input), o.tokenize(input); got != want {
				t.Fatalf("seed %d, input %q:\n%s\n got %s\nwant %s", seed, input, model.yaml(), got, want)
			}
		}
	}
}

// awkwardInputs are the starts and ends that every scanner must get right.
var awkwardInputs = []string{
	"", "\uFEFF", "\uFEFFab\n a", "\uFEFF\uFEFFa", "\xEF\xBB", "\xEF", "\xFF\xFEa\x00", "\xFE\xFF\x00a", "\xFF", "a\xF0\x9D\x84",
}

func (d dice) inputs(m *machine.Machine) []string {
	inputs := append([]string{}, awkwardInputs...)
	for range 12 {
		inputs = append(inputs, d.shortInput(), d.longInput(m, d.IntN(300)))
	}
	// A lane's length follows the input's, so every sort of token comes to lie across an edge.
	for range 4 {
		inputs = append(inputs, d.longInput(m, 1500+d.IntN(3000)))
	}
	return append(inputs, d.longInput(m, 20_000))
}

func TestCompiledScannersAgreeWithReference(t *testing.T) {
	var trials []trial
	for i := range *specCount {
		d := newDice(*firstSeed+i, 0)
		// First no feature, then each alone, then mixes of few and of many.
		if i >= 3+featureCount {
			d.features = feature(d.IntN(1<<featureCount) & (d.IntN(1<<featureCount) | -(i % 2)))
		} else if i >= 3 {
			d.features = 1 << (i - 3)
		}
		yaml := d.model().yaml()
		trials = append(trials, trial{yaml: yaml, inputs: d.inputs(mustCompile(t, yaml))})
	}
	runTrials(t, inEngines(sampled(trials, 4), allEngines...))
}

func (d dice) keywords(count int, letters string) string {
	chars, seen := []rune(letters), map[string]bool{}
	var words []string
	for len(words) < count {
		word := make([]rune, 3+d.IntN(8))
		for i := range word {
			word[i] = chars[d.IntN(len(chars))]
		}
		if !seen[string(word)] {
			seen[string(word)], words = true, append(words, string(word))
		}
	}
	return strings.Join(words, ", ")
}

func TestEachTableLayout(t *testing.T) {
	const lower = "abcdefghijklmnopqrstuvwxyz"
	var han strings.Builder
	for c := '一'; c < '一'+200; c++ {
		han.WriteRune(c)
	}
	d := newDice(*firstSeed, 0)
	var trials []trial
	for _, layout := range []struct {
		keywords, ident string
		mentions        []string
	}{
		{d.keywords(80, lower), `\\pL+`, []string{"var kleeneCells", "kleeneCell = uint16", "decodeOne"}},
		{d.keywords(900, lower+"éβ"), `\\p{Lu}+`, []string{"kleeneTemplates", "stepLanes", "decodeOne"}},
		{d.keywords(900, lower), `_`, []string{"kleeneTemplates"}},
		{d.keywords(150, han.String()), `\\pL+`, []string{"stepLanes", "kleeneRuneLeaves"}},
		{d.keywords(16_000, lower), `_`, []string{"kleeneCell = uint32"}},
		{d.keywords(16_000, lower), `[a-z]+`, []string{"kleeneSpellings", "var kleeneCells"}},
	} {
		yaml := fmt.Sprintf(`tokens: [{name: Space, pattern: '\s+', skip: true}, {keywords: [%s]}, {name: Ident, pattern: "%s"},
			{name: Text, pattern: '"[^"]*"', not_followed_by: '"'}]`, layout.keywords, layout.ident)
		words := strings.ReplaceAll(layout.keywords, ",", "")
		trials = append(trials, trial{yaml: yaml, engine: spec.Vector, mentions: layout.mentions, inputs: append(d.inputs(mustCompile(t, yaml)), words)})
	}
	runTrials(t, sampled(trials, 3))
}

func TestExamplesAgreeWithReference(t *testing.T) {
	var trials []trial
	for _, name := range []string{"c", "cident", "golang", "javascript", "json", "lua", "python", "sql", "template"} {
		yaml := readFile(t, "../examples/"+name+"/lexer.yaml")
		d, m := newDice(*firstSeed, 0), mustCompile(t, yaml)
		// The last inputs make a reader's window move on.
		inputs := append(d.inputs(m), d.longInput(m, quickOr(0, 150_000)), strings.Repeat(yaml, quickOr(80_000, 150_000)/len(yaml)))
		trials = append(trials, trial{yaml: yaml, inputs: inputs})
	}
	runTrials(t, inEngines(sampled(trials, 3), allEngines...))
}

// pieces returns a text that is long enough for several blocks.
func (d dice) pieces(from ...string) string {
	var text strings.Builder
	for text.Len() < 9000 {
		text.WriteString(d.pick(from...))
	}
	return text.String()
}

// Random input soon has an error, which ends a batch. These go on for whole blocks with a change of context at most tokens.
func TestDenseChangesOfContext(t *testing.T) {
	const (
		words  = `{name: Space, pattern: ' +', skip: true}, {name: Word, pattern: '[a-z]+'}, {name: Number, pattern: '\d+(\.\d+)?'}, {name: Dot, literal: .}`
		braces = `{name: Open, literal: '{', push: Main}, {name: Close, literal: '}', pop: true}, {name: Quote, literal: '"', push: String},
			{literal: '<', more: true, push: Note}, {name: Hide, literal: '[', skip: true, push: Other}`
		modes = `modes: {String: [{name: Quote, literal: '"', pop: true}, {name: Open, literal: '$', push: Main}, {name: Text, pattern: '[^"$]+'}],
			Note: [{name: Note, literal: '>', pop: true, skip: true}, {pattern: '[^>]', more: true}],
			Other: [{name: Hide, literal: ']', skip: true, pop: true}, {name: Other, pattern: '[a-z]+'}, {include: Main}]}`
		switches = `{name: To, literal: '+', switch: Other}, {name: Back, literal: '-', switch: Main}`
		previous = `{name: Call, literal: '+', after: [Word, Close]}, {name: Sign, pattern: '[-+]'}`
		lines    = `{name: Newline, literal: "\n"}, {name: L, literal: (}, {name: R, literal: )}`
		indent   = `indent: {newline: Newline, indent: Indent, dedent: Dedent, open: [L], close: [R], strict_tabs: true}`
	)
	d := newDice(*firstSeed, 0)
	moving := []string{"a", " ", "+", "-", "1.", "{", "}", "{a}", `"a$b}c"`, `"${}+}"`, "<a{>", "[a]", "[{a}b]", "[]"}
	var stairs string
	for depth := range 70 {
		stairs += strings.Repeat(" ", depth) + "a\n"
	}
	laidOut := []string{"a\n", "a\n b\n", "a\n b\n  c\n", "\n", "  \n", "a (b\n  c\n) d\n", "a)\n"}
	inputs := []string{
		d.pieces(moving...), d.pieces(append(moving, "$", `"`, "]")...),
		d.pieces(laidOut...), d.pieces(append(laidOut, "a\n  b\n c\n", "(\n")...), d.pieces(append(laidOut, moving...)...),
		strings.Repeat("a\n b\n", 900), strings.Repeat(stairs, 4),
	}
	var trials []trial
	for _, more := range []string{"", switches + ", ", previous + ", "} {
		tokens := "{tokens: [" + more + words + ", " + braces + ", " + lines + "], " + modes
		trials = append(trials, trial{yaml: tokens + "}", inputs: inputs}, trial{yaml: tokens + ", " + indent + "}", inputs: inputs})
	}
	runTrials(t, inEngines(sampled(trials, 3), spec.Fast, spec.Vector))
}

// Most tokens here hang on a condition that reads far, and often past what a reader has given.
func TestDenseLookahead(t *testing.T) {
	const (
		words = `{name: Space, pattern: ' +', skip: true}, {name: Call, pattern: '\pL+', followed_by: ' *\('}, {name: Word, pattern: '\pL+'},
			{name: Float, pattern: '\d+\.', not_followed_by: ' *\.'}, {name: Int, pattern: '\d+'}, {name: Sign, pattern: '[(.]'},
			{name: Lone, literal: '!', not_followed_by: ' *!'}, {literal: '@', followed_by: ' *a', more: true}`
		modes = `, {name: Open, literal: '{', followed_by: ' *\d', push: Main}, {name: Close, literal: '}', not_followed_by: ' *a', pop: true}`
		after = `, {name: Tail, literal: a, after: [Call, Float], followed_by: ' *\d'}`
	)
	d := newDice(*firstSeed, 0)
	pieces := []string{"a", "é", "(", "1", "1.", ".", "!", "@", "{", "}", " "}
	inputs := []string{d.pieces(pieces...), d.pieces(append(pieces, strings.Repeat(" ", 40))...), strings.Repeat("a"+strings.Repeat(" ", 30)+"(", 4000)}
	var trials []trial
	for _, more := range []string{"", modes, after} {
		trials = append(trials, trial{yaml: "tokens: [" + words + more + "]", inputs: inputs})
	}
	runTrials(t, inEngines(trials, spec.Fast, spec.Vector))
}

func TestEqualEmptyTokensFromDifferentRules(t *testing.T) {
	const yaml = `{tokens: [{name: A, literal: a}, {name: End, pattern: '(?P<g0>b*)\z', switch: Last}],
		modes: {Last: [{name: End, pattern: '(?P<g1>c*)\z'}]}}`
	runTrials(t, inEngines([]trial{{yaml: yaml, inputs: []string{"", "a", "ab"}}}, spec.Fast, spec.Small))
}

func TestScanningIsLinear(t *testing.T) {
	const comments = `{name: Space, pattern: '\s+', skip: true}, {name: Op, pattern: '[/*]'}, {name: Comment, pattern: '/\*(?s:.*?)\*/'}`
	var trials []trial
	for _, hard := range []struct{ yaml, unit, end string }{
		{`tokens: [` + comments + `]`, "/* ", ""},
		{`tokens: [` + comments + `]`, "/*é€", ""},
		{`tokens: [{name: A, literal: abc}, {name: B, pattern: '(abc)*d'}]`, "abc", ""},
		{`tokens: [{name: Mail, pattern: '[a-z]+@'}]`, "a", " a@"},
		{`tokens: [{name: A, literal: a}]`, "?\xFF", ""},
		{`tokens: [{name: A, literal: a}, {name: B, pattern: '(aaaaaaa)*b'}]`, "a", ""},
		{`tokens: [{name: S, pattern: '"[^;]*;'}, {name: Q, literal: '"'}]`, `"`, ""},
		{`tokens: [{name: A, pattern: '[a-z]', followed_by: '[a-z]*\('}, {name: B, pattern: '.'}]`, "a", "("},
		{`tokens: [{name: A, pattern: '[a-z]+', followed_by: '[a-z]*\('}, {name: B, pattern: '.'}]`, "a", ""},
		{`tokens: [{name: A, pattern: 'é', not_followed_by: '.*x$'}]`, "é", "x "},
		{`tokens: [{name: A, pattern: 'a+$'}, {name: B, literal: a}]`, "a", "b"},
		{`{tokens: [{name: A, literal: '<', switch: X}, {name: T, pattern: '<[^>]*>'}],
		   modes: {X: [{literal: '<', more: true, switch: Main}, {name: U, pattern: '<.*!'}]}}`, "<", ""},
		{`tokens: [{name: Long, pattern: '\[(?P<n>=*)\[', until: '\]\k<n>\]'}]`, "[=[", ""},
		{`tokens: [{name: Long, pattern: '\[(?P<n>=*)\[', until: '\]\k<n>\]'}]`, "[==[]=]]===]", "]==]"},
		{`tokens: [{name: A, literal: a, until: 'a*b'}]`, "a", ""},
		{`{tokens: [{name: Open, pattern: '(?P<tag>a)', push: X}], modes: {X: [{name: End, pattern: 'a*\k<tag>;'}, {name: A, literal: a}]}}`, "a", ""},
		{`{tokens: [{name: Open, pattern: '(?P<tag>a)', push: X}], modes: {X: [{name: End, pattern: '\k<tag>a*;'}, {name: A, literal: a, pop: true}]}}`, "a", ""},
	} {
		// Quadratic work would take thousands of steps a byte at these sizes.
		inputs := []string{strings.Repeat(hard.unit, 3000) + hard.end}
		if thorough() {
			inputs = append(inputs, strings.Repeat(hard.unit, 30_000)+hard.end)
		}
		trials = append(trials, trial{yaml: hard.yaml, inputs: inputs, stepsPerByte: 100})
	}
	runTrials(t, inEngines(sampled(trials, 3), spec.Fast, spec.Small)) // the assembly does not count its steps
}

// In random specs with a rule that reads far, a caller who peeks, changes the mode and asks for groups must not make scanning quadratic.
func TestRestlessCallersKeepScanningLinear(t *testing.T) {
	var trials []trial
	for i, features := range []feature{useIndent, useDecoding, useAfter, useIndent | useDecoding | useMore, useLineEnds} {
		d := newDice(*firstSeed+i, features|useModes|useGroups)
		model := d.model()
		// The flips of the probe lead to Main, where this takes all the rest of the input.
		model.Tokens = append(model.Tokens, modelRule{Name: "A", Pattern: `(?P<g0>[^{]+)`}, modelRule{Name: "B", Pattern: `\{`, Switch: "Words"})
		model.Modes["Words"] = []modelRule{
			{Name: "A", Pattern: `(?P<g0>x)`}, {Name: "Newline", Pattern: `\n`}, {Name: "Space", Pattern: ` `, Skip: true},
		}
		input := "{" + strings.Repeat("x\n x x\n", 3000)
		trials = append(trials, trial{yaml: model.yaml(), inputs: []string{input}, stepsPerByte: 300, restless: true})
	}
	runTrials(t, inEngines(sampled(trials, 2), spec.Fast, spec.Small))
}

func TestLineEndsThatReadersSplit(t *testing.T) {
	var trials []trial
	for _, ends := range []string{"cr", "unicode"} {
		d := newDice(*firstSeed, 0)
		yaml := `{input: {line_ends: ` + ends + `}, tokens: [{name: Any, pattern: '[\s\S]'}]}`
		trials = append(trials, trial{yaml: yaml, inputs: []string{
			strings.Repeat("\r\n", 9000), "a" + strings.Repeat("\r\n", 9000), d.pieces(lineEnds...) + d.pieces(lineEnds...),
		}})
	}
	runTrials(t, inEngines(trials, spec.Fast, spec.Small))
}
