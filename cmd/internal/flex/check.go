package flex

import (
	"errors"
	"fmt"
	"slices"

	"github.com/kleene-lex/kleene/cmd/internal/report"
	"github.com/kleene-lex/kleene/dfa"
	"github.com/kleene-lex/kleene/spec/machine"
	"github.com/kleene-lex/kleene/spec/pattern"
)

// This file finds, on the automata, where the spec would give other tokens than flex.

// fragments lets translated patterns be parsed.
type fragments struct {
	*importer
	parser pattern.Parser
	trees  map[string]*pattern.Node
}

func (f *fragments) Defined(name string) bool {
	return f.definitions[name] != nil && f.definitions[name].translated != ""
}

func (f *fragments) Names() []string { return nil }

// Tree need not look at the folding: a definition only stays a fragment where that is the file's.
func (f *fragments) Tree(name string, _ bool) (tree *pattern.Node, err error) {
	if f.trees[name] == nil {
		f.trees[name], err = f.parser.Parse(f.definitions[name].translated, f.foldCase)
	}
	return f.trees[name], err
}

// parseRules gives the rules their trees.
func (im *importer) parseRules() {
	f := &fragments{importer: im, trees: map[string]*pattern.Node{}}
	f.parser = pattern.Parser{Bytes: true, Fragments: f}
	for _, r := range im.rules {
		var err error
		if r.head, err = f.parser.Parse(r.pattern.head, im.foldCase); err == nil {
			r.tail, err = f.parser.Parse(r.pattern.tail, im.foldCase)
		}
		if fault := new(pattern.Error); errors.As(err, &fault) {
			im.errorAt(r.offset, fault.Msg, fault.Hint)
		}
	}
}

var (
	anyByte  = pattern.NewChars(allBytes)
	anyText  = pattern.NewRepeat(anyByte, 0, pattern.Unbounded)
	someText = pattern.NewRepeat(anyByte, 1, pattern.Unbounded)
)

func concat(parts ...*pattern.Node) *pattern.Node { return pattern.New(pattern.Concat, parts...) }
func both(a, b *pattern.Node) *pattern.Node       { return pattern.New(pattern.And, a, b) }
func without(a, b *pattern.Node) *pattern.Node    { return pattern.New(pattern.Except, a, b) }

// maxCheckStates bounds each of the many automata that the checks build.
const maxCheckStates = 20_000

// example returns a shortest text that tree matches, quoted, or "" if there is none.
func example(tree *pattern.Node) string {
	n, err := machine.PatternNFA(tree, true, maxCheckStates)
	var d *dfa.DFA
	if err == nil {
		d, err = dfa.Determinize(n, maxCheckStates)
	}
	if err != nil {
		return "some text (the automata are too large to tell)"
	}
	if word, ok := d.Shortest(); ok {
		return report.QuoteWord(word, true)
	}
	return ""
}

// checkTrailingContexts warns where it matters that flex counts trailing context toward a match's length, and Kleene does not.
func (im *importer) checkTrailingContexts() {
	for i, r := range im.rules {
		if r.pattern.tail == "" {
			continue
		}
		if r.head.MatchesEmpty() {
			im.warnAbout(r, r.offset, "flex can match the empty text before this trailing context, and a Kleene token is never empty", "")
		}
		// Flex takes the longest whole, and Kleene the longest head.
		longerHead := concat(both(r.head, concat(r.head, someText)), r.tail)
		if text := example(without(both(concat(r.head, r.tail), concat(longerHead, someText)), longerHead)); text != "" {
			im.warnAbout(r, r.offset, fmt.Sprintf("on %s, the length of the trailing context decides where this rule's match ends", text), trailingHint)
		}
		for j, other := range im.rules {
			competes := slices.ContainsFunc(im.conditions, func(c *condition) bool { return r.activeIn(c) && other.activeIn(c) })
			if i == j || !competes || other.pattern.atEOF {
				continue
			}
			if text := example(disputed(r, other, j < i)); text != "" {
				im.warnAbout(r, r.offset, fmt.Sprintf("on %s, this rule beats the one on line %d only by the length of its trailing context", text, im.lineOf(other.offset)), trailingHint)
				break
			}
		}
	}
}

const trailingHint = "followed_by does not count toward length; put this rule first, or give the other one not_followed_by"

// disputed matches inputs on which flex prefers r and Kleene prefers other.
func disputed(r, other *rule, otherIsFirst bool) *pattern.Node {
	whole, otherWhole := concat(r.head, r.tail), concat(other.head, other.tail)
	flexPrefers := both(whole, concat(otherWhole, anyText))
	kleenePrefers := both(other.head, concat(r.head, anyText))
	if otherIsFirst {
		flexPrefers = without(flexPrefers, otherWhole)
	} else {
		kleenePrefers = without(kleenePrefers, r.head)
	}
	return both(flexPrefers, concat(both(kleenePrefers, someText), other.tail, anyText))
}

// checkDefaultRule warns if flex's own last rule, which echoes a byte, can match.
func (im *importer) checkDefaultRule() {
	if im.noDefault {
		return
	}
	for _, c := range im.conditions {
		var heads []*pattern.Node
		for _, r := range im.rules {
			if r.activeIn(c) && r.pattern == (rulePattern{head: r.pattern.head}) {
				heads = append(heads, both(r.head, anyByte))
			}
		}
		if text := example(without(anyByte, pattern.New(pattern.Alternate, heads...))); text != "" {
			im.warnAt(im.rulesStart, fmt.Sprintf("flex echoes unmatched text, such as %s in %s; Kleene makes it an Illegal token", text, c.name),
				`to pass over such text, end the mode with {name: Other, pattern: '[\s\S]', skip: true}`)
		}
	}
}
