// Package pattern parses and prints Kleene's patterns: the syntax of Go's
// regexp package, with fragments and class operators added.
//
// [Parse], or a [Parser] with options, turns text into a tree of [Node]s, whose leaves are [Set]s of
// characters. [Node.String] turns a tree back into text. The parser is recursive descent: parse.go has
// the grammar from alternation down to atom, and group.go, class.go and escape.go have the atoms.
package pattern

import (
	"math"
	"slices"
)

// An Op says what a [Node] matches.
type Op uint8

// The operators. A Concat of nothing is the empty string, and a Chars with no
// characters is the empty language.
const (
	Chars     Op = iota // one character of Set
	Concat              // each of Subs in turn
	Alternate           // one of Subs, the earlier preferred
	Repeat              // Subs[0], from Min to Max times
	And                 // what both Subs[0] and Subs[1] match
	Except              // what Subs[0] matches and Subs[1] does not

	BeginLine    // ^
	BeginText    // \A
	EndLine      // $
	EndText      // \z
	WordBoundary // \b

	Reference // \k<name>: the bytes that the group named Group captured
)

// Unbounded is the Max of a repeat with no upper bound.
const Unbounded = -1

// A Node is a pattern as a tree. Subtrees are shared, so a walk can take far
// longer than the text suggests: look at [Node.Size] first. Nodes come from a
// [Parser] or from the New functions, and are not changed afterwards.
type Node struct {
	Op       Op
	Lazy     bool    // for Repeat: fewer times are preferred
	Min, Max int     // for Repeat
	Set      Set     // for Chars
	Subs     []*Node // for Concat, Alternate, Repeat, And and Except

	// Fragment is, for a Concat of one node, the name that it was spliced in by, if any.
	Fragment string
	// Group is, for a Concat of one node, the name that it captures under, if any.
	// For a Reference, it is the name that it repeats.
	Group string
	// Offset is where a parsed repeat operator, anchor, fragment, named group or reference stands in the text.
	Offset int

	// What summarize has worked out.
	size, depth                                int
	nullable, nullableBeforeEnd                bool
	hasLazy, hasAnchor, hasGroup, hasReference bool
}

// NewChars returns a node that matches one character of set.
func NewChars(set Set) *Node { return summarize(&Node{Op: Chars, Set: set}) }

// New returns a Concat, an Alternate, an And or an Except of subs, or an anchor.
func New(op Op, subs ...*Node) *Node {
	switch {
	case len(subs) == 1:
		return subs[0]
	case len(subs) == 0 && op == Alternate:
		return NewChars(nil)
	}
	return summarize(&Node{Op: op, Subs: subs})
}

// NewRepeat returns a node that matches sub from least to most times, as many as it can.
func NewRepeat(sub *Node, least, most int) *Node {
	return summarize(&Node{Op: Repeat, Subs: []*Node{sub}, Min: least, Max: most})
}

// Size counts the nodes of n with all repeats and fragments written out, up to
// [math.MaxInt32].
func (n *Node) Size() int { return n.size }

// MatchesEmpty reports whether n matches the empty string, taking every
// anchor to hold and every reference to stand for some text.
func (n *Node) MatchesEmpty() bool { return n.nullable }

// MatchesEmptyBeforeEnd is [Node.MatchesEmpty] where \z does not hold.
func (n *Node) MatchesEmptyBeforeEnd() bool { return n.nullableBeforeEnd }

// HasLazy reports whether a lazy repeat decides where n's match ends. One in an
// operand of And or Except shapes that operand alone, and does not count.
func (n *Node) HasLazy() bool { return n.hasLazy }

// HasAnchor reports whether n holds an anchor.
func (n *Node) HasAnchor() bool { return n.hasAnchor }

// HasReference reports whether n holds a \k<name>.
func (n *Node) HasReference() bool { return n.hasReference }

func (n *Node) isAnchor() bool { return BeginLine <= n.Op && n.Op <= WordBoundary }

func (n *Node) isProduct() bool { return n.Op == And || n.Op == Except }

// summarize works out what callers ask about n from its subs, so that no question needs a walk. It returns n.
func summarize(n *Node) *Node {
	n.hasAnchor = n.isAnchor()
	n.hasGroup = n.isGroup()
	n.hasReference = n.Op == Reference
	n.hasLazy = n.Op == Repeat && n.Lazy
	size := int64(0)
	for _, sub := range n.Subs {
		size += int64(sub.size)
		n.depth = max(n.depth, sub.depth)
		n.hasAnchor = n.hasAnchor || sub.hasAnchor
		n.hasGroup = n.hasGroup || sub.hasGroup
		n.hasReference = n.hasReference || sub.hasReference
		n.hasLazy = n.hasLazy || sub.hasLazy && !n.isProduct()
	}
	if n.Op == Repeat {
		size *= int64(max(1, n.Min, n.Max))
	}
	n.size = int(min(size+1, math.MaxInt32))
	n.nullable = n.isNullable((*Node).MatchesEmpty)
	n.nullableBeforeEnd = n.Op != EndText && n.isNullable((*Node).MatchesEmptyBeforeEnd)
	return n
}

// isNullable reports whether n matches the empty string, given which of its subs do.
func (n *Node) isNullable(subIsNullable func(*Node) bool) bool {
	switch n.Op {
	case Chars, Reference:
		return false
	case Concat, And:
		return !slices.ContainsFunc(n.Subs, func(sub *Node) bool { return !subIsNullable(sub) })
	case Alternate:
		return slices.ContainsFunc(n.Subs, subIsNullable)
	case Repeat:
		return n.Min == 0 || subIsNullable(n.Subs[0])
	case Except:
		return subIsNullable(n.Subs[0]) && !n.Subs[1].nullable
	}
	return true // an anchor
}

// Sets returns the character sets in trees, visiting shared subtrees once. Nil trees are passed over.
func Sets(trees ...*Node) []Set {
	var sets []Set
	seen := map[*Node]bool{nil: true}
	var visit func([]*Node)
	visit = func(nodes []*Node) {
		for _, n := range nodes {
			if seen[n] {
				continue
			}
			seen[n] = true
			if n.Op == Chars {
				sets = append(sets, n.Set)
			}
			visit(n.Subs)
		}
	}
	visit(trees)
	return sets
}
