package spec_test

import (
	"errors"
	"strings"
	"testing"

	"github.com/kleene-lex/kleene/dfa"
	"github.com/kleene-lex/kleene/spec"
	"github.com/kleene-lex/kleene/spec/machine"
)

const glueRules = "tokens: [{name: Word, pattern: '[a-z]+'}]\n"

func parseGlue(t *testing.T, text string) *spec.Spec {
	t.Helper()
	s, err := spec.Parse("a.yaml", []byte(text))
	if err != nil {
		t.Fatalf("%s\n%v", text, err)
	}
	return s
}

func glueFault(t *testing.T, text string) spec.Diagnostic {
	t.Helper()
	var faults spec.Diagnostics
	if _, err := spec.Parse("a.yaml", []byte(text)); !errors.As(err, &faults) || len(faults) != 1 {
		t.Fatalf("%s\ngot %v, want one error", text, err)
	}
	return faults[0]
}

func TestSpellingsOfAGoyaccToken(t *testing.T) {
	for value, want := range map[string]spec.GoyaccToken{
		`T_WORD`: {Name: "T_WORD"}, `x`: {Name: "x"}, `$unk`: {Name: "$unk"}, `"$unk"`: {Name: "$unk"},
		`'='`: {Char: '='}, `"'='"`: {Char: '='}, `'"="'`: {Char: '='}, `"'x'"`: {Char: 'x'}, `'_'`: {Char: '_'}, `'7'`: {Char: '7'},
		`'\n'`: {Char: '\n'}, `"\n"`: {Char: '\n'}, `"'\\n'"`: {Char: '\n'}, `"'\n'"`: {Char: '\n'},
		`"'"`: {Char: '\''}, `'"'`: {Char: '"'}, `'\'`: {Char: '\\'}, `'\\'`: {Char: '\\'}, `'😀'`: {Char: '😀'}, `'$'`: {Char: '$'},
	} {
		tokens := parseGlue(t, glueRules+"goyacc: {tokens: {EOF: END, word: "+value+"}}").Goyacc.Tokens
		want.Kind, want.Pos = spec.Illegal+1, spec.Pos{Line: 2, Column: 35}
		if len(tokens) != 2 || tokens[0].Kind != spec.EOF || tokens[1] != want {
			t.Errorf("%s: got %+v, want %+v", value, tokens, want)
		}
	}
}

func TestFaultsInTheKeysForParsers(t *testing.T) {
	for text, want := range map[string]string{
		glueRules + "goyacc: {tokens: {wrod: A}}":          `2:19: unknown kind "wrod"`,
		glueRules + "goyacc: {tokens: {Word: '=='}}":       `2:25: "==" is neither`,
		glueRules + "goyacc: {tokens: {Word: ''}}":         `2:25: "" is neither`,
		glueRules + "goyacc: {tokens: {Word: A, word: B}}": "2:28: the kind Word already has a token",
		glueRules + "goyacc: {tokens: [A]}":                "2:18: goyacc's tokens must be a mapping",
		glueRules + "goyacc: {parser: ''}":                 "2:18: parser is empty",
		glueRules + "filter: func":                         "2:9: \"func\" cannot be the name",
		glueRules + "filter: pkg.Filter":                   "2:9: \"pkg.Filter\" cannot be the name",
		glueRules + "filter: NewAScanner\nprefix: a":       "2:9: the name NewAScanner is taken",
		glueRules + "filter: TokWord\nkind_prefix: Tok":    "2:9: the name TokWord is taken",
		glueRules + "unicode: 16.0":                        `2:10: unknown unicode "16.0"`,

		"tokens: [{name: A, literal: a, display: ''}]":                                   "1:41: display is empty",
		"tokens: [{error: no, literal: a, display: b}]":                                  "1:43: display says how",
		"tokens: [{name: A, literal: a, display: x}, {name: A, literal: b, display: y}]": `1:76: the kind A already has the display "x"`,

		"tokens: [{name: Error, literal: a}]":                                  "1:17: the name Error is taken",
		"tokens: [{name: EOF, literal: a}]\nkind_prefix: Tok":                  "1:17: the name EOF is taken",
		"tokens: [{name: Scanner, literal: a}]\nkind_prefix: New":              "1:17: the name NewScanner is taken",
		"tokens: [{name: Main, literal: a, push: Main}]\nkind_prefix: Mode":    "1:17: the name ModeMain is taken",
		glueRules + "modes: {EOF: [{name: A, literal: a}]}\nkind_prefix: Mode": "2:9: the name ModeEOF is taken",
	} {
		if got := glueFault(t, text).String(); !strings.HasPrefix(got, "a.yaml:"+want) {
			t.Errorf("%s\ngot %s, want %s", text, got, want)
		}
	}
}

func TestKindPrefixFreesTheNamesOfTheAPI(t *testing.T) {
	s := parseGlue(t, "{prefix: c, kind_prefix: tok, goyacc: true, tokens: [{name: Error, literal: a}, {name: Token, literal: b}]}")
	for name, want := range map[string]bool{
		"CTokError": true, "CTokEOF": true, "CError": true, "NewCYaccLexer": true,
		"Error": false, "TokError": false, "CEOF": false, "CNewScanner": false, "CDefinition": false,
	} {
		if s.Declares(name) != want {
			t.Errorf("Declares(%s) is not %v", name, want)
		}
	}
}

func TestTheHintForAKeywordOfSeveralWordsWorks(t *testing.T) {
	for keyword, inputs := range map[string][2]string{"group by": {"group \n by", "group byte"}, "end-if": {"end-if", "end-iffy"}} {
		_, rule, _ := strings.Cut(glueFault(t, "tokens: [{keywords: ['"+keyword+"']}]").Hint, ": ")
		m, err := machine.Compile(parseGlue(t, "tokens: ["+rule+", {name: Word, pattern: '[a-z]+'}]"), dfa.DefaultMaxStates)
		if err != nil {
			t.Fatal(err)
		}
		for i, want := range []string{"SomeName", "Word"} {
			for token := range m.Scan([]byte(inputs[i])) {
				if got := m.Spec.Kinds[token.Kind].Name; got != want {
					t.Errorf("%q starts with %s, want %s", inputs[i], got, want)
				}
				break
			}
		}
	}
}

// These letters, and the capital of ɤ, are newer than Unicode 15.0, so only a newer Go knows them.
func TestNamesDoNotDependOnTheGoRelease(t *testing.T) {
	if got := parseGlue(t, "tokens: [{name: ɤ, literal: a}]").Kinds[spec.Illegal+1].Name; got != "ɤ" {
		t.Errorf("got the name %s", got)
	}
	if got := glueFault(t, "tokens: [{name: A\U00010940, literal: a}]"); !strings.Contains(got.Msg, "not a Go identifier") {
		t.Errorf("got %v", got)
	}
}
