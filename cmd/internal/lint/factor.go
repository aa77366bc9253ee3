package lint

import (
	"github.com/kleene-lex/kleene/spec"
	"github.com/kleene-lex/kleene/spec/pattern"
)

// A factor is a part of a rule's pattern.
type factor struct {
	*pattern.Node
	via *pattern.Node // the outermost fragment that brings it in; nil if the rule spells it itself
}

// subs returns the operands of f.
func (f factor) subs() []factor {
	via := f.via
	if via == nil && f.Fragment != "" {
		via = f.Node
	}
	subs := make([]factor, len(f.Subs))
	for i, sub := range f.Subs {
		subs[i] = factor{sub, via}
	}
	return subs
}

// factors lists the parts of f that op joins, looking through groups and fragments.
func (f factor) factors(op pattern.Op) []factor {
	if f.Op != op && f.Fragment == "" && !isNamedGroup(f.Node) {
		return []factor{f}
	}
	var parts []factor
	for _, sub := range f.subs() {
		parts = append(parts, sub.factors(op)...)
	}
	return parts
}

// branches returns the alternatives of tree, or tree itself if it has none.
func branches(tree *pattern.Node) []factor {
	return factor{Node: tree}.factors(pattern.Alternate)
}

// find lists the wanted parts of f in order, leaving out those inside an and or an except.
func (f factor) find(wanted func(*pattern.Node) bool) []factor {
	var found []factor
	if wanted(f.Node) {
		found = append(found, f)
	}
	if isProduct(f.Node) {
		return found
	}
	for _, sub := range f.subs() {
		found = append(found, sub.find(wanted)...)
	}
	return found
}

// pos returns where f, or the fragment that brings it in, stands in the pattern of rule.
func (f factor) pos(rule *spec.Rule) spec.Pos {
	if f.via != nil {
		return rule.Text.PosAt(f.via.Offset)
	}
	return rule.Text.PosAt(f.Offset)
}

func isProduct(n *pattern.Node) bool { return n.Op == pattern.And || n.Op == pattern.Except }

func isNamedGroup(n *pattern.Node) bool { return n.Op == pattern.Concat && n.Group != "" }

func isLazy(n *pattern.Node) bool { return n.Op == pattern.Repeat && n.Lazy }

func isAnchor(f factor) bool { return len(f.Subs) == 0 && f.HasAnchor() }

func namedGroups(tree *pattern.Node) []factor { return factor{Node: tree}.find(isNamedGroup) }

var emptyString = pattern.New(pattern.Concat)

// printedAnyText matches any text, and prints in a few characters under either encoding.
var printedAnyText = pattern.NewRepeat(pattern.NewChars(pattern.Universe(false)), 0, pattern.Unbounded)

// anyChar returns the pattern for one character of the spec's encoding.
func (l *linter) anyChar() *pattern.Node { return pattern.NewChars(pattern.Universe(l.Spec.Bytes)) }

func (l *linter) anyText() *pattern.Node { return pattern.NewRepeat(l.anyChar(), 0, pattern.Unbounded) }

// spellClass writes set as it could stand in the spec.
func (l *linter) spellClass(set pattern.Set) string {
	if !l.Spec.Bytes || len(set.Intersect(highBytes)) == 0 {
		return set.String()
	}
	if len(highBytes.Subtract(set)) > 0 {
		return spellBytes(set)
	}
	// With all that is not ASCII in it, it prints as the complement that it is.
	return set.Union(pattern.Universe(false).Subtract(asciiBytes)).String()
}

// join returns the pattern for each of parts in turn.
func join(parts []factor) *pattern.Node {
	nodes := make([]*pattern.Node, len(parts))
	for i, part := range parts {
		nodes[i] = part.Node
	}
	return pattern.New(pattern.Concat, nodes...)
}

// oneChar returns the pattern for just c.
func oneChar(c rune) *pattern.Node { return pattern.NewChars(pattern.Set{{Lo: c, Hi: c}}) }

// literal returns the pattern for just word.
func literal(word string) *pattern.Node {
	var chars []*pattern.Node
	for _, c := range word {
		chars = append(chars, oneChar(c))
	}
	return pattern.New(pattern.Concat, chars...)
}

// rewrite copies the tree n. Where replace returns a node, that takes the place of its argument.
// The copy's repeats are greedy, and its groups have no names. Fragments with and or except stay as they are.
func rewrite(n *pattern.Node, replace func(*pattern.Node) *pattern.Node) *pattern.Node {
	replacement := replace(n)
	if replacement != nil {
		return replacement
	}
	if len(n.Subs) == 0 || isProduct(n) {
		return n
	}
	subs := make([]*pattern.Node, len(n.Subs))
	for i, sub := range n.Subs {
		subs[i] = rewrite(sub, replace)
	}
	if n.Op == pattern.Repeat {
		return pattern.NewRepeat(subs[0], n.Min, n.Max)
	}
	return pattern.New(n.Op, subs...)
}

// withoutContext replaces anchors and \k by the empty string, for [rewrite].
func withoutContext(n *pattern.Node) *pattern.Node {
	if len(n.Subs) == 0 && n.Op != pattern.Chars {
		return emptyString
	}
	return nil
}
