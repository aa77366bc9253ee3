package compare_test

import (
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/kleene-lex/kleene/cmd/internal/compare"
	"github.com/kleene-lex/kleene/dfa"
	"github.com/kleene-lex/kleene/spec"
	"github.com/kleene-lex/kleene/spec/machine"
)

func TestValuesAndErrors(t *testing.T) {
	const (
		str     = `tokens: [{name: S, pattern: '"(?P<value>([^"\\]|\\.)*)"', §}]`
		list    = `tokens: [{name: S, pattern: '"(?P<value>([^"\\]|\\.)*)"', replace: [§]}]`
		word    = `tokens: [{name: W, pattern: '\w+', §}]`
		long    = `tokens: [{name: L, literal: '<', until: '>', §}]`
		failing = `tokens: [{pattern: '1(?P<tail>[a-z]+)', error: §}]`
		pushing = `tokens: [{name: O, literal: '(', push: Main, §}, {name: C, literal: ')', pop: true}]`
		joining = `tokens: [{literal: '-', more: true, §}, {name: A, literal: a}]`
		inMode  = `tokens: [{name: O, literal: '(', push: X}], modes: {X: [{name: W, pattern: '\w+', replace: [§]}]}`
		hex     = `{pattern: '\\x(?P<digits>[0-9a-f]{2})', `
	)
	runCases(t, []specPair{
		{str, "replace: []", "skip: false", different},
		{word, "replace: []", "skip: false", equivalent},
		{word, "replace: [{literal: _, to: ''}]", "skip: false", different},
		{long, "replace: []", "skip: false", different},
		{long, "replace: [{literal: abc, to: x}]", "replace: [{literal: abc, to: y}]", different},
		{inMode, "{literal: abc, to: x}", "{literal: abd, to: x}", different},
		{list, `{texts: {'\n': a, '\t': b}}`, `{literal: '\t', to: b}, {pattern: '\\n', to: a}`, equivalent},
		{list, `{texts: {'\n': a, '\t': b}}`, `{texts: {'\n': a, '\t': c}}`, different},
		{list, `{texts: {'\n': a, '\t': b}}`, `{texts: {'\n': a}}`, different},
		{list, `{literal: '\n', to: a}, {pattern: '\\.', to: b}`, `{pattern: '\\.', to: b}, {literal: '\n', to: a}`, different},
		{list, `{pattern: '\Aa', to: b}`, `{pattern: a, to: b}`, different},
		{list, `{pattern: 'a\z', to: b}`, `{pattern: a, to: b}`, different},
		{list, `{pattern: 'a+', to: b}`, `{pattern: a, to: b}`, different},
		{list, `{pattern: '(?P<g>a)b', to: '{g}'}`, `{pattern: 'a(?P<g>b)', to: '{g}'}`, different},
		{list, `{literal: a, to: '{text}!'}`, `{literal: a, to: '{{text}!'}`, different},
		{list, hex + "base: 16, as: byte}", hex + "base: 16, as: char}", different},
		{list, hex + "base: 16, as: char}", hex + "base: 17, as: char}", different},
		{list, "{literal: a, error: no}", "{literal: a, to: no}", different},
		{list, "{literal: a, error: no}", "{literal: a, error: {message: no}}", equivalent},
		{list, "{literal: a, error: no}", "{literal: a, error: {message: no, at: end}}", different},
		{list, "{literal: a, error: no}", "{literal: a, error: {message: no, name: No}}", different},
		{failing, "no", "{message: no, at: start}", equivalent},
		{failing, "'no {text}'", "{message: 'no {text}'}", different},
		{failing, "{message: no}", "{message: no, at: tail}", different},
		{failing, "{message: no, name: A}", "{message: no, name: B}", different},
		{long, "unclosed: one", "unclosed: other", different},
		{pushing, "unclosed: one", "unclosed: other", different},
		{pushing, "unclosed: one", "skip: false", different},
		{joining, "unclosed: one", "unclosed: other", different},
		{`tokens: [§]`, "{name: K, keywords: [a, b]}", "{name: K, pattern: '[ab]'}", equivalent},
		{`tokens: [{name: A, literal: a, tags: [T]}, {name: B, literal: b, after: §}]`, "T", "A", equivalent},
	})
}

// Each input here is one token, so the short inputs can be tried one by one.
func TestRandomListsAgainstAllShortTexts(t *testing.T) {
	texts := []string{"a", "b"}
	for i := 0; len(texts[i]) < 5; i++ {
		texts = append(texts, texts[i]+"a", texts[i]+"b")
	}
	patterns := []string{"a", "b", "ab", "[ab]", "a+", "aa", `\Aa`, `b\z`, "a+?b"}
	results := []string{"to: x", "to: y", "to: '{text}x'", "error: x", "error: {message: x, at: end}"}
	random := rand.New(rand.NewPCG(1, 1))
	withList := func(list []string) *machine.Machine {
		return compile(t, "tokens: [{name: A, pattern: '[ab]+', replace: ["+strings.Join(list, ", ")+"]}]")
	}
	verdicts := map[compare.Verdict]int{}
	for range 60 {
		var list []string
		for range 3 {
			pattern, result := patterns[random.IntN(len(patterns))], results[random.IntN(len(results))]
			list = append(list, "{pattern: '"+pattern+"', "+result+"}")
		}
		a := withList(list)
		slices.Reverse(list)
		b := withList(list)
		got, err := compare.Specs(a, b, dfa.DefaultMaxStates)
		if err != nil {
			t.Fatal(err)
		}
		differ := slices.ContainsFunc(texts, func(text string) bool { return valueOf(a, text) != valueOf(b, text) })
		if differ != (got.Verdict == different) {
			t.Errorf("%v and its reverse: got %+v", list, got)
		}
		verdicts[got.Verdict]++
	}
	if verdicts[equivalent] < 10 || verdicts[different] < 10 {
		t.Errorf("the lists give too few of one verdict: %v", verdicts)
	}
}

type value struct {
	text    string
	problem machine.Problem
}

func valueOf(m *machine.Machine, text string) value {
	in := m.NewInput([]byte(text))
	for token := range in.Scan(spec.Main) {
		text, problem := in.Value(token)
		if problem != nil {
			return value{problem: *problem}
		}
		return value{text: text}
	}
	return value{}
}
