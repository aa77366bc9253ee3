package pattern_test

import (
	"errors"
	"regexp"
	"regexp/syntax"
	"testing"
	"unicode"

	"github.com/kleene-lex/kleene/dfa"
	"github.com/kleene-lex/kleene/nfa"
	"github.com/kleene-lex/kleene/spec/pattern"
)

// automaton takes lazy repeats for greedy ones. It returns nil for a pattern with anchors or \k, or a large one.
func automaton(tree *pattern.Node) *dfa.DFA {
	const large = 2000
	if tree == nil || tree.HasAnchor() || tree.HasReference() || tree.Size() > large {
		return nil
	}
	alphabet, err := nfa.NewAlphabet(pattern.Universe(false), pattern.Sets(tree)...)
	if err != nil {
		return nil
	}
	n, err := (&nfa.Builder{Alphabet: alphabet}).Build(tree)
	if err != nil {
		return nil
	}
	d, _ := dfa.Determinize(n, large)
	return d
}

// classOperator is the one piece of syntax that both parsers accept and read differently.
var classOperator = regexp.MustCompile(`(--|&&)(\[|\\[pP])`)

func FuzzParse(f *testing.F) {
	for _, seed := range []string{
		`a(b|c)*d{2,3}?`, `(?i)[^\W\d]+ſ`, `[[:^alpha:]\-\]]\x{10FFFF}\012`, `(?s:.)\Q(\E|(?P<n>)`, `[\pL--[a-z]]\P{Greek}`, `^a\b|b$`, "(?x) a #b",
	} {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, text string) {
		var p pattern.Parser
		tree, err := p.Parse(text, false)
		if fault := new(pattern.Error); err != nil {
			if !errors.As(err, &fault) || fault.Offset < 0 || fault.Offset > len(text) {
				t.Fatalf("got %#v", err)
			}
			return
		}
		own := automaton(tree)
		if own == nil {
			return
		}
		compare := func(what string, other *dfa.DFA) {
			if other == nil {
				return
			}
			if equal, witness, err := dfa.Equivalent(own, other); err == nil && !equal {
				t.Fatalf("%q and %s differ on %q", text, what, witness)
			}
		}
		again, err := pattern.Parse(tree.String())
		if err != nil {
			t.Fatalf("%q prints as %q: %v", text, tree, err)
		}
		compare("its printed form", automaton(again))
		sameTables := unicode.Version == "15.0.0" || !p.UsesUnicode()
		if re, err := syntax.Parse(text, syntax.Perl); err == nil && sameTables && !classOperator.MatchString(text) {
			compare("regexp's reading", automaton(fromSyntax(re)))
		}
	})
}
