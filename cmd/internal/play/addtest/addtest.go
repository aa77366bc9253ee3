// Package addtest adds a test to the text of a spec, and leaves all the rest as it was written.
//
// [Add] does not parse YAML. It tries the places where the test could belong, and
// takes the first at which package spec reads the old spec with one more test.
package addtest

import (
	"errors"
	"slices"
	"unicode/utf8"

	"github.com/kleene-lex/kleene/spec"
)

// maxTries bounds the parses of a spec whose strings are full of things that look like the key tests.
const maxTries = 100

// Add returns text, which has \n line ends, with test as its last test.
func Add(text string, test spec.Test) (string, error) {
	old, err := spec.Parse("spec", []byte(text))
	if err != nil {
		return "", errors.New("the spec has errors; mend them first")
	}
	if !utf8.ValidString(test.Input) {
		return "", errors.New("the input is not valid UTF-8, so a YAML file cannot hold it")
	}
	tries := 0
	for edited := range edits(text, newSpelling(text, old, test)) {
		if len(edited) > spec.MaxFileSize {
			return "", errors.New("the test would take the spec past its size limit; shorten the input")
		}
		s, err := spec.Parse("spec", []byte(edited))
		if err == nil && onlyAdds(old, s, test) {
			return edited, nil
		}
		tries++
		if tries == maxTries {
			break
		}
	}
	return "", errors.New("found no place for the test; " +
		"write the key tests as a plain list at the top level of the spec")
}

// onlyAdds reports whether edited is old with test as one more test.
func onlyAdds(old, edited *spec.Spec, test spec.Test) bool {
	sameRule := func(a, b *spec.Rule) bool { return a.Action == b.Action && a.Text.Value == b.Text.Value }
	sameKind := func(a, b spec.Kind) bool { return a.Name == b.Name && a.Doc == b.Doc }
	wanted := append(slices.Clone(old.Tests), test)
	return slices.EqualFunc(wanted, edited.Tests, sameTest) &&
		slices.EqualFunc(old.Rules, edited.Rules, sameRule) &&
		slices.EqualFunc(old.Kinds, edited.Kinds, sameKind)
}

func sameTest(a, b spec.Test) bool {
	return a.Input == b.Input && a.Mode == b.Mode && slices.EqualFunc(a.Tokens, b.Tokens, sameToken) &&
		sameTexts(a.Values, b.Values) && sameTexts(a.Errors, b.Errors)
}

func sameTexts(a, b *spec.TestTexts) bool {
	if a == nil || b == nil {
		return a == b
	}
	return slices.EqualFunc(a.Texts, b.Texts, func(a, b spec.Text) bool { return a.Value == b.Value })
}

func sameToken(a, b spec.TestToken) bool {
	return a.Kind == b.Kind && a.HasText == b.HasText && a.Text == b.Text
}
