package spec_test

import (
	"fmt"
	"testing"

	"github.com/kleene-lex/kleene/spec"
)

func TestMistakesInReplacements(t *testing.T) {
	for replacement, want := range map[string]string{
		`‸{to: a}`:                                             "give it one of the keys pattern, literal and texts",
		`‸{literal: a}`:                                        "give it one of the keys to, base and error",
		`{literal: a, to: b, ‸error: c}`:                       "both to and error",
		`{texts: {a: b}, ‸to: c}`:                              "start another item",
		`{texts: ‸{}}`:                                         "texts is empty",
		`{texts: {'‸': b}}`:                                    "matches the empty string",
		`{pattern: '‸a*', to: b}`:                              "'a+'",
		`{pattern: 'a‸\k<x>', to: b}`:                          "cannot stand in a replacement",
		`{pattern: '(?P<name>a)', to: '{{x} {a b} ‸{nmae}'}`:   `did you mean "name"?`,
		`{pattern: '‸a', base: 16, as: byte}`:                  "a group named digits",
		`{pattern: '(?P<digits>a)', base: ‸37, as: byte}`:      "from 2 to 36",
		`{pattern: '(?P<digits>a)', base: ‸16}`:                "as: char",
		`{pattern: '(?P<digits>a)', base: 16, as: ‸rune}`:      "char, byte, utf16",
		`{literal: a, to: b, ‸as: byte}`:                       "only goes with base",
		`{literal: a, error: ‸{at: end}}`:                      "needs the key message",
		`{literal: a, error: {message: b, at: ‸middle}}`:       "start, end, or a group",
		`{literal: a, error: {message: b, name: ‸'no name'}}`:  "not a Go identifier",
		`{literal: a, error: {message: b, ‸nam: C}}`:           `did you mean "name"?`,
		`{literal: a, to: ‸{text}}`:                            "write '{text}'",
		`{literal: a, error: {message: 'b ‸{body}', name: C}}`: "for a plain brace, write {{",
	} {
		wantDiagnostics(t, rule+"literal: a\n    replace:\n      - "+replacement, want)
	}
}

func TestMistakesInTagsAndMessages(t *testing.T) {
	for text, want := range map[string]string{
		`tokens: [{name: A, literal: a, tags: [‸A]}]`:                                              "cannot be a tag too",
		`tokens: [{literal: a, error: b, ‸tags: [T]}]`:                                             "an error rule has none",
		`tokens: [{name: A, literal: a, tags: [Operand]}, {name: B, literal: b, after: ‸Operant}]`: `did you mean "Operand"?`,
		`tokens: [{name: A, keywords: [a], ‸prefix: P}]`:                                           "that one kind",
		`tokens: [{name: A, literal: a, ‸unclosed: b}]`:                                            "only goes with push, until or more",
		`tokens: [{literal: a, more: true, ‸replace: []}]`:                                         "the rule that ends the token",
		`tokens: [{name: ‸ErrBad, literal: a}, {literal: b, error: {message: c, name: Bad}}]`:      "taken by the generated scanner",
		`{extras: [‸Exerpt], tokens: [{name: A, literal: a}]}`:                                     `did you mean "Excerpt"?`,
	} {
		wantDiagnostics(t, text, want)
	}
}

func TestTagsTemplatesAndSharedLists(t *testing.T) {
	s, err := spec.Parse("lexer.yaml", []byte(`
tokens:
  - {name: Word, keywords: [a, b], tags: [operand], replace: &list [{literal: a, to: '<{text}{{text}{ }'}]}
  - {name: Number, literal: '1', tags: Operand, replace: *list}
  - {name: Minus, literal: '-', after: [Operand], replace: [{texts: {'-': '{text}'}}, *list]}
  - {literal: '?', error: '{text}'}
`))
	if err != nil {
		t.Fatal(err)
	}
	word, number, minus, stray := s.Rules[1], s.Rules[2], s.Rules[3], s.Rules[4]
	got := fmt.Sprint(word.Kind, s.Tags[0].Name, minus.After, word.Replace == number.Replace, stray.Message == nil)
	for _, replacement := range minus.Replace.Replacements {
		got += fmt.Sprintf("%q", replacement.To)
	}
	if want := `2Operand[2 3] true true[{"{text}" ""}][{"<" "text"} {"{text}{ }" ""}]`; got != want {
		t.Errorf("got %s, want %s", got, want)
	}
}
