package pattern_test

import (
	"slices"
	"testing"

	"github.com/kleene-lex/kleene/spec/pattern"
)

func TestGroupsAndReferences(t *testing.T) {
	must := func(text string) *pattern.Node {
		tree, err := pattern.Parse(text)
		if err != nil {
			t.Fatal(err)
		}
		return tree
	}
	own := must(`(?P<start>^)(?P<b>(?<a>x)|(?P<b>y))\k<z>(\k<a>\k<z>)+`)
	product := pattern.New(pattern.Except, pattern.New(pattern.And, own, must(`(?P<c>x)`)), must(`(?P<d>x)`))
	for _, c := range []struct{ got, want []string }{
		{own.Groups(), []string{"start", "b", "a"}},
		{own.References(), []string{"z", "a"}},
		{product.Groups(), own.Groups()},
		{pattern.New(pattern.Concat, must(`(?P<e>x)`), product).Groups(), []string{"e"}},
		{[]string{own.String()}, []string{`^(x|y)\k<z>(\k<a>\k<z>)+`}},
	} {
		if !slices.Equal(c.got, c.want) {
			t.Errorf("got %q, want %q", c.got, c.want)
		}
	}
}
