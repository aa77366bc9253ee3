package main

import (
	"strings"
	"testing"
)

func TestWarnings(t *testing.T) {
	inScratch(t)
	for text, wants := range map[string][]string{
		wordSpec + "  - keywords: [if]": {`a.yaml:4:16: warning: rule KwIf can never win: "if" is taken by rule Word on line 3`},
		`tokens: [{name: A, pattern: '[a-m]'}, {name: B, pattern: '[n-z]'}, {name: C, pattern: '[a-z]'}]`:  {`rule C can never win: "a"`},
		`tokens: [{name: A, literal: a, followed_by: b}, {name: B, literal: a, followed_by: bc}]`:          {"rule B can never win"},
		`tokens: [{name: A, literal: a, followed_by: b, not_followed_by: '\w'}]`:                           {"nothing can follow"},
		`tokens: [{name: A, pattern: 'a[^\s\S]'}]`:                                                         {"rule A matches nothing"},
		`tokens: [{name: A, pattern: '\d+', and: '\pL+'}]`:                                                 {"rule A matches nothing"},
		`{define: {a: '{b}', b: x}, tokens: [{name: A, literal: a}]}`:                                      {"fragment a is never used", "fragment b is never used"},
		`{tokens: [{name: A, literal: a}], modes: {X: [{name: A, literal: a}]}}`:                           {"mode X is unreachable"},
		`{tokens: [{name: A, literal: '<<', push: X}], modes: {X: [{name: A, literal: a, switch: Main}]}}`: {`mode X has no way out: "<<"`},
		`tokens: [{name: A, pattern: '/\*(?s:.*)\*/'}]`:                                                    {`all of "/**/*/", which closes at "/**/"`, `'/\*(?s:.*?)\*/'`},
		`tokens: [{name: A, pattern: 'x|[rb]?".+"[a-z]*'}]`:                                                {`'x|[rb]?".+?"[a-z]*'`},
		`tokens: [{name: A, pattern: '<!--(.|\n)*-->'}]`:                                                   {`'<!--(.|\n)*?-->'`},
		`{define: {any: '.*'}, tokens: [{name: A, pattern: '"{any}"'}]}`:                                   {"make the repeat in {any} lazy"},
		"tokens:\n  - name: A\n    pattern: a #b\n":                                                        {"the pattern is just 'a'"},
	} {
		path := write(t, "a.yaml", text)
		checked := kleene("", "check", path).want(t, exitOK, wants...)
		kleene("", "check", "-strict", path).want(t, exitFault)
		if generated := kleene("", "gen", "-package", "a", "-o", "-", path); generated.code != exitOK || generated.stderr != checked.stderr {
			t.Errorf("%s: gen says %q", text, generated.stderr)
		}
	}
}

func TestSoundSpecsGetNoWarning(t *testing.T) {
	inScratch(t)
	var texts []string
	for _, pattern := range []string{
		`"([^"]|"")*"`, `"([^"\\]|\\.)*"`, `".*?"`, `#.*\n`, `//.*`, `/\*([^*]|\*+[^*/])*\*+/`, `<[^>]*>`, `\w+(\.\w+)*\.`, `^\[.*\]$`, `\S+;`,
		`"""([^"]|"[^"]|""[^"])*"""`, `(#.*\n)+`, `#(.*\\\n)*.*\n`, `//.*\r?\n`, `"[^"]*"("[^"]*")*`,
	} {
		texts = append(texts, "tokens: [{name: A, pattern: '"+pattern+"'}]")
	}
	for _, text := range append(texts,
		`tokens: [{name: A, pattern: '^a'}, {name: B, pattern: 'a$'}, {name: C, literal: a, followed_by: b}, {name: D, literal: a}]`,
		`{tokens: [{name: A, literal: a, push: X}, {include: Z}], modes: {X: [{name: A, literal: a, switch: Y}],
		  Y: [{name: A, literal: z, pop: true}, {include: Z}], Z: [{name: Z, literal: z}]}}`,
		`{define: {a: '{b}', b: x, c: y}, tokens: [{name: A, literal: a, followed_by: '(?i){a}', except: '{c}'}]}`,
	) {
		kleene("", "check", "-strict", write(t, "a.yaml", text)).wantSilence(t)
	}
}

func TestAFailingTestShowsWantedBesideGot(t *testing.T) {
	inScratch(t)
	r := kleene("", "check", write(t, "a.yaml", wordSpec+`tests:
  - {input: a b, tokens: [Word, Word: b]}
  - {input: a b $, tokens: [Word, Word: c]}
  - {input: a, tokens: []}
`)).want(t, exitFault, `a.yaml:6:35: the test of "a b $" fails at token 2: wanted Word "c", got Word "b"`,
		`> Word "c"  Word "b"`, `> EOF       Illegal "$"`, `a.yaml:7:5: the test of "a" fails at token 1: wanted EOF`)
	if strings.Contains(r.stderr, "a.yaml:5") {
		t.Error("the passing test is reported")
	}
}

func TestSeveralSpecs(t *testing.T) {
	inScratch(t)
	good := write(t, "good.yaml", wordSpec)
	warned := write(t, "warned.yaml", wordSpec+"  - keywords: [if]")
	broken := write(t, "broken.yaml", "tokens: [{name: A}]")
	failing := write(t, "failing.yaml", wordSpec+"tests: [{input: a, tokens: []}]")
	kleene("", "check", good, good).wantSilence(t)
	kleene("", "check", warned, good).want(t, exitOK, "warned.yaml:4:16: warning")
	kleene("", "check", warned, "-strict", good).want(t, exitFault)
	kleene("", "check", broken, "missing.yaml", failing, warned, good).
		want(t, exitFault, "broken.yaml:1:", "open missing.yaml", "failing.yaml:4:", "warned.yaml:4:")
}
