package flex

import (
	"fmt"
	"iter"
	"slices"
	"strings"

	"github.com/kleene-lex/kleene/cmd/internal/report"
	"github.com/kleene-lex/kleene/dfa"
	"github.com/kleene-lex/kleene/spec/machine"
	"github.com/kleene-lex/kleene/spec/pattern"
)

// This file combines patterns, asks what they match, and writes them out again.

var (
	emptyText = pattern.New(pattern.Concat)
	anyByte   = pattern.NewChars(allBytes)
	anyText   = pattern.NewRepeat(anyByte, 0, pattern.Unbounded)
	someText  = pattern.NewRepeat(anyByte, 1, pattern.Unbounded)
)

func concat(parts ...*pattern.Node) *pattern.Node { return pattern.New(pattern.Concat, parts...) }
func either(parts ...*pattern.Node) *pattern.Node { return pattern.New(pattern.Alternate, parts...) }
func both(a, b *pattern.Node) *pattern.Node       { return pattern.New(pattern.And, a, b) }
func without(a, b *pattern.Node) *pattern.Node    { return pattern.New(pattern.Except, a, b) }

// maxCheckStates bounds each of the many automata that an import builds, and the patterns that it walks.
const maxCheckStates = 20_000

// automaton returns a DFA for tree. It reads each byte as the character of that number,
// which leaves room for the marker.
func automaton(tree *pattern.Node) (*dfa.DFA, error) {
	n, err := machine.PatternNFA(tree, false, maxCheckStates)
	if err != nil {
		return nil, err
	}
	return dfa.Determinize(n, maxCheckStates)
}

// tooLargeToTell stands in for an example that could not be looked for.
const tooLargeToTell = "some text (the automata are too large to tell)"

// example returns a shortest text that tree matches, quoted, or "" if there is none.
func example(tree *pattern.Node) string {
	d, err := automaton(tree)
	if err != nil {
		return tooLargeToTell
	}
	word, ok := d.Shortest()
	if !ok {
		return ""
	}
	return report.QuoteWord(strings.ReplaceAll(word, string(rune(markerChar)), ""), true)
}

// matchesAny reports whether tree matches some text, or is too large to tell.
func matchesAny(tree *pattern.Node) bool { return example(tree) != "" }

// firstBytes returns the bytes that a match of tree can start with, and for And and Except perhaps more.
func firstBytes(tree *pattern.Node) pattern.Set { return edgeBytes(tree, slices.All) }

// lastBytes is like firstBytes, for the end of a match.
func lastBytes(tree *pattern.Node) pattern.Set { return edgeBytes(tree, slices.Backward) }

// edgeBytes returns the bytes at that end of a match from which inwards lists the parts of a sequence.
func edgeBytes(tree *pattern.Node, inwards func([]*pattern.Node) iter.Seq2[int, *pattern.Node]) pattern.Set {
	switch {
	case tree.Size() > maxCheckStates:
		return allBytes
	case tree.Op == pattern.And, tree.Op == pattern.Except:
		return edgeBytes(tree.Subs[0], inwards)
	}
	set := tree.Set
	for _, sub := range inwards(tree.Subs) {
		set = set.Union(edgeBytes(sub, inwards))
		if tree.Op == pattern.Concat && !sub.MatchesEmpty() {
			break
		}
	}
	return set
}

// variableLength is what fixedLength returns if matches may differ in length.
const variableLength = -1

// fixedLength returns the length of every match of tree.
func fixedLength(tree *pattern.Node) (length int) {
	switch {
	case tree.Size() > maxCheckStates, tree.Op == pattern.Repeat && tree.Min != tree.Max:
		return variableLength
	case tree.Op == pattern.Chars:
		return 1
	}
	for i, sub := range tree.Subs {
		n := fixedLength(sub)
		switch {
		case n == variableLength:
			return variableLength
		case tree.Op == pattern.Repeat:
			return n * tree.Min
		case tree.Op == pattern.Concat:
			length += n
		case i > 0 && n != length:
			return variableLength
		default:
			length = n
		}
	}
	return length
}

// maxSpelling is the longest pattern that the import makes up. A longer one would help nobody.
const maxSpelling = 1000

// spell writes tree as a pattern of the spec. It may be an And or an Except, but may not hold one.
func (im *importer) spell(tree *pattern.Node) (text string, ok bool) {
	if tree.Op == pattern.And || tree.Op == pattern.Except {
		d, err := automaton(tree)
		if err != nil {
			return "", false
		}
		tree, err = d.Pattern()
		if err != nil {
			return "", false
		}
	}
	if tree.Size() > maxCheckStates {
		return "", false
	}
	// A tree's classes are folded already, and a fragment would not be inside (?-i:).
	text, _ = spellTree(tree, !im.foldCase)
	if im.foldCase && text != "()" {
		text = "(?-i:" + text + ")"
	}
	return text, len(text) <= maxSpelling
}

// How tightly a pattern holds together. A looser one needs parentheses inside a tighter one.
const (
	looseAlternation = iota
	looseSequence
	tightAtom
)

// spellTree writes tree, with the names of its fragments if fragments is set.
func spellTree(tree *pattern.Node, fragments bool) (text string, tightness int) {
	part := func(sub *pattern.Node, least int) string {
		text, tightness := spellTree(sub, fragments)
		if tightness < least {
			return "(" + text + ")"
		}
		return text
	}
	switch {
	case tree.Fragment != "" && fragments:
		return "{" + tree.Fragment + "}", tightAtom
	case tree.Op == pattern.Chars && isOneByte(tree.Set):
		return spellByte(tree.Set[0].Lo, operatorChars), tightAtom
	case tree.Op == pattern.Chars:
		return spellSet(tree.Set), tightAtom
	case tree.Op == pattern.Repeat:
		return part(tree.Subs[0], tightAtom) + repeatOperator(tree.Min, tree.Max), looseSequence
	}
	var parts []string
	for _, sub := range tree.Subs {
		text := part(sub, looseSequence)
		if text != "()" || tree.Op == pattern.Alternate {
			parts = append(parts, text)
		}
	}
	switch {
	case parts == nil:
		return "()", tightAtom
	case tree.Op == pattern.Alternate:
		return strings.Join(parts, "|"), looseAlternation
	}
	return strings.Join(parts, ""), looseSequence
}

func repeatOperator(least, most int) string {
	switch {
	case least == 0 && most == pattern.Unbounded:
		return "*"
	case least == 1 && most == pattern.Unbounded:
		return "+"
	case most == pattern.Unbounded:
		return fmt.Sprintf("{%d,}", least)
	case least == 0 && most == 1:
		return "?"
	case least == 1 && most == 1:
		return ""
	}
	return fmt.Sprintf("{%d,%d}", least, most)
}
