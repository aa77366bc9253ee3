package main

import (
	"fmt"
	"strings"
	"unicode"

	"github.com/kleene-lex/kleene/dfa"
	"github.com/kleene-lex/kleene/spec"
	"github.com/kleene-lex/kleene/spec/machine"
	"github.com/kleene-lex/kleene/spec/pattern"
)

// A grammar is a spec in the syntax of the peers, in their fastest set-up: the
// input ends in a NUL that no rule matches, and unless Unicode is set they read
// bytes, and take any non-ASCII byte for a member of any class that has one.
type grammar struct {
	Package string
	Unicode bool
	Rules   []peerRule
	Kinds   []int // all but EOF
}

type peerRule struct {
	Re2c, Ragel string
	Kind        spec.KindID
	Skip        bool
}

// grammar translates the spec at path for the peers.
func (w *workshop) grammar(path string, useUnicode bool) grammar {
	g := grammar{Unicode: useUnicode}
	text := w.read(path)
	if w.err == nil {
		w.err = g.addSpec(path, text)
	}
	return g
}

// addSpec adds the rules and kinds of the spec in text, which was read from path.
func (g *grammar) addSpec(path, text string) error {
	s, err := spec.Parse(path, []byte(text))
	if err != nil {
		return err
	}
	for _, rule := range s.Rules {
		tree, err := withoutLazy(rule.Pattern)
		if err != nil {
			return err
		}
		g.Rules = append(g.Rules, peerRule{
			Re2c:  g.spell(tree, re2cClass),
			Ragel: g.spell(tree, ragelClass),
			Kind:  rule.Kind,
			Skip:  rule.Skip,
		})
	}
	for kind := 1; kind < len(s.Kinds); kind++ {
		g.Kinds = append(g.Kinds, kind)
	}
	return nil
}

// withoutLazy returns a pattern that matches what tree does, without the lazy repeats that the peers lack.
func withoutLazy(tree *pattern.Node) (*pattern.Node, error) {
	if !tree.HasLazy() {
		return tree, nil
	}
	n, err := machine.PatternNFA(tree, false, dfa.DefaultMaxStates)
	if err != nil {
		return nil, err
	}
	d, err := dfa.Determinize(n, dfa.DefaultMaxStates)
	if err != nil {
		return nil, err
	}
	return d.Pattern()
}

// spell writes the operators of n, which the peers spell alike, and leaves its character classes to class.
func (g *grammar) spell(n *pattern.Node, class func(pattern.Set) string) string {
	var subs []string
	for _, sub := range n.Subs {
		subs = append(subs, g.spell(sub, class))
	}
	switch {
	case n.Op == pattern.Chars:
		return g.spellChars(n.Set.Subtract(pattern.Set{{Lo: 0, Hi: 0}}), class)
	case n.Op == pattern.Alternate:
		return "(" + strings.Join(subs, " | ") + ")"
	case n.Op == pattern.Concat:
		return "(" + strings.Join(subs, " ") + ")"
	case n.Max == pattern.Unbounded:
		return fmt.Sprintf("(%s%s*)", strings.Repeat(subs[0]+" ", n.Min), subs[0])
	}
	return "(" + strings.Repeat(subs[0]+" ", n.Min) + strings.Repeat(subs[0]+"? ", n.Max-n.Min) + ")"
}

// spellChars writes set by way of class. Unless g.Unicode is set, any run of high bytes is a non-ASCII member.
func (g *grammar) spellChars(set pattern.Set, class func(pattern.Set) string) string {
	ascii := set.Intersect(pattern.Set{{Lo: 0, Hi: unicode.MaxASCII}})
	// A class like (?i:k) has a stray non-ASCII member, which is no reason to take all.
	const stray = 2
	wide := set.Subtract(ascii)
	highBytes := pattern.Set{{Lo: 0x80, Hi: 0xFF}}
	switch {
	case g.Unicode:
		return class(set)
	case len(wide) == 0 || len(wide) <= stray && wide[0].Lo == wide[0].Hi:
		return class(ascii)
	case len(ascii) == 0:
		return "(" + class(highBytes) + "+)"
	}
	return "(" + class(ascii) + " | " + class(highBytes) + "+)"
}

func re2cClass(set pattern.Set) string {
	if c := set[0].Lo; len(set) == 1 && c == set[0].Hi && 'a' <= c && c <= 'z' {
		return `"` + string(c) + `"`
	}
	char := func(c rune) string {
		if c <= 0xFF {
			return fmt.Sprintf(`\x%02X`, c)
		}
		return fmt.Sprintf(`\U%08X`, c)
	}
	var ranges strings.Builder
	for _, r := range set {
		ranges.WriteString(char(r.Lo) + "-" + char(r.Hi))
	}
	return "[" + ranges.String() + "]"
}

func ragelClass(set pattern.Set) string {
	var ranges []string
	for _, r := range set {
		ranges = append(ranges, fmt.Sprintf("%d..%d", r.Lo, r.Hi))
	}
	return "(" + strings.Join(ranges, " | ") + ")"
}
