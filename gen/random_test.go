package gen_test

import (
	"encoding/json"
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"

	"github.com/kleene-lex/kleene/dfa"
	"github.com/kleene-lex/kleene/nfa"
	"github.com/kleene-lex/kleene/spec"
	"github.com/kleene-lex/kleene/spec/machine"
)

// A model is a random spec, in a form that both Kleene and the regexp oracle can read.
type model struct {
	Encoding string                 `json:"encoding,omitempty"`
	Input    modelInput             `json:"input,omitzero"`
	Tokens   []modelRule            `json:"tokens"`
	Modes    map[string][]modelRule `json:"modes,omitempty"`
	Indent   *modelIndent           `json:"indent,omitempty"`
}

type modelRule struct {
	Name          string `json:"name,omitempty"`
	Pattern       string `json:"pattern,omitempty"`
	Include       string `json:"include,omitempty"`
	And           string `json:"and,omitempty"`
	Except        string `json:"except,omitempty"`
	FollowedBy    string `json:"followed_by,omitempty"`
	NotFollowedBy string `json:"not_followed_by,omitempty"`
	Skip          bool   `json:"skip,omitempty"`
	More          bool   `json:"more,omitempty"`
	Error         string `json:"error,omitempty"`
	Push          string `json:"push,omitempty"`
	Switch        string `json:"switch,omitempty"`
	Pop           bool   `json:"pop,omitempty"`

	After      []string `json:"after,omitempty"`
	NotAfter   []string `json:"not_after,omitempty"`
	Until      string   `json:"until,omitempty"`
	IgnoreCase string   `json:"ignore_case,omitempty"`
}

type modelInput struct {
	LineEnds string `json:"line_ends,omitempty"`
	Columns  string `json:"columns,omitempty"`
	Invalid  string `json:"invalid,omitempty"`
	UTF16    bool   `json:"utf16,omitempty"`
}

type modelIndent struct {
	Newline string   `json:"newline"`
	Indent  string   `json:"indent"`
	Dedent  string   `json:"dedent"`
	Open    []string `json:"open"`
	Close   []string `json:"close"`
	Tab     int      `json:"tab"`

	StrictTabs bool `json:"strict_tabs,omitempty"`
}

func (m model) yaml() string {
	text, err := json.Marshal(m)
	if err != nil {
		panic(err)
	}
	return string(text)
}

// A feature is something that a random spec may use.
type feature uint

const (
	useLazy feature = 1 << iota
	useAnchors
	useLookahead
	useProducts
	useModes
	useMore
	useIndent
	useBytes
	useAfter
	useMixedMoves // and so modes
	useGroups
	useUntil
	useReferences // and so modes
	useEmpty      // and so modes
	useLineEnds   // and so anchors; and columns
	useDecoding   // invalid: error and utf16
	useASCIICase
	useStrictTabs // and so indent
	featureCount  = iota
)

type dice struct {
	*rand.Rand
	features feature
}

func newDice(seed int, features feature) dice {
	return dice{rand.New(rand.NewPCG(uint64(seed), 1)), features}
}

func (d dice) pick(choices ...string) string { return choices[d.IntN(len(choices))] }

// maybe is true one time in n, if the feature is on.
func (d dice) maybe(f feature, n int) bool { return d.features&f == f && d.IntN(n) == 0 }

func (d dice) has(f feature) bool { return d.features&f != 0 }

func (d dice) pattern(depth int, lazy bool) string {
	switch choice := d.IntN(9); {
	case d.maybe(useGroups, 5):
		return unnamedGroup + d.pattern(depth, lazy) + ")"
	case depth > 0 && choice < 3:
		return d.pattern(depth-1, lazy) + d.pattern(depth-1, lazy)
	case depth > 0 && choice < 5:
		return "(" + d.pattern(depth-1, lazy) + "|" + d.pattern(depth-1, lazy) + ")"
	case depth > 0 && choice < 8:
		repeat := "(" + d.pattern(depth-1, lazy) + ")" + d.pick("*", "*", "+", "+", "?", "{2}", "{1,2}", "{0,2}", "{2,}")
		if lazy && d.IntN(2) == 0 {
			repeat += "?"
		}
		return repeat
	case d.features&useBytes == 0 && d.IntN(5) == 0:
		return d.pick("é", "€", "𝄞", `\pL`, `[^é]`, `\x{FFFD}`, `(?i:É)`, `[α-ω€]`)
	}
	return d.pick("a", "a", "b", "b", "c", "0", " ", `\n`, `"`, "[ab]", "[a-c]", `\w`, `\s`, ".", `[^a]`, `[^"\n]`, `(?s:.)`, `(?i:a)`, `[\x80-\xE0]`)
}

func (d dice) rule(modes []string) modelRule {
	r := modelRule{Name: d.pick("A", "B", "C", "D"), Pattern: d.pattern(3, d.maybe(useLazy, 2)), Skip: d.IntN(5) == 0}
	if d.IntN(4) == 0 {
		r.Pattern = d.pick(`[a-c]+`, `\s+`, `"[^"\n]*"`, `"[^"]*"`, `0.*`, `\w+`, `[^\s"]+`, `a[\s\S]*c0`)
	}
	if d.maybe(useEmpty, 4) {
		r.Pattern = d.pick(`()`, `()`, `\z`, `(\n|\z)`, `a*`, `\b`)
	}
	if d.maybe(useAnchors, 3) {
		r.Pattern = d.pick("^", `\A`, `\b`, `(^|b)`) + r.Pattern
	}
	if d.maybe(useAnchors, 3) {
		// The oracle cannot see the shorter matches of a lazy rule with an end anchor, so it gets no other condition.
		if r.Pattern += d.pick("$", `\z`, `\b`, `($|a)`, `\b$`); isLazy(r.Pattern) {
			return r
		}
	}
	for _, key := range []struct {
		feature
		value *string
	}{{useProducts, &r.And}, {useProducts, &r.Except}, {useLookahead, &r.FollowedBy}, {useLookahead, &r.NotFollowedBy}} {
		if !d.maybe(key.feature, 5) {
			continue
		}
		if *key.value = d.pattern(2, d.maybe(useLazy, 4)); key.feature == useLookahead && d.maybe(useAnchors, 3) {
			*key.value += d.pick("$", `\b`, `|\z`)
		}
	}
	switch {
	case d.maybe(useMore, 4):
		r.Name, r.Skip, r.More = "", false, true
	case d.IntN(10) == 0:
		r.Name, r.Skip, r.Error = "", false, d.pick("bad", "worse")
	}
	switch {
	case d.maybe(useModes, 6):
		r.Push = d.pick(modes...)
	case d.maybe(useModes, 5):
		r.Switch = d.pick(modes...)
	case d.maybe(useModes, 4):
		r.Pop = true
	}
	if d.maybe(useMixedMoves, 3) {
		r.Pop, r.Switch, r.Push = d.IntN(2) == 0, d.pick(append(modes, "")...), d.pick(append(modes, "")...)
	}
	return d.withRepeats(r)
}

func (d dice) rules(modes []string) (rules []modelRule) {
	for range 2 + d.IntN(5) {
		rule := withGroupNames(d.rule(modes))
		for !d.accepted(rule) {
			rule = withGroupNames(d.rule(modes))
		}
		rules = append(rules, rule)
	}
	return rules
}

// accepted weeds out the rules that are errors, most of them for matching the empty string.
func (d dice) accepted(rule modelRule) bool {
	rule.Pop = d.has(useEmpty) && (rule.Pop || rule.Push != "" || rule.Switch != "")
	rule.Push, rule.Switch = "", ""
	m, err := compile(model{Tokens: []modelRule{rule, {Name: "A", Pattern: `(?P<g0>a)(?P<g1>b)`, Push: "Main"}}}.yaml())
	return err == nil && (d.has(useEmpty) || !m.Spec.Rules[0].Pattern.MatchesEmpty())
}

func (d dice) model() model {
	for needed, needing := range map[feature]feature{useModes: useMixedMoves | useReferences | useEmpty, useAnchors: useLineEnds, useIndent: useStrictTabs} {
		if d.has(needing) {
			d.features |= needed
		}
	}
	modes := []string{"Main", "X", "Y"}
	m := model{Tokens: d.rules(modes)}
	if d.features&useBytes != 0 {
		m.Encoding = "bytes"
	}
	if d.features&useModes != 0 {
		x := d.rules(modes)
		m.Modes = map[string][]modelRule{"X": slices.Insert(x, d.IntN(len(x)), modelRule{Include: "Y"}), "Y": d.rules(modes)}
	}
	if d.features&useIndent != 0 {
		m.Indent = &modelIndent{"Newline", "Indent", "Dedent", []string{"Open"}, []string{"Close"}, 1 + d.IntN(8), d.has(useStrictTabs)}
		m.Tokens = slices.Concat([]modelRule{
			{Name: "Newline", Pattern: d.pick(`\r?\n`, `\n *`, `\n|;`, `\n+`)}, {Name: "Space", Pattern: `[ \t]+`, Skip: true},
			{Name: "Open", Pattern: `\(`}, {Name: "Close", Pattern: `\)+`},
		}, m.Tokens)
	}
	d.addOpeners(&m)
	d.addAfter(&m)
	m.Input = d.inputSettings()
	return m
}

var noise = []string{
	"a", "a", "b", "b", "c", "A", "0", " ", " ", "\n", `"`, "-", "é", "É", "€", "β", "𝄞", "\uFFFD", "\x00", "\xFF", "\xC3", "\xE2\x82", "\x80",
}

func (d dice) shortInput() string {
	var input strings.Builder
	for range d.IntN(14) {
		if d.maybe(useLineEnds, 5) {
			input.WriteString(d.pick(lineEnds...))
		}
		input.WriteString(d.pick(noise...))
	}
	return input.String()
}

// longInput strings together walks through the automaton, so that most of it is
// tokens, with noise between them at a rate that differs from input to input.
func (d dice) longInput(m *machine.Machine, size int) string {
	var input []byte
	samples, noiseRate, stay := m.Minimal.Alphabet.Samples(), 2<<d.IntN(8), 2<<d.IntN(7)
	repeats := slices.ContainsFunc(m.Spec.Rules, func(r *spec.Rule) bool { return r.Until != nil || r.Pattern.HasReference() })
	for len(input) < size {
		if d.IntN(noiseRate) == 0 {
			input = append(input, d.pick(append(noise, "\r\n", "\r", "\f")...)...)
		}
		if m.Spec.Input.LineEnds != spec.LineEndsLF && d.IntN(4) == 0 {
			input = append(input, d.pick(lineEnds...)+d.pick("", "", " ", "\t")...)
		}
		if repeats && len(input) > 0 && d.IntN(2) == 0 {
			// The automaton knows nothing of closers, so try some recent text, or the marks that they use.
			from := max(0, len(input)-1-d.IntN(8))
			input = append(input, d.pick(string(input[from:min(len(input), from+1+d.IntN(3))]), "a", "b", "ab", "c", `"`, "0", "\n")...)
		}
		if m.Spec.Indent != nil && d.IntN(4) == 0 {
			input = fmt.Appendf(input, "%s\n%s", d.pick("", ")", ")", "\r", "\n "), d.pick("", " ", "  ", "    ", "\t", " \t "))
		}
		state := m.Minimal.Starts[d.IntN(len(m.Minimal.Starts))]
		for steps := 0; steps < 5000 && (m.Minimal.Tag(state) == 0 || d.IntN(stay) > 0); steps++ {
			first := d.IntN(len(samples))
			turned := slices.Concat(samples[first:], samples[:first])
			i := slices.IndexFunc(turned, func(s nfa.Sample) bool { return m.Minimal.Row(state)[s.Class] != dfa.Dead })
			if i < 0 {
				break
			}
			if state = m.Minimal.Row(state)[turned[i].Class]; m.Spec.Bytes {
				input = append(input, byte(turned[i].Char))
			} else {
				input = append(input, string(turned[i].Char)...)
			}
		}
	}
	if m.Spec.Input.UTF16 && d.IntN(3) == 0 {
		input = d.inUTF16(string(input))
	}
	return string(input[:size])
}
