package machine

import (
	"fmt"
	"strings"
	"testing"

	"github.com/kleene-lex/kleene/spec"
)

// valuesAndErrors lists the value of each token that has one, and each error with its offset and name.
func valuesAndErrors(m *Machine, input string) string {
	var results []string
	in := m.NewInput([]byte(input))
	for t := range in.Scan(spec.Main) {
		value, problem := in.Value(t)
		switch {
		case t.Kind == spec.Illegal:
			results = append(results, fmt.Sprintf("%d %s: %s", t.ErrorAt, t.ErrorName, t.Error))
		case problem != nil:
			results = append(results, fmt.Sprintf("%d %s: %s", problem.Offset, problem.Name, problem.Message))
		case t.HasValue():
			results = append(results, value)
		}
	}
	return strings.Join(results, "|")
}

func TestValues(t *testing.T) {
	m := mustCompile(t, `
tokens:
  - {name: Space, literal: ' ', skip: true}
  - name: String
    pattern: '"(?P<value>[^"]+)?"'
    replace:
      - texts: {'\n': "\n", '\nn': long}
      - {pattern: '\\u(?P<digits>\w{4,5})', base: 16, as: utf16}
      - {pattern: '\\x(?P<digits>\w*);', base: 16, as: byte}
      - {pattern: '\\c(?P<digits>\w+);', base: 16, as: char}
      - {pattern: '<(?P<a>\w)(?P<b>\w)?>', to: '{b}{a}{{{text}'}
      - {pattern: '\A-|-\z', to: ''}
      - {pattern: '\\(?P<letter>.)', error: {message: 'unknown {text}', at: letter, name: Escape}}
  - {name: Raw, literal: '[', until: '\]', replace: []}
  - {literal: '#', more: true}
  - {name: Int, pattern: '(?P<value>\d[\d_]*)i?', replace: [{literal: _, to: ''}]}
  - {name: Int, pattern: 'x[\d_]+'}
`)
	for input, want := range map[string]string{
		`"a\nb\nn" ""`:                "a\nblong|",
		`"\ud834\udd1e\ud834-\udd1e"`: "𝄞\uFFFD-\uFFFD",
		`"\xFF;\cE9;"`:                "\xFFé",
		`"<ab><c>"`:                   "ba{<ab>c{<c>",
		`"-a-b-"`:                     "a-b",
		`[a\n] 1_0i #1_0i x1_0`:       `a\n|10|#10i`,
		` "ab\q"`:                     `5 Escape: unknown \q`,
		`"\x100;" "\x;" "\xg;"`:       `1 : \x100; does not fit in a byte|10 : \x; has no number in base 16|16 : \xg; has no number in base 16`,
		`"\u10000" "\cD800;"`:         `1 : \u10000 does not fit in 16 bits|11 : \cD800; is not a character`,
		`"\cFFFFFFFFFFFFFFFFFF;"`:     `1 : \cFFFFFFFFFFFFFFFFFF; is not a character`,
	} {
		if got := valuesAndErrors(m, input); got != want {
			t.Errorf("%s: got %q, want %q", input, got, want)
		}
	}
}

func TestMessagesAndUnclosed(t *testing.T) {
	m := mustCompile(t, `
tokens:
  - {pattern: '\d+(?P<tail>[a-z]+)', error: {message: 'ends in {tail}', at: tail, name: Tail}}
  - {pattern: '![^!]*!', error: {message: '<{text}>', at: end}}
  - {name: Open, literal: (, push: Main, unclosed: no )}
  - {name: Plain, literal: '[', push: Main}
  - {name: Close, literal: ), pop: true}
  - {literal: m, more: true, unclosed: no end of m}
  - {literal: n, more: true}
  - {name: Comment, literal: /, until: /, unclosed: no /}
`)
	for input, want := range map[string]string{
		"12ab":                              "2 Tail: ends in ab",
		"!\n\x1b\xFF\u2028é!":               `10 : <!\n\x1b\xff\u2028é!>`,
		"!" + strings.Repeat("é", 50) + "!": "102 : <!" + strings.Repeat("é", 39) + "...>",
		"(()([":                             "3 : no )",
		"(/a":                               "1 : no /",
		"(nmn":                              "1 : no end of m",
		"(n":                                "0 : no )",
		"m()n":                              "3 : the input ends inside this token",
	} {
		if got := valuesAndErrors(m, input); got != want {
			t.Errorf("%q: got %q, want %q", input, got, want)
		}
	}
}
