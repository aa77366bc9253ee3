package machine

import (
	"fmt"
	"math/rand/v2"
	"regexp"
	"slices"
	"strings"
	"testing"
	"unicode/utf16"
	"unicode/utf8"

	"github.com/kleene-lex/kleene/spec"
	"github.com/kleene-lex/kleene/spec/pattern"
)

func mustCompile(t *testing.T, text string) *Machine {
	t.Helper()
	s, err := spec.Parse("lexer.yaml", []byte(text))
	if err != nil {
		t.Fatal(err)
	}
	m, err := Compile(s, 0)
	if err != nil {
		t.Fatal(err)
	}
	return m
}

func TestErrorsAndTheirPlaces(t *testing.T) {
	const (
		nested = `tokens: [{name: L, literal: (, push: Main}, {name: R, literal: ), pop: true}, {literal: m, more: true}, {name: X, literal: x, pop: true, push: Main}]`
		long   = `tokens: [{literal: m, more: true}, {name: A, pattern: '<(?P<tag>=*)<', until: '>\k<tag>>', push: Main}]`
	)
	for _, c := range []struct{ yaml, input, want string }{
		{nested, "(m(()", "5-5 at 1: the input ends in mode Main, before this is closed"},
		{nested, strings.Repeat("(", 100_000) + "x(", "100001-100002 at 100001: the mode stack is at its limit of 100000 modes; " +
			"100002-100002 at 100000: the input ends in mode Main, before this is closed"},
		{long, "m<=<>>", "0-6 at 1: this opener is never closed"},
		{long, "<" + strings.Repeat("=", 1025) + "<", "0-1027 at 0: the group tag is longer than the limit of 1024 bytes"},
		{`{input: {invalid: error}, tokens: [{name: C, pattern: '#.*', skip: true}]}`, "#é\uFFFD\xC3\xFF", "0-8 at 6: invalid UTF-8 byte 0xC3"},
		{`{input: {invalid: error, utf16: true}, tokens: [{name: C, pattern: '.+'}]}`, "\xFE\xFF\x00a\xD8\x00", "0-2 at 1: invalid UTF-8 byte 0xFF"},
	} {
		var got []string
		for token := range mustCompile(t, c.yaml).Scan([]byte(c.input)) {
			if token.Kind == spec.Illegal && !token.Skipped {
				got = append(got, fmt.Sprintf("%d-%d at %d: %s", token.Start, token.End, token.ErrorAt, token.Error))
			}
		}
		if strings.Join(got, "; ") != c.want {
			t.Errorf("%.20q: got %q, want %s", c.input, got, c.want)
		}
	}
}

func TestUTF16(t *testing.T) {
	m := mustCompile(t, `{input: {utf16: true}, tokens: [{name: A, pattern: .}]}`)
	for src, want := range map[string]string{
		"\xFF\xFEa\x00\x34\xD8\x1E\xDD": "a𝄞", "\xFE\xFF\x00a\xD8\x34\xDD\x1E": "a𝄞", "\xFF\xFE": "", "\xFF\xFE\xFF\xFE": "\uFEFF",
		"\xFF\xFE\x34\xD8a\x00b": "\uFFFDa\uFFFD", "é": "é",
	} {
		in, got := m.NewInput([]byte(src)), ""
		for token := range in.Scan(spec.Main) {
			got += string(in.Text[token.Start:token.End])
		}
		if got != want {
			t.Errorf("%q: got %q, want %q", src, got, want)
		}
	}
}

func TestRuleIsTheOneThatWon(t *testing.T) {
	m := mustCompile(t, `tokens: [{name: A, literal: a, followed_by: b}, {name: A, literal: a}, {name: A, literal: b}]`)
	in := m.NewInput([]byte("aab?"))
	var got []int
	for token := range in.Scan(spec.Main) {
		got = append(got, slices.Index(m.Spec.Rules, in.Rule(token)))
	}
	if want := []int{1, 0, 2, -1}; !slices.Equal(got, want) {
		t.Errorf("got the rules %v, want %v", got, want)
	}
}

// A trace turns the quick steps off, so this holds them to the plain ones.
func TestTracingChangesNoToken(t *testing.T) {
	m := mustCompile(t, `tokens: [{name: A, pattern: 'a+', followed_by: 'b*é'}, {name: B, pattern: '[ab]+c|[ab]'}, {name: C, pattern: '"[^"]*"(b*;)?'}]`)
	random := rand.New(rand.NewPCG(1, 1))
	for range 200 {
		var input []byte
		for range 20 {
			input = append(input, strings.Repeat([]string{"a", "b", "c", "é", `"`, ";"}[random.IntN(6)], 1+random.IntN(2)*random.IntN(60))...)
		}
		if !slices.Equal(slices.Collect(m.Scan(input)), slices.Collect(m.Trace(input, func(Step) {}))) {
			t.Fatalf("the tokens of %q differ", input)
		}
	}
}

func TestPositionsInAnyOrder(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 1))
	pieces, text, offsets := []string{"a", "é", "𝄞", "\xFF", "\n", "\r", "\r\n", "\u2028", strings.Repeat("b", 1500)}, "", []int{0}
	for range 100 {
		text += pieces[random.IntN(len(pieces))]
	}
	for offset, c := range text {
		if c != 'b' || offset%500 == 0 {
			offsets = append(offsets, offset)
		}
	}
	for ends, lineEnd := range map[string]string{"lf": `\n`, "cr": `\r\n?|\n`, "unicode": `\r\n?|\n|\x{2028}`} {
		breaks := regexp.MustCompile(lineEnd).FindAllStringIndex(text, -1)
		for columns, width := range map[string]func(string) int{
			"characters": utf8.RuneCountInString, "bytes": func(s string) int { return len(s) }, "utf-16": func(s string) int { return len(utf16.Encode([]rune(s))) },
		} {
			m := mustCompile(t, fmt.Sprintf("{input: {line_ends: %s, columns: %s}, tokens: [{name: A, literal: a}]}", ends, columns))
			in := m.NewInput([]byte("\uFEFF" + text))
			for _, i := range random.Perm(len(offsets)) {
				line, start := 1, 0
				for ; line <= len(breaks) && breaks[line-1][1] <= offsets[i]; line++ {
					start = breaks[line-1][1]
				}
				if got, want := in.Position(len("\uFEFF")+offsets[i]), (Position{line, 1 + width(text[start:offsets[i]])}); got != want {
					t.Fatalf("%s, %s, offset %d: got %v, want %v", ends, columns, offsets[i], got, want)
				}
			}
		}
	}
}

// A cost is what scanning takes: the characters that the automaton and the programs read, and the most visits kept.
type cost struct{ steps, visits int }

func measure(m *Machine, input string) (c cost) {
	in := m.NewInput([]byte(input))
	for range in.Trace(spec.Main, func(Step) { c.steps++ }) {
		continue
	}
	rounds, visits := in.inner.Cost()
	c.steps += rounds
	c.visits = visits
	return c
}

func TestTimeIsLinearAndMemorySmall(t *testing.T) {
	const heredoc = `{tokens: [{name: O, pattern: '<(?P<t>\w*)>', push: Main}, {name: E, pattern: '%s', pop: true}, {name: T, pattern: '(?s:.)'}]}`
	for _, c := range []struct{ yaml, start, unit string }{
		{`tokens: [{name: A, pattern: '\[[^\]]{1,99}\]'}, {name: B, literal: '['}, {name: S, pattern: '"[^"]*"'}]`, "", "["},
		{`tokens: [{name: A, pattern: 'a+', followed_by: '[^:\n]{0,60}:'}, {name: B, pattern: 'a+'}]`, "", "a"},
		{`tokens: [{name: A, pattern: '\w{1,64}@'}, {name: B, pattern: '\w'}]`, "", "a"},
		{`tokens: [{name: A, pattern: '(a{30})*b'}, {name: B, literal: a}]`, "", "a"},
		{`tokens: [{name: A, pattern: '\[(?P<n>=*)\[', until: '\]\k<n>\]'}]`, "", "[=["},
		{`tokens: [{name: A, pattern: '\[(?P<n>=*)\[', until: '\]\k<n>\]'}]`, "[===[", "]=="},
		{fmt.Sprintf(heredoc, `[^;]*\k<t>;`), "<a>", "a"},
		{fmt.Sprintf(heredoc, `[^;]*\k<t>;`), "", "<a>a"},
		{fmt.Sprintf(heredoc, `\k<t>[^;]*;`), "", "<a>a<b>b"},
	} {
		const size = 10_000
		m, units := mustCompile(t, c.yaml), size/len(c.unit)
		small, large := measure(m, c.start+strings.Repeat(c.unit, units)), measure(m, c.start+strings.Repeat(c.unit, 4*units))
		if large.steps > 6*small.steps || large.visits > 5000 {
			t.Errorf("%s: %d bytes cost %+v, and four times as many %+v", c.yaml, size, small, large)
		}
	}
}

func TestASpecBuiltByHand(t *testing.T) {
	build := func(text string, change func(*spec.Spec)) (*Machine, error) {
		tree, err := pattern.Parse(text)
		if err != nil {
			t.Fatal(err)
		}
		rules := []*spec.Rule{{Action: spec.Action{Kind: 2}, Pattern: tree, Text: spec.Text{Value: text}}}
		s := &spec.Spec{Kinds: []spec.Kind{{}, {}, {Name: "A"}}, Modes: []spec.Mode{{Rules: rules}}, Rules: rules}
		change(s)
		return Compile(s, 100)
	}
	m, err := build("a+", func(*spec.Spec) {})
	if err != nil || !slices.Equal(slices.Collect(m.Scan([]byte("aa"))), []Token{{Kind: 2, End: 2}}) {
		t.Errorf("the spec does not scan: %v", err)
	}
	for want, change := range map[string]func(*spec.Spec){
		"past the limit of 100 states, because of rule A": func(*spec.Spec) {},
		"needs a mode":   func(s *spec.Spec) { *s = spec.Spec{} },
		"has no pattern": func(s *spec.Spec) { s.Rules[0].Pattern = nil },
		"names a kind":   func(s *spec.Spec) { s.Rules[0].After = []spec.KindID{7} },
		"names a mode":   func(s *spec.Spec) { s.Rules[0].Target = 1 },
		"width of a tab": func(s *spec.Spec) { s.Indent = &spec.Indent{} },
	} {
		if _, err := build("[ab]*a[ab]{9}", change); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}

func TestHugeClosersAreRefused(t *testing.T) {
	for text, want := range map[string]string{
		`tokens: [{name: A, literal: a, until: '(b{1000}){1000}'}]`:                         "limit of 100000 parts, because of rule A",
		`tokens: [{keywords: [` + strings.Repeat("a, ", 30) + `], until: '(b{1000}){90}'}]`: "than the budget for 200000 states allows, because of",
	} {
		s, err := spec.Parse("lexer.yaml", []byte(text))
		if err == nil {
			_, err = Compile(s, 0)
		}
		if err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %s", err, want)
		}
	}
}

func TestTooManyStartsAreRefused(t *testing.T) {
	var text strings.Builder
	text.WriteString("tokens:\n")
	for i := range 101 {
		fmt.Fprintf(&text, "  - {name: K%d, literal: k%[1]d, after: K%[1]d}\n", i)
	}
	text.WriteString("modes:\n")
	for i := range 100 {
		fmt.Fprintf(&text, "  M%d: [{name: A, literal: a}]\n", i)
	}
	s, err := spec.Parse("lexer.yaml", []byte(text.String()))
	if err != nil {
		t.Fatal(err)
	}
	if _, err := Compile(s, 0); err == nil || !strings.Contains(err.Error(), "limit of 40000 starts") {
		t.Errorf("got %v", err)
	}
}
