package gen_test

import (
	"encoding/binary"
	"fmt"
	"maps"
	"slices"
	"strings"
	"unicode/utf16"
	"unicode/utf8"
)

// This file gives random specs the keys that look beyond one match: groups, until, \k, after and input.

// unnamedGroup opens a group that withGroupNames will name.
const unnamedGroup = "(?P<>"

// withGroupNames calls the groups of each pattern g0, g1 and so on.
func withGroupNames(r modelRule) modelRule {
	for _, pattern := range []*string{&r.Pattern, &r.And, &r.Except, &r.FollowedBy, &r.NotFollowedBy, &r.Until} {
		for i := 0; strings.Contains(*pattern, unnamedGroup); i++ {
			*pattern = strings.Replace(*pattern, unnamedGroup, fmt.Sprintf("(?P<g%d>", i), 1)
		}
	}
	return r
}

// asciiFolded holds patterns for ignore_case: ascii, each with what it then means.
var asciiFolded = map[string]string{`ab+`: `[aA][bB]+`, `é[A-C]?`: `é[a-cA-C]?`, `[^a\s]A`: `[^aA\s][aA]`, `(?i:É)|(?-i:a)0`: `É|a0`, `\w+`: `\w+`}

// opener returns a pattern whose first group is short, so that the input often repeats it.
func (d dice) opener() string {
	return strings.ReplaceAll(d.pick(`"<[ab]*)`, `0<[ab]?)<c?)`, `<[abc])`, `c<a|ab)?b?`, `"<(?s:.))`, `<\w+) `, `0<[ab])+`), "<", unnamedGroup)
}

// repeating returns a pattern that has \k.
func (d dice) repeating() string {
	part := d.pattern(2, false)
	pattern := d.pick(`\k<g0>`, `\k<g0>"`, `"\k<g0>`, part+`\k<g0>`, `\k<g0>`+part, `(\k<g0>|c)+`, `(\k<g0>\k<g0>|0)`, `[^"]*\k<g0>c`)
	return d.pick("", "", "", "^", `\b`) + pattern + d.pick("", "", "", "$", `\b`)
}

// withRepeats sometimes gives a rule until, \k or ASCII folding. The result may be an error.
func (d dice) withRepeats(r modelRule) modelRule {
	switch {
	case d.maybe(useUntil, 5):
		r.Pattern, r.Until = d.opener(), d.repeating()
	case d.maybe(useUntil, 4):
		r.Until = d.pick("", "", "^") + d.pattern(2, d.IntN(4) == 0) + d.pick("", "", "$", `\b`, `|\z`)
	case d.maybe(useReferences, 3):
		r.Pattern, r.Pop = d.repeating()+d.pick("", "", "", `|\k<g1>`), d.IntN(2) == 0
	case d.maybe(useASCIICase, 2):
		r.Pattern, r.IgnoreCase = d.pick(slices.Sorted(maps.Keys(asciiFolded))...), "ascii"
		r.And, r.Except, r.FollowedBy, r.NotFollowedBy = "", "", "", ""
	}
	return r
}

// addOpeners adds the rules that put groups on the mode stack.
func (d dice) addOpeners(m *model) {
	if d.has(useReferences) {
		opener := func(pattern string) modelRule {
			return withGroupNames(modelRule{Name: "B", Pattern: pattern, Push: d.pick("X", "X", "Y", "Main")})
		}
		m.Tokens = slices.Insert(m.Tokens, 0, opener(d.opener()))
		m.Modes["Y"] = slices.Insert(m.Modes["Y"], d.IntN(2), modelRule{Name: "C", Pattern: d.pick(`\k<g0>`, `\k<g0>[^a]`, `(?s:.)\k<g0>`), Pop: d.IntN(2) == 0})
		m.Modes["X"] = slices.Insert(m.Modes["X"], 0, opener(`-`+unnamedGroup+`a)?`+unnamedGroup+`b?)`))
	}
}

// addAfter comes last, since it may name only the kinds that the spec has.
func (d dice) addAfter(m *model) {
	if !d.has(useAfter) {
		return
	}
	rules, kinds := [][]modelRule{m.Tokens, m.Modes["X"], m.Modes["Y"]}, []string{"Illegal"}
	for _, rule := range slices.Concat(rules...) {
		if rule.Name != "" {
			kinds = append(kinds, rule.Name)
		}
	}
	for _, list := range rules {
		for i := range list {
			if list[i].Include == "" && d.IntN(4) == 0 {
				list[i].After = []string{d.pick(kinds...), d.pick(kinds...), d.pick(kinds...)}
			}
			if list[i].Include == "" && d.IntN(3) == 0 {
				list[i].NotAfter = []string{d.pick(kinds...)}
			}
		}
	}
}

var lineEnds = []string{"\r", "\r", "\r\n", "\n", "\u0085", "\u2028", "\u2029"}

func (d dice) inputSettings() (input modelInput) {
	switch {
	case d.has(useLineEnds) && d.has(useBytes):
		input.LineEnds, input.Columns = "cr", d.pick("characters", "bytes")
	case d.has(useLineEnds):
		input.LineEnds, input.Columns = d.pick("cr", "unicode"), d.pick("characters", "bytes", "utf-16")
	}
	if d.has(useDecoding) && !d.has(useBytes) {
		input.Invalid = d.pick("error", "error", "replace")
		input.UTF16 = input.Invalid == "replace" || d.IntN(2) == 0
	}
	return input
}

// inUTF16 encodes text after a byte-order mark, with a lone surrogate for each U+FFFD.
func (d dice) inUTF16(text string) (encoded []byte) {
	order := []binary.AppendByteOrder{binary.LittleEndian, binary.BigEndian}[d.IntN(2)]
	for _, unit := range utf16.Encode([]rune("\uFEFF" + text)) {
		if unit == utf8.RuneError {
			unit = []uint16{0xD800, 0xDC00}[d.IntN(2)]
		}
		encoded = order.AppendUint16(encoded, unit)
	}
	// Spaces make up for the characters that take fewer bytes than in UTF-8.
	for len(encoded) < len(text) {
		encoded = order.AppendUint16(encoded, ' ')
	}
	return encoded
}
