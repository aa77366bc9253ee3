// Package pattern parses and prints Kleene's patterns: the syntax of Go's
// regexp package, with fragments and class operators added.
package pattern

import "math"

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
	Fragment string  // for a Concat of one node: the name it was spliced in by, if any
	Group    string  // for a Concat of one node: the name it captures under, if any; for Reference: the name it repeats
	Offset   int     // for a parsed repeat operator, anchor, fragment, named group or reference: where it stands in the text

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

// summarize works out what callers ask about a tree, so that no question needs a walk.
func summarize(n *Node) *Node {
	size, anyNullable, allNullable := int64(0), false, true
	anyBeforeEnd, allBeforeEnd := false, true
	for _, sub := range n.Subs {
		size += int64(sub.size)
		n.depth = max(n.depth, sub.depth)
		n.hasLazy = n.hasLazy || sub.hasLazy
		n.hasAnchor = n.hasAnchor || sub.hasAnchor
		n.hasGroup = n.hasGroup || sub.hasGroup
		n.hasReference = n.hasReference || sub.hasReference
		anyBeforeEnd = anyBeforeEnd || sub.nullableBeforeEnd
		allBeforeEnd = allBeforeEnd && sub.nullableBeforeEnd
		anyNullable = anyNullable || sub.nullable
		allNullable = allNullable && sub.nullable
	}
	switch n.Op {
	case Chars:
	case Concat:
		n.nullable, n.nullableBeforeEnd = allNullable, allBeforeEnd
		n.hasGroup = n.hasGroup || n.Group != ""
	case Alternate:
		n.nullable, n.nullableBeforeEnd = anyNullable, anyBeforeEnd
	case Repeat:
		n.nullable, n.nullableBeforeEnd = allNullable || n.Min == 0, allBeforeEnd || n.Min == 0
		n.hasLazy = n.hasLazy || n.Lazy
		size *= int64(max(1, n.Min, n.Max))
	case And:
		n.nullable, n.nullableBeforeEnd, n.hasLazy = allNullable, allBeforeEnd, false
	case Except:
		n.nullable, n.hasLazy = n.Subs[0].nullable && !n.Subs[1].nullable, false
		n.nullableBeforeEnd = n.nullable && n.Subs[0].nullableBeforeEnd
	case Reference:
		n.hasReference = true
	default:
		n.nullable, n.nullableBeforeEnd, n.hasAnchor = true, n.Op != EndText, true
	}
	n.size = int(min(size+1, math.MaxInt32))
	return n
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
