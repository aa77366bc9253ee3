package spec_test

import (
	"errors"
	"testing"

	"github.com/kleene-lex/kleene/spec"
	"github.com/kleene-lex/kleene/spec/machine"
)

// FuzzParse asks for a placed error or a spec whose scanner loses no text, and never a panic.
func FuzzParse(f *testing.F) {
	for _, seed := range []string{
		"package: p\nprefix: P\nignore_case: true\ndefine:\n  d: '[0-9]'\n  e: {pattern: '{d}+', and: '..', except: [\"1\\\\d\", x]}\n" +
			"tokens:\n  - &r {name: A, pattern: '{e}', doc: d}\n  - {<<: *r, name: B}\n  - keywords: [if]\n  - literals: {P: '+'}\n" +
			"  - name: C\n    pattern: |\n      (?x) ^a.*? b$\n    followed_by: c #d\ntests:\n  - {input: if, tokens: [KwIf: if]}\n",
		"{encoding: bytes, goyacc: {prefix: x}, tokens: [{literal: '(', more: true, push: M}, {name: N, literal: \"\\n\"}, {name: O, literal: o}],\n" +
			"modes: {M: [{include: Main}, {literal: ')', error: e, pop: true}]}, indent: {newline: N, indent: I, dedent: D, open: [O], tab: 2}}",
		"tokens:\n\t- {name: A, pattern: [a-z]+}\n  - name: B\n    literal: !=\n  - literals: {X: \"\\d\", Y: &&}\n---\n",
		valuesSpec,
		"tokens:\n- {name: A, pattern: (?P<x>a), replace: [{texts: {&lt;: <, #: x, }: y, <<: z}}, {literal: a, to: {x}}, {literal: b, to: }]}\n" +
			"- literal: b\n  error:\n    message: {text} is\n      bad\n  tags: A, B\n" +
			"tests:\n- {input: 'a\n  b', values: [[a]], errors: [1:1: a, b]}\n- {name: C, literal: c}\n",
		`{"extras": ["Excerpt"], "tokens": [{"name": "A", "keywords": ["a"], "tags": "T", "replace": [[{"texts": {"\\n": "\n"}}]]}]}`,
		`{"tokens": [{"name": "A", "literal": "\ud834\udd1e"}]}`, "\xFF\xFEt\x00:\x00",
	} {
		f.Add([]byte(seed))
	}
	f.Fuzz(func(t *testing.T, data []byte) {
		s, err := spec.Parse("f", data)
		var m *machine.Machine
		if err == nil {
			for _, rule := range s.Rules {
				if rule.Pattern.Size() > 2000 {
					return
				}
			}
			m, err = machine.Compile(s, 500)
		}
		if err != nil {
			checkPlaced(t, err)
			return
		}
		end := len(data) + 1
		for token := range m.Scan(append([]byte("a"), data...)) {
			end -= token.End - token.Start
		}
		if end != 0 {
			t.Fatalf("the tokens miss the input's length by %d", end)
		}
	})
}

func checkPlaced(t *testing.T, err error) {
	var diagnostics spec.Diagnostics
	if !errors.As(err, &diagnostics) || len(diagnostics) == 0 {
		t.Fatalf("got %#v", err)
	}
	for _, d := range diagnostics {
		if d.Pos.Line < 1 || d.Pos.Column < 1 || d.Msg == "" {
			t.Fatalf("got %#v", d)
		}
	}
}
