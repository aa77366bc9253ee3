package lint_test

import (
	"fmt"
	"regexp"
	"strings"
	"testing"
)

// A trap is a spec with one mistake, and the way that the hint about it is followed.
type trap struct {
	spec    string
	message string // a part of the warning
	advice  string // a regexp for the hint
	from    string // the part of spec that is mended
	to      string // what takes its place, with $1 for the group of advice

	input         string
	before, after string // the tokens of input
}

const (
	space     = `{name: Space, pattern: '\s+', skip: true}, `
	name      = `{name: Name, pattern: '[a-z]+'}`
	operators = space + name + `, {name: Op, pattern: '[-/*()<>!#\[\]=]'}`
	newline   = `{name: Newline, literal: "\n"}`
	write     = `write (pattern: .*)`
)

// tokensOf lists what a parser gets of input.
func tokensOf(t *testing.T, text, input string) string {
	m := compile(t, text)
	var tokens []string
	for token := range m.Scan([]byte(input)) {
		if !token.Skipped {
			tokens = append(tokens, fmt.Sprintf("%s:%s", m.Spec.Kinds[token.Kind].Name, input[token.Start:token.End]))
		}
	}
	return strings.Join(tokens, " ")
}

func checkTraps(t *testing.T, traps []trap) {
	for _, c := range traps {
		got := warnings(t, c.spec)
		if len(got) != 1 || !strings.Contains(got[0].Msg, c.message) {
			t.Errorf("%s\ngot %v\nwant %s", c.spec, got, c.message)
			continue
		}
		advice := regexp.MustCompile(c.advice)
		match := advice.FindStringSubmatchIndex(got[0].Hint)
		if match == nil {
			t.Errorf("%s\nthe hint %q lacks %s", c.spec, got[0].Hint, c.advice)
			continue
		}
		mended := strings.Replace(c.spec, c.from, string(advice.ExpandString(nil, c.to, got[0].Hint, match)), 1)
		left := warnings(t, mended)
		if len(left) > 0 {
			t.Errorf("%s\nstill gets %v", mended, left)
		}
		for text, want := range map[string]string{c.spec: c.before, mended: c.after} {
			tokens := tokensOf(t, text, c.input)
			if tokens != want {
				t.Errorf("%s\ngives %q, want %q", text, tokens, want)
			}
		}
	}
}

func TestAnOpenCommentFallsApart(t *testing.T) {
	var traps []trap
	for _, comment := range []string{
		`/\*(?s:.*?)\*/`, `/\*(.|\n)*?\*/`, `/\*([^*]|\*+[^*/])*\*+/`, `/\*[^*]*\*+([^/*][^*]*\*+)*/`,
	} {
		keys := "pattern: '" + comment + "'"
		traps = append(traps, trap{
			spec:    `tokens: [{name: C, ` + keys + `, skip: true}, ` + operators + `]`,
			message: `rule C falls apart with no error: "/* a" gives Op, Op, Name`,
			advice:  `write (pattern: .* until: .* unclosed: .*)`, from: keys, to: "$1",
			input: "/* x **/a /* b", before: "Name:a Op:/ Op:* Name:b", after: "Name:a Illegal:/* b",
		})
	}
	checkTraps(t, append(traps, trap{
		spec:    `encoding: bytes, tokens: [{name: C, pattern: '<!--(?s:.*?)-->'}, ` + operators + `]`,
		message: `"<!-- a"`,
		advice:  write, from: `pattern: '<!--(?s:.*?)-->'`, to: "$1",
		input: "<!--\xFF--><!--", before: "C:<!--\xFF--> Op:< Op:! Op:- Op:-", after: "C:<!--\xFF--> Illegal:<!--",
	}, trap{
		spec:    `tokens: [{name: S, pattern: 'r?"""([^\\]|\\.)*?"""'}, {name: S, pattern: '"[^"]*"'}, ` + name + `]`,
		message: `"\"\"\"a\"" gives S, S`,
		advice:  `add (\{.*\}) as the first rule`, from: "[", to: "[$1, ",
		input: `"""\"""""""y`, before: `S:"""\"""" S:"" Illegal:" Name:y`, after: `S:"""\"""" Illegal:""" Name:y`,
	}, trap{
		spec:    `tokens: [{name: C, pattern: '\(\*(?s:.*?)\*\)', replace: []}, ` + operators + `]`,
		message: `"(* a"`,
		advice:  `add (\{.*\}) as the first rule`, from: "[", to: "[$1, ",
		input: "(**)(*", before: "C:(**) Op:( Op:*", after: "C:(**) Illegal:(*",
	}, trap{
		spec:    `tokens: [{name: C, pattern: '(;|/\*([^*]|\*+[^*/])*\*+/)+', skip: true}, ` + operators + `]`,
		message: `"/* a"`,
		advice:  `add (\{.*\}) as the first rule`, from: "[", to: "[$1, ",
		input: ";/**/;/*", before: "Op:/ Op:*", after: "Illegal:/*",
	}, trap{
		spec:    `tokens: [{name: C, pattern: '//.*\n', skip: true}, ` + operators + `]`,
		message: `"// a"`,
		advice:  `write (\(.*\))`, from: `\n`, to: "$1",
		input: "//a\nb//c", before: "Name:b Op:/ Op:/ Name:c", after: "Name:b",
	}, trap{
		spec:    `tokens: [{name: S, pattern: '"[^"]*"'}, ` + name + `, {name: Other, pattern: '(?s).', skip: true}]`,
		message: `"\" a" gives Name`,
		advice:  write, from: `pattern: '"[^"]*"'`, to: "$1",
		input: `"a""b`, before: `S:"a" Name:b`, after: `S:"a" Illegal:"b`,
	}))
}

func TestASkippedRuleSwallowsAToken(t *testing.T) {
	const lost = `is swallowed by the skipped rule Space on line 1: "\n" is a token, but all of " \n" is skipped`
	checkTraps(t, []trap{{
		spec:    "tokens: [" + newline + ", " + space + name + "]",
		message: lost,
		advice:  `class: ('.*')`, from: `'\s+'`, to: "$1",
		input: "a \n\n b", before: "Name:a Name:b", after: "Name:a Newline:\n Newline:\n Name:b",
	}, {
		spec:    `tokens: [{name: Newline, pattern: '\r\n|\r|\n|\z'}, ` + space + name + "]",
		message: "is swallowed",
		advice:  `class: ('.*')`, from: `'\s+'`, to: "$1",
		input: "a \r\n", before: "Name:a Newline:", after: "Name:a Newline:\r\n Newline:",
	}, {
		spec:    `tokens: [{name: End, literal: "\n", after: Name}, ` + space + name + "]",
		message: lost,
		advice:  `at a time: ('.*')`, from: `'\s+'`, to: "$1",
		input: "a \n\nb", before: "Name:a Name:b", after: "Name:a End:\n Name:b",
	}, {
		spec:    `tokens: [{name: Break, literal: "\n\n"}, ` + space + name + "]",
		message: "is swallowed",
		advice:  `at a time: ('.*')`, from: `'\s+'`, to: "$1",
		input: "a \n\nb\n", before: "Name:a Name:b", after: "Name:a Break:\n\n Name:b",
	}, {
		spec:    "tokens: [" + newline + `, {name: Space, pattern: '(\s|#.*)+', skip: true}, ` + name + "]",
		message: lost,
		advice:  `drop the \+`, from: ")+", to: ")",
		input: "a #b\n", before: "Name:a", after: "Name:a Newline:\n",
	}, {
		spec:    `tokens: [{name: Use, literal: '#use'}, {name: C, pattern: '#.*', skip: true}, ` + space + name + "]",
		message: `all of "#use a" is skipped`,
		advice:  `(except: '.*')`, from: "'#.*'", to: "'#.*', $1",
		input: "#use b #us", before: "", after: "Use:#use Name:b",
	}, {
		// Moving the rule up is not enough here, so the hint must say more.
		spec:    "tokens: [" + space + newline + ", " + name + "]",
		message: "rule Newline can never win",
		advice:  `before line 1, and .* class: ('.*')`,
		from:    space + newline, to: newline + ", {name: Space, pattern: $1, skip: true}",
		input: "a \nb", before: "Name:a Name:b", after: "Name:a Newline:\n Name:b",
	}, {
		spec:    `tokens: [{name: Space, pattern: '\s', skip: true}, ` + newline + "]",
		message: "rule Newline can never win",
		advice:  "move it above",
		from:    `{name: Space, pattern: '\s', skip: true}, ` + newline, to: newline + `, {name: Space, pattern: '\s', skip: true}`,
		input: " \n", before: "", after: "Newline:\n",
	}})
}

func TestAStringRunsPastItsCloser(t *testing.T) {
	var traps []trap
	for _, loop := range []string{`(\\.|[^"])*`, `([^"\n]|\\.)*`, `(\\"|[^"])*`, `([^"]*\\")*[^"]*`} {
		traps = append(traps, trap{
			spec:    `tokens: [{name: S, pattern: '"` + loop + `"'}, ` + space + name + "]",
			message: `it matches all of "\"a\\\\\" b \"", which closes at "\"a\\\\\""`,
			advice:  `as in '(.*)'`, from: loop, to: "$1",
			input: `"\"\\" b ""`, before: `S:"\"\\" b " Illegal:"`, after: `S:"\"\\" Name:b S:""`,
		})
	}
	checkTraps(t, append(traps, trap{
		spec:    `tokens: [{name: C, pattern: '/\*([^*]|\*[^/])*\*/'}, ` + space + name + "]",
		message: `all of "/*a**/ b */", which closes at "/*a**/"`,
		advice:  write, from: `pattern: '/\*([^*]|\*[^/])*\*/'`, to: "$1",
		input: "/***/ b /* */", before: "C:/***/ b /* */", after: "C:/***/ Name:b C:/* */",
	}))
}

func TestALazyRepeatAtTheEnd(t *testing.T) {
	checkTraps(t, []trap{{
		spec:    `tokens: [{name: O, literal: '{{'}, {name: T, pattern: '(?s).+?', followed_by: '\{\{|\z'}]`,
		message: `rule T never matches "aa": this lazy repeat ends the pattern, so it stops at once, after "a"`,
		advice:  write, from: `pattern: '(?s).+?'`, to: "$1",
		input: "a{b{{c{{de", before: "Illegal:a Illegal:{ T:b O:{{ T:c O:{{ Illegal:d T:e", after: "T:a{b O:{{ T:c O:{{ T:de",
	}, {
		spec:    `tokens: [{name: A, pattern: 'x|#(?P<n>\d{1,3}?)_?'}]`,
		message: `never matches "#00"`,
		advice:  `write (pattern: '.*'),`, from: `pattern: 'x|#(?P<n>\d{1,3}?)_?'`, to: "$1",
		input: "#12", before: "A:#1 Illegal:2", after: "A:#12",
	}, {
		spec:    `define: {rest: '.*?'}, tokens: [{name: C, pattern: '#{rest}', followed_by: $}]`,
		message: "the lazy repeat in {rest}",
		advice:  "make the repeat greedy$", from: "*?", to: "*",
		input: "#a", before: "Illegal:# Illegal:a", after: "C:#a",
	}})
}

func TestAUnicodeClassOverBytes(t *testing.T) {
	checkTraps(t, []trap{{
		spec:    `encoding: bytes, tokens: [{name: W, pattern: '\pL+'}]`,
		message: `\pL tests each byte on its own, and cuts up "é", which is C3 A9 in UTF-8`,
		advice:  `the class as (\S+)`, from: `\pL`, to: "$1",
		input: "té", before: "W:t\xC3 Illegal:\xA9", after: "W:té",
	}, {
		spec:    `encoding: bytes, tokens: [{name: W, pattern: '\pL+'}]`,
		message: `\pL`,
		advice:  `Latin-1 input, write (\S+)`, from: `\pL`, to: "$1",
		input: "t\xE9", before: "W:t\xE9", after: "W:t\xE9",
	}, {
		spec:    `encoding: bytes, define: {l: '[_\p{Lu}\p{Ll}]'}, tokens: [{name: W, pattern: '{l}+'}]`,
		message: "a Unicode class of rule W",
		advice:  "remove encoding: bytes", from: "encoding: bytes, ",
		input: "té", before: "W:t\xC3 Illegal:\xA9", after: "W:té",
	}, {
		spec:    `encoding: bytes, tokens: [{name: W, pattern: '[a\p{Cyrillic}]+'}]`,
		message: `does not match "Ѐ"`,
		advice:  "remove encoding: bytes", from: "encoding: bytes, ",
		input: "aя", before: "W:a Illegal:\xD1 Illegal:\x8F", after: "W:aя",
	}})
}

func TestWhatOnlyLooksLikeATrap(t *testing.T) {
	rules := func(list string) string { return "tokens: [" + list + ", " + operators + "]" }
	for _, text := range []string{
		rules(`{name: Header, pattern: '<[^>\n]*>'}`),
		rules(`{name: Regex, pattern: '/[^/*\n][^/\n]*/'}`),
		rules(`{name: S, pattern: 'r?"([^"\\]|\\.)*"'}, {name: Quote, literal: '"'}`),
		rules(`{name: S, pattern: '"([^"]|"")*"'}`),
		rules(`{name: C, pattern: '/\*(?s:.*?)(\*/|\z)'}`),
		rules(`{name: C, pattern: '/\*(?s:.*?)\*/'}, {literal: '/*', error: open}`),
		rules(`{name: Doc, pattern: '//!.*'}, {name: C, pattern: '(//|%).*', skip: true}`),
		rules(`{name: Line, pattern: '%.*?$'}`),
		rules(`{name: Blank, pattern: '^\n'}`),
		`tokens: [{name: Doc, pattern: '//!.*'}, {name: Space, pattern: '\s+|//.*', skip: true}]`,
		`tokens: [` + newline + `, {name: Fold, pattern: '\n[ \t]*', skip: true}]`,
		`tokens: [{name: Hit, pattern: 'ERROR.*'}, {name: Rest, pattern: '.+|\n', skip: true}]`,
		`tokens: [{name: Link, pattern: '\[\[.*?\]\]'}, {name: Rest, pattern: '(?s).', skip: true}]`,
		`tokens: [{keywords: [if]}, {name: Name, pattern: '\w+', skip: true}]`,
		`tokens: [{name: A, pattern: '(a+?)+'}]`,
		`encoding: bytes, tokens: [{name: W, pattern: '[\pL\x80-\xFF]+|\p{Any}'}, {name: P, pattern: '\\pL|\Q\pL\E1'}]`,
		`encoding: bytes, ignore_case: true, tokens: [{name: W, pattern: '[\xC2-\xDF][\x80-\xBF]|\p{ASCII}'}]`,
		`encoding: bytes, ignore_case: true, tokens: [{name: W, pattern: '[a-z\xC0-\xD6\xD8-\xDE]'}]`,
		`encoding: bytes, ignore_case: true, define: {lead: '[\xC2-\xDF]'}, tokens: [{name: W, pattern: '{lead}.'}]`,
	} {
		got := warnings(t, text)
		if len(got) > 0 {
			t.Errorf("%s\n%v", text, got)
		}
	}
}
